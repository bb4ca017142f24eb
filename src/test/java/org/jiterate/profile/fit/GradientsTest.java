package org.jiterate.profile.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.numeric.Metric;
import org.junit.jupiter.api.Test;

class GradientsTest {
  private static final FCNBase BOWL = p -> square(p[0] - 1) + square(p[1] + 2) + square(p[2]);

  @Test
  void forwardDifferencesTakeOneCallAParameterAndAreExactOnTheMetricsParabola() {
    Bench bench = Bench.of(3, BOWL, p -> 3 * p[1]);
    LocalModel model = bench.model(bench.work.chi2, 0, 0, 0);

    assertThat(model.gradients()[0]).containsExactly(new double[] {-2, 4, 0}, within(1e-9));
    assertThat(model.gradients()[1]).containsExactly(new double[] {0, 3, 0}, within(1e-9));
    assertThat(bench.calls).isEqualTo(1 + 3);
  }

  @Test
  void inTheCornerOfTwoLimitsEveryStepLeadsInward() {
    Bench bench = Bench.above(new double[] {0, 0, -9}, BOWL, p -> p[0]);
    Metric opposed = new Metric(new double[][] {{1, -0.99, 0.5}, {0, 0.14, 0}, {0, 0, 1}});
    bench.work.isRough = true;

    assertThat(Gradients.at(bench.work.chi2, bench.at(0, 0, 0), opposed).gradients()[0])
        .containsExactly(new double[] {-2, 4, 0}, within(1e-8));
  }
}
