package org.jiterate.profile.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import java.util.List;
import org.jiterate.profile.fit.Bench;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Sample;
import org.junit.jupiter.api.Test;

class FarSideTest {
  /** The valley is y = 1/(1 − x) − 1, and its floor x²/4 takes no notice of the pole at x = 1. */
  @Test
  void aProfileGoesOnWhereAParameterPassesThroughInfinity() {
    Bench bench =
        Bench.of(2, p -> square(p[0]) / 4 + 100 * square((1 + p[1]) * (1 - p[0]) - 1), p -> p[0]);
    List<Sample> knots = List.of(bench.at(0.8, 4), bench.at(0.9, 9), bench.at(0.95, 19));
    Lagrangian toTwo = bench.work.chi2.with(Bench.X, 2, 0, 0.01);

    assertThat(
            FarSide.lowerThan(bench.problem(), toTwo, bench.model(toTwo, 0.99, 99), knots)
                .orElseThrow()
                .at())
        .containsExactly(new double[] {2, -2}, within(0.01));
  }
}
