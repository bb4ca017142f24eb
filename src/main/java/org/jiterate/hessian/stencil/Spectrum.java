package org.jiterate.hessian.stencil;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Vectors;

/**
 * Unit vectors qₖ, in step units, that make M diagonal: qₖᵀMqₗ = λₖ if k = l, and 0 otherwise.
 *
 * @param matrix M
 * @param values the λ
 * @param vectors the q, one to a row
 * @param floor the size below which a λ is not known
 * @param isEigen whether the q are M's eigenvectors, and not merely conjugate
 */
public record Spectrum(
    double[][] matrix, double[] values, double[][] vectors, double floor, boolean isEigen) {
  /** With more cancellation than this, another round would be clearly more precise. */
  public static final double CONJUGATE = 4;

  /**
   * Decomposes M. If its least eigenvalue is certainly known to a tenth of the goal, no direction
   * needs singling out, and elimination does the job at a tenth of the cost.
   */
  public static Spectrum of(double[][] matrix, double floor, double goal) {
    return eliminated(matrix, floor)
        .filter(spectrum -> floor * spectrum.traceOfInverse() <= goal / 10)
        .orElseGet(() -> eigen(matrix, floor));
  }

  private static Spectrum eigen(double[][] matrix, double floor) {
    var decomposition = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(matrix, false));
    return new Spectrum(
        matrix, decomposition.getEigenvalues(), decomposition.getVT().getData(), floor, true);
  }

  /** Makes each axis conjugate to those before it; empty unless M is positive definite. */
  private static Optional<Spectrum> eliminated(double[][] matrix, double floor) {
    int size = matrix.length;
    double[] values = new double[size];
    double[][] vectors = new double[size][];
    for (int k = 0; k < size; k++) {
      double[] shares = new double[k];
      double pivot = matrix[k][k];
      for (int j = 0; j < k; j++) {
        double overlap = Vectors.dot(vectors[j], matrix[k], j + 1);
        shares[j] = -overlap / values[j];
        pivot += shares[j] * overlap;
      }
      if (!(pivot > floor)) {
        return Optional.empty();
      }
      double[] vector = Vectors.combine(shares, vectors, size);
      vector[k] = 1;
      double length = Vectors.norm(vector);
      vectors[k] = Vectors.scaled(1 / length, vector);
      values[k] = pivot / (length * length);
    }
    return Optional.of(new Spectrum(matrix, values, vectors, floor, false));
  }

  private double traceOfInverse() {
    double trace = 0;
    for (double value : values) {
      trace += 1 / value;
    }
    return trace;
  }

  /** Returns M = QΛQᵀ. */
  public Spectrum asEigen() {
    return isEigen ? this : eigen(matrix, floor);
  }

  /** Returns the number of directions. */
  public int size() {
    return values.length;
  }

  /** Returns the sign of λₖ, if it is above the floor. */
  public Convexity convexity(int k) {
    if (Math.abs(values[k]) <= floor) {
      return Convexity.FLAT;
    }
    return values[k] > 0 ? Convexity.RISING : Convexity.FALLING;
  }

  /** Returns |λₖ|, floored on its own: the other eigenvalues are never shifted. */
  public double floored(int k) {
    return Math.max(Math.abs(values[k]), floor);
  }

  /** Returns the columns of U·Q·Λ^(-1/2): the displacements along which χ² rises by 1. */
  public double[][] unitVectors(double[][] steps) {
    double[][] units = new double[size()][];
    Arrays.setAll(
        units,
        k -> Bases.displacement(Vectors.scaled(1 / Math.sqrt(floored(k)), vectors[k]), steps));
    return units;
  }

  /**
   * Returns the most by which a λ is a small difference of large sagittas, which magnifies their
   * errors. It is 1 when the axes are conjugate, and then another round gains nothing.
   */
  public double cancellation() {
    double worst = 1;
    for (int k = 0; k < size(); k++) {
      double sagitta = 0;
      for (int i = 0; i < size(); i++) {
        sagitta += vectors[k][i] * vectors[k][i] * Math.abs(matrix[i][i]);
      }
      worst = Math.max(worst, sagitta / floored(k));
    }
    return worst;
  }
}
