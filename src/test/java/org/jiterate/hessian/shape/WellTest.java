package org.jiterate.hessian.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.functions.Jitter;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;

class WellTest {
  private static final double NOISE = 0.1;

  private static boolean isSuspected(FCNBase fcn, double noise) {
    Chi2Function chi2 = TestChi2.of(1, fcn);
    return Well.isSuspected(chi2, chi2.point(new double[1]), new double[][] {{1}}, noise);
  }

  @Test
  void isSuspectedWhereChi2StaysLevelBeyondIt() {
    assertThat(isSuspected(p -> 0.3 * (1 - Math.cos(p[0])), NOISE)).isTrue();
    assertThat(isSuspected(p -> square(p[0]) + NOISE * Jitter.at(p), NOISE)).isFalse();
  }

  @Test
  void tooShallowOneIsNoise() {
    assertThat(isSuspected(p -> 1e-3 * (1 - Math.cos(p[0])), 1e-3)).isFalse();
  }

  @Test
  void isConfirmedOnlyByASmoothFloor() {

    assertThat(Well.isConfirmed(NOISE, 1e-15)).isTrue();
    assertThat(Well.isConfirmed(NOISE, NOISE / 3)).isFalse();
  }
}
