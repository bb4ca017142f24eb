package org.jiterate.hessian.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RippleTest {
  private static final double NOISE = 1e-15;

  private static double noiseOf(double limit, FCNBase fcn) {
    Chi2Function chi2 = TestChi2.above(limit, 1, fcn);
    Frame frame = TestChi2.frame(chi2, NOISE);
    return Ripple.suspectIn(frame, NOISE)
        .map(unit -> Ripple.noise(chi2, frame.origin(), unit, TestChi2.rule(1, NOISE)))
        .orElse(NOISE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8, 100, 1e4})
  void countsAsNoiseOfItsRms(double frequency) {
    double rms = 0.01 / Math.sqrt(2);
    assertThat(noiseOf(-1e3, p -> square(p[0]) - 0.01 * Math.cos(frequency * p[0])))
        .isBetween(rms / 3, 3 * rms);
  }

  /** The dip is a tenth of an error wide, and doubles the curvature at the minimum. */
  @Test
  void singleShallowWrinkleCountsToo() {
    assertThat(noiseOf(-1e3, p -> square(p[0]) - 2e-3 * Math.exp(-square(p[0]) / 2e-3)))
        .isBetween(1e-4, 2e-3);
  }

  @Test
  void periodicParameterIsNone() {
    assertThat(noiseOf(-1e3, p -> 4 * (1 - Math.cos(p[0])))).isLessThan(1e-12);
  }

  /** As an interpolation does that is linear beyond one error. */
  @ParameterizedTest
  @ValueSource(doubles = {-5, -1e3})
  void changeOfFormNearTheMinimumIsNone(double limit) {
    assertThat(noiseOf(limit, p -> square(p[0]) + 0.3 * (1 - Math.exp(-2 * square(p[0])))))
        .isLessThan(1e-12);
  }
}
