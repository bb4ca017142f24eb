package org.jiterate.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.junit.jupiter.api.Test;

class MetricTest {
  private final Metric metric = new Metric(new double[][] {{2, 1, 0}, {0, 3, 1}, {1, 0, 1e-3}});

  private final double[] step = {0.3, -0.2, 0.5};

  @Test
  void anUpdateMeetsTheSecantCondition() {
    double[] change = {10, -20, 90};

    assertThat(metric.updated(step, change).squaredLength(step))
        .isCloseTo(Vectors.dot(change, step) / 2, within(1e-12));
  }

  @Test
  void negativeCurvatureIsDampedToAFifth() {
    assertThat(metric.updated(step, Vectors.scaled(-1, step)).squaredLength(step))
        .isCloseTo(metric.squaredLength(step) / 5, within(1e-12));
  }

  @Test
  void aSquareIsAddedAndTakenOutExactly() {
    double[] gradient = {0.5, 0.1, -1};
    double plain = metric.squaredLength(step);
    Metric stiffer = metric.withSquare(gradient);

    assertThat(stiffer.squaredLength(step))
        .isCloseTo(plain + square(Vectors.dot(gradient, step)), within(1e-12));
    assertThat(stiffer.withoutSquare(gradient, metric).squaredLength(step))
        .isCloseTo(plain, within(1e-12));
  }

  @Test
  void turningTheAxesKeepsEveryLength() {
    Metric turned = new Metric(Bases.triangularIn(new int[] {2, 0}, metric.axes));

    assertThat(new double[] {turned.axes[1][2], turned.axes[2][2], turned.axes[2][0]})
        .containsOnly(0);
    assertThat(turned.squaredLength(step)).isCloseTo(metric.squaredLength(step), within(1e-12));
  }
}
