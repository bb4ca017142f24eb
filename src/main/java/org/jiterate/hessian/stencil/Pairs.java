package org.jiterate.hessian.stencil;

import java.util.Arrays;

/**
 * Pairs of axes, each with first &gt; second.
 *
 * @param first the later axis of each pair
 * @param second the earlier axis of each pair
 */
public record Pairs(int[] first, int[] second) {
  /** A choice of pairs. */
  @FunctionalInterface
  public interface Test {
    /** Every pair. */
    Test ALL = (first, second) -> true;

    /** Returns whether this pair is chosen. */
    boolean holds(int first, int second);
  }

  /** Returns the pairs of so many axes that pass the test. */
  public static Pairs where(int axes, Test test) {
    int[] first = new int[axes * (axes - 1) / 2];
    int[] second = new int[first.length];
    int count = 0;
    for (int i = 0; i < axes; i++) {
      for (int j = 0; j < i; j++) {
        if (test.holds(i, j)) {
          first[count] = i;
          second[count++] = j;
        }
      }
    }
    return new Pairs(Arrays.copyOf(first, count), Arrays.copyOf(second, count));
  }

  /** Returns the number of pairs. */
  public int size() {
    return first.length;
  }

  /** The place of a pair among all, in the order of {@link #where}. */
  static int index(int i, int j) {
    return i > j ? i * (i - 1) / 2 + j : j * (j - 1) / 2 + i;
  }
}
