package org.jiterate.engine;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Moves parameters off limits and plateaus, one at a time, as far as FCN falls. A parameter's slope
 * in internal coordinates vanishes at a limit, however hard FCN pulls. Left to itself, MIGRAD would
 * move the other parameters first and by far too much, or take the limit for a minimum.
 *
 * <p>Each method moves the internal point only for a fall of at least {@code significant}, and
 * returns FCN at the point.
 */
record Escape(Objective objective, double errorDef) {
  /** A first step is this share of the error, and a parameter within it of a limit is at it. */
  private static final double NEAR = 0.1;

  /** Tries the parameters that are at a limit, as judged by these internal errors. */
  double fromWithinErrors(double[] point, double value, double[] errors, double significant) {
    return escape(
        point,
        value,
        j -> NEAR * objective.limitsOf(j).toExternalError(point[j], errors[j]),
        significant);
  }

  /**
   * Tries the parameters along which FCN curves downwards. The transformation does that to a
   * parabola whose minimum is over three times as far from the limit as the parameter is.
   */
  double fromConcave(double[] point, double value, IntPredicate concave, double significant) {
    return escape(point, value, j -> concave.test(j) ? 2 * distance(point, j) : 0, significant);
  }

  /** Tries every parameter both ways: a plateau says nothing of what lies past it. */
  double fromPlateaus(double[] point, double value, double[] errors, double significant) {
    double lowest = value;
    for (int j = 0; j < point.length; j++) {
      Limits limits = objective.limitsOf(j);
      double scale =
          scale(limits.toExternalError(point[j], errors[j]), limits.toExternal(point[j]));
      for (int sign = -1; sign <= 1; sign += 2) {
        lowest =
            new AxisSearch(objective, limits, point, lowest, j, sign)
                .run(NEAR * scale, significant, significant);
      }
    }
    return lowest;
  }

  /** On a plateau a parameter's error is huge, and its own size is the better scale. */
  static double scale(double error, double value) {
    return Math.min(error, 1 + Math.abs(value));
  }

  /** Searches along each parameter whose first step is longer than its distance from a limit. */
  private double escape(
      double[] point, double value, IntToDoubleFunction firstStep, double significant) {
    double lowest = value;
    for (int j = 0; j < point.length; j++) {
      Limits limits = objective.limitsOf(j);
      double first = firstStep.applyAsDouble(j);
      if (first > distance(point, j)) {
        double inwards = limits.inwards(limits.toExternal(point[j]));
        lowest =
            new AxisSearch(objective, limits, point, lowest, j, inwards)
                .run(first, significant, Noise.TOLERABLE * errorDef);
      }
    }
    return lowest;
  }

  private double distance(double[] point, int variable) {
    Limits limits = objective.limitsOf(variable);
    return limits.distance(limits.toExternal(point[variable]));
  }
}
