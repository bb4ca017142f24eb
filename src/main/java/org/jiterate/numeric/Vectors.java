package org.jiterate.numeric;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;

/** Arithmetic on plain arrays, for the loops that run once for each FCN call. */
public final class Vectors {
  private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

  private Vectors() {}

  /** Returns a·b. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  /** Returns the dot product of the first {@code length} elements. */
  public static double dot(double[] a, double[] b, int length) {
    // Four sums, because one would make each addition wait for the last.
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** Returns |a|. */
  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns |a| for elements whose squares may not fit a double. */
  public static double safeNorm(double[] a) {
    double largest = 0;
    for (double element : a) {
      largest = Math.max(largest, Math.abs(element));
    }
    return largest >= Double.MIN_NORMAL && Double.isFinite(largest)
        ? largest * norm(scaled(1 / largest, a))
        : largest;
  }

  /** Returns the unit vector along one coordinate. */
  public static double[] unit(int size, int index) {
    double[] unit = new double[size];
    unit[index] = 1;
    return unit;
  }

  /** Returns whether no element is NaN or infinite. */
  public static boolean isFinite(double[] a) {
    for (double element : a) {
      if (!Double.isFinite(element)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a unit vector in a random direction. */
  public static double[] randomDirection(int size, Random random) {
    double[] direction = new double[size];
    Arrays.setAll(direction, i -> random.nextGaussian());
    return scaled(1 / norm(direction), direction);
  }

  /** Returns factor·a. */
  public static double[] scaled(double factor, double[] a) {
    double[] result = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = factor * a[i];
    }
    return result;
  }

  /** Returns origin + factor·a. */
  public static double[] plus(double[] origin, double factor, double[] a) {
    double[] result = new double[origin.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = origin[i] + factor * a[i];
    }
    return result;
  }

  /** Returns origin + first·a + second·b, rounded to the origin's precision only once. */
  public static double[] plus(
      double[] origin, double first, double[] a, double second, double[] b) {
    double[] result = new double[origin.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = origin[i] + (first * a[i] + second * b[i]);
    }
    return result;
  }

  /** Adds factor·a to the target. */
  public static void add(double[] target, double factor, double[] a) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * a[i];
    }
  }

  /** Returns Σ weights[k]·vectors[k], a vector of the given length. */
  public static double[] combine(double[] weights, double[][] vectors, int length) {
    double[] result = new double[length];
    int end = weights.length;
    while (end > 0 && weights[end - 1] == 0) {
      end--;
    }
    int k = 0;
    // Four at a time, because starting a short loop costs as much as running it.
    for (; k + 3 < end; k += 4) {
      addFour(result, weights, vectors, k);
    }
    for (; k < end; k++) {
      add(result, weights[k], vectors[k]);
    }
    return result;
  }

  private static void addFour(double[] target, double[] weights, double[][] vectors, int first) {
    double[] a = vectors[first];
    double[] b = vectors[first + 1];
    double[] c = vectors[first + 2];
    double[] d = vectors[first + 3];
    double ofA = weights[first];
    double ofB = weights[first + 1];
    double ofC = weights[first + 2];
    double ofD = weights[first + 3];
    for (int i = 0; i < target.length; i++) {
      target[i] += (ofA * a[i] + ofB * b[i]) + (ofC * c[i] + ofD * d[i]);
    }
  }

  /** Returns Σ weights[k]·vectors[k], for as many vectors as each has elements. */
  public static double[] combine(double[] weights, double[][] vectors) {
    return combine(weights, vectors, weights.length);
  }

  /** Returns each row's dot product with the vector. */
  public static double[] times(double[][] rows, double[] vector) {
    double[] result = new double[rows.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = dot(rows[i], vector);
    }
    return result;
  }

  /** Returns element {@code index} of each vector. */
  public static double[] across(double[][] vectors, int index) {
    double[] result = new double[vectors.length];
    for (int k = 0; k < result.length; k++) {
      result[k] = vectors[k][index];
    }
    return result;
  }

  /** Allocates row by row, which HotSpot does several times as fast as a two-dimensional array. */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  /** Returns a matrix that shares no row with this one. */
  public static double[][] copy(double[][] rows) {
    double[][] copy = new double[rows.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = rows[i].clone();
    }
    return copy;
  }

  /** Returns the indices below {@code count} that pass the test. */
  public static int[] where(int count, IntPredicate test) {
    int[] found = new int[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (test.test(i)) {
        found[size++] = i;
      }
    }
    return Arrays.copyOf(found, size);
  }

  /** Returns one vector along each coordinate, with these lengths. */
  public static double[][] diagonal(double[] lengths) {
    double[][] result = zeros(lengths.length, lengths.length);
    for (int i = 0; i < lengths.length; i++) {
      result[i][i] = lengths[i];
    }
    return result;
  }

  /** Returns a unit vector that weighs every coordinate and shares no symmetry with a fit. */
  public static double[] mixture(int size, int variant) {
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      double fraction = ((i + 1 + variant * (size + 1.0)) * GOLDEN_RATIO) % 1;
      weights[i] = fraction < 0.5 ? -0.5 - fraction : fraction;
    }
    return scaled(1 / norm(weights), weights);
  }
}
