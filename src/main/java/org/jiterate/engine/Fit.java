package org.jiterate.engine;

import org.jspecify.annotations.Nullable;

/**
 * The result of a minimiser or of HESSE.
 *
 * @param values all external parameters
 * @param errors their errors; unchanged where nothing was learnt
 * @param point the internal coordinates
 * @param inverseHessian in internal coordinates, if there is a positive definite one
 * @param outcome how the run ended
 */
public record Fit(
    double[] values,
    double[] errors,
    double[] point,
    double @Nullable [][] inverseHessian,
    Outcome outcome) {

  /** A result that has nothing to say about the errors. */
  static Fit withoutErrors(Problem problem, double[] point, Outcome outcome) {
    return new Fit(problem.toExternal(point), problem.errors(), point, null, outcome);
  }

  /** A result with errors, given in internal coordinates. */
  static Fit of(
      Problem problem,
      double[] point,
      double[] internalErrors,
      double @Nullable [][] inverseHessian,
      Outcome outcome) {
    double[] errors = problem.toExternalErrors(point, internalErrors);
    return new Fit(problem.toExternal(point), errors, point, inverseHessian, outcome);
  }

  /** Returns the internal errors that an inverse Hessian stands for. */
  static double[] errorsOf(double[][] inverseHessian, double errorDef) {
    double[] errors = new double[inverseHessian.length];
    for (int i = 0; i < errors.length; i++) {
      errors[i] = Math.sqrt(2 * errorDef * inverseHessian[i][i]);
    }
    return errors;
  }

  Fit withCalls(int calls) {
    return new Fit(values, errors, point, inverseHessian, outcome.withCalls(calls));
  }
}
