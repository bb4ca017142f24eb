package org.jiterate.script.print;

import java.util.Arrays;

/**
 * Eigenvalues by Jacobi's rotations. For a positive definite matrix each is as accurate, relative
 * to itself, as the correlations allow, whatever the scales of the variables. Hipparchus's QL
 * method knows them only relative to the largest.
 */
final class JacobiEigenvalues {
  /** Convergence is quadratic and takes about ten sweeps; this only bounds the work. */
  private static final int MOST_SWEEPS = 100;

  private JacobiEigenvalues() {}

  /** Returns the eigenvalues of a symmetric matrix, smallest first. */
  static double[] of(double[][] symmetric) {
    double[][] matrix = Arrays.stream(symmetric).map(double[]::clone).toArray(double[][]::new);
    boolean rotated = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && rotated; sweep++) {
      rotated = false;
      for (int p = 0; p < matrix.length; p++) {
        for (int q = 0; q < p; q++) {
          double scale = Math.sqrt(Math.abs(matrix[p][p])) * Math.sqrt(Math.abs(matrix[q][q]));
          if (Math.abs(matrix[p][q]) > Math.ulp(scale)) {
            rotate(matrix, p, q);
            rotated = true;
          }
        }
      }
    }
    double[] eigenvalues = new double[matrix.length];
    Arrays.setAll(eigenvalues, i -> matrix[i][i]);
    Arrays.sort(eigenvalues);
    return eigenvalues;
  }

  /** Makes element (p, q) zero, by the smaller of the two angles that do. */
  private static void rotate(double[][] matrix, int p, int q) {
    double coupling = matrix[p][q];
    double halfGap = (matrix[q][q] - matrix[p][p]) / 2;
    double tangent = coupling / (halfGap + Math.copySign(Math.hypot(halfGap, coupling), halfGap));
    double cosine = 1 / Math.hypot(1, tangent);
    double sine = tangent * cosine;
    for (int k = 0; k < matrix.length; k++) {
      if (k != p && k != q) {
        double alongP = matrix[p][k];
        double alongQ = matrix[q][k];
        matrix[p][k] = cosine * alongP - sine * alongQ;
        matrix[q][k] = sine * alongP + cosine * alongQ;
        matrix[k][p] = matrix[p][k];
        matrix[k][q] = matrix[q][k];
      }
    }
    matrix[p][p] -= tangent * coupling;
    matrix[q][q] += tangent * coupling;
    matrix[p][q] = 0;
    matrix[q][p] = 0;
  }
}
