package org.jiterate.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jiterate.cli.Invocation;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.CostKind;
import org.jiterate.data.column.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LikelihoodTest {
  private static final double[] ONE = {1};

  private static Cost cost(CostKind kind, String table, String model, Range range) {
    return Tables.fit(
        table, new ColumnChoice(null, null, null, null, null, null, kind, range), model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "low,high,counts¶0,1,0¶1,2,7¶2,4,28",
        "0 1 0¶1 2 7¶2 4 28",
        "E1,E2,y¶0,1,0¶1,2,7¶2,4,28",
        "x_min,x,x_max,n¶0,0.5,1,0¶1,1.5,2,7¶2,3,4,28",
        "m,m LOW,m HIGH,Events,stat +,stat -¶0.5,0,1,0,1,0¶1.5,1,2,7,3,-2¶3,2,4,28,5,-5"
      })
  void integratesCountsOverTheirBins(String table) {
    // The means are 1, 7 and 56.
    assertThat(cost(CostKind.POISSON, table, "3*a*x^2", Range.ALL).valueOf(ONE))
        .isCloseTo(2 + 2 * (28 - 28 * Math.log(2)), within(1e-12));
  }

  @Test
  void rowsWithoutTrialsDoNotCount() {
    Cost cost = cost(CostKind.BINOMIAL, "x,k,trials¶1,0,0¶2,3,3¶3,1,2", "a/2+0*x", Range.ALL);
    assertThat(cost.valueOf(ONE)).isCloseTo(6 * Math.log(2), within(1e-14));
    assertThat(cost.points()).isEqualTo(2);
    assertThat(cost.figure(ONE, 1).y()).containsExactly(1, 0.5);
  }

  @Test
  void normalisesAPeakThatIsNarrowForItsRange() {
    Cost cost =
        cost(CostKind.UNBINNED, "m¶0.3¶0.30001", "exp(-((m-0.3)*1e5)^2/2)", new Range(-50, 70));
    assertThat(cost.valueOf(ONE)).isCloseTo(1 + 2 * Math.log(2e-10 * Math.PI), within(1e-8));
  }

  /** With no event between 3 and 7, the likelihood gains from any negative yield there. */
  @Test
  void aModelThatIsNegativeBetweenTheEventsIsNotValid(@TempDir Path folder) throws IOException {
    Path events = Files.writeString(folder.resolve("gap.csv"), "t\n0.5\n1\n2\n3\n7\n8\n9\n9.5\n");
    String fit = "fit '%s' --cost extended --range 0:10 --start b=5 --fix s=-100 --model '%s'";
    String model = "s*gauss(x,5,0.2)+b/10";
    Invocation negative = Invocation.of(fit.formatted(events, model));
    assertThat(negative.code()).isEqualTo(1);
    assertThat(negative.out()).contains("NOT VALID", "The model is negative");
    Invocation.of(fit.formatted(events, "max(0," + model + ")")).succeeded();
  }

  @Test
  void anExtendedFitCountsTheEventsToo() {
    // The model expects 6 events, and is 1 and 2 where the two have fallen.
    Cost cost = cost(CostKind.EXTENDED, "t¶0.5¶1.5", "a*(x+0.5)", new Range(0, 3));
    assertThat(cost.valueOf(ONE)).isCloseTo(2 * (6 - Math.log(2)), within(1e-12));
  }

  /** Each is the density at the first event. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pdf(a)                       | 0.5
          pdf(x-5000)                  | 0.25
          pdf(5001-x)                  | 1
          pdf(3*pdf(x-5000)+pdf(1))    | 0.3125
          pdf(gauss(x,5000.5,1e-4))/1e3| 3.989422804
          pdf(exp(-10*x))*exp(5)       | 10
          """)
  void aPdfHasUnitAreaOverTheRange(String model, double density) {
    Cost cost = cost(CostKind.EXTENDED, "m¶5000.5¶5000.6", model, new Range(5000, 5002));
    assertThat(cost.predictions(ONE, 0, 1)[0]).isCloseTo(density, withinPercentage(1e-6));
  }

  @Test
  void aPdfNeedsARangeAndNoOtherColumn() {
    String table = "x,counts,live¶1,3,1¶2,4,0.5";
    ColumnChoice all =
        new ColumnChoice("x", "counts", null, null, null, null, CostKind.POISSON, Range.ALL);
    assertThatThrownBy(() -> Tables.fit(table, all, "a*pdf(x)")).hasMessageContaining("--range");
    ColumnChoice cut =
        new ColumnChoice("x", "counts", null, null, null, null, CostKind.POISSON, new Range(0, 2));
    assertThat(Tables.fit(table, cut, "live*pdf(a*x)").predictions(ONE, 0, 2))
        .containsExactly(new double[] {0.5, 0.5}, within(1e-14));
    assertThatThrownBy(() -> Tables.fit(table, cut, "pdf(live*a*x)").checkStart(ONE))
        .hasMessageContaining("no other column");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POISSON  | low,high,counts¶0,1,2¶1,3,7
          UNBINNED | t¶0.5¶1.5¶2
          EXTENDED | t¶0.5¶1.5¶2
          CHI2     | x,y¶0.5,1¶2,3
          """)
  void thePartsOfAFigureAddUpToItsModel(CostKind kind, String table) {
    Points figure =
        cost(kind, table, "4*(pdf(exp(-x/a)) + 1 - x/5)", new Range(0, 3)).figure(ONE, 1);
    assertThat(figure.parts()).hasSize(3);
    assertThat(figure.parts().stream().mapToDouble(part -> part.model().at(ONE, 1)).sum())
        .isCloseTo(figure.model().at(ONE, 1), within(1e-10));
    assertThat(
            figure.parts().stream()
                .mapToDouble(part -> part.curve().orElseThrow().at(ONE, 2.5))
                .sum())
        .isCloseTo(figure.curve().orElseThrow().at(ONE, 2.5), within(1e-10));
  }

  @Test
  void aFigureOfEventsHasBinsOfARoundWidthWhereTheRangeAllows() {
    String nine = "t" + "¶0.5".repeat(9);
    assertThat(cost(CostKind.UNBINNED, nine, "exp(-x/a)", new Range(0, 1)).figure(ONE, 1).yName())
        .isEqualTo("events in bins of 0.5");
    assertThat(cost(CostKind.UNBINNED, nine, "exp(-x/a)", new Range(0, 7)).figure(ONE, 1).yName())
        .isEqualTo("events in bins of 2.33");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a*exp(-x^2) + 1               | true
          a*x^2 + (1-a)                 | true
          a*gauss(x,0,1) + (1-a)/2      | true
          a*gauss(x,1,0.1) + (1-a)/2    | false
          a*pdf(x) + pdf(1)             | false
          1 + a*x^2                     | false
          1 + a*cos(x)                  | false
          exp(-x/a)                     | false
          """)
  void aSumOfPartsThatAreNotNormalisedGetsAHint(String model, boolean hint) {
    Cost cost = cost(CostKind.UNBINNED, "t¶0.5¶1.5", model, new Range(0, 2));
    assertThat(cost.remark(new double[] {0.3}).isPresent()).isEqualTo(hint);
  }

  @Test
  void knowsTheMomentsOfTheDeviance() {
    // With one trial at p = 1/2 the deviance is always 2 log 2.
    assertThat(RowMoments.ofCount(0.5, 1).mean()).isCloseTo(2 * Math.log(2), within(1e-14));
    assertThat(RowMoments.ofCount(0.5, 1).dd()).isCloseTo(0, within(1e-14));
    // Bartlett's correction is 1 + 1/(6μ) + O(1/μ²).
    assertThat(RowMoments.ofCount(19, Double.POSITIVE_INFINITY).mean())
        .isCloseTo(1 + 1 / (6 * 19.0), within(1e-3));
  }
}
