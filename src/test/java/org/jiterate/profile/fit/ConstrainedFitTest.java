package org.jiterate.profile.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.junit.jupiter.api.Test;

class ConstrainedFitTest {
  private static double[] minimum(Bench bench, Lagrangian objective) {
    ConstrainedFit fit = new ConstrainedFit(objective, bench.model(objective, 0, 0));
    assertThat(fit.minimise()).isTrue();
    return fit.model.at();
  }

  @Test
  void aLimitIsMetExactlyAndAnotherIsLeft() {
    Bench bench =
        Bench.above(
            new double[] {-0.5, 0}, p -> square(p[0] + 1) + square(p[1] - p[0] - 1), p -> p[0]);
    double[] minimum = minimum(bench, bench.work.chi2);

    assertThat(minimum[0]).isEqualTo(-0.5);
    assertThat(minimum[1]).isCloseTo(0.5, within(0.01));
  }

  /** With y = x², F = x² − 4(x − 1) + 2(x − 1)² is lowest at x = 4/3. */
  @Test
  void bothTermsOfTheLagrangianAct() {
    Bench bench = Bench.of(2, p -> square(p[0]) + square(p[1] - square(p[0])), p -> p[0]);

    assertThat(minimum(bench, bench.work.chi2.with(Bench.X, 1, -4, Math.sqrt(0.5))))
        .containsExactly(new double[] {4.0 / 3, 16.0 / 9}, within(0.02));
  }
}
