package org.jiterate.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.fit.Comparison;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/** The data with the fitted model, and the pulls. A long table is drawn in groups of rows. */
final class DataFigures {
  private static final int MOST_SINGLE_ROWS = 1000;
  private static final int GROUPS = 100;
  private static final int CURVE_POINTS = 500;
  private static final int LABEL_WIDTH = 300;

  private final Comparison comparison;
  private final FitData data;
  private final String suffix;
  private final double[] best;
  private final List<int[]> groups;
  private final double[] x;
  private final double[] y;
  private final double[] errors;
  private final double lowest;
  private final double highest;
  private final boolean logarithmic;

  DataFigures(Comparison comparison, FitData data, int number) {
    suffix = number == 1 ? "" : "-" + number;
    this.comparison = comparison;
    this.data = data;
    best = comparison.iterate().values();
    int[] rows =
        IntStream.range(0, data.x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> data.x[row]))
            .mapToInt(row -> row)
            .toArray();
    long count = rows.length > MOST_SINGLE_ROWS ? GROUPS : rows.length;
    groups =
        IntStream.range(0, (int) count)
            .mapToObj(
                g ->
                    Arrays.copyOfRange(
                        rows,
                        (int) ((long) g * rows.length / count),
                        (int) ((g + 1L) * rows.length / count)))
            .toList();
    x = perGroup(group -> mean(group, row -> data.x[row]));
    y = perGroup(group -> mean(group, row -> data.y[row]));
    errors = perGroup(this::errorOfMean);
    lowest = data.x[rows[0]];
    highest = data.x[rows[rows.length - 1]];
    // Most points would crowd at the left end of a linear axis.
    logarithmic = lowest > 0 && data.x[rows[rows.length / 2]] < highest / 20;
  }

  Figure model() {
    Plot plot =
        new Plot(horizontal(), Axis.linear(Labels.fit(data.verticalLabel, "y", LABEL_WIDTH)));
    FitData.Curve curve = data.curve();
    String caption = curve == null ? drawAtPoints(plot) : drawCurve(plot, curve);
    return Figure.of(
        "data" + suffix,
        data.titled("The data and the fitted model"),
        caption + grouping(),
        plot::titled);
  }

  private String drawAtPoints(Plot plot) {
    double[] fitted = perGroup(group -> predicted(group, best));
    double[] band = perGroup(group -> comparison.fit().errorOf(p -> predicted(group, p)));
    drawData(plot).points("model ± its error", Style.SOLID, x, fitted, band);
    return "The model depends on more than this axis, so it is drawn at the points.";
  }

  /** The curve goes on top, where dense data cannot hide it. */
  private String drawCurve(Plot plot, FitData.Curve curve) {
    double[] along = IntStream.range(0, CURVE_POINTS).mapToDouble(this::curvePosition).toArray();
    double[] fitted = Arrays.stream(along).map(at -> curve.at(best, at)).toArray();
    double[] band =
        Arrays.stream(along).map(at -> comparison.fit().errorOf(p -> curve.at(p, at))).toArray();
    boolean hasBand = Arrays.stream(band).anyMatch(Double::isFinite);
    if (hasBand) {
      plot.band("± one standard error", along, fitted, band);
    }
    drawData(plot).line("model", Style.SOLID, along, fitted);
    return hasBand
        ? "The band is the linear error of the model, from ITERATE's Hessian."
        : "The model has no finite error, so there is no band.";
  }

  private Plot drawData(Plot plot) {
    return plot.points(isGrouped() ? "means of the data" : "data", Style.PLAIN, x, y, errors);
  }

  Figure pulls() {
    double[] pulls = new double[x.length];
    Arrays.setAll(pulls, g -> (y[g] - predicted(groups.get(g), best)) / errors[g]);
    Plot plot =
        new Plot(horizontal(), Axis.linear("pull = (data − model) / error"))
            .line(
                "0 and ± 2",
                Style.GUIDE,
                new double[] {lowest, highest, highest, lowest, highest, highest, lowest, highest},
                new double[] {-2, -2, Double.NaN, 0, 0, Double.NaN, 2, 2})
            .points(isGrouped() ? "pulls of the means" : "pulls", Style.PLAIN, x, pulls);
    String caption =
        "If the model and the errors are right, independent pulls show no trend and 95% of them lie"
            + " within ± 2.";
    return Figure.of("pulls" + suffix, data.titled("Pulls"), caption + grouping(), plot::titled);
  }

  private boolean isGrouped() {
    return groups.size() < data.x.length;
  }

  private String grouping() {
    return isGrouped()
        ? " The %s rows are drawn as the weighted means of %s groups of neighbours."
            .formatted(data.x.length, groups.size())
        : "";
  }

  private Axis horizontal() {
    String label = Labels.fit(data.horizontalLabel, "x", LABEL_WIDTH);
    return logarithmic ? Axis.logarithmic(label) : Axis.linear(label);
  }

  private double curvePosition(int point) {
    double share = point / (CURVE_POINTS - 1.0);
    return logarithmic
        ? lowest * Math.pow(highest / lowest, share)
        : lowest + share * (highest - lowest);
  }

  private double[] perGroup(ToDoubleFunction<int[]> value) {
    return groups.stream().mapToDouble(value).toArray();
  }

  private double predicted(int[] group, double[] parameters) {
    return mean(group, row -> data.model.predict(parameters, row));
  }

  private double mean(int[] group, IntToDoubleFunction value) {
    double sum = 0;
    double weights = 0;
    for (int row : group) {
      sum += weight(group, row) * value.applyAsDouble(row);
      weights += weight(group, row);
    }
    return sum / weights;
  }

  private double errorOfMean(int[] group) {
    double weights = Arrays.stream(group).mapToDouble(row -> weight(group, row)).sum();
    return data.sigma[group[0]] / Math.sqrt(weights);
  }

  /** Weights are relative to the group's first row, so that tiny errors do not overflow. */
  private double weight(int[] group, int row) {
    double first = data.sigma[group[0]];
    double ratio = data.sigma[row] == first ? 1 : first / data.sigma[row];
    return ratio * ratio;
  }
}
