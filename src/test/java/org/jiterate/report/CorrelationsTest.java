package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.fit.Comparisons.compare;
import static org.jiterate.fit.Comparisons.startAt;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.SquareMatrix;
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

  @Test
  void aStrongNegativeCorrelationHasMoreInkThanAWeakPositiveOne() {
    assumeTrue(Labels.canDraw(), "this Java has no fonts");
    double[][] matrix = {{1, -0.998, 0.23}, {-0.998, 1, 0}, {0.23, 0, 1}};
    Drawing drawing = new Drawing(SquareMatrix.chart("", List.of("a", "b", "c"), matrix).svg());
    assertThat(filledArea(drawing, "#f5ae8c") / filledArea(drawing, "#9cc3ec"))
        .isCloseTo(0.998 / 0.23, withinPercentage(1));
  }

  /** Returns that of the largest rectangle of this colour, whose third corner faces its first. */
  private static double filledArea(Drawing drawing, String colour) {
    return drawing.paths("fill", colour).stream()
        .mapToDouble(at -> Math.abs((at[4] - at[0]) * (at[5] - at[1])))
        .max()
        .orElseThrow();
  }
}
