package org.jiterate.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jiterate.IterateResult;
import org.jiterate.io.Numbers;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The figures of ITERATE's own result, which take no FCN call. */
final class HessianFigures {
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
    String caption =
        "The largest is %s times the smallest, in the units of the parameters."
            .formatted(Numbers.of(positive[0] / positive[positive.length - 1], 3));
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

  private static double[] oneTo(int count) {
    return IntStream.rangeClosed(1, count).asDoubleStream().toArray();
  }
}
