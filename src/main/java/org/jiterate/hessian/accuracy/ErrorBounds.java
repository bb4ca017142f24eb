package org.jiterate.hessian.accuracy;

import org.jiterate.numeric.Vectors;

/** Carries the uncertainties of M's elements to the curvature along any direction. */
final class ErrorBounds {
  private final double[] diagonal;
  private final double[][] crossSquared;

  /** Takes the sum of some matrices of uncertainties. */
  ErrorBounds(double[][]... parts) {
    int size = parts[0].length;
    diagonal = new double[size];
    crossSquared = Vectors.zeros(size, size);
    for (int i = 0; i < size; i++) {
      double[] row = crossSquared[i];
      for (double[][] part : parts) {
        Vectors.add(row, 1, part[i]);
      }
      diagonal[i] = row[i];
      for (int j = 0; j < size; j++) {
        row[j] *= row[j];
      }
    }
  }

  /**
   * Returns the uncertainty of vᵀMv. The diagonal errors add up, since they share the value at the
   * centre; the others are independent.
   */
  double along(double[] direction) {
    double[] weights = new double[direction.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = direction[i] * direction[i];
    }
    double cross = 0;
    for (int i = 1; i < weights.length; i++) {
      cross += weights[i] * Vectors.dot(crossSquared[i], weights, i);
    }
    return Vectors.dot(weights, diagonal) + 2 * Math.sqrt(cross);
  }
}
