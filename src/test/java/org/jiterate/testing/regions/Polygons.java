package org.jiterate.testing.regions;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.Point;

/** Measures a region's outlines with the JDK's geometry, and none of the product's. */
public final class Polygons {
  private Polygons() {}

  /** The area is positive if the points run anticlockwise. */
  public static double area(List<Point> polygon) {
    double twice = 0;
    Point origin = polygon.get(0);
    for (int i = 0; i < polygon.size(); i++) {
      Point from = polygon.get(i);
      Point to = polygon.get((i + 1) % polygon.size());
      twice +=
          (from.first - origin.first) * (to.second - origin.second)
              - (to.first - origin.first) * (from.second - origin.second);
    }
    return twice / 2;
  }

  /** Whether no edge meets any but its neighbours. */
  public static boolean isSimple(List<Point> polygon) {
    int size = polygon.size();
    for (int i = 0; i < size; i++) {
      for (int k = i + 2; k < size - (i == 0 ? 1 : 0); k++) {
        if (edge(polygon, i, 1, 1).intersectsLine(edge(polygon, k, 1, 1))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether a point is inside, or outside by no more than this share of the width and height. */
  public static Predicate<Point> holds(List<Point> polygon, double share) {
    double width = range(polygon, corner -> corner.first);
    double height = range(polygon, corner -> corner.second);
    List<Line2D> edges =
        IntStream.range(0, polygon.size()).mapToObj(i -> edge(polygon, i, width, height)).toList();
    Path2D path = new Path2D.Double();
    edges.forEach(edge -> path.append(edge, true));
    return point -> {
      Point2D scaled = new Point2D.Double(point.first / width, point.second / height);
      return path.contains(scaled)
          || edges.stream().anyMatch(edge -> edge.ptSegDist(scaled) <= share);
    };
  }

  private static double range(List<Point> polygon, ToDoubleFunction<Point> coordinate) {
    var values = polygon.stream().mapToDouble(coordinate).summaryStatistics();
    return values.getMax() - values.getMin();
  }

  private static Line2D edge(List<Point> polygon, int index, double width, double height) {
    Point from = polygon.get(index);
    Point to = polygon.get((index + 1) % polygon.size());
    return new Line2D.Double(
        from.first / width, from.second / height, to.first / width, to.second / height);
  }
}
