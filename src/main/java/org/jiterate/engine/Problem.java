package org.jiterate.engine;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A function and the point to start from. The arrays are never changed.
 *
 * @param function FCN, of all external parameters
 * @param gradient FCN's derivatives, if it supplies them
 * @param values all external parameters
 * @param errors their errors or steps
 * @param limits their limits
 * @param variables the external indices of those that vary, ascending
 */
public record Problem(
    ToDoubleFunction<double[]> function,
    @Nullable UnaryOperator<double[]> gradient,
    double[] values,
    double[] errors,
    Limits[] limits,
    int[] variables) {

  /** The step, as a share of the value, of a parameter that was given no usable one. */
  private static final double DEFAULT_STEP = 0.1;

  /** How far a start is moved off a limit, as a share of the parameter's step. */
  private static final double INSET = 1e-4;

  /** A parameter beyond this size is running away, and its square would soon overflow. */
  private static final double RUNAWAY = 1e140;

  static boolean isRunaway(double[] point) {
    return !(Math.sqrt(Matrices.dot(point, point)) < RUNAWAY);
  }

  int size() {
    return variables.length;
  }

  Limits limitsOf(int variable) {
    return limits[variables[variable]];
  }

  boolean hasLimits() {
    return Arrays.stream(variables).anyMatch(parameter -> limits[parameter].hasAny());
  }

  /** Returns the position of an external index among the variables. */
  int variableOf(int parameter) {
    return Arrays.binarySearch(variables, parameter);
  }

  Problem at(double[] newValues) {
    return new Problem(function, gradient, newValues, errors, limits, variables);
  }

  Problem within(Limits[] newLimits) {
    return new Problem(function, gradient, values, errors, newLimits, variables);
  }

  Problem fixing(int parameter) {
    int[] rest = Arrays.stream(variables).filter(index -> index != parameter).toArray();
    return new Problem(function, gradient, values, errors, limits, rest);
  }

  /** Returns the size of a parameter's error, or a guess where that is zero or not finite. */
  double step(int parameter) {
    double error = Math.abs(errors[parameter]);
    if (error > 0 && error < Double.POSITIVE_INFINITY) {
      return error;
    }
    return values[parameter] == 0 ? DEFAULT_STEP : DEFAULT_STEP * Math.abs(values[parameter]);
  }

  double[] internalPoint() {
    double[] point = new double[size()];
    for (int i = 0; i < point.length; i++) {
      point[i] = limitsOf(i).toInternal(values[variables[i]]);
    }
    return point;
  }

  /** Returns the start, moved a little inside where it is at a limit: FCN may be infinite there. */
  double[] interiorPoint() {
    double[] point = internalPoint();
    for (int i = 0; i < point.length; i++) {
      Limits own = limitsOf(i);
      double value = values[variables[i]];
      if (own.hasAny() && (value <= own.lower() || value >= own.upper())) {
        double inset = INSET * Math.min(step(variables[i]), own.upper() - own.lower());
        point[i] = own.toInternal(value <= own.lower() ? own.lower() + inset : own.upper() - inset);
      }
    }
    return point;
  }

  double[] internalSteps() {
    double[] steps = new double[size()];
    for (int i = 0; i < steps.length; i++) {
      double step = limitsOf(i).toInternalError(values[variables[i]], step(variables[i]));
      steps[i] = step > 0 ? step : DEFAULT_STEP;
    }
    return steps;
  }

  double[] toExternalErrors(double[] point, double[] internalErrors) {
    double[] external = errors.clone();
    for (int i = 0; i < point.length; i++) {
      external[variables[i]] = limitsOf(i).toExternalError(point[i], internalErrors[i]);
    }
    return external;
  }

  double[] toExternal(double[] point) {
    double[] external = values.clone();
    for (int i = 0; i < point.length; i++) {
      external[variables[i]] = limitsOf(i).toExternal(point[i]);
    }
    return external;
  }
}
