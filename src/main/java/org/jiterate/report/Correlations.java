package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.IterateResult;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.ParameterPair;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Spaces;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.SquareMatrix;

/** The correlation matrix as a figure, and as a table where the figure's numbers get small. */
final class Correlations {
  private static final String NAME = "correlations";
  private static final String TITLE = "Correlations of the parameters";
  private static final int NAME_WIDTH = 110;

  /** The most rows whose numbers a phone can show in the figure. */
  private static final int LEGIBLE_ON_A_PHONE = 8;

  private Correlations() {}

  static void addTo(Page page, Comparison comparison) {
    IterateResult result = comparison.iterate();
    List<Parameter> parameters = comparison.parameters();
    int[] variables = Spaces.variableIndices(parameters);
    if (variables.length < 2 || !result.hasCovariance()) {
      String reason =
          variables.length < 2
              ? "fewer than two parameters are free."
              : "ITERATE gave no covariance.";
      page.figure(Figure.missing(NAME, TITLE, reason));
      return;
    }
    int[] shown = mostCorrelated(result.globalCorrelations());
    double[][] all = ParameterPair.correlations(result);
    double[][] matrix =
        Arrays.stream(shown)
            .mapToObj(i -> Arrays.stream(shown).mapToDouble(j -> all[i][j]).toArray())
            .toArray(double[][]::new);
    int[] indices = Arrays.stream(shown).map(i -> variables[i]).toArray();
    List<String> labels =
        Arrays.stream(indices).mapToObj(i -> label(parameters, i, NAME_WIDTH)).toList();
    String caption = "A square's area is the size of the correlation." + strongest(comparison);
    if (shown.length < variables.length) {
      caption +=
          " Shown are the %s of %s parameters with the highest global correlation."
              .formatted(shown.length, variables.length);
    }
    page.figure(Figure.of(NAME, TITLE, caption, t -> SquareMatrix.chart(t, labels, matrix)));
    if (shown.length > LEGIBLE_ON_A_PHONE) {
      List<String> names = Arrays.stream(indices).mapToObj(i -> parameters.get(i).name()).toList();
      page.foldedTable("The correlations as a table", table(names, matrix));
    }
  }

  /** Returns a parameter's name as a figure can show it. */
  static String label(List<Parameter> parameters, int index, int width) {
    return Labels.fit(parameters.get(index).name(), "no. " + (index + 1), width);
  }

  /** Shows a correlation with three decimals, or with enough to tell how near it is to ±1. */
  static String number(double correlation) {
    double nines = -Math.log10(1 - Math.min(1, Math.abs(correlation)));
    return Double.isNaN(correlation)
        ? "-"
        : SquareMatrix.label(correlation, (int) Math.max(3, Math.min(12, nines + 2)));
  }

  private static String strongest(Comparison comparison) {
    List<Parameter> parameters = comparison.parameters();
    return ParameterPair.strongestFirst(comparison.iterate(), parameters, 1).stream()
        .findFirst()
        .map(
            pair ->
                " The strongest is %s, between %s and %s."
                    .formatted(
                        number(pair.correlation()),
                        parameters.get(pair.first()).name(),
                        parameters.get(pair.second()).name()))
        .orElse("");
  }

  private static TextTable table(List<String> names, double[][] matrix) {
    List<String> header = new ArrayList<>(names);
    header.add(0, "");
    TextTable table = new TextTable(false, header);
    for (int row = 0; row < matrix.length; row++) {
      List<String> cells = new ArrayList<>(List.of(names.get(row)));
      for (int column = 0; column < matrix.length; column++) {
        cells.add(row == column ? "1" : number(matrix[row][column]));
      }
      table.add(cells);
    }
    return table;
  }

  private static int[] mostCorrelated(double[] global) {
    return IntStream.range(0, global.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -global[i]))
        .limit(SquareMatrix.MAX_SIZE)
        .mapToInt(i -> i)
        .sorted()
        .toArray();
  }
}
