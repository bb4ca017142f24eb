package org.jiterate.hessian;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jiterate.numeric.Vectors;

/** What a run noticed, each with the variable parameters that it concerns. It never changes. */
public record Findings(Map<Kind, Set<Integer>> found) {
  /** A parameter is part of a direction from this share of the largest component, in its errors. */
  private static final double PART = 0.3;

  /** What can be noticed. */
  public enum Kind {
    FLAT,
    FALLING,
    HELD_BY_LIMIT,
    /** Held parameters on which the errors of others depend. */
    HELD_AND_FOLLOWED,
    /** Those others. */
    FOLLOWS_HELD,
    /** χ² has a slope that the last round did not follow to its end. */
    STILL_FALLING,
    STAIRCASE,
    AT_EDGE,
    NOT_PARABOLIC,
    NOT_SMOOTH,
    NOT_FINITE,
    WRONG_GRADIENT
  }

  /** Returns a new set of the parameters concerned; it is empty if nothing was noticed. */
  public SortedSet<Integer> of(Kind kind) {
    return new TreeSet<>(found.getOrDefault(kind, Set.of()));
  }

  Findings with(Kind kind, int[] parameters) {
    Set<Integer> all = of(kind);
    Arrays.stream(parameters).forEach(all::add);
    Map<Kind, Set<Integer>> more = new HashMap<>(found);
    more.put(kind, all);
    return new Findings(more);
  }

  /** Adds the parameters that make up these directions, each measured against its scale. */
  Findings with(Kind kind, double[] scales, double[]... directions) {
    Findings all = this;
    for (double[] direction : directions) {
      double[] parts = Directions.relativeShares(direction, scales);
      all = all.with(kind, Vectors.where(parts.length, i -> parts[i] >= PART * PART));
    }
    return all;
  }
}
