package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Vectors;

/** Inverts a basis whose parameters may be in wildly different units. */
final class Inverse {
  private Inverse() {}

  /**
   * Returns the rows that give a displacement's coordinates along the axes, by Gauss-Jordan
   * elimination with partial pivoting; they are not finite if the axes are singular.
   */
  static double[][] of(double[][] axes) {
    int size = axes.length;
    double[][] rows = Vectors.zeros(size, 2 * size);
    for (int i = 0; i < size; i++) {
      double[] row = Vectors.across(axes, i);
      double scale = 1 / Vectors.norm(row);
      System.arraycopy(Vectors.scaled(scale, row), 0, rows[i], 0, size);
      rows[i][size + i] = scale;
    }
    for (int column = 0; column < size; column++) {
      int best = column;
      for (int i = column + 1; i < size; i++) {
        best = Math.abs(rows[i][column]) > Math.abs(rows[best][column]) ? i : best;
      }
      double[] pivot = Vectors.scaled(1 / rows[best][column], rows[best]);
      rows[best] = rows[column];
      rows[column] = pivot;
      for (int i = 0; i < size; i++) {
        if (i != column && rows[i][column] != 0) {
          Vectors.add(rows[i], -rows[i][column], pivot);
        }
      }
    }
    Arrays.setAll(rows, i -> Arrays.copyOfRange(rows[i], size, 2 * size));
    return rows;
  }
}
