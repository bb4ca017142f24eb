package org.jiterate.hessian;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.LUDecomposition;

/** Inverts a basis whose parameters may be in wildly different units. */
final class Inverse {
  private Inverse() {}

  /** Returns the rows that give a displacement's coordinates along the axes; NaN if singular. */
  static double[][] of(double[][] axes) {
    int size = axes.length;
    if (size == 0) {
      return axes;
    }
    double[][] scaled = new double[size][];
    double[] units = new double[size];
    for (int i = 0; i < size; i++) {
      double[] row = Vectors.across(axes, i);
      units[i] = Vectors.norm(row);
      scaled[i] = Vectors.scaled(1 / units[i], row);
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(scaled, false), Double.MIN_NORMAL).getSolver();
    double[][] inverse = solver.isNonSingular() ? solver.getInverse().getData() : scaled;
    for (double[] row : inverse) {
      for (int i = 0; i < size; i++) {
        row[i] = solver.isNonSingular() ? row[i] / units[i] : Double.NaN;
      }
    }
    return inverse;
  }
}
