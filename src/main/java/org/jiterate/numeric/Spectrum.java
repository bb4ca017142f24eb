package org.jiterate.numeric;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * The eigenvalues λₖ of M and its unit eigenvectors qₖ, in step units.
 *
 * @param vectors the q, one to a row
 * @param floor the size below which a λ is not known
 */
public record Spectrum(double[][] matrix, double[] values, double[][] vectors, double floor) {
  /** With more cancellation than this, another round would be clearly more precise. */
  public static final double CONJUGATE = 4;

  /** Decomposes M = QΛQᵀ. */
  public static Spectrum of(double[][] matrix, double floor) {
    if (matrix.length == 0) {
      return new Spectrum(matrix, new double[0], matrix, floor);
    }
    // Elements whose squares underflow keep the QL iteration from converging.
    double[][] cleaned = Vectors.copy(matrix);
    for (double[] row : cleaned) {
      Arrays.setAll(row, j -> Math.abs(row[j]) < Math.ulp(floor) ? 0 : row[j]);
    }
    var eigen = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(cleaned, false));
    return new Spectrum(matrix, eigen.getEigenvalues(), eigen.getVT().getData(), floor);
  }

  /** Returns the spectrum of M within the span of these orthonormal vectors, along them. */
  public Spectrum within(double[][] span) {
    double[][] part = Vectors.zeros(span.length, span.length);
    for (int i = 0; i < span.length; i++) {
      double[] image = Vectors.times(matrix, span[i]);
      for (int j = 0; j <= i; j++) {
        Vectors.setBoth(part, i, j, Vectors.dot(image, span[j]));
      }
    }
    return of(part, floor);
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
    return Vectors.rows(
        values.length,
        k -> Bases.displacement(Vectors.scaled(1 / Math.sqrt(floored(k)), vectors[k]), steps));
  }

  /**
   * Returns the most by which a λ is a small difference of large sagittas, which magnifies their
   * errors. It is 1 when the axes are conjugate, and then another round gains nothing.
   */
  public double cancellation() {
    return Math.max(1, Vectors.largest(Vectors.of(values.length, this::cancellation)));
  }

  /** Returns how many times smaller λₖ is than the sagittas that it is made of. */
  public double cancellation(int k) {
    double[] sagittas = Vectors.of(values.length, i -> Math.abs(matrix[i][i]));
    return Vectors.dot(Vectors.squares(vectors[k]), sagittas) / floored(k);
  }
}
