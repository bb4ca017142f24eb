package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** What a run noticed, each with the variable parameters that it concerns. It never changes. */
public final class Findings {
  static final Findings NONE = new Findings(Map.of());

  /** A parameter is part of a direction from this share of the largest component, in its errors. */
  private static final double PART = 0.3;

  /** What can be noticed. */
  public enum Kind {
    FLAT,
    FALLING,
    HELD_BY_LIMIT,
    NOT_PARABOLIC,
    NOT_SMOOTH,
    NOT_FINITE,
    WRONG_GRADIENT
  }

  private final Map<Kind, SortedSet<Integer>> found;

  private Findings(Map<Kind, SortedSet<Integer>> found) {
    this.found = found;
  }

  /** Returns a new set of the parameters concerned; it is empty if nothing was noticed. */
  public SortedSet<Integer> of(Kind kind) {
    return new TreeSet<>(found.getOrDefault(kind, Collections.emptySortedSet()));
  }

  Findings with(Kind kind, List<Integer> parameters) {
    SortedSet<Integer> all = of(kind);
    all.addAll(parameters);
    Map<Kind, SortedSet<Integer>> more = new EnumMap<>(Kind.class);
    more.putAll(found);
    more.put(kind, all);
    return new Findings(more);
  }

  /** Adds the parameters that make up a direction, each measured against its scale. */
  Findings with(Kind kind, double[] direction, double[] scales) {
    double[] parts = new double[direction.length];
    Arrays.setAll(parts, i -> direction[i] == 0 ? 0 : Math.abs(direction[i] / scales[i]));
    double least = PART * Arrays.stream(parts).max().orElse(0);
    return with(
        kind, IntStream.range(0, parts.length).filter(i -> parts[i] >= least).boxed().toList());
  }

  Findings only(Kind kind) {
    return new Findings(Map.of(kind, of(kind)));
  }
}
