package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.fit.Fit;
import org.jiterate.io.Numbers;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Chart;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.Plot;
import org.jiterate.report.chart.Style;

/**
 * One data set with the fitted model, and its pulls. Of a long table each thin slice of the axis
 * shows its lowest and highest value, so that no peak is lost.
 */
final class DataFigures {
  /** Slices of about two points' width. */
  private static final int SLICES = 300;

  private static final int CURVE_SAMPLES = 16 * SLICES;

  /** An axis is logarithmic if half of the values would lie within this share of a linear one. */
  private static final double CROWDED = 0.05;

  /** More points than these are grey, so that they do not hide the model. */
  private static final int MOST_BLACK_ROWS = 200;

  /** A model that runs up and down its range more often than this gets a thin line. */
  private static final double MOST_SWINGS = 30;

  /** The data keep at least this share of the vertical axis, when it grows to hold the parts. */
  private static final double LEAST_FOR_DATA = 0.25;

  private final Fit fit;
  private final FitData data;
  private final int number;
  private final double[] best;
  private final double[] predicted;
  private final PullPlot pulls;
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
    pulls = new PullPlot(data, predicted);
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

  /** Adds the figures, with these texts on them, and the pulls alone as files. */
  void addTo(Page page, List<String> inscription) {
    all(inscription).forEach(page::figure);
    page.addFiles(numbered("pulls"), pullsAlone());
  }

  List<Figure> all(List<String> inscription) {
    Optional<Slices> closeUp = closeUp();
    List<Figure> figures = new ArrayList<>();
    figures.add(
        figure("data", "The data and the fitted model", whole, closeUp.isEmpty(), inscription));
    closeUp.ifPresent(
        part ->
            figures.add(
                figure("close-up", "Where the model changes fastest", part, false, List.of())));
    return figures;
  }

  Chart pullsAlone() {
    return pulls.plot(horizontal(), whole, new ArrayList<>()).titledStrip(titled("Pulls"));
  }

  private Optional<Slices> closeUp() {
    if (data.x.length <= MOST_BLACK_ROWS || data.curve() == null || whole.from() == whole.to()) {
      return Optional.empty();
    }
    double[] drawn = logarithmicY ? Arrays.stream(predicted).map(Math::log).toArray() : predicted;
    return CloseUp.within(whole, data.x, drawn);
  }

  private Figure figure(
      String name, String title, Slices view, boolean withMeans, List<String> inscription) {
    List<String> sentences = new ArrayList<>();
    Axis shared = horizontal();
    Plot model = model(shared, view, withMeans, sentences);
    Plot strip = pulls.plot(shared, view, sentences);
    return Figure.of(
        numbered(name),
        titled(title),
        String.join(" ", sentences),
        heading -> model.titledAbove(strip, heading, inscription));
  }

  private Plot model(Axis horizontal, Slices view, boolean withMeans, List<String> sentences) {
    boolean hasCurve = data.curve() != null && view.from() < view.to();
    Samples samples = samples(view, hasCurve);
    DoubleSummaryStatistics range = rangeOfData(view);
    List<SumParts.Sampled> parts = partsThatFit(samples, range, sentences);
    Plot plot = new Plot(horizontal, vertical(range));
    if (!hasCurve && !view.isDense(data.x)) {
      int[] rows = view.within(data.x).toArray();
      drawData(plot, view, withMeans, sentences);
      SumParts.draw(plot, view, samples.x(), parts);
      double[] errors = at(rows, row -> errorOf(p -> data.model.predict(p, row)));
      plot.points("model ± its error", Style.SOLID, x(rows), at(rows, i -> predicted[i]), errors);
      sentences.add("The model is drawn at each point, with its error from ITERATE's Hessian.");
    } else {
      int[] kept = view.outline(samples.x(), samples.y());
      double[] x = at(kept, i -> samples.x()[i]);
      double[] y = at(kept, i -> samples.y()[i]);
      double[] errors = at(kept, i -> errorOf(p -> samples.model().predict(p, i)));
      if (Arrays.stream(errors).anyMatch(Double::isFinite)) {
        plot.band("± one standard error", x, y, errors);
        sentences.add("The band is the linear error of the model, from ITERATE's Hessian.");
      } else {
        sentences.add("The model has no finite error, so there is no band.");
      }
      drawData(plot, view, withMeans, sentences);
      // The curves go on top, where dense data cannot hide them.
      SumParts.draw(plot, view, samples.x(), parts);
      plot.line("model", isJagged(y) ? Style.FINE : Style.SOLID, x, y);
    }
    long zeros = view.within(data.x).filter(row -> data.y[row] == 0).count();
    if (logarithmicY && zeros > 0) {
      sentences.add(
          "The logarithmic axis has no place for %s at 0; the pulls include them."
              .formatted(Numbers.count(zeros, "point")));
    }
    return plot;
  }

  private static boolean isJagged(double[] y) {
    double[] finite = Arrays.stream(y).filter(Double::isFinite).toArray();
    DoubleSummaryStatistics all = Arrays.stream(finite).summaryStatistics();
    double travel =
        IntStream.range(1, finite.length)
            .mapToDouble(i -> Math.abs(finite[i] - finite[i - 1]))
            .sum();
    return travel > MOST_SWINGS * (all.getMax() - all.getMin());
  }

  /** Widens the range for the parts, and leaves out any that would squeeze the data. */
  private List<SumParts.Sampled> partsThatFit(
      Samples samples, DoubleSummaryStatistics range, List<String> sentences) {
    double widest = (range.getMax() - range.getMin()) / LEAST_FOR_DATA;
    List<SumParts.Sampled> shown = new ArrayList<>();
    List<String> outside = new ArrayList<>();
    for (SumParts.Sampled part : SumParts.grouped(samples.x(), samples.terms())) {
      DoubleSummaryStatistics own =
          Arrays.stream(part.y()).filter(Double::isFinite).summaryStatistics();
      double span = Math.max(own.getMax(), range.getMax()) - Math.min(own.getMin(), range.getMin());
      // A logarithmic axis has no end to grow to, so a part may run off it.
      boolean fits = logarithmicY ? own.getMax() > range.getMin() : span <= widest;
      if (!fits) {
        outside.add(part.name());
        continue;
      }
      shown.add(part);
      if (!logarithmicY) {
        range.combine(own);
      }
    }
    if (!shown.isEmpty()) {
      sentences.add("The model is a sum, and its parts are drawn too.");
    }
    if (!outside.isEmpty()) {
      sentences.add("Off the scale, and not drawn alone: %s.".formatted(Text.list(outside)));
    }
    return shown;
  }

  private void drawData(Plot plot, Slices view, boolean withMeans, List<String> sentences) {
    if (!view.isDense(data.x)) {
      int[] rows = view.within(data.x).toArray();
      plot.points(
          "data", styleFor(rows), x(rows), at(rows, i -> data.y[i]), at(rows, i -> data.sigma[i]));
      return;
    }
    view.drawRanges(plot, "range of the data", data.x, data.y);
    sentences.add(
        "Of the %s rows, each grey stroke spans the lowest to the highest in one of %s slices."
            .formatted(view.within(data.x).count(), SLICES));
    if (withMeans) {
      SliceMeans means = new SliceMeans(data, view.cutInto(SliceMeans.SLICES));
      double[] x = means.of(row -> data.x[row]);
      plot.points("means of the data", Style.PLAIN, x, means.of(i -> data.y[i]), means.errors());
      sentences.add("The points are means in %s wider slices.".formatted(SliceMeans.SLICES));
    }
  }

  /** Samples a curve finely, and at the rows where a peak narrower than that shows. */
  private Samples samples(Slices view, boolean alongCurve) {
    int[] rows =
        view.isDense(data.x) ? view.outline(data.x, predicted) : view.within(data.x).toArray();
    DoubleStream even =
        IntStream.rangeClosed(0, CURVE_SAMPLES).mapToDouble(i -> view.at(1.0 * i / CURVE_SAMPLES));
    double[] x = alongCurve ? DoubleStream.concat(even, Arrays.stream(x(rows))).toArray() : x(rows);
    Function<FitData.Part, FitData.Model> bySample =
        part -> {
          FitData.Curve curve = part.curve();
          return alongCurve && curve != null
              ? (p, i) -> curve.at(p, x[i])
              : (p, i) -> part.model().predict(p, rows[i]);
        };
    FitData.Model model = bySample.apply(new FitData.Part("", data.model, data.curve()));
    List<SumParts.Sampled> terms =
        data.parts().stream()
            .map(part -> new SumParts.Sampled(part.name(), atBest(bySample.apply(part), x.length)))
            .toList();
    return new Samples(x, atBest(model, x.length), model, terms);
  }

  private double[] atBest(FitData.Model model, int count) {
    return IntStream.range(0, count).mapToDouble(i -> model.predict(best, i)).toArray();
  }

  private static Style styleFor(int[] rows) {
    return rows.length > MOST_BLACK_ROWS ? Style.MUTED : Style.PLAIN;
  }

  private Axis horizontal() {
    String label = Labels.fit(data.horizontalLabel, "x", Labels.AXIS_WIDTH);
    return whole.logarithmic() ? Axis.logarithmic(label) : Axis.linear(label);
  }

  /** Returns the range of the data, and of the model where there are data. */
  private DoubleSummaryStatistics rangeOfData(Slices view) {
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
    return values;
  }

  private Axis vertical(DoubleSummaryStatistics values) {
    String label = Labels.fit(data.verticalLabel, "y", Labels.AXIS_WIDTH);
    Axis axis = logarithmicY ? Axis.logarithmic(label) : Axis.linear(label);
    return axis.focusedOn(values.getMin(), values.getMax());
  }

  private double errorOf(ToDoubleFunction<double[]> prediction) {
    return fit.validity() == Fit.Validity.NO_ERRORS ? Double.NaN : fit.errorOf(prediction);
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

  /** The model along the axis: its value at each x, also for other parameters, and its terms'. */
  private record Samples(
      double[] x, double[] y, FitData.Model model, List<SumParts.Sampled> terms) {}
}
