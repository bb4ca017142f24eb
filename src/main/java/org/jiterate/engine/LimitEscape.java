package org.jiterate.engine;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Moves parameters away from their limits, one at a time, as far as FCN falls. A parameter's slope
 * in internal coordinates vanishes at a limit, however hard FCN pulls. Left to itself, MIGRAD would
 * move the other parameters first and by far too much, or take the limit for a minimum.
 *
 * <p>Each method moves the internal point only for a fall of at least {@code significant}, and
 * returns FCN at the point.
 */
record LimitEscape(Objective objective, double errorDef) {
  /** A parameter is at its limit when it is within this share of its error. */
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
