package org.jiterate.engine;

/** Seeks the nearest minimum along a line, with parabolas. FCN may be NaN or infinite there. */
final class LineSearch {
  private static final int MAX_RETREATS = 30;
  private static final int MAX_REFINEMENTS = 12;
  private static final double MAX_GROWTH = 4;

  /** A change of distance below this share is not worth a call. */
  private static final double TOLERANCE = 0.1;

  /** A fall below this many times the noise is too small to fit a parabola to. */
  private static final double SIGNIFICANCE = 20;

  /** A rise of this many times the fall that the slope promised is a wall. */
  private static final double WALL = 1000;

  /** Halving this often finds a wall to a thousandth of the step. */
  private static final int MAX_HALVINGS = 10;

  private final Objective objective;
  private final double[] point;
  private final double[] direction;
  private final double slope;
  private final double noise;

  // Three distances in ascending order, of which the middle one has the lowest value so far.
  private double near;
  private double nearValue;
  private double best;
  private double bestValue;
  private double far = Double.POSITIVE_INFINITY;
  private double farValue = Double.NaN;
  private int halvings;

  LineSearch(
      Objective objective,
      double[] point,
      double value,
      double[] direction,
      double slope,
      double noise) {
    this.objective = objective;
    this.point = point;
    this.direction = direction;
    this.slope = slope;
    this.noise = noise;
    nearValue = value;
  }

  /**
   * Searches, and returns whether it found a point that is lower, or no higher than noise explains.
   *
   * @param first the distance to try first
   * @param bend the fall that FCN's downward curvature promises at distance 1
   * @param leastWall the lowest rise that is a wall, and not noise that has yet to be measured
   */
  boolean run(double first, double bend, double leastWall) {
    double start = nearValue;
    best = first;
    for (int retreats = 0; ; retreats++) {
      bestValue = valueAt(best);
      if (bestValue < start + (retreats == 0 ? 3 * noise : 0)) {
        break;
      }
      far = best;
      farValue = bestValue;
      best = Math.max(0.1 * far, Math.min(0.5 * far, vertexFromSlope()));
      if (retreats == MAX_RETREATS || best * (best * bend - slope) < noise) {
        return false;
      }
    }
    int refinements = 0;
    while (refinements < MAX_REFINEMENTS && start - bestValue > SIGNIFICANCE * noise && refine()) {
      refinements++;
    }
    boolean high = farValue - bestValue > leastWall;
    while (high && halvings < MAX_HALVINGS && isCutShort(start)) {
      tryAt((best + far) / 2);
      halvings++;
    }
    return true;
  }

  /** Returns whether the search ended at the foot of a wall. */
  boolean metWall() {
    return halvings > MAX_HALVINGS / 2;
  }

  /** A parabola through a wall has its vertex far too near, and steps would only creep up to it. */
  private boolean isCutShort(double start) {
    // At its vertex a parabola has fallen half as much as its tangent.
    boolean stillFalling = slope < 0 && bestValue - start < 0.75 * slope * best;
    return stillFalling
        && Double.isFinite(farValue)
        && farValue - bestValue > WALL * (noise - slope * (far - best));
  }

  double distance() {
    return best;
  }

  double value() {
    return bestValue;
  }

  /** Tries one more distance, and returns whether another might help. */
  private boolean refine() {
    double next = vertex();
    if (!(Math.abs(next - best) > TOLERANCE * best)) {
      return false;
    }
    return tryAt(next);
  }

  /** Narrows the bracket, and returns whether FCN is lower at this distance. */
  private boolean tryAt(double next) {
    double value = valueAt(next);
    boolean lower = value < bestValue;
    boolean beyond = next > best;
    double bound = lower ? best : next;
    double boundValue = lower ? bestValue : value;
    if (lower == beyond) {
      near = bound;
      nearValue = boundValue;
    } else {
      far = bound;
      farValue = boundValue;
    }
    if (lower) {
      best = next;
      bestValue = value;
    }
    return lower;
  }

  private double vertex() {
    if (far < Double.POSITIVE_INFINITY) {
      double left = (best - near) * (farValue - bestValue);
      double right = (far - best) * (nearValue - bestValue);
      return best + ((far - best) * right - (best - near) * left) / (2 * (left + right));
    }
    if (near == 0) {
      return Math.min(MAX_GROWTH * best, vertexFromSlope());
    }
    double nearSlope = (bestValue - nearValue) / (best - near);
    double curvature = (nearSlope - slope) / ((best + near) / 2);
    return curvature > 0 ? Math.min(MAX_GROWTH * best, -slope / curvature) : MAX_GROWTH * best;
  }

  /** Returns the vertex of the parabola through the start, with its slope, and the best point. */
  private double vertexFromSlope() {
    double excess = bestValue - nearValue - slope * best;
    return excess > 0 ? -slope * best * best / (2 * excess) : Double.POSITIVE_INFINITY;
  }

  private double valueAt(double distance) {
    double value = objective.along(point, distance, direction);
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }
}
