package org.jiterate.hessian;

import java.util.function.IntToDoubleFunction;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Vectors;

/**
 * A covariance in factor form, with what is known of its quality. It never changes.
 *
 * @param judged for each parameter, the estimated relative error of its error, if it has one
 * @param edm the estimated height of χ² above its minimum
 */
public record Estimate(Directions factor, double[] judged, double edm) {
  /** Returns an estimate of so many parameters whose errors have not been judged. */
  static Estimate unjudged(Directions factor, int parameters, double edm) {
    return new Estimate(factor, Vectors.filled(parameters, Double.POSITIVE_INFINITY), edm);
  }

  /** Adds the directions of the held parameters, with these displacements for the kinked ones. */
  Estimate with(ActiveSet active, double[][] kinkUnits) {
    double[][] errorless = active.unitsOf(ActiveSet.Reason.LIMIT, ActiveSet.Reason.STAIRS);
    return new Estimate(
        factor.plus(kinkUnits, Convexity.RISING).plus(errorless, Convexity.HELD), judged, edm);
  }

  /** Adds the directions of the held parameters, each along its own axis. */
  Estimate with(ActiveSet active) {
    return with(active, active.unitsOf(ActiveSet.Reason.KINK));
  }

  /** Makes each parameter's accuracy no better than a function of its index says. */
  Estimate noBetterThan(IntToDoubleFunction least) {
    return new Estimate(
        factor, Vectors.of(judged.length, i -> Math.max(judged[i], least.applyAsDouble(i))), edm);
  }

  /** Returns whether a round was finished. */
  public boolean isMeasured() {
    return factor.that(Convexity.UNKNOWN).length == 0;
  }

  /** The flat and the falling directions. */
  double[][] unresolved() {
    return factor.that(Convexity.FLAT, Convexity.FALLING);
  }

  /** Returns the estimated relative error of a parameter's error; infinite if it has none. */
  public double accuracy(int parameter) {
    return hasError(parameter) && !Double.isNaN(judged[parameter])
        ? judged[parameter]
        : Double.POSITIVE_INFINITY;
  }

  /** Returns whether that is as good as was asked. */
  public boolean meets(Accuracy asked, int parameter) {
    return accuracy(parameter) <= asked.share();
  }

  /** Whether a parameter has a finite error, accurate or not. */
  boolean hasError(int parameter) {
    return Double.isFinite(factor.variance(row(parameter)));
  }

  /** Returns a parameter's slopes along the directions. */
  public double[] row(int parameter) {
    return Vectors.across(factor.axes(), parameter);
  }

  /** For each parameter, the length of its row of the factor: its error, if all is well. */
  double[] scales() {
    return Vectors.of(judged.length, i -> Vectors.norm(row(i)));
  }
}
