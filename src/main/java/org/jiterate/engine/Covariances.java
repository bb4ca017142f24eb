package org.jiterate.engine;

import java.util.Optional;

/** Conversions between a covariance and the inverse Hessian in internal coordinates. */
public final class Covariances {
  private Covariances() {}

  /** Returns the external covariance that an internal inverse Hessian stands for. */
  public static double[][] toExternal(
      double[][] inverseHessian, double[] values, Limits[] limits, double errorDef) {
    double[] factors = new double[values.length];
    for (int i = 0; i < factors.length; i++) {
      factors[i] = limits[i].slope(limits[i].toInternal(values[i]));
    }
    return Matrices.scaled(inverseHessian, factors, 2 * errorDef);
  }

  /** Returns the internal inverse Hessian for a covariance at an error definition of 1. */
  public static double[][] toInternal(double[][] covariance, double[] values, Limits[] limits) {
    double[] factors = new double[values.length];
    for (int i = 0; i < factors.length; i++) {
      double error = Math.sqrt(covariance[i][i]);
      double slope = limits[i].slope(limits[i].toInternal(values[i]));
      // The slope vanishes at a limit, where the chord over one error is the better measure.
      double chord = error / limits[i].toInternalError(values[i], error);
      boolean nearLimit =
          values[i] - error < limits[i].lower() || values[i] + error > limits[i].upper();
      factors[i] = 1 / (nearLimit ? Math.copySign(chord, slope) : slope);
    }
    return Matrices.scaled(covariance, factors, 0.5);
  }

  /** Returns the covariance of the other variables once one of them is held still. */
  public static double[][] conditioned(double[][] covariance, int held) {
    int size = covariance.length - 1;
    double[] column = covariance[held];
    double[][] rest = new double[size][size];
    for (int i = 0; i < size; i++) {
      int row = i < held ? i : i + 1;
      double regression = column[held] > 0 ? column[row] / column[held] : 0;
      for (int j = 0; j <= i; j++) {
        int other = j < held ? j : j + 1;
        rest[i][j] = covariance[row][other] - regression * column[other];
        rest[j][i] = rest[i][j];
      }
    }
    return rest;
  }

  /** Returns each variable's correlation with the best combination of all others. */
  public static Optional<double[]> globalCorrelations(double[][] covariance) {
    double[][] factor = Matrices.cholesky(covariance);
    if (factor == null) {
      return Optional.empty();
    }
    double[][] inverseColumns = Matrices.identity(covariance.length);
    Matrices.solveInPlace(factor, inverseColumns);
    double[] correlations = new double[covariance.length];
    for (double[] row : inverseColumns) {
      for (int i = 0; i < row.length; i++) {
        correlations[i] += row[i] * row[i];
      }
    }
    for (int i = 0; i < correlations.length; i++) {
      correlations[i] = Math.sqrt(Math.max(0, 1 - 1 / (correlations[i] * covariance[i][i])));
    }
    return Optional.of(correlations);
  }
}
