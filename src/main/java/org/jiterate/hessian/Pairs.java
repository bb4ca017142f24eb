package org.jiterate.hessian;

import java.util.Arrays;

/**
 * Pairs of axes, each with first &gt; second.
 *
 * @param first the later axis of each pair
 * @param second the earlier axis of each pair
 */
record Pairs(int[] first, int[] second) {
  interface Test {
    boolean holds(int first, int second);
  }

  static Pairs all(int axes) {
    return where(axes, (i, j) -> true);
  }

  static Pairs where(int axes, Test test) {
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

  int size() {
    return first.length;
  }
}
