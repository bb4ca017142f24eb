package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.report.Fits.compare;
import static org.jiterate.report.Fits.startAt;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.atomic.AtomicLong;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.ParameterScans;
import org.jiterate.functions.Valley;
import org.jiterate.report.chart.Labels;
import org.junit.jupiter.api.Test;

class ParameterFiguresTest {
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
    assertThat(scans.budget()).isEqualTo(4000 + 1000 * 20);
    assertThat(calls.get()).isEqualTo(scans.calls()).isLessThanOrEqualTo(scans.budget());
    assertThat(scans.profiles()).isNotEmpty();
  }

  @Test
  void theMatrixShowsItsNumbersAndNeverRoundsToOne() {
    assumeTrue(Labels.canDraw(), "this Java has no fonts");
    Page page = new Page("");
    Correlations.addTo(page, compare(TILTED, startAt(1, 1)));
    assertThat(new Drawing(page.figureFiles().get("correlations.svg")).labels()).contains("0.707");
    assertThat(Correlations.number(-0.9999981)).isEqualTo("−0.9999981");
    assertThat(Correlations.number(-1e-9)).isEqualTo("0.000");
  }
}
