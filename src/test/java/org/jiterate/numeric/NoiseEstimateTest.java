package org.jiterate.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An estimate must be within {@link NoiseEstimate#CHANCE} of the true rms. */
class NoiseEstimateTest {
  private static final double ROUNDING = 1e-16;

  private static double measure(DoubleUnaryOperator f, double known) {
    LineFunction line = TestChi2.line(f);
    return NoiseEstimate.measure(line, NoiseEstimate.sample(line), known, ROUNDING, 30);
  }

  private static void assertAbout(double estimate, double rms) {
    assertThat(estimate).isBetween(rms / NoiseEstimate.CHANCE, rms * NoiseEstimate.CHANCE);
  }

  @Test
  void quarticHasNoScatter() {
    LineFunction line = TestChi2.line(t -> t * (3 + t * (1 + t * (-2 + 5 * t))));
    assertThat(NoiseEstimate.scatter(NoiseEstimate.sample(line))).isLessThan(1e-14);
  }

  /** Nine values less five coefficients leave four degrees of freedom in each sample. */
  @Test
  void squaredScatterIsTheVarianceOnAverage() {
    Random random = new Random(1);
    int samples = 2000;
    double sum = 0;
    for (int i = 0; i < samples; i++) {
      sum += Math.pow(NoiseEstimate.scatter(Vectors.of(9, k -> random.nextGaussian())), 2);
    }
    assertThat(sum / samples).isCloseTo(1, within(4 * Math.sqrt(2.0 / (4 * samples))));
  }

  @Test
  void knownEndsSaveTheirCalls() {
    int[] calls = {0};
    LineFunction line =
        at -> {
          calls[0] += at.length;
          return Arrays.stream(at).map(t -> t * t + t).toArray();
        };
    double[] whole = NoiseEstimate.sample(line);
    assertThat(calls[0]).isEqualTo(8);
    assertThat(NoiseEstimate.sample(line, 2, 0)).isEqualTo(whole);
    assertThat(calls[0]).isEqualTo(8 + 6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 1e-2})
  void findsWhiteNoiseUnderSmoothTermsOfAnyOrder(double rms) {
    Random random = new Random(1);
    double atCentre = rms * random.nextGaussian();
    assertAbout(
        measure(t -> Math.exp(2 * t) + (t == 0 ? atCentre : rms * random.nextGaussian()), 0), rms);
  }

  @Test
  void findsTheRoundingOfStairs() {
    double height = 1e-4;
    assertAbout(measure(t -> height * Math.rint(t * t / height), 0), height / Math.sqrt(12));
  }

  @Test
  void takesAFineRippleForNoise() {
    assertAbout(measure(t -> t * t + 0.01 * Math.sin(1e4 * t), 0), 0.01 / Math.sqrt(2));
  }

  /** Noise of 10⁻¹⁰ still leaves the errors five digits. */
  @Test
  void smoothTermsAndNarrowWellsAreNoNoise() {
    assertThat(measure(t -> Math.cosh(3 * t), 0)).isLessThan(1e-10);
    assertThat(measure(t -> -Math.exp(-1e6 * t * t), 0)).isLessThan(1e-10);
  }

  @Test
  void knownNoiseStandsUnlessMoreIsFound() {
    assertThat(measure(t -> t * t + 1e-6 * Math.sin(1e4 * t), 1e-3)).isEqualTo(1e-3);
    assertAbout(measure(t -> t * t + 0.01 * Math.sin(1e4 * t), 1e-6), 0.01 / Math.sqrt(2));
  }

  @Test
  void rippleIsAtBothEndsAndAKinkIsNot() {
    LineFunction ripple = TestChi2.line(t -> 0.01 * Math.sin(1e4 * t));
    LineFunction kink = TestChi2.line(Math::abs);
    assertThat(NoiseEstimate.isAtBothEnds(ripple, NoiseEstimate.OUTER_PART, 0.007)).isTrue();
    assertThat(NoiseEstimate.isAtBothEnds(kink, NoiseEstimate.OUTER_PART, 0.007)).isFalse();
  }
}
