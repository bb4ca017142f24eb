package org.jiterate.profile;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An estimate of a function's second derivatives, kept as axes along which it is round: a step of
 * Σwₖ·axesₖ adds |w|² to its linear part. Unlike a matrix, axes lose no digits to correlations.
 * Immutable.
 */
final class Metric {
  /** Powell's damping: one update lowers the curvature along its step to no less than this. */
  private static final double LEAST_CURVATURE = 0.2;

  /** Taking a term out of the metric leaves at least this share of the curvature. */
  private static final double LEAST_REMAINDER = 0.05;

  /** Half of the digits of an axis survive a stretch by this factor. */
  private static final double LARGEST_STRETCH = 1e8;

  final double[][] axes;

  /** The most by which a step of unit length can change each parameter. */
  final double[] errors;

  private @Nullable DecompositionSolver solver;

  Metric(double[][] axes) {
    this.axes = axes;
    errors = new double[axes.length];
    Arrays.setAll(errors, i -> Vectors.safeNorm(Vectors.across(axes, i)));
  }

  /** Returns the change of the parameters for these coordinates. */
  double[] step(double[] coordinates) {
    return Vectors.combine(coordinates, axes, axes.length);
  }

  /** Returns the slopes along the axes of a function with this gradient in the parameters. */
  double[] slopes(double[] gradient) {
    return Vectors.times(axes, gradient);
  }

  /** Returns the coordinates of a change of the parameters. */
  double[] coordinates(double[] step) {
    if (solver == null) {
      solver = new LUDecomposition(inErrors().transpose(), 0).getSolver();
    }
    return solver.solve(new ArrayRealVector(perError(step), false)).toArray();
  }

  /** Returns |w|² of the step between two points. */
  double squaredDistance(double[] from, double[] to) {
    double[] coordinates = coordinates(Vectors.plus(to, -1, from));
    return Vectors.dot(coordinates, coordinates);
  }

  /** Inverts {@link #slopes} for each row. */
  double[][] gradients(double[][] slopes) {
    DecompositionSolver transposed = new LUDecomposition(inErrors(), 0).getSolver();
    return Arrays.stream(slopes)
        .map(row -> perError(transposed.solve(new ArrayRealVector(row)).toArray()))
        .toArray(double[][]::new);
  }

  /** Returns the change of each parameter alone that has unit length. */
  double[] conditionalErrors() {
    double[] conditional = new double[axes.length];
    Arrays.setAll(
        conditional, i -> 1 / Vectors.safeNorm(coordinates(Vectors.unit(axes.length, i))));
    return conditional;
  }

  /** Returns the metric after the term (gradient·step)² is added. */
  Metric withSquare(double[] gradient) {
    return stretched(gradient, 1 / Math.hypot(1, Vectors.safeNorm(slopes(gradient))));
  }

  /**
   * Takes that term out again. Where it leaves too little to tell, the curvature along the gradient
   * stays as it was in an earlier metric without the term.
   */
  Metric withoutSquare(double[] gradient, Metric earlier) {
    double before = 1 / Math.hypot(1, Vectors.safeNorm(earlier.slopes(gradient)));
    double length = Vectors.safeNorm(slopes(gradient));
    double remainder = Math.max(LEAST_REMAINDER, 1 - length * length);
    return stretched(
        gradient, 1 / (before * before < LEAST_REMAINDER ? before : Math.sqrt(remainder)));
  }

  private Metric stretched(double[] gradient, double factor) {
    double[] slopes = slopes(gradient);
    double length = Vectors.safeNorm(slopes);
    if (!(length > 0 && Double.isFinite(length) && factor > 0)) {
      return this;
    }
    double[] unit = Vectors.scaled(1 / length, slopes);
    double bounded = Math.max(1 / LARGEST_STRETCH, Math.min(LARGEST_STRETCH, factor));
    return sheared(Vectors.scaled(bounded - 1, unit), step(unit));
  }

  /** Returns the metric after a damped BFGS update, in product form, for a change of gradient. */
  Metric updated(double[] step, double[] gradientChange) {
    double[] s = coordinates(step);
    double[] y = Vectors.scaled(0.5, slopes(gradientChange));
    double ss = Vectors.dot(s, s);
    double sy = Vectors.dot(s, y);
    if (sy < LEAST_CURVATURE * ss) {
      double share = (1 - LEAST_CURVATURE) * ss / (ss - sy);
      y = Vectors.plus(Vectors.scaled(share, y), 1 - share, s);
      sy = LEAST_CURVATURE * ss;
    }
    double[] weights = Vectors.plus(Vectors.scaled(1 / Math.sqrt(ss * sy), s), -1 / sy, y);
    return Vectors.isFinite(weights) ? sheared(weights, step) : this;
  }

  /**
   * Returns the same metric with its axes turned by Householder reflections, so that the j-th of
   * these parameters is moved by no axis after the j-th.
   */
  Metric triangular(int[] parameters) {
    if (parameters.length == 0) {
      return this;
    }
    double[][] turned = Vectors.copy(axes);
    for (int j = 0; j < parameters.length; j++) {
      double[] normal = Vectors.across(turned, parameters[j]);
      Arrays.fill(normal, 0, j, 0);
      normal = Vectors.scaled(1 / Vectors.safeNorm(normal), normal);
      normal[j] += Math.copySign(1, normal[j]);
      double[] image = Vectors.combine(normal, turned, axes.length);
      for (int k = j; k < turned.length; k++) {
        Vectors.add(turned[k], -normal[k] / Math.abs(normal[j]), image);
        turned[k][parameters[j]] = k > j ? 0 : turned[k][parameters[j]];
      }
    }
    return new Metric(turned);
  }

  /** Returns the metric for fixed values of these parameters, plus an axis for each alone. */
  Metric decoupled(int[] parameters, double[] lengths) {
    double[][] changed = triangular(parameters).axes.clone();
    for (int j = 0; j < parameters.length; j++) {
      changed[j] = Vectors.scaled(lengths[j], Vectors.unit(axes.length, parameters[j]));
    }
    return new Metric(changed);
  }

  private Metric sheared(double[] weights, double[] step) {
    double[][] changed = new double[axes.length][];
    Arrays.setAll(changed, k -> Vectors.plus(axes[k], weights[k], step));
    return new Metric(changed);
  }

  private Array2DRowRealMatrix inErrors() {
    return new Array2DRowRealMatrix(
        Arrays.stream(axes).map(this::perError).toArray(double[][]::new), false);
  }

  private double[] perError(double[] vector) {
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, i -> vector[i] / errors[i]);
    return scaled;
  }
}
