package org.jiterate.engine;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Looks for a lower point along one parameter, in steps that grow until FCN clearly rises. It needs
 * no derivative, so it works where those say nothing: at a limit, where the transformation is flat,
 * and on a plateau. Distances are external ones, in which an amplitude's χ² is a parabola.
 */
final class AxisSearch {
  private static final double GROWTH = 4;

  /** Enough steps to grow by 10¹². */
  private static final int MAX_STEPS = 20;

  /** A fit can run any distance out on a plateau, so its edge is sought to a double's last bit. */
  private static final int MAX_HALVINGS = 52;

  /** One parabola is exact for an amplitude; MIGRAD does the rest better than more would. */
  private static final int PARABOLAS = 2;

  private final Objective objective;
  private final Limits limits;
  private final double[] point;
  private final int variable;
  private final double value;
  private final double origin;
  private final double sign;

  /** FCN's rise by distance; +∞ where it is not finite. */
  private final NavigableMap<Double, Double> rises = new TreeMap<>(Map.of(0.0, 0.0));

  private double best;
  private double bestValue;

  /** Prepares a search from an internal point, towards larger external values if the sign is +1. */
  AxisSearch(
      Objective objective, Limits limits, double[] point, double value, int variable, double sign) {
    this.objective = objective;
    this.limits = limits;
    this.point = point;
    this.variable = variable;
    this.value = value;
    this.sign = sign;
    origin = limits.toExternal(point[variable]);
    bestValue = value;
  }

  /**
   * Searches, and moves the point if it finds a significant fall.
   *
   * @param first the distance to try first
   * @param significant the least fall that counts
   * @param clear the rise above the lowest point at which to turn back
   * @return FCN at the point
   */
  double run(double first, double significant, double clear) {
    double room = sign > 0 ? limits.upper() - origin : origin - limits.lower();
    double distance = first;
    for (int step = 0; step < MAX_STEPS && rises.lastKey() < room; step++) {
      if (sample(Math.min(distance, room)) > bestValue - value + clear) {
        break;
      }
      distance *= GROWTH;
    }
    findEdgeOfPlateau(significant);
    if (!(bestValue < value - significant)) {
      return value;
    }
    for (int i = 0; i < PARABOLAS && rises.size() > 2; i++) {
      double vertex = vertex();
      if (vertex > 0 && vertex < rises.lastKey()) {
        sample(vertex);
      }
    }
    point[variable] = limits.toInternal(origin + sign * best);
    return bestValue;
  }

  /** A step from a plateau up the far side of a valley rises faster than a parabola would. */
  private void findEdgeOfPlateau(double significant) {
    double level = 0;
    for (Map.Entry<Double, Double> sample : rises.entrySet()) {
      level = sample.getValue() <= significant ? sample.getKey() : level;
    }
    Map.Entry<Double, Double> next = rises.higherEntry(level);
    if (level == 0 || next == null) {
      return;
    }
    double risen = next.getKey();
    double rise = next.getValue();
    for (int step = 0; step < MAX_HALVINGS && bestValue >= value - significant; step++) {
      if (rise <= significant * (risen / level) * (risen / level)) {
        return;
      }
      double middle = (level + risen) / 2;
      double riseThere = sample(middle);
      if (riseThere <= significant) {
        level = middle;
      } else {
        risen = middle;
        rise = riseThere;
      }
    }
  }

  /** Returns the vertex of the parabola through the lowest sample and the two nearest in order. */
  private double vertex() {
    double middle = best == rises.lastKey() ? rises.headMap(best).lastKey() : best;
    Map.Entry<Double, Double> near = rises.headMap(middle, false).lastEntry();
    Map.Entry<Double, Double> far = rises.tailMap(middle, false).firstEntry();
    double rise = rises.getOrDefault(middle, Double.NaN);
    double nearSlope = (rise - near.getValue()) / (middle - near.getKey());
    double farSlope = (far.getValue() - rise) / (far.getKey() - middle);
    double curvature = (farSlope - nearSlope) / ((far.getKey() - near.getKey()) / 2);
    return (near.getKey() + middle) / 2 - nearSlope / curvature;
  }

  private double sample(double distance) {
    double[] moved = point.clone();
    moved[variable] = limits.toInternal(origin + sign * distance);
    double there = objective.at(moved);
    double rise = Double.isFinite(there) ? there - value : Double.POSITIVE_INFINITY;
    rises.put(distance, rise);
    if (Double.isFinite(there) && there < bestValue) {
      best = distance;
      bestValue = there;
    }
    return rise;
  }
}
