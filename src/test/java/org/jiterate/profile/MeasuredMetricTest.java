package org.jiterate.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.junit.jupiter.api.Test;

class MeasuredMetricTest {
  private static MeasuredMetric measure(FCNBase chi2) {
    Bench bench = Bench.of(2, chi2, p -> p[0]);
    return MeasuredMetric.of(bench.work, Lagrangian.CHI2, bench.model(Lagrangian.CHI2, 0, 0), false)
        .orElseThrow();
  }

  @Test
  void aNarrowValleyGetsItsErrors() {
    MeasuredMetric measured = measure(p -> square(p[0] + p[1]) + 1e-4 * square(p[0] - p[1]));

    assertThat(measured.settled()).isTrue();
    assertThat(measured.downhill()).isEmpty();
    assertThat(measured.model().metric().errors)
        .containsExactly(Bench.filled(2, Math.sqrt(2500.25)), within(1e-4));
  }

  @Test
  void aSaddleShowsTheWayDown() {
    double[] downhill =
        measure(p -> square(p[0]) + square(p[1]) - 3 * p[0] * p[1]).downhill().orElseThrow();

    assertThat(downhill[0] / downhill[1]).isCloseTo(1, within(1e-6));
  }
}
