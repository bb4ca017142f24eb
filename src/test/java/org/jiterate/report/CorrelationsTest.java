package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.fit.Comparisons.compare;
import static org.jiterate.fit.Comparisons.startAt;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.report.chart.Labels;
import org.junit.jupiter.api.Test;

class CorrelationsTest {
  /** The covariance is ((1, 1), (1, 2)). */
  private static final FCNBase TILTED = p -> p[0] * p[0] + Math.pow(p[1] - p[0], 2);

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
