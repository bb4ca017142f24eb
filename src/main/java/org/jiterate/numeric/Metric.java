package org.jiterate.numeric;

import org.jspecify.annotations.Nullable;

/**
 * An estimate of a function's second derivatives, kept as axes along which it is round: a step of
 * Σwₖ·axesₖ adds |w|² to its linear part. Unlike a matrix, axes lose no digits to correlations.
 */
public final class Metric {
  /** Powell's damping: one update lowers the curvature along its step to no less than this. */
  private static final double LEAST_CURVATURE = 0.2;

  /** Taking a term out of the metric leaves at least this share of the curvature. */
  private static final double LEAST_REMAINDER = 0.05;

  /** Half of the digits of an axis survive a stretch by this factor. */
  private static final double LARGEST_STRETCH = 1e8;

  public final double[][] axes;

  /** The most by which a step of unit length can change each parameter. */
  public final double[] errors;

  private double @Nullable [][] inverse;
  private @Nullable Couplings couplings;

  /** Keeps the axes, which the caller must not change. */
  public Metric(double[][] axes) {
    this.axes = axes;
    errors = Vectors.of(axes.length, i -> Vectors.safeNorm(Vectors.across(axes, i)));
  }

  /** Returns the change of the parameters for these coordinates. */
  public double[] step(double[] coordinates) {
    return Vectors.combine(coordinates, axes);
  }

  /** Returns the slopes along the axes of a function with this gradient in the parameters. */
  public double[] slopes(double[] gradient) {
    return Vectors.times(axes, gradient);
  }

  /** Returns the error of a quantity with this gradient. */
  public double errorOf(double[] gradient) {
    return Vectors.safeNorm(slopes(gradient));
  }

  /** Returns the coordinates of a change of the parameters. */
  public double[] coordinates(double[] step) {
    return Vectors.times(inverse(), step);
  }

  private double[][] inverse() {
    inverse = inverse == null ? Bases.inverse(axes) : inverse;
    return inverse;
  }

  /** Returns how the parameters follow one that a limit pushes. */
  Couplings couplings() {
    couplings = couplings == null ? new Couplings(axes, axes.length) : couplings;
    return couplings;
  }

  /** Returns its |w|². */
  public double squaredLength(double[] step) {
    double[] coordinates = coordinates(step);
    return Vectors.dot(coordinates, coordinates);
  }

  /** Returns the gradient of |w|² in the parameters, after this step. */
  public double[] gradientAfter(double[] step) {
    double[] coordinates = coordinates(step);
    return Vectors.scaled(2, Vectors.combine(coordinates, inverse()));
  }

  /** Returns the change of one parameter alone that has unit length. */
  public double conditionalError(int parameter) {
    return 1 / Vectors.safeNorm(coordinates(Vectors.unit(axes.length, parameter)));
  }

  /** Returns the metric after the term (gradient·step)² is added. */
  public Metric withSquare(double[] gradient) {
    return stretched(gradient, 1 / Math.hypot(1, errorOf(gradient)));
  }

  /**
   * Takes that term out again. Where it leaves too little to tell, the curvature along the gradient
   * stays as it was in an earlier metric without the term.
   */
  public Metric withoutSquare(double[] gradient, Metric earlier) {
    double before = 1 / Math.hypot(1, earlier.errorOf(gradient));
    double remainder = Math.max(LEAST_REMAINDER, 1 - Math.pow(errorOf(gradient), 2));
    return stretched(
        gradient, 1 / (before * before < LEAST_REMAINDER ? before : Math.sqrt(remainder)));
  }

  private Metric stretched(double[] gradient, double factor) {
    double[] unit = Vectors.normalised(slopes(gradient));
    double bounded = Math.max(1 / LARGEST_STRETCH, Math.min(LARGEST_STRETCH, factor));
    return sheared(Vectors.scaled(bounded - 1, unit), step(unit));
  }

  /** Returns the metric after a damped BFGS update, in product form, for a change of gradient. */
  public Metric updated(double[] step, double[] gradientChange) {
    double[] s = coordinates(step);
    double[] y = Vectors.scaled(0.5, slopes(gradientChange));
    double ss = Vectors.dot(s, s);
    double sy = Vectors.dot(s, y);
    if (sy < LEAST_CURVATURE * ss) {
      double share = (1 - LEAST_CURVATURE) * ss / (ss - sy);
      y = Vectors.sum(share, y, 1 - share, s);
      sy = LEAST_CURVATURE * ss;
    }
    return sheared(Vectors.sum(1 / Math.sqrt(ss * sy), s, -1 / sy, y), step);
  }

  /** Returns the metric for fixed values of the parameters that have a length, and an axis each. */
  public Metric decoupled(double[] lengths) {
    int[] own = Vectors.where(lengths.length, i -> lengths[i] != 0);
    double[][] changed = Bases.triangularIn(own, axes);
    for (int j = 0; j < own.length; j++) {
      changed[j] = Vectors.along(axes.length, own[j], lengths[own[j]]);
    }
    return new Metric(changed);
  }

  private Metric sheared(double[] weights, double[] step) {
    return Vectors.isFinite(weights)
        ? new Metric(Vectors.rows(axes.length, k -> Vectors.plus(axes[k], weights[k], step)))
        : this;
  }
}
