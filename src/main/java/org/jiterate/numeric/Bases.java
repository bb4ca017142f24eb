package org.jiterate.numeric;

import java.util.Arrays;
import java.util.Collections;

/**
 * Arithmetic on a basis whose parameters may be in wildly different units. It may have fewer
 * vectors than there are parameters, if as many parameters are moved by none of them.
 */
public final class Bases {
  private Bases() {}

  /**
   * Returns the rows that give a displacement's coordinates along a full basis, by Gauss-Jordan
   * elimination with partial pivoting; they are not finite if the basis is singular.
   */
  public static double[][] inverse(double[][] axes) {
    int size = axes.length;
    double[][] rows = Vectors.zeros(size, 2 * size);
    for (int i = 0; i < size; i++) {
      double[] row = Vectors.across(axes, i);
      double scale = 1 / Vectors.safeNorm(row);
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

  /** Returns a displacement's coordinates along the axes. */
  public static double[] coordinates(double[][] axes, double[] displacement) {
    double[][] full = Arrays.copyOf(axes, displacement.length);
    int[] unmoved =
        Vectors.where(full.length, i -> Arrays.stream(axes).allMatch(axis -> axis[i] == 0));
    for (int k = axes.length; k < full.length; k++) {
      full[k] = Vectors.unit(full.length, unmoved[k - axes.length]);
    }
    return Arrays.copyOf(Vectors.times(inverse(full), displacement), axes.length);
  }

  /** Returns Σ weights[k]·axes[k]; there must be at least one axis. */
  public static double[] displacement(double[] weights, double[][] axes) {
    return Vectors.combine(weights, axes, axes[0].length);
  }

  /**
   * Turns a factor U by Givens rotations, which keep UUᵀ, until the j-th of these parameters is
   * moved by no vector after the j-th.
   */
  public static double[][] triangularIn(int[] parameters, double[][] units) {
    double[][] turned = parameters.length == 0 ? units.clone() : Vectors.copy(units);
    for (int j = 0; j < parameters.length; j++) {
      int i = parameters[j];
      int first = j;
      int pivot = j + Vectors.greatest(units.length - j, k -> Math.abs(turned[first + k][i]));
      Collections.swap(Arrays.asList(turned), j, pivot);
      for (int k = j + 1; k < turned.length; k++) {
        if (turned[k][i] != 0) {
          rotate(turned[j], turned[k], i);
        }
      }
    }
    return turned;
  }

  /** Turns two vectors in their plane until only the first moves this parameter. */
  private static void rotate(double[] kept, double[] cleared, int parameter) {
    double length = Math.hypot(kept[parameter], cleared[parameter]);
    double cosine = kept[parameter] / length;
    double sine = cleared[parameter] / length;
    for (int i = 0; i < kept.length; i++) {
      double ofKept = kept[i];
      double ofCleared = cleared[i];
      kept[i] = cosine * ofKept + sine * ofCleared;
      cleared[i] = cosine * ofCleared - sine * ofKept;
    }
    cleared[parameter] = 0;
  }
}
