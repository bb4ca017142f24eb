package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/** An observable's slopes along the eigenvectors, taken within the limits. */
public final class Propagation {
  /** The step of the traditional gradient, in each parameter's errors. */
  private static final double GRADIENT_STEP = 1e-4;

  /** An observable that is not finite within 10⁻⁹ of the distance has no slope. */
  private static final int MAX_HALVINGS = 30;

  /** A change that is this many times larger on one side of the minimum is checked for a jump. */
  private static final double LOPSIDED = 4;

  private final ParameterSpace space;
  private final double[] minimum;
  private final double[][] axes;

  /** Propagates from the minimum along these eigenvectors. */
  public Propagation(ParameterSpace space, double[] minimum, PrincipalAxes basis) {
    this.space = space;
    this.minimum = minimum;
    this.axes = basis.axes();
  }

  /** Returns ∂X/∂z from differences at z = ±{@code distance}: the paper's choice. */
  public double[] slopes(ToDoubleFunction<double[]> observable, double distance) {
    double[] slopes = new double[axes.length];
    double[] byGradient = {};
    for (int k = 0; k < slopes.length; k++) {
      double room = space.bounds().room(minimum, axes[k]);
      if (room > distance / 100) {
        slopes[k] = slope(observable, axes[k], Math.min(distance, room));
      } else {
        // A long one-sided difference would be biased, and a corner leaves no room at all.
        byGradient = byGradient.length == 0 ? slopesByGradient(observable) : byGradient;
        slopes[k] = byGradient[k];
      }
    }
    return slopes;
  }

  /** Returns ∂X/∂z from the gradient in the parameters: the traditional formula. */
  public double[] slopesByGradient(ToDoubleFunction<double[]> observable) {
    double[] gradient = new double[axes.length];
    for (int i = 0; i < gradient.length; i++) {
      double[] unit = new double[axes.length];
      unit[i] = 1;
      double step = GRADIENT_STEP * Vectors.norm(Vectors.across(axes, i));
      gradient[i] = slope(observable, unit, Math.max(step, 1000 * Math.ulp(minimum[i])));
    }
    double[] slopes = new double[axes.length];
    Arrays.setAll(slopes, k -> Vectors.dot(gradient, axes[k]));
    return slopes;
  }

  private double slope(ToDoubleFunction<double[]> observable, double[] direction, double distance) {
    double ahead = Math.min(distance, space.bounds().reach(minimum, direction));
    double behind =
        Math.min(distance, space.bounds().reach(minimum, Vectors.scaled(-1, direction)));
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      DoubleUnaryOperator line = t -> at(observable, direction, t);
      double slope = slope(line, ahead, behind);
      if (Double.isFinite(slope)) {
        return slope;
      }
      ahead /= 2;
      behind /= 2;
    }
    return Double.NaN;
  }

  /** Where the observable jumps on one side, as an angle does at its cut, the other side serves. */
  private static double slope(DoubleUnaryOperator line, double ahead, double behind) {
    double front = line.applyAsDouble(ahead);
    double centre = line.applyAsDouble(0);
    double back = line.applyAsDouble(-behind);
    double forward = (front - centre) / ahead;
    double backward = (centre - back) / behind;
    if (Math.abs(forward) > LOPSIDED * Math.abs(backward) && jumps(line, ahead, centre, front)) {
      return backward;
    }
    if (Math.abs(backward) > LOPSIDED * Math.abs(forward) && jumps(line, -behind, centre, back)) {
      return forward;
    }
    return (front - back) / (ahead + behind);
  }

  /** A jump keeps over half of the change from 0 to {@code end}, however its bracket shrinks. */
  private static boolean jumps(DoubleUnaryOperator line, double end, double atZero, double atEnd) {
    double[] bracket = {0, end};
    double[] values = {atZero, atEnd};
    for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      double middle = (bracket[0] + bracket[1]) / 2;
      double value = line.applyAsDouble(middle);
      int calmSide = Math.abs(value - values[0]) < Math.abs(value - values[1]) ? 0 : 1;
      bracket[calmSide] = middle;
      values[calmSide] = value;
      if (!(Math.abs(values[1] - values[0]) > Math.abs(atEnd - atZero) / 2)) {
        return false;
      }
    }
    return true;
  }

  private double at(ToDoubleFunction<double[]> observable, double[] direction, double distance) {
    return observable.applyAsDouble(
        space.external(space.bounds().clamp(Vectors.plus(minimum, distance, direction))));
  }
}
