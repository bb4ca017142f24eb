package org.jiterate.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.jiterate.numeric.Vectors;
import org.junit.jupiter.api.Test;

class MetricTest {
  private final Metric metric = new Metric(new double[][] {{2, 1, 0}, {0, 3, 1}, {1, 0, 1e-3}});
  private final double[] origin = new double[3];
  private final double[] step = {0.3, -0.2, 0.5};

  @Test
  void anUpdateMeetsTheSecantCondition() {
    double[] change = {10, -20, 90};

    assertThat(metric.updated(step, change).squaredDistance(origin, step))
        .isCloseTo(Vectors.dot(change, step) / 2, within(1e-12));
  }

  @Test
  void negativeCurvatureIsDampedToAFifth() {
    assertThat(metric.updated(step, Vectors.scaled(-1, step)).squaredDistance(origin, step))
        .isCloseTo(metric.squaredDistance(origin, step) / 5, within(1e-12));
  }

  @Test
  void aSquareIsAddedAndTakenOutExactly() {
    double[] gradient = {0.5, 0.1, -1};
    double plain = metric.squaredDistance(origin, step);
    Metric stiffer = metric.withSquare(gradient);

    assertThat(stiffer.squaredDistance(origin, step))
        .isCloseTo(plain + square(Vectors.dot(gradient, step)), within(1e-12));
    assertThat(stiffer.withoutSquare(gradient, metric).squaredDistance(origin, step))
        .isCloseTo(plain, within(1e-12));
  }

  @Test
  void turningTheAxesKeepsEveryLength() {
    Metric turned = metric.triangular(new int[] {2, 0});

    assertThat(new double[] {turned.axes[1][2], turned.axes[2][2], turned.axes[2][0]})
        .containsOnly(0);
    assertThat(turned.squaredDistance(origin, step))
        .isCloseTo(metric.squaredDistance(origin, step), within(1e-12));
  }
}
