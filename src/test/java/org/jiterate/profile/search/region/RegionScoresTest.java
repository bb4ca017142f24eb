package org.jiterate.profile.search.region;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jiterate.testing.regions.KnownRegion;
import org.jiterate.testing.regions.KnownRegion.Score;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Synthetic regions of known area; every second one is noisy. */
class RegionScoresTest {
  private static final int FIRST_SEED = Integer.getInteger("regions.firstSeed", 0);
  private static final int SEEDS = Integer.getInteger("regions.seeds", 2);

  @ParameterizedTest
  @EnumSource
  void aValidRegionIsSimpleHoldsItsWitnessesAndHasItsArea(KnownRegion.Kind kind) {
    Map<Score, Integer> counts = new EnumMap<>(Score.class);
    List<String> wrong = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      KnownRegion problem = new KnownRegion(kind, seed, seed % 2 == 1);
      Score score = problem.score(problem.solve(40));
      counts.merge(score, 1, Integer::sum);
      if (score != Score.RIGHT && score != Score.DECLINED) {
        wrong.add(score + ": " + problem);
      }
    }
    if (Boolean.getBoolean("scores")) {
      System.out.println("SCORE regions " + kind + ": " + counts);
    }

    assertThat(wrong).isEmpty();
    assertThat(counts.getOrDefault(Score.DECLINED, 0))
        .as("declined")
        .isLessThanOrEqualTo(SEEDS / 5);
  }
}
