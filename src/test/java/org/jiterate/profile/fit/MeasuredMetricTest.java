package org.jiterate.profile.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Vectors;
import org.junit.jupiter.api.Test;

class MeasuredMetricTest {
  private static MeasuredMetric measure(FCNBase chi2) {
    Bench bench = Bench.of(2, chi2, p -> p[0]);
    return MeasuredMetric.of(bench.work.chi2, bench.model(bench.work.chi2, 0, 0), false)
        .orElseThrow();
  }

  @Test
  void aNarrowValleyGetsItsErrors() {
    MeasuredMetric measured = measure(p -> square(p[0] + p[1]) + 1e-4 * square(p[0] - p[1]));

    assertThat(measured.settled()).isTrue();

    assertThat(measured.model().metric().errors)
        .containsExactly(Vectors.filled(2, Math.sqrt(2500.25)), within(1e-4));
  }

  /** The eigenvalues are 5/2 and −1/2, along the diagonals. */
  @Test
  void aSaddleGetsTheSizeOfEachCurvature() {
    Metric metric = measure(p -> square(p[0]) + square(p[1]) - 3 * p[0] * p[1]).model().metric();

    assertThat(metric.squaredLength(new double[] {1, 1})).isCloseTo(1, within(1e-6));
    assertThat(metric.squaredLength(new double[] {1, -1})).isCloseTo(5, within(1e-6));
  }
}
