package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.fit.Fit;
import org.jiterate.io.Numbers;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/**
 * One data set with the fitted model, and its pulls. Of a long table each thin slice of the axis
 * shows its lowest and highest value, so that no peak is lost.
 */
final class DataFigures {
  private static final int MOST_SINGLE_ROWS = 1000;

  /** Slices of about two points' width. */
  private static final int SLICES = 300;

  private static final int SLICES_OF_MEANS = 100;
  private static final int CURVE_SAMPLES = 16 * SLICES;

  /** An axis is logarithmic if half of the values would lie within this share of a linear one. */
  private static final double CROWDED = 0.05;

  /** A model that crosses this share of its range within one mean's slice gets a close-up. */
  private static final double ABRUPT = 1 / 3.0;

  private static final double CLOSE_UP_SHARE = 0.04;

  private final Fit fit;
  private final FitData data;
  private final int number;
  private final double[] best;
  private final double[] predicted;
  private final Slices whole;
  private final boolean logarithmicY;

  /** Takes the data set's number, from 1. */
  DataFigures(Fit fit, FitData data, int number) {
    this.fit = fit;
    this.data = data;
    this.number = number;
    best = fit.iterate().values();
    predicted = new double[data.x.length];
    Arrays.setAll(predicted, row -> data.model.predict(best, row));
    DoubleSummaryStatistics x = Arrays.stream(data.x).summaryStatistics();
    whole = new Slices(x.getMin(), x.getMax(), x.getMin() > 0 && isCrowded(data.x), SLICES);
    logarithmicY = suitsLogarithm(data.y) && Arrays.stream(predicted).allMatch(y -> y > 0);
  }

  private static boolean isCrowded(double[] values) {
    double bound = CROWDED * Arrays.stream(values).max().orElse(0);
    return 2 * Arrays.stream(values).filter(value -> value < bound).count() >= values.length;
  }

  /** A falling spectrum may end in empty bins, but not consist of them. */
  private static boolean suitsLogarithm(double[] y) {
    double[] positive = Arrays.stream(y).filter(value -> value > 0).toArray();
    return Arrays.stream(y).allMatch(value -> value >= 0)
        && 3L * positive.length >= 2L * y.length
        && isCrowded(positive);
  }

  List<Figure> all() {
    Optional<Slices> closeUp = isDense(whole) ? closeUp() : Optional.empty();
    List<Figure> figures = new ArrayList<>();
    figures.add(model("data", "The data and the fitted model", whole, closeUp.isEmpty()));
    figures.add(pulls());
    closeUp.ifPresent(
        part -> figures.add(model("close-up", "Where the model changes fastest", part, false)));
    return figures;
  }

  private Optional<Slices> closeUp() {
    double[] drawn = logarithmicY ? Arrays.stream(predicted).map(Math::log).toArray() : predicted;
    DoubleSummaryStatistics all = Arrays.stream(drawn).summaryStatistics();
    return Arrays.stream(whole.cutInto(SLICES_OF_MEANS).extremes(data.x, drawn))
        .max(Comparator.comparingDouble(slice -> drawn[slice.highest()] - drawn[slice.lowest()]))
        .filter(
            slice ->
                data.curve() != null
                    && whole.from() < whole.to()
                    && drawn[slice.highest()] - drawn[slice.lowest()]
                        > ABRUPT * (all.getMax() - all.getMin()))
        .map(slice -> whole.around(data.x[slice.highest()], CLOSE_UP_SHARE));
  }

  private Figure model(String name, String title, Slices view, boolean withMeans) {
    Plot plot = new Plot(horizontal(), vertical(view));
    List<String> sentences = new ArrayList<>();
    boolean hasCurve = data.curve() != null && view.from() < view.to();
    if (!hasCurve && !isDense(view)) {
      int[] rows = view.within(data.x).toArray();
      drawData(plot, view, withMeans, sentences);
      double[] errors = at(rows, this::errorAtRow);
      plot.points("model ± its error", Style.SOLID, x(rows), at(rows, i -> predicted[i]), errors);
      sentences.add("The model is drawn at each point, with its error from ITERATE's Hessian.");
    } else {
      Trace trace = trace(view);
      if (Arrays.stream(trace.errors).anyMatch(Double::isFinite)) {
        plot.band("± one standard error", trace.x, trace.y, trace.errors);
        sentences.add("The band is the linear error of the model, from ITERATE's Hessian.");
      } else {
        sentences.add("The model has no finite error, so there is no band.");
      }
      drawData(plot, view, withMeans, sentences);
      // The curve goes on top, where dense data cannot hide it.
      boolean jagged = isDense(view) && !(withMeans && hasCurve);
      plot.line("model", jagged ? Style.FINE : Style.SOLID, trace.x, trace.y);
    }
    long zeros = view.within(data.x).filter(row -> data.y[row] == 0).count();
    if (logarithmicY && zeros > 0) {
      sentences.add(
          "The logarithmic axis has no place for %s at 0; the pulls include them."
              .formatted(Numbers.count(zeros, "point")));
    }
    return Figure.of(numbered(name), titled(title), String.join(" ", sentences), plot::titled);
  }

  private void drawData(Plot plot, Slices view, boolean withMeans, List<String> sentences) {
    if (!isDense(view)) {
      int[] rows = view.within(data.x).toArray();
      plot.points(
          "data", Style.PLAIN, x(rows), at(rows, i -> data.y[i]), at(rows, i -> data.sigma[i]));
      return;
    }
    drawRanges(plot, "range of the data", view, data.y);
    sentences.add(
        "Of the %s rows, each grey stroke spans the lowest to the highest in one of %s slices."
            .formatted(view.within(data.x).count(), SLICES));
    if (withMeans) {
      SliceMeans means = new SliceMeans(data, view.cutInto(SLICES_OF_MEANS));
      double[] x = means.of(row -> data.x[row]);
      plot.points("means of the data", Style.PLAIN, x, means.of(i -> data.y[i]), means.errors());
      sentences.add("The points are means in %s wider slices.".formatted(SLICES_OF_MEANS));
    }
  }

  private void drawRanges(Plot plot, String name, Slices view, double[] y) {
    Slices.Extremes[] slices = view.extremes(data.x, y);
    int[] lowest = Arrays.stream(slices).mapToInt(Slices.Extremes::lowest).toArray();
    int[] highest = Arrays.stream(slices).mapToInt(Slices.Extremes::highest).toArray();
    double[] middles = at(highest, row -> view.at((view.of(data.x[row]) + 0.5) / view.count()));
    plot.ranges(name, middles, at(lowest, row -> y[row]), at(highest, row -> y[row]));
  }

  /** Samples the model finely, and at the rows where a peak narrower than that shows. */
  private Trace trace(Slices view) {
    int[] rows = view.outline(data.x, predicted);
    FitData.Curve curve = data.curve();
    if (curve == null) {
      return new Trace(x(rows), at(rows, row -> predicted[row]), at(rows, this::errorAtRow));
    }
    DoubleStream even =
        IntStream.rangeClosed(0, CURVE_SAMPLES).mapToDouble(i -> view.at(1.0 * i / CURVE_SAMPLES));
    double[] x = DoubleStream.concat(even, Arrays.stream(x(rows))).toArray();
    double[] y = Arrays.stream(x).map(position -> curve.at(best, position)).toArray();
    int[] kept = view.outline(x, y);
    return new Trace(
        at(kept, i -> x[i]),
        at(kept, i -> y[i]),
        at(kept, i -> fit.errorOf(p -> curve.at(p, x[i]))));
  }

  private Figure pulls() {
    double[] pulls = new double[predicted.length];
    Arrays.setAll(pulls, row -> data.pull(row, predicted[row]));
    Plot plot = new Plot(horizontal(), Axis.linear("pull"));
    String caption =
        (data.hasOwnPulls()
                ? "A pull is the signed root of a point's deviance."
                : "A pull is (data − model) / error.")
            + " If the model and the errors are right, independent pulls show no trend and 95% of"
            + " them lie within ± 2.";
    if (isDense(whole)) {
      drawRanges(plot, "range of the pulls", whole, pulls);
      SliceMeans means = new SliceMeans(data, whole.cutInto(SLICES_OF_MEANS));
      double[] residuals = means.of(row -> data.y[row] - predicted[row]);
      double[] errors = means.errors();
      Arrays.setAll(residuals, i -> residuals[i] / errors[i]);
      plot.points("pulls of the means", Style.PLAIN, means.of(row -> data.x[row]), residuals);
      caption += " The points are the pulls of means in %s slices.".formatted(SLICES_OF_MEANS);
    } else {
      plot.points("pulls", Style.PLAIN, data.x, pulls);
    }
    double[] ends = {whole.from(), whole.to()};
    for (double level : new double[] {-2, 0, 2}) {
      plot.line(level == 0 ? "0 and ± 2" : "", Style.GUIDE, ends, new double[] {level, level});
    }
    return Figure.of(numbered("pulls"), titled("Pulls"), caption, plot::titledStrip);
  }

  private Axis horizontal() {
    String label = Labels.fit(data.horizontalLabel, "x", Labels.AXIS_WIDTH);
    return whole.logarithmic() ? Axis.logarithmic(label) : Axis.linear(label);
  }

  /** The axis holds the data, and the model where there are data. */
  private Axis vertical(Slices view) {
    DoubleSummaryStatistics values = new DoubleSummaryStatistics();
    view.within(data.x)
        .forEach(
            row -> {
              double y = data.y[row];
              if (!logarithmicY) {
                values.accept(y - data.sigma[row]);
                values.accept(y + data.sigma[row]);
                values.accept(Double.isFinite(predicted[row]) ? predicted[row] : y);
              } else if (y > 0) {
                values.accept(y);
                values.accept(Math.max(y + data.sigma[row], predicted[row]));
              }
            });
    String label = Labels.fit(data.verticalLabel, "y", Labels.AXIS_WIDTH);
    Axis axis = logarithmicY ? Axis.logarithmic(label) : Axis.linear(label);
    return axis.focusedOn(values.getMin(), values.getMax());
  }

  private boolean isDense(Slices view) {
    return view.within(data.x).count() > MOST_SINGLE_ROWS;
  }

  private double errorAtRow(int row) {
    return fit.errorOf(p -> data.model.predict(p, row));
  }

  private String numbered(String name) {
    return number == 1 ? name : name + "-" + number;
  }

  private String titled(String title) {
    if (data.name().isEmpty()) {
      return number == 1 ? title : title + ": data set " + number;
    }
    return title + ": " + Labels.fit(data.name(), "data set " + number, Labels.AXIS_WIDTH);
  }

  private double[] x(int[] rows) {
    return at(rows, row -> data.x[row]);
  }

  private static double[] at(int[] indices, IntToDoubleFunction value) {
    return Arrays.stream(indices).mapToDouble(value).toArray();
  }

  /** The model along the axis, with its errors. */
  private record Trace(double[] x, double[] y, double[] errors) {}
}
