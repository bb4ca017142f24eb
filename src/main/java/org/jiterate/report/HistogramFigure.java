package org.jiterate.report;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.jiterate.fit.DirectionTrial;
import org.jiterate.fit.HesseRun;
import org.jiterate.fit.Spread;
import org.jiterate.io.Numbers;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The paper's figures 3 and 4: the Δχ² that each Hessian predicts where it truly is 5. */
final class HistogramFigure {
  private static final int BINS = 70;

  /** Predictions that spread further than these bounds get a logarithmic axis. */
  private static final double LINEAR_UP_TO = 25;

  private static final double LINEAR_DOWN_TO = 0.3;

  private HistogramFigure() {}

  static Figure of(String name, String title, DirectionTrial trial, HesseRun.Status hesse) {
    if (trial.iterate().isEmpty()) {
      return Figure.missing(
          name, title, "no direction reaches Δχ² = 5. " + ComparisonText.omissions(trial));
    }
    double[] all =
        DoubleStream.concat(
                Arrays.stream(trial.hesse().values()), Arrays.stream(trial.iterate().values()))
            .filter(value -> value > 0 && Double.isFinite(value))
            .toArray();
    Spread both = new Spread(all);
    boolean logarithmic = both.quantile(1) > LINEAR_UP_TO || both.median() < LINEAR_DOWN_TO;
    double[] edges =
        logarithmic
            ? edges(both, Math::log, Math::exp)
            : edges(both, value -> value, value -> value);
    String label = "predicted Δχ², where the true Δχ² is 5";
    Plot plot =
        new Plot(
            logarithmic ? Axis.logarithmic(label) : Axis.linear(label),
            Axis.counting("number of directions"));
    double tallest = outline(plot, "ITERATE", Style.SOLID, trial.iterate(), edges);
    if (!trial.hesse().isEmpty()) {
      String legend = "HESSE" + hesse.remark;
      tallest = Math.max(tallest, outline(plot, legend, Style.DASHED, trial.hesse(), edges));
    }
    plot.line(
        "true value",
        Style.GUIDE,
        new double[] {DirectionTrial.RISE, DirectionTrial.RISE},
        new double[] {0, tallest});
    String caption =
        "A perfect Hessian of a perfect parabola predicts 5 in all %s. ITERATE: %s. HESSE%s: %s. %s"
            .formatted(
                Numbers.count(trial.ends().size(), "direction"),
                trial.iterate().describe(),
                hesse.remark,
                trial.hesse().describe(),
                ComparisonText.omissions(trial));
    return Figure.of(name, title, caption.strip(), plot::titled);
  }

  /** Returns even bins that cover all predictions and 4 to 6, one of them centred on 5. */
  private static double[] edges(Spread all, DoubleUnaryOperator scale, DoubleUnaryOperator back) {
    double from = scale.applyAsDouble(Math.min(DirectionTrial.RISE - 1, all.quantile(0)));
    double to = scale.applyAsDouble(Math.max(DirectionTrial.RISE + 1, all.quantile(1)));
    double centre = scale.applyAsDouble(DirectionTrial.RISE);
    double width = (to - from) / (BINS - 2);
    double first = centre - width * (Math.ceil((centre - from) / width) + 0.5);
    double[] edges = new double[BINS + 1];
    Arrays.setAll(edges, i -> back.applyAsDouble(first + i * width));
    return edges;
  }

  /** Draws a histogram, and returns its tallest count. */
  private static double outline(
      Plot plot, String name, Style style, Spread spread, double[] edges) {
    double[] x = new double[2 * edges.length];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> edges[i / 2]);
    for (double value : spread.values()) {
      int found = Arrays.binarySearch(edges, value);
      int bin = Math.max(0, Math.min(BINS - 1, found >= 0 ? found : -found - 2));
      y[2 * bin + 1]++;
      y[2 * bin + 2]++;
    }
    plot.line(name, style, x, y);
    return Arrays.stream(y).max().orElse(0);
  }
}
