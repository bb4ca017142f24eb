package org.jiterate.engine;

import org.jspecify.annotations.Nullable;

/** The little linear algebra that the engine needs, on rows of plain arrays. */
final class Matrices {
  private Matrices() {}

  static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Sums in two chains, because each addition must wait for the one before. */
  private static double dot(double[] a, double[] b, int length) {
    double even = 0;
    double odd = 0;
    for (int i = 1; i < length; i += 2) {
      even += a[i - 1] * b[i - 1];
      odd += a[i] * b[i];
    }
    return length % 2 == 0 ? even + odd : even + odd + a[length - 1] * b[length - 1];
  }

  /** Adds {@code factor · source} to {@code target}. */
  static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Returns {@code base + factor · source}. */
  static double[] sum(double[] base, double factor, double[] source) {
    double[] sum = new double[base.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = base[i] + factor * source[i];
    }
    return sum;
  }

  static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** Replaces a and b by cosine·a + sine·b and cosine·b − sine·a. */
  static void rotate(double[] a, double[] b, double cosine, double sine) {
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      double second = b[i];
      a[i] = cosine * first + sine * second;
      b[i] = cosine * second - sine * first;
    }
  }

  /** Returns the sum of the rows, each times its weight. */
  static double[] combine(double[] weights, double[][] rows) {
    double[] sum = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      add(sum, weights[i], rows[i]);
    }
    return sum;
  }

  static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** Returns the matrix with each row and each column times its factor, and all times one more. */
  static double[][] scaled(double[][] matrix, double[] factors, double overall) {
    double[][] scaled = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      double[] row = matrix[i].clone();
      double factor = factors[i];
      for (int j = 0; j < row.length; j++) {
        row[j] *= factor * factors[j] * overall;
      }
      scaled[i] = row;
    }
    return scaled;
  }

  /** Returns AᵀA, the sum of each row's outer product with itself. */
  static double[][] gram(double[][] rows) {
    double[][] gram = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (double[] row : rows) {
        add(gram[i], row[i], row);
      }
    }
    return gram;
  }

  /** Returns the lower triangular L with LLᵀ = A, or null unless A is positive definite. */
  static double @Nullable [][] cholesky(double[][] matrix) {
    double[][] factor = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      double[] row = factor[i];
      for (int j = 0; j < i; j++) {
        row[j] = (matrix[i][j] - dot(row, factor[j], j)) / factor[j][j];
      }
      double pivot = matrix[i][i] - dot(row, row, i);
      if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
        return null;
      }
      row[i] = Math.sqrt(pivot);
    }
    return factor;
  }

  /** Replaces B by L⁻¹B, for a lower triangular L. */
  static void solveInPlace(double[][] lower, double[][] rows) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        add(rows[i], -lower[i][j], rows[j]);
      }
      scale(rows[i], 1 / lower[i][i]);
    }
  }

  /** Replaces b by L⁻¹b, for a lower triangular L. */
  static void solveInPlace(double[][] lower, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] = (vector[i] - dot(lower[i], vector, i)) / lower[i][i];
    }
  }
}
