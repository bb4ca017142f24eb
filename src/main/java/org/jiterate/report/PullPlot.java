package org.jiterate.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The pulls of one data set: how far each point is from the model, in standard deviations. */
final class PullPlot {
  private final FitData data;
  private final double[] predicted;
  private final double[] pulls;

  PullPlot(FitData data, double[] predicted) {
    this.data = data;
    this.predicted = predicted;
    pulls = new double[predicted.length];
    Arrays.setAll(pulls, row -> data.pull(row, predicted[row]));
  }

  /** Draws those within a view, and adds the sentences that explain them. */
  Plot plot(Axis horizontal, Slices view, List<String> sentences) {
    Plot plot = new Plot(horizontal, Axis.linear("pull"));
    sentences.add(
        data.hasOwnPulls()
            ? "A pull is the signed root of a point's deviance."
            : "A pull is (data − model) / error.");
    sentences.add(
        "If the model and the errors are right, independent pulls show no trend, and 95% of them"
            + " lie between the dotted lines at ± 2.");
    if (view.isDense(data.x)) {
      view.drawRanges(plot, "range of the pulls", data.x, pulls);
      Slices wide = view.cutInto(SliceMeans.SLICES);
      SliceMeans means = new SliceMeans(data, wide);
      plot.points(
          "pulls of slices", Style.PLAIN, means.of(row -> data.x[row]), pooled(wide, means));
      sentences.add(
          "The black pulls are those of %s slices, each taken as one point."
              .formatted(SliceMeans.SLICES));
    } else {
      int[] rows = view.within(data.x).toArray();
      plot.points("pulls", Style.PLAIN, at(rows, data.x), at(rows, pulls));
    }
    double[] ends = {view.from(), view.to()};
    for (double level : new double[] {-2, 0, 2}) {
      plot.line(level == 0 ? "0 and ± 2" : "", Style.GUIDE, ends, new double[] {level, level});
    }
    return plot;
  }

  /** Returns the pull of each slice: of its counts added up, or else of its mean. */
  double[] pooled(Slices slices, SliceMeans means) {
    if (data.pooledPull().isPresent()) {
      ToDoubleFunction<int[]> ofRows = data.pooledPull().get();
      return Arrays.stream(slices.members(data.x))
          .mapToDouble(rows -> rows.length == 0 ? Double.NaN : ofRows.applyAsDouble(rows))
          .toArray();
    }
    double[] residuals = means.of(row -> data.y[row] - predicted[row]);
    double[] errors = means.errors();
    Arrays.setAll(residuals, i -> residuals[i] / errors[i]);
    return residuals;
  }

  private static double[] at(int[] rows, double[] values) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }
}
