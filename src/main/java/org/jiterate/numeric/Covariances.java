package org.jiterate.numeric;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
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
    return covariance.length > 0
        && Vectors.isFinite(covariance)
        && IntStream.range(0, covariance.length).allMatch(i -> covariance[i][i] > 0);
  }

  /** Returns whether it is usable, and positive definite beyond rounding. */
  public static boolean isPositiveDefinite(double[][] covariance) {
    return isUsable(covariance)
        && Arrays.stream(Spectrum.of(correlations(covariance), ROUNDING).values())
            .allMatch(value -> value > ROUNDING);
  }

  /** Returns factor·matrix. */
  public static double[][] scaled(double[][] matrix, double factor) {
    return Vectors.rows(matrix.length, i -> Vectors.scaled(factor, matrix[i]));
  }

  /** Returns the correlation coefficients. */
  public static double[][] correlations(double[][] covariance) {
    double[] errors = Vectors.of(covariance.length, i -> Math.sqrt(covariance[i][i]));
    return Vectors.rows(
        errors.length,
        i -> Vectors.of(errors.length, j -> covariance[i][j] / (errors[i] * errors[j])));
  }

  /** Returns each variable's largest correlation with any combination of the others. */
  public static double[] globalCorrelations(double[][] covariance) {
    Spectrum eigen = Spectrum.of(correlations(covariance), ROUNDING);
    double[] inverseDiagonal = new double[covariance.length];
    for (int k = 0; k < covariance.length; k++) {
      Vectors.add(
          inverseDiagonal,
          1 / Math.max(ROUNDING, eigen.values()[k]),
          Vectors.squares(eigen.vectors()[k]));
    }
    return Arrays.stream(inverseDiagonal).map(Covariances::globalCorrelation).toArray();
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

  /**
   * As {@link #globalCorrelations}, from the columns of a factor U. They keep eigenvalues that
   * rounding would take from the covariance UUᵀ.
   */
  public static double[] globalCorrelationsOfFactor(double[][] columns) {
    double[][] inverse = Bases.inverse(columns);
    IntToDoubleFunction ratio =
        i -> Vectors.norm(Vectors.across(columns, i)) * Vectors.norm(Vectors.across(inverse, i));
    return Vectors.of(columns.length, i -> globalCorrelation(Math.pow(ratio.applyAsDouble(i), 2)));
  }

  private static double globalCorrelation(double varianceOverConditional) {
    return Math.sqrt(Math.max(0, 1 - 1 / varianceOverConditional));
  }
}
