package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The parameters' limits. Every point that FCN gets is made here. */
final class Box {
  private final double[] lower;
  private final double[] upper;

  private final List<Wall> walls = new ArrayList<>();

  Box(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = upper.clone();
  }

  /** Takes a wall as a limit from now on. */
  void add(Wall wall) {
    (wall.isAbove() ? upper : lower)[wall.parameter()] = wall.value();
    walls.removeIf(old -> old.parameter() == wall.parameter() && old.isAbove() == wall.isAbove());
    walls.add(wall);
  }

  List<Wall> walls() {
    return List.copyOf(walls);
  }

  double[] clamped(double[] point) {
    double[] inside = new double[point.length];
    Arrays.setAll(inside, i -> Math.max(lower[i], Math.min(upper[i], point[i])));
    return inside;
  }

  /** Returns the largest t ≥ 0 for which point + sign·t·step is inside. */
  double room(double[] point, double[] step, double sign) {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < point.length; i++) {
      if (step[i] != 0) {
        room = Math.min(room, roomOf(i, point[i], sign * step[i]));
      }
    }
    return room;
  }

  /** Returns point + t·step, with each parameter that reaches a limit exactly on it. */
  double[] move(double[] point, double[] step, double t) {
    double[] moved = point.clone();
    for (int i = 0; i < point.length; i++) {
      if (step[i] != 0 && t != 0) {
        double heading = Math.signum(t) * step[i];
        moved[i] =
            Math.abs(t) >= roomOf(i, point[i], heading)
                ? limitToward(i, heading)
                : Math.max(lower[i], Math.min(upper[i], point[i] + t * step[i]));
      }
    }
    return moved;
  }

  /** Returns point + t·step, or the point at which that way first meets a limit. */
  double[] moveUpToLimit(double[] point, double[] step, double t) {
    return move(
        point, step, Math.copySign(Math.min(Math.abs(t), room(point, step, Math.signum(t))), t));
  }

  double distance(double[] point, int parameter) {
    return Math.min(point[parameter] - lower[parameter], upper[parameter] - point[parameter]);
  }

  /** Returns the sign of a move away from the nearer limit. */
  double inward(double[] point, int parameter) {
    return point[parameter] - lower[parameter] <= upper[parameter] - point[parameter] ? 1 : -1;
  }

  double width(int parameter) {
    return upper[parameter] - lower[parameter];
  }

  private double roomOf(int parameter, double value, double heading) {
    return Math.max(0, (limitToward(parameter, heading) - value) / heading);
  }

  private double limitToward(int parameter, double heading) {
    return heading > 0 ? upper[parameter] : lower[parameter];
  }
}
