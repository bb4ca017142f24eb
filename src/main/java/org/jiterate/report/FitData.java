package org.jiterate.report;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.jiterate.data.Points;
import org.jspecify.annotations.Nullable;

/** The measurements of a fit and its model, for the figures. The arrays are not copied. */
final class FitData {
  /** The model at one row of the data. */
  @FunctionalInterface
  interface Model {
    /** Returns the prediction for a row, given all parameters in external order. */
    double predict(double[] parameters, int row);
  }

  /** A model that depends on x alone. */
  @FunctionalInterface
  interface Curve {
    /** Returns the prediction at any x, given all parameters in external order. */
    double at(double[] parameters, double x);
  }

  /**
   * One term of a model that is a sum.
   *
   * @param name its formula
   * @param model its value at each row
   * @param curve its value at any x, if the whole model has one
   */
  record Part(String name, Model model, @Nullable Curve curve) {}

  final String horizontalLabel;
  final String verticalLabel;
  final double[] x;
  final double[] y;
  final double[] sigma;
  final Model model;
  private @Nullable Curve curve;
  private String name = "";
  private IntPredicate usesParameter = index -> true;
  private List<Part> parts = List.of();
  private @Nullable ToDoubleFunction<int[]> pooledPull;
  private boolean counts;
  private double @Nullable [] pulls;

  /** Takes one x, y and error for each row; errors that were scaled are given as scaled. */
  FitData(
      String horizontalLabel,
      String verticalLabel,
      double[] x,
      double[] y,
      double[] sigma,
      Model model) {
    if (x.length == 0 || y.length != x.length || sigma.length != x.length) {
      throw new IllegalArgumentException(
          "x, y and sigma need one length above 0, not %s, %s and %s"
              .formatted(x.length, y.length, sigma.length));
    }
    this.horizontalLabel = horizontalLabel;
    this.verticalLabel = verticalLabel;
    this.x = x;
    this.y = y;
    this.sigma = sigma;
    this.model = model;
  }

  static FitData of(Points points) {
    FitData plain =
        new FitData(
            points.xName(),
            points.yName(),
            points.x(),
            points.y(),
            points.sigma(),
            points.model()::at);
    FitData curved =
        points
            .curve()
            .map(curve -> plain.withCurve(curve::at))
            .orElse(plain)
            .withParts(points.parts().stream().map(FitData::partOf).toList());
    FitData pooled = points.pooledPull().map(curved::withPooledPull).orElse(curved);
    return points.deviances().length == 0
        ? pooled
        : pooled.asCounts().withPulls(points.deviances());
  }

  private static Part partOf(Points.Part part) {
    Optional<Curve> curve = part.curve().map(own -> own::at);
    return new Part(part.formula(), part.model()::at, curve.orElse(null));
  }

  /** Lets the model be drawn as a curve between the points. */
  FitData withCurve(Curve value) {
    FitData copy = copy();
    copy.curve = value;
    return copy;
  }

  /** Names the data set, such as by its file, where a fit has several. */
  FitData withName(String value) {
    FitData copy = copy();
    copy.name = value;
    return copy;
  }

  /**
   * Says that the errors were estimated from y itself, as those of counts and efficiencies are.
   * Neighbouring rows are then averaged with equal weights, since weights would bias the mean.
   */
  FitData asCounts() {
    FitData copy = copy();
    copy.counts = true;
    return copy;
  }

  /**
   * Gives each row's pull at the minimum, where that is not (y − model)/sigma: for a likelihood,
   * the signed root of the row's deviance.
   */
  FitData withPulls(double[] values) {
    if (values.length != x.length) {
      throw new IllegalArgumentException(
          "%s rows need as many pulls, not %s".formatted(x.length, values.length));
    }
    FitData copy = copy();
    copy.pulls = values;
    return copy;
  }

  /** Says which parameters the model holds, by external index. */
  FitData withParameters(IntPredicate used) {
    FitData copy = copy();
    copy.usesParameter = used;
    return copy;
  }

  /** Gives the terms that add up to the model. */
  FitData withParts(List<Part> value) {
    FitData copy = copy();
    copy.parts = value;
    return copy;
  }

  /** Gives the pull of several rows of counts, added into one bin. */
  FitData withPooledPull(ToDoubleFunction<int[]> ofRows) {
    FitData copy = copy();
    copy.pooledPull = ofRows;
    return copy;
  }

  List<Part> parts() {
    return parts;
  }

  Optional<ToDoubleFunction<int[]>> pooledPull() {
    return Optional.ofNullable(pooledPull);
  }

  boolean uses(int parameter) {
    return usesParameter.test(parameter);
  }

  @Nullable Curve curve() {
    return curve;
  }

  String name() {
    return name;
  }

  boolean areCounts() {
    return counts;
  }

  double pull(int row, double predicted) {
    return pulls == null ? (y[row] - predicted) / sigma[row] : pulls[row];
  }

  boolean hasOwnPulls() {
    return pulls != null;
  }

  private FitData copy() {
    FitData copy = new FitData(horizontalLabel, verticalLabel, x, y, sigma, model);
    copy.curve = curve;
    copy.name = name;
    copy.parts = parts;
    copy.pooledPull = pooledPull;
    copy.usesParameter = usesParameter;
    copy.counts = counts;
    copy.pulls = pulls;
    return copy;
  }
}
