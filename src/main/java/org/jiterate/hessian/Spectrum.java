package org.jiterate.hessian;

import java.util.Arrays;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.EigenDecompositionSymmetric;

/**
 * M = QΛQᵀ, in step units.
 *
 * @param values the eigenvalues
 * @param vectors the eigenvectors, one to a row
 * @param floors for each eigenvalue, the size below which it is not known
 */
record Spectrum(double[] values, double[][] vectors, double[] floors) {
  static Spectrum of(double[][] matrix, double floor) {
    var decomposition = new EigenDecompositionSymmetric(new Array2DRowRealMatrix(matrix, false));
    double[] floors = new double[matrix.length];
    Arrays.fill(floors, floor);
    return new Spectrum(decomposition.getEigenvalues(), decomposition.getVT().getData(), floors);
  }

  int size() {
    return values.length;
  }

  /** |λₖ|, floored on its own: the other eigenvalues are never shifted. */
  double floored(int k) {
    return Math.max(Math.abs(values[k]), floors[k]);
  }

  /** The columns of U·Q·Λ^(-1/2): the displacements along which χ² rises by 1. */
  double[][] unitVectors(double[][] steps) {
    double[][] units = new double[size()][];
    for (int k = 0; k < units.length; k++) {
      units[k] = Vectors.combine(Vectors.scaled(1 / Math.sqrt(floored(k)), vectors[k]), steps);
    }
    return units;
  }

  /**
   * The most by which an eigenvalue is a small difference of large sagittas, which magnifies their
   * errors. It is 1 when the axes are conjugate, and then another round gains nothing.
   */
  double cancellation(Axis[] axes) {
    double worst = 1;
    for (int k = 0; k < size(); k++) {
      double sagitta = 0;
      for (int i = 0; i < axes.length; i++) {
        sagitta += vectors[k][i] * vectors[k][i] * Math.abs(axes[i].sagitta());
      }
      worst = Math.max(worst, sagitta / floored(k));
    }
    return worst;
  }
}
