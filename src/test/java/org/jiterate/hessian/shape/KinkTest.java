package org.jiterate.hessian.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jiterate.functions.Jitter;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Spectrum;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KinkTest {
  @ParameterizedTest
  @CsvSource({"0.6, 0", "0.6, 0.07", "50, -0.15", "0.1, 1e-4"})
  void isLocated(double slope, double position) {
    LineFunction line =
        TestChi2.line(t -> slope * Math.abs(t - position) + square(Math.expm1(t - position)));
    Kink kink = Kink.find(line, Kink.REACH, Kink.SLIGHT).orElseThrow();
    assertThat(kink.position()).isCloseTo(position, within(1e-6));
    assertThat(kink.isMinimum()).isTrue();
  }

  @Test
  void onASlopeIsNoMinimum() {
    LineFunction line = TestChi2.line(t -> 0.3 * Math.abs(t) + t + t * t);
    assertThat(Kink.find(line, Kink.REACH, Kink.SLIGHT).orElseThrow().isMinimum()).isFalse();
  }

  @Test
  void isToldFromNoiseJumpsRipplesAndNarrowParabolas() {
    for (double size = 1e-9; size < 0.1; size *= 1.3) {
      double a = size;
      for (DoubleUnaryOperator f :
          List.<DoubleUnaryOperator>of(
              t -> t * t + a * Jitter.at(new double[] {t + a}),
              t -> t * t + (t > 0.01 ? a : 0),
              t -> t * t + a * Math.sin(300 * t),
              t -> Math.hypot(t, 1e-4 + a))) {
        assertThat(Kink.find(TestChi2.line(f), Kink.REACH, Kink.SLIGHT)).as("size %s", a).isEmpty();
      }
    }
  }

  @Test
  void jumpOfTheCurvatureIsToldFromACubicTerm() {
    Chi2Function chi2 =
        TestChi2.of(
            2, p -> square(p[0]) * (p[0] > 0 ? 1 : 2) + square(p[1]) + 30 * Math.pow(p[1], 3));
    assertThat(Kink.ofCurvature(chi2, TestChi2.frame(chi2, 1e-16), 1e-16))
        .singleElement()
        .matches(axis -> axis.step()[1] == 0);
  }

  /** With y following x, χ² = |x| + x², which is 1 at the golden section. */
  @Test
  void profileReachesARiseOfOne() {
    Chi2Function chi2 =
        TestChi2.of(2, p -> Math.abs(p[0]) + square(p[0]) + square(p[1] - 2 * p[0]));
    double[][] y = {{0, 1}};
    Relaxation others = new Relaxation(chi2, y, Spectrum.of(new double[][] {{1}}, 0), y);
    KinkProfile profile =
        KinkProfile.measure(others, chi2.point(new double[2]), new double[] {0.3, 0});
    double x = (Math.sqrt(5) - 1) / 2;
    assertThat(profile.unit()).containsExactly(new double[] {x, 2 * x}, within(1e-9));
    assertThat(profile.withoutKink()).containsExactly(new double[] {0, 2}, within(1e-9));
  }
}
