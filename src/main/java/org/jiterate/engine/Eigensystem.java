package org.jiterate.engine;

import java.util.Arrays;

/**
 * The eigenvalues and eigenvectors of a symmetric matrix, in no particular order.
 *
 * @param values the eigenvalues
 * @param vectors one unit eigenvector a row
 */
public record Eigensystem(double[] values, double[][] vectors) {
  /** Convergence is quadratic; only a matrix that is not finite gets this far. */
  private static final int MAX_SWEEPS = 60;

  /**
   * Decomposes by Jacobi's rotations, which keep the small eigenvalues of a badly scaled matrix.
   */
  public static Eigensystem of(double[][] symmetric) {
    int size = symmetric.length;
    double[][] matrix = Arrays.stream(symmetric).map(double[]::clone).toArray(double[][]::new);
    double[][] vectors = Matrices.identity(size);
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int p = 0; p < size; p++) {
        for (int q = p + 1; q < size; q++) {
          rotated |= annihilate(matrix, vectors, p, q);
        }
      }
    }
    double[] values = new double[size];
    Arrays.setAll(values, i -> matrix[i][i]);
    return new Eigensystem(values, vectors);
  }

  /** Returns the eigenvalues, smallest first. */
  public double[] ascending() {
    return Arrays.stream(values).sorted().toArray();
  }

  private static boolean annihilate(double[][] matrix, double[][] vectors, int p, int q) {
    double first = matrix[p][p];
    double second = matrix[q][q];
    double coupling = matrix[p][q];
    double negligible = Math.ulp(0.5) * Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second));
    if (Math.abs(coupling) <= negligible) {
      return false;
    }
    double cotangent = (first - second) / (2 * coupling);
    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    Matrices.rotate(matrix[p], matrix[q], cosine, tangent * cosine);
    Matrices.rotate(vectors[p], vectors[q], cosine, tangent * cosine);
    matrix[p][p] = first + tangent * coupling;
    matrix[q][q] = second - tangent * coupling;
    matrix[p][q] = 0;
    matrix[q][p] = 0;
    for (int i = 0; i < matrix.length; i++) {
      matrix[i][p] = matrix[p][i];
      matrix[i][q] = matrix[q][i];
    }
    return true;
  }
}
