package org.jiterate.hessian.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.functions.Jitter;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;

class LimitProbeTest {
  private static LimitProbe probe(double from, double noise, FCNBase fcn) {
    Chi2Function chi2 = TestChi2.above(0, 1, fcn);
    double[] inward = {1};
    return LimitProbe.of(chi2, chi2.point(new double[] {from}), inward, TestChi2.rule(1, noise));
  }

  @Test
  void straightLineIsPressedAndHasNoParabola() {
    LimitProbe probe = probe(1e-4, 1e-15, p -> 2 * p[0]);
    assertThat(probe.lowest().at()).containsExactly(0);
    assertThat(probe.isPressed()).isTrue();
    assertThat(probe.lacksParabola()).isTrue();
  }

  @Test
  void parabolaWhoseMinimumIsOutsideIsPressed() {
    LimitProbe probe = probe(0, 1e-15, p -> square(p[0] + 1));
    assertThat(probe.isPressed()).isTrue();
    assertThat(probe.lacksParabola()).isFalse();
  }

  @Test
  void plateauUnderNoiseHasNoParabola() {
    assertThat(probe(0, 1e-3, p -> Math.pow(10, p[0] - 6) + 1e-3 * Jitter.at(p)).lacksParabola())
        .isTrue();
  }

  @Test
  void jumpAtTheLimitIsNoSlope() {
    LimitProbe probe = probe(0, 1e-3, p -> square(p[0]) + (p[0] > 0 ? 0.02 : 0));
    assertThat(probe.isPressed()).isFalse();
    assertThat(probe.lacksParabola()).isFalse();
  }

  @Test
  void minimumJustInsideStays() {
    assertThat(probe(1e-3, 1e-15, p -> square(p[0] - 1e-3)).lowest().at()).containsExactly(1e-3);
  }
}
