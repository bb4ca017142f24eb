package org.jiterate.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The limits of the variable parameters; a missing one is infinite. */
public final class Bounds {
  private final double[] lower;
  private final double[] upper;
  private final boolean open;

  /** Keeps the arrays, which the caller must not change. */
  public Bounds(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    boolean unlimited = true;
    for (int i = 0; i < lower.length; i++) {
      unlimited &= Double.isInfinite(lower[i]) && Double.isInfinite(upper[i]);
    }
    open = unlimited;
  }

  /** Moves each coordinate that is beyond a limit onto it, and returns the same array. */
  public double[] clamp(double[] point) {
    for (int i = 0; !open && i < point.length; i++) {
      point[i] = Math.max(lower[i], Math.min(upper[i], point[i]));
    }
    return point;
  }

  /** Returns the largest t for which from + t·direction is within the limits. */
  public double reach(double[] from, double[] direction) {
    double reach = Double.POSITIVE_INFINITY;
    for (int i = 0; !open && i < from.length; i++) {
      reach = direction[i] == 0 ? reach : Math.min(reach, reach(from, direction, i));
    }
    return reach;
  }

  /** Returns the t at which the last parameter that the direction moves has met its limit. */
  public double lastReach(double[] from, double[] direction) {
    return IntStream.range(0, from.length)
        .filter(i -> direction[i] != 0)
        .mapToDouble(i -> reach(from, direction, i))
        .max()
        .orElse(0);
  }

  private double reach(double[] from, double[] direction, int i) {
    return Math.max(0, ((direction[i] > 0 ? upper[i] : lower[i]) - from[i]) / direction[i]);
  }

  /** Returns whether a parameter is on a limit. */
  public boolean isOn(double[] point, int index) {
    return distanceToLimit(point, index) == 0;
  }

  /** Returns whether no parameter has a limit. */
  public boolean isOpen() {
    return open;
  }

  /** Returns the distance between one parameter's limits. */
  public double width(int index) {
    return upper[index] - lower[index];
  }

  /** Returns +1 if a parameter has more room above it than below, and otherwise −1. */
  public double inward(double[] point, int index) {
    return upper[index] - point[index] >= point[index] - lower[index] ? 1 : -1;
  }

  /** Returns these bounds with another upper or lower limit for one parameter. */
  public Bounds withLimit(int index, double limit, boolean isUpper) {
    double[] changed = (isUpper ? upper : lower).clone();
    changed[index] = limit;
    return isUpper ? new Bounds(lower, changed) : new Bounds(changed, upper);
  }

  /** Returns how far a parameter is from its nearer limit. */
  public double distanceToLimit(double[] point, int index) {
    return Math.max(0, Math.min(point[index] - lower[index], upper[index] - point[index]));
  }

  /** Returns the largest t for which both of from ± t·direction are within the limits. */
  public double room(double[] from, double[] direction) {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; !open && i < from.length; i++) {
      room =
          direction[i] == 0
              ? room
              : Math.min(room, distanceToLimit(from, i) / Math.abs(direction[i]));
    }
    return room;
  }

  /** Returns the bounds of the points that have these margins to the limits. */
  public Bounds inset(double[] margins) {
    return new Bounds(Vectors.plus(lower, 1, margins), Vectors.plus(upper, -1, margins));
  }

  /** Returns whether the point is within the limits. */
  public boolean contains(double[] point) {
    for (int i = 0; !open && i < point.length; i++) {
      if (point[i] < lower[i] || point[i] > upper[i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * A point within the limits, and its coordinates relative to the point that was asked for.
   *
   * @param at the point, exactly on each limit that holds it
   * @param offset its coordinates along the axes
   */
  public record Projection(double[] at, double[] offset) {}

  /**
   * Finds the shortest z for which target + Σ zₖ·axesₖ is within the limits, by an active-set
   * search.
   */
  public Projection nearest(double[] target, double[][] axes) {
    int size = target.length;
    double[] offset = new double[axes.length];
    double[] point = target.clone();
    List<Bound> active = new ArrayList<>();
    for (int pass = 0; pass < 4 * size; pass++) {
      Bound violated = worstViolation(point, axes);
      if (violated.index < 0) {
        break;
      }
      active.add(violated);
      offset = shortestOffset(target, active);
      point = Vectors.plus(target, 1, Vectors.combine(offset, axes, size));
      for (Bound bound : active) {
        point[bound.index] = bound.limit;
      }
    }
    return new Projection(clamp(point), offset);
  }

  /** A limit as the constraint normal·z ≥ inward·(limit − target). */
  private record Bound(int index, double limit, double inward, double[] normal) {}

  private Bound worstViolation(double[] point, double[][] axes) {
    Bound worst = new Bound(-1, 0, 0, new double[0]);
    double farthest = 0;
    for (int i = 0; !open && i < point.length; i++) {
      double inward = point[i] < lower[i] ? 1 : -1;
      double limit = inward > 0 ? lower[i] : upper[i];
      double excess = inward * (limit - point[i]);
      if (excess > 0) {
        double[] normal = Vectors.scaled(inward, Vectors.across(axes, i));
        double distance = excess / Vectors.norm(normal);
        if (distance > farthest) {
          farthest = distance;
          worst = new Bound(i, limit, inward, normal);
        }
      }
    }
    return worst;
  }

  /** Meets the active bounds exactly, after releasing those that pull and do not push. */
  private static double[] shortestOffset(double[] target, List<Bound> active) {
    int count = active.size();
    double[][] basis = new double[count][];
    double[][] triangle = Vectors.zeros(count, count);
    double[] along = new double[count];
    for (int a = 0; a < count; a++) {
      Bound bound = active.get(a);
      double[] rest = bound.normal.clone();
      for (int b = 0; b < a; b++) {
        triangle[a][b] = Vectors.dot(rest, basis[b]);
        Vectors.add(rest, -triangle[a][b], basis[b]);
      }
      triangle[a][a] = Math.max(Vectors.norm(rest), 1e-16 * Vectors.norm(bound.normal));
      basis[a] = Vectors.scaled(1 / triangle[a][a], rest);
      double needed = bound.inward * (bound.limit - target[bound.index]);
      along[a] = (needed - Vectors.dot(triangle[a], along, a)) / triangle[a][a];
    }
    double[] push = along.clone();
    for (int a = count - 1; a >= 0; a--) {
      for (int b = a + 1; b < count; b++) {
        push[a] -= triangle[b][a] * push[b];
      }
      push[a] /= triangle[a][a];
      if (push[a] < 0 && a < count - 1) {
        active.remove(a);
        return shortestOffset(target, active);
      }
    }
    return Vectors.combine(along, basis, basis[0].length);
  }
}
