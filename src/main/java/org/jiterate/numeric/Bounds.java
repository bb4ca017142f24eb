package org.jiterate.numeric;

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

  /** Finds the shortest z for which target + Σ zₖ·axesₖ is within the limits. */
  public Projection nearest(double[] target, double[][] axes) {
    return nearest(target, new Couplings(axes, target.length));
  }

  /** The same along a metric's axes, which is faster if the metric has served before. */
  public Projection nearest(double[] target, Metric metric) {
    return nearest(target, metric.couplings());
  }

  private Projection nearest(double[] target, Couplings couplings) {
    if (contains(target)) {
      return new Projection(target.clone(), new double[couplings.axes.length]);
    }
    ActiveLimits active = new ActiveLimits(target, couplings);
    int sweeps = 0;
    while (sweeps < 4 * target.length && holdsMore(active)) {
      sweeps++;
    }
    double[] offset = active.offset();
    double[] point =
        Vectors.plus(target, 1, Vectors.combine(offset, couplings.axes, target.length));
    return new Projection(clamp(active.onLimits(point)), offset);
  }

  /** Holds each parameter that is beyond a limit, and returns whether there was any. */
  private boolean holdsMore(ActiveLimits active) {
    double[] point = active.point();
    boolean isAnyHeld = false;
    for (int i = 0; i < point.length; i++) {
      if (point[i] < lower[i]) {
        isAnyHeld |= active.hold(new ActiveLimits.Limit(i, lower[i], 1));
      } else if (point[i] > upper[i]) {
        isAnyHeld |= active.hold(new ActiveLimits.Limit(i, upper[i], -1));
      }
    }
    return isAnyHeld;
  }
}
