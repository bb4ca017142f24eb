package org.jiterate.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on plain arrays; what runs once for each FCN call is written as loops. */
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

  /** Returns the largest size of an element, or 0. */
  public static double largest(double[] a) {
    double largest = 0;
    for (double element : a) {
      largest = Math.max(largest, Math.abs(element));
    }
    return largest;
  }

  /** Returns the square of each element. */
  public static double[] squares(double[] a) {
    double[] result = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      result[i] = a[i] * a[i];
    }
    return result;
  }

  /** Returns vector k and its opposite, as rows 2k and 2k + 1. */
  public static double[][] bothWays(double[][] vectors) {
    return rows(2 * vectors.length, k -> scaled(k % 2 == 0 ? 1 : -1, vectors[k / 2]));
  }

  /** Sets both elements of a symmetric matrix. */
  public static void setBoth(double[][] symmetric, int i, int j, double value) {
    symmetric[i][j] = value;
    symmetric[j][i] = value;
  }

  /** Returns |a| for elements whose squares may not fit a double. */
  public static double safeNorm(double[] a) {
    double largest = largest(a);
    return largest >= Double.MIN_NORMAL && Double.isFinite(largest)
        ? largest * norm(scaled(1 / largest, a))
        : largest;
  }

  /** Returns the vector with these elements. */
  public static double[] of(int size, IntToDoubleFunction element) {
    double[] vector = new double[size];
    Arrays.setAll(vector, element);
    return vector;
  }

  /** Returns the matrix with these rows. */
  public static double[][] rows(int count, IntFunction<double[]> row) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row);
    return rows;
  }

  /** Returns a vector whose elements all have one value. */
  public static double[] filled(int size, double value) {
    return of(size, i -> value);
  }

  /** Returns the vector of this length along one coordinate. */
  public static double[] along(int size, int index, double length) {
    double[] vector = new double[size];
    vector[index] = length;
    return vector;
  }

  /** Returns the unit vector along one coordinate. */
  public static double[] unit(int size, int index) {
    return along(size, index, 1);
  }

  /** Returns a/|a|. */
  public static double[] normalised(double[] a) {
    return scaled(1 / safeNorm(a), a);
  }

  /** Returns whether no element of any vector is NaN or infinite. */
  public static boolean isFinite(double[]... vectors) {
    for (double[] vector : vectors) {
      for (double element : vector) {
        if (!Double.isFinite(element)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns a unit vector in a random direction. */
  public static double[] randomDirection(int size, Random random) {
    double[] direction = of(size, i -> random.nextGaussian());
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

  /** Returns a − b. */
  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  /** Returns first·a + second·b. */
  public static double[] sum(double first, double[] a, double second, double[] b) {
    return plus(scaled(first, a), second, b);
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
    return of(rows.length, i -> dot(rows[i], vector));
  }

  /** Returns element {@code index} of each vector. */
  public static double[] across(double[][] vectors, int index) {
    return of(vectors.length, k -> vectors[k][index]);
  }

  /** Allocates row by row, which HotSpot does several times as fast as a two-dimensional array. */
  public static double[][] zeros(int rows, int columns) {
    return rows(rows, i -> new double[columns]);
  }

  /** Returns a matrix that shares no row with this one. */
  public static double[][] copy(double[][] rows) {
    return rows(rows.length, i -> rows[i].clone());
  }

  /** Returns the indices below {@code count} that pass the test. */
  public static int[] where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).toArray();
  }

  /** Returns the indices of the values, from the least value to the greatest. */
  public static int[] order(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> values[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Returns the first index below {@code count} with the greatest value, or 0. */
  public static int greatest(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count)
        .reduce(0, (best, i) -> value.applyAsDouble(i) > value.applyAsDouble(best) ? i : best);
  }

  /** Returns one vector along each coordinate, with these lengths. */
  public static double[][] diagonal(double[] lengths) {
    return rows(lengths.length, i -> along(lengths.length, i, lengths[i]));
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
