package org.jiterate.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.IterateResult;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Spaces;
import org.jiterate.jminuit.States;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.SquareMatrix;
import org.jiterate.report.chart.Style;

/** The figures of ITERATE's own result, which take no FCN call. */
final class HessianFigures {
  private static final int NAME_WIDTH = 110;

  private HessianFigures() {}

  static Figure eigenvalues(IterateResult result) {
    String title = "Eigenvalues of the Hessian";
    double[] all = result.eigenvalues();
    double[] positive = Arrays.stream(all).filter(e -> e > 0 && Double.isFinite(e)).toArray();
    if (positive.length == 0) {
      return Figure.missing("eigenvalues", title, "ITERATE found no positive eigenvalue.");
    }
    Plot plot =
        new Plot(Axis.counting("eigenvector, from the steepest"), Axis.logarithmic("eigenvalue ε"))
            .points("ITERATE", Style.PLAIN, oneTo(all.length), all);
    double decades = Math.log10(positive[0]) - Math.log10(positive[positive.length - 1]);
    String caption =
        "They span %s decades, in the units of the parameters."
            .formatted(Numbers.plain(Math.round(10 * decades) / 10.0));
    if (positive.length < all.length) {
      caption +=
          " Not shown: %s in which χ² is flat or falls."
              .formatted(Numbers.count(all.length - positive.length, "direction"));
    }
    return Figure.of("eigenvalues", title, caption, plot::titled);
  }

  static Figure convergence(IterateResult result) {
    String title = "Convergence of ITERATE";
    if (result.history().isEmpty()) {
      return Figure.missing("convergence", title, "ITERATE finished no round.");
    }
    double[] rounds = oneTo(result.history().size());
    // A deviation of exactly 0 has no place on a logarithmic axis.
    double[] deviations =
        result.history().stream().mapToDouble(r -> Math.max(r.deviation(), 1e-16)).toArray();
    double[] steps = result.history().stream().mapToDouble(r -> r.deltaChi2()).toArray();
    Plot plot =
        new Plot(Axis.counting("round"), Axis.logarithmic("deviation, and step δχ²"))
            .trace("step δχ²", Style.SOLID, rounds, steps)
            .trace("deviation of Φ from the unit matrix", Style.PLAIN, rounds, deviations);
    return Figure.of(
        "convergence",
        title,
        """
        Each round measures the curvature Φ in the eigenvectors of the last, with steps that raise χ² \
        by δχ². The deviation is how much that corrects them, or in round 1 the starting guess. \
        ITERATE stops when its own checks show that another round would change nothing.\
        """,
        plot::titled);
  }

  static Figure correlations(IterateResult result, List<Parameter> parameters) {
    String title = "Correlations of the parameters";

    int[] variables = Spaces.variableIndices(parameters);
    if (variables.length < 2) {
      return Figure.missing("correlations", title, "fewer than two parameters are free.");
    }
    if (!result.hasCovariance()) {
      return Figure.missing("correlations", title, "ITERATE gave no covariance.");
    }
    double[][] covariance = States.toArray(result.covariance());
    int[] shown = mostCorrelated(result.globalCorrelations());
    double[][] matrix = new double[shown.length][shown.length];
    for (int row = 0; row < shown.length; row++) {
      int i = shown[row];
      Arrays.setAll(matrix[row], column -> correlation(covariance, i, shown[column]));
    }
    List<String> names =
        Arrays.stream(shown)
            .map(i -> variables[i])
            .mapToObj(i -> Labels.fit(parameters.get(i).name(), "no. " + (i + 1), NAME_WIDTH))
            .toList();
    String caption = "A square's area is the size of the correlation, which is 1 on the diagonal.";
    if (shown.length < variables.length) {
      caption +=
          " Shown are the %s of %s parameters with the highest global correlation."
              .formatted(shown.length, variables.length);
    }
    return Figure.of(
        "correlations", title, caption, t -> SquareMatrix.chart(t, "parameter", names, matrix));
  }

  private static double correlation(double[][] covariance, int i, int j) {
    return covariance[i][j] / Math.sqrt(covariance[i][i]) / Math.sqrt(covariance[j][j]);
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

  private static double[] oneTo(int count) {
    return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
  }
}
