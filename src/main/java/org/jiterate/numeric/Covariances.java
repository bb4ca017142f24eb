package org.jiterate.numeric;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Arithmetic on covariance matrices. No argument is changed. */
public final class Covariances {
  /** Below this, an eigenvalue of the correlations is lost in their rounding. */
  private static final double ROUNDING = 1e-15;

  /** A smaller pivot of the correlations has at most two digits that are not rounding. */
  private static final double LEAST_PIVOT = 1e-14;

  private Covariances() {}

  /** Returns whether all elements are finite, and the diagonal is positive. */
  public static boolean isUsable(double[][] covariance) {
    for (int i = 0; i < covariance.length; i++) {
      if (!(covariance[i][i] > 0) || !Arrays.stream(covariance[i]).allMatch(Double::isFinite)) {
        return false;
      }
    }
    return covariance.length > 0;
  }

  /** Returns whether it is usable, and positive definite beyond rounding. */
  public static boolean isPositiveDefinite(double[][] covariance) {
    return isUsable(covariance) && eigenvalues(correlations(covariance))[0] > ROUNDING;
  }

  /** Returns factor·matrix. */
  public static double[][] scaled(double[][] matrix, double factor) {
    return Arrays.stream(matrix)
        .map(row -> Arrays.stream(row).map(element -> element * factor).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the correlation coefficients. */
  public static double[][] correlations(double[][] covariance) {
    int n = covariance.length;
    double[][] result = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        result[i][j] =
            covariance[i][j] / (Math.sqrt(covariance[i][i]) * Math.sqrt(covariance[j][j]));
      }
    }
    return result;
  }

  /** Returns each variable's largest correlation with any combination of the others. */
  public static double[] globalCorrelations(double[][] covariance) {
    int n = covariance.length;
    EigenDecompositionSymmetric eigen = decomposed(correlations(covariance));
    double[] inverseDiagonal = new double[n];
    for (int k = 0; k < n; k++) {
      double[] vector = eigen.getEigenvector(k).toArray();
      for (int i = 0; i < n; i++) {
        inverseDiagonal[i] += vector[i] * vector[i] / Math.max(ROUNDING, eigen.getEigenvalue(k));
      }
    }
    return Arrays.stream(inverseDiagonal).map(d -> Math.sqrt(Math.max(0, 1 - 1 / d))).toArray();
  }

  /** Returns the eigenvalues, smallest first. */
  public static double[] eigenvalues(double[][] symmetric) {
    return Arrays.stream(decomposed(symmetric).getEigenvalues()).sorted().toArray();
  }

  /** Returns the covariance of the other variables once one is held. */
  public static double[][] conditioned(double[][] covariance, int held) {
    int n = covariance.length - 1;
    double[][] result = new double[n][n];
    for (int i = 0; i < n; i++) {
      int row = i < held ? i : i + 1;
      for (int j = 0; j <= i; j++) {
        int column = j < held ? j : j + 1;
        result[i][j] =
            covariance[row][column]
                - covariance[row][held] / covariance[held][held] * covariance[column][held];
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  /**
   * Returns the columns of a Cholesky factor U, with UUᵀ the covariance of the other variables once
   * some are held; empty unless the whole is positive definite. The held variables' elements are 0.
   */
  public static Optional<double[][]> factor(double[][] covariance, int[] held) {
    int n = covariance.length;
    if (!isUsable(covariance)) {
      return Optional.empty();
    }
    int[] order = IntStream.concat(Arrays.stream(held), IntStream.range(0, n)).distinct().toArray();
    RealMatrix ordered =
        MatrixUtils.createRealMatrix(correlations(covariance)).getSubMatrix(order, order);
    try {
      RealMatrix lower = new CholeskyDecomposition(ordered, Double.MAX_VALUE, LEAST_PIVOT).getL();
      double[][] columns = Vectors.zeros(n - held.length, n);
      for (int k = held.length; k < n; k++) {
        for (int i = k; i < n; i++) {
          columns[k - held.length][order[i]] =
              lower.getEntry(i, k) * Math.sqrt(covariance[order[i]][order[i]]);
        }
      }
      return Optional.of(columns);
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return Optional.empty();
    }
  }

  /** Returns the covariance of quantities that have these slopes along independent unit errors. */
  public static double[][] ofSlopes(double[][] slopes) {
    double[][] covariance = Vectors.zeros(slopes.length, slopes.length);
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = Vectors.dot(slopes[i], slopes[j]);
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }

  /**
   * As {@link #globalCorrelations}, from the columns of a factor U. They keep eigenvalues that
   * rounding would take from the covariance UUᵀ.
   */
  public static double[] globalCorrelationsOfFactor(double[][] columns) {
    double[][] inverse = Bases.inverse(columns);
    double[] correlations = new double[columns.length];
    for (int i = 0; i < correlations.length; i++) {
      double product =
          Vectors.norm(Vectors.across(columns, i)) * Vectors.norm(Vectors.across(inverse, i));
      correlations[i] = Math.sqrt(Math.max(0, 1 - 1 / (product * product)));
    }
    return correlations;
  }

  private static EigenDecompositionSymmetric decomposed(double[][] symmetric) {
    return new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(symmetric));
  }
}
