package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.fit.Comparisons.compare;
import static org.jiterate.fit.Comparisons.startAt;

import java.util.concurrent.atomic.AtomicLong;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.functions.Valley;
import org.junit.jupiter.api.Test;

class ParameterScansTest {
  /** The covariance is ((1, 1), (1, 2)), so the profiles are p0² and p1²/2. */
  private static final FCNBase TILTED = p -> p[0] * p[0] + Math.pow(p[1] - p[0], 2);

  @Test
  void profilesAndRegionsLieWhereTheyMust() {
    ParameterScans scans = ParameterScans.of(compare(TILTED, startAt(1, 1)));
    assertThat(scans.profiles()).hasSize(2);
    assertThat(scans.profiles().get(1).scan().points())
        .allSatisfy(
            p -> assertThat(p.deltaChi2()).isCloseTo(p.value() * p.value() / 2, within(0.02)))
        .anySatisfy(p -> assertThat(p.value()).isCloseTo(Math.sqrt(8), within(0.02)));
    assertThat(scans.regions().get(0).region().boundary())
        .hasSize(20)
        .allSatisfy(
            at ->
                assertThat(TILTED.valueOf(new double[] {at.first, at.second}))
                    .isCloseTo(-2 * Math.log(0.32), within(0.02)));
  }

  @Test
  void theSearchesKeepWithinTheirBudget() {
    Valley valley = new Valley(20, 4, 0.02, 0.03);
    AtomicLong calls = new AtomicLong();
    FCNBase counted =
        p -> {
          calls.incrementAndGet();
          return valley.valueOf(p);
        };
    Comparison comparison = compare(counted, valley.start());
    calls.set(0);
    ParameterScans scans = ParameterScans.of(comparison);
    assertThat(scans.budget()).isEqualTo(4000 + 3000 * 20);
    assertThat(calls.get()).isEqualTo(scans.calls()).isLessThanOrEqualTo(scans.budget());
    assertThat(scans.profiles()).isNotEmpty();
  }

  /** Two parabolas, at 0 and at 5, with a barrier of 6.5 between them. */
  @Test
  void profilesAndRegionsCoverTheOtherMinima() {
    FCNBase wells = p -> Math.min(p[0] * p[0], Math.pow(p[0] - 5, 2) + 0.5) + p[1] * p[1];
    ParameterScans scans =
        ParameterScans.of(compare(Problem.of("wells", wells).withOtherMinima(true), startAt(0, 0)));
    assertThat(scans.profiles().get(0).scan().points())
        .anySatisfy(p -> assertThat(p.value()).isCloseTo(5 + Math.sqrt(3.5), within(0.02)));
    assertThat(scans.regions().get(0).region().boundary()).anyMatch(at -> at.first > 5);
  }
}
