package org.jiterate.report;

import org.jspecify.annotations.Nullable;

/** The measurements of a fit and its model, for the figures. The arrays are not copied. */
public final class FitData {
  /** The model at one row of the data. */
  @FunctionalInterface
  public interface Model {
    /** Returns the prediction for a row, given all parameters in external order. */
    double predict(double[] parameters, int row);
  }

  /** A model that depends on x alone. */
  @FunctionalInterface
  public interface Curve {
    /** Returns the prediction at any x, given all parameters in external order. */
    double at(double[] parameters, double x);
  }

  final String horizontalLabel;
  final String verticalLabel;
  final double[] x;
  final double[] y;
  final double[] sigma;
  final Model model;
  private @Nullable Curve curve;

  /** Takes one x, y and error for each row; errors that were scaled are given as scaled. */
  public FitData(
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

  /** Lets the model be drawn as a curve between the points. */
  public FitData withCurve(Curve value) {
    FitData copy = new FitData(horizontalLabel, verticalLabel, x, y, sigma, model);
    copy.curve = value;
    return copy;
  }

  @Nullable Curve curve() {
    return curve;
  }
}
