package org.jiterate.profile.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Fits.square;

import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.junit.jupiter.api.Test;

class WallSearchTest {
  private static List<Wall> wallsOf(FCNBase beyond) {
    Bench bench = Bench.of(2, p -> square(p[0]) + square(p[1]) + beyond.valueOf(p), p -> p[1]);
    new WallSearch(bench.work.chi2, bench.at(0, 0)).findsToward(bench.at(0.5, 0.1));
    return bench.work.sampler.walls();
  }

  @Test
  void aJumpNaNAndAPenaltyInOneParameterBecomeLimits() {
    List<FCNBase> walls =
        List.of(
            p -> p[0] > 0.3 ? 1e30 : 0,
            p -> p[0] > 0.3 ? Double.NaN : 0,
            p -> 1e14 * square(Math.max(0, p[0] - 0.3)));

    for (FCNBase beyond : walls) {
      Wall wall = wallsOf(beyond).get(0);
      assertThat(wall.parameter()).isZero();
      assertThat(wall.isAbove()).isTrue();
      assertThat(wall.value()).isBetween(0.3 - 1e-6, 0.3);
    }
  }

  @Test
  void aSlantedWallAndTheEdgeOfAPlateauDoNot() {
    assertThat(wallsOf(p -> p[0] + p[1] > 0.3 ? 1e30 : 0)).isEmpty();
    assertThat(wallsOf(p -> Math.exp(Math.min(300, 1e6 * (p[0] - 0.3))))).isEmpty();
  }
}
