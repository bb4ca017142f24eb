package org.jiterate.hessian;

import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.jiterate.numeric.Vectors;

/** Turns an earlier covariance into a first basis. A wrong one costs rounds, never accuracy. */
final class Seed {
  private static final double LEAST_PIVOT = 1e-14;

  private Seed() {}

  /** Returns the columns of a factor U, if the covariance is positive definite. */
  static Optional<double[][]> factor(double[][] covariance) {
    int size = covariance.length;
    double[][] correlation = Vectors.zeros(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double element =
            covariance[i][j] / Math.sqrt(covariance[i][i]) / Math.sqrt(covariance[j][j]);
        if (!Double.isFinite(element)) {
          return Optional.empty();
        }
        correlation[i][j] = element;
        correlation[j][i] = element;
      }
    }
    try {
      double[][] columns =
          new CholeskyDecomposition(new Array2DRowRealMatrix(correlation, false), 0, LEAST_PIVOT)
              .getLT()
              .getData();
      for (double[] column : columns) {
        for (int i = 0; i < size; i++) {
          column[i] *= Math.sqrt(covariance[i][i]);
        }
      }
      return Optional.of(columns);
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return Optional.empty();
    }
  }
}
