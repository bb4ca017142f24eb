package org.jiterate.numeric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A closed polygon in a plane. A point is {x, y}; edge i runs from corner i to the next, and the
 * inside is on its left.
 */
public final class Polygon {
  /** A point just beside a corner is this share of the shorter edge away from it. */
  private static final double JUST_BESIDE = 1e-6;

  private final double[][] corners;

  /** Keeps the corners, which the caller must not change. */
  public Polygon(double[][] corners) {
    this.corners = corners;
  }

  /** Returns the indices of the corners of the points' convex hull, anticlockwise. */
  public static List<Integer> hullOf(double[][] points) {
    Comparator<Integer> leftToRight =
        Comparator.<Integer>comparingDouble(i -> points[i][0])
            .thenComparingDouble(i -> points[i][1]);
    List<Integer> hull = new ArrayList<>();
    for (Comparator<Integer> way : List.of(leftToRight, leftToRight.reversed())) {
      List<Integer> side = new ArrayList<>();
      for (int next : IntStream.range(0, points.length).boxed().sorted(way).toList()) {
        while (side.size() > 1
            && turn(
                    points[side.get(side.size() - 2)],
                    points[side.get(side.size() - 1)],
                    points[next])
                <= 0) {
          side.remove(side.size() - 1);
        }
        side.add(next);
      }
      hull.addAll(side.subList(0, side.size() - 1));
    }
    return points.length == 1 ? List.of(0) : hull;
  }

  /** Returns twice the area of a triangle, which is negative if its corners run clockwise. */
  public static double turn(double[] a, double[] b, double[] c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  }

  /** Returns a corner; the index may run past either end. */
  public double[] corner(int index) {
    return corners[Math.floorMod(index, corners.length)];
  }

  /** Returns the length of an edge. */
  public double length(int edge) {
    return Vectors.norm(Vectors.minus(corner(edge + 1), corner(edge)));
  }

  /** Returns the unit vector along an edge. */
  public double[] along(int edge) {
    return Vectors.normalised(Vectors.minus(corner(edge + 1), corner(edge)));
  }

  /** Returns the unit vector that points out of an edge. */
  public double[] outward(int edge) {
    double[] along = along(edge);
    return new double[] {along[1], -along[0]};
  }

  /** Returns the area, which is negative if the corners run clockwise. */
  public double area() {
    return IntStream.range(0, corners.length)
        .mapToDouble(i -> turn(corners[0], corner(i), corner(i + 1)) / 2)
        .sum();
  }

  /** Returns the area that is lost without a corner; it is negative in a hollow. */
  public double areaAt(int index) {
    return turn(corner(index - 1), corner(index), corner(index + 1)) / 2;
  }

  /** Returns whether the polygon runs anticlockwise around a point. */
  public boolean surrounds(double[] point) {
    int windings = 0;
    for (int edge = 0; edge < corners.length; edge++) {
      double[] from = corners[edge];
      double[] to = corner(edge + 1);
      if (from[1] <= point[1] && point[1] < to[1] && turn(from, to, point) > 0) {
        windings++;
      } else if (to[1] <= point[1] && point[1] < from[1] && turn(from, to, point) < 0) {
        windings--;
      }
    }
    return windings > 0;
  }

  /** Returns whether a corner is on a loop that the polygon makes into its own inside. */
  public boolean isBuried(int index) {
    double[] outward = Vectors.sum(1, outward(index - 1), 1, outward(index));
    double step = JUST_BESIDE * Math.min(length(index - 1), length(index));
    return surrounds(Vectors.plus(corner(index), step, Vectors.normalised(outward)));
  }

  /** Returns how far a point is from an edge. */
  public double distance(int edge, double[] point) {
    double[] step = Vectors.minus(corner(edge + 1), corner(edge));
    double[] way = Vectors.minus(point, corner(edge));
    double share = Vectors.dot(way, step) / Vectors.dot(step, step);
    return Vectors.norm(Vectors.plus(way, share > 0 ? -Math.min(1, share) : 0, step));
  }

  /** Returns the edge that is nearest to a point. */
  public int nearestEdge(double[] point) {
    return Vectors.order(Vectors.of(corners.length, edge -> distance(edge, point)))[0];
  }

  /** Returns whether an edge meets any other but its two neighbours. */
  public boolean isCrossed(int edge) {
    return IntStream.range(edge + 2, edge + corners.length - 1)
        .anyMatch(other -> meet(corner(edge), corner(edge + 1), corner(other), corner(other + 1)));
  }

  /** Returns whether two polygons have any point in common. */
  public boolean overlaps(Polygon other) {
    for (int i = 0; i < corners.length; i++) {
      for (int k = 0; k < other.corners.length; k++) {
        if (meet(corner(i), corner(i + 1), other.corner(k), other.corner(k + 1))) {
          return true;
        }
      }
    }
    return surrounds(other.corner(0)) || other.surrounds(corner(0));
  }

  /** Returns whether the line from a to b meets that from c to d. */
  private static boolean meet(double[] a, double[] b, double[] c, double[] d) {
    for (int axis = 0; axis < 2; axis++) {
      if (Math.max(a[axis], b[axis]) < Math.min(c[axis], d[axis])
          || Math.max(c[axis], d[axis]) < Math.min(a[axis], b[axis])) {
        return false;
      }
    }
    return turn(a, b, c) * turn(a, b, d) <= 0 && turn(c, d, a) * turn(c, d, b) <= 0;
  }
}
