package org.jiterate.hessian;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** What a run noticed, each with the variable parameters that it concerns. */
public final class Findings {
  /** A parameter is part of a direction from this share of the largest component, in its errors. */
  private static final double PART = 0.3;

  /** What can be noticed. */
  public enum Kind {
    FLAT,
    FALLING,
    NOT_PARABOLIC,
    NOT_SMOOTH,
    NOT_FINITE,
    WRONG_GRADIENT
  }

  private final Map<Kind, SortedSet<Integer>> found = new EnumMap<>(Kind.class);

  /** Returns the parameters concerned; none if it was not noticed. */
  public SortedSet<Integer> of(Kind kind) {
    return Collections.unmodifiableSortedSet(found.getOrDefault(kind, new TreeSet<>()));
  }

  void add(Kind kind, int parameter) {
    found.computeIfAbsent(kind, unused -> new TreeSet<>()).add(parameter);
  }

  /** Adds the parameters that make up a direction, each measured against its scale. */
  void add(Kind kind, double[] direction, double[] scales) {
    double largest = 0;
    for (int i = 0; i < direction.length; i++) {
      largest = Math.max(largest, Math.abs(direction[i] / scales[i]));
    }
    for (int i = 0; i < direction.length; i++) {
      if (Math.abs(direction[i] / scales[i]) >= PART * largest) {
        add(kind, i);
      }
    }
  }
}
