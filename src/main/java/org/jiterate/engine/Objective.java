package org.jiterate.engine;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** FCN in internal coordinates. It counts the calls, keeps to their limit and notes the best. */
final class Objective {
  private final Problem problem;
  private final ToDoubleFunction<double[]> function;
  private final int maxCalls;
  private final boolean untransformed;
  private double[] lowestPoint;
  private double lowest = Double.NaN;
  private int calls;

  Objective(Problem problem, int maxCalls) {
    this.problem = problem;
    this.maxCalls = maxCalls;
    function = problem.function();
    lowestPoint = problem.internalPoint();
    boolean plain = problem.size() == problem.values().length;
    for (Limits limits : problem.limits()) {
      plain &= !limits.hasAny();
    }
    untransformed = plain;
  }

  double at(double[] point) {
    return along(point, 0, point);
  }

  /** Returns FCN at {@code point + distance · direction}. */
  double along(double[] point, double distance, double[] direction) {
    if (calls >= maxCalls) {
      throw new OutOfCallsException();
    }
    calls++;
    // A new array every time, because FCN may keep or change it.
    double[] moved = Matrices.sum(point, distance, direction);
    double value = function.applyAsDouble(untransformed ? moved : problem.toExternal(moved));
    if (calls == 1 || (value < lowest && value > Double.NEGATIVE_INFINITY)) {
      lowest = value;
      lowestPoint = Matrices.sum(point, distance, direction);
    }
    return value;
  }

  /** Returns FCN with one coordinate of the point moved. */
  double shifted(double[] point, int variable, double shift) {
    double original = point[variable];
    point[variable] = original + shift;
    try {
      return at(point);
    } finally {
      point[variable] = original;
    }
  }

  /** Returns the supplied derivatives in internal coordinates. These calls are not counted. */
  double[] gradient(UnaryOperator<double[]> supplied, double[] point) {
    double[] external = supplied.apply(problem.toExternal(point));
    if (external.length != problem.values().length) {
      throw new IllegalArgumentException(
          "FCN's gradient has "
              + external.length
              + " elements, but needs one for each of the "
              + problem.values().length
              + " parameters, fixed and constant ones included");
    }
    double[] internal = new double[point.length];
    for (int i = 0; i < internal.length; i++) {
      internal[i] = external[problem.variables()[i]] * problem.limitsOf(i).slope(point[i]);
    }
    return internal;
  }

  Limits limitsOf(int variable) {
    return problem.limitsOf(variable);
  }

  int calls() {
    return calls;
  }

  boolean hasCallsLeft() {
    return calls < maxCalls;
  }

  double lowest() {
    return lowest;
  }

  double[] lowestPoint() {
    return lowestPoint.clone();
  }
}
