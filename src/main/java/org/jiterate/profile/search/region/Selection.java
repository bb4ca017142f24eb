package org.jiterate.profile.search.region;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.numeric.Polygon;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.judge.Plane;

/**
 * Chooses the points that were asked for from an outline that needed more. Callers of MNCONTOUR
 * count on their number, since they keep them in arrays.
 */
public final class Selection {
  private final Plane plane;
  private final double area;

  private Selection(List<ProfilePoint> corners) {
    plane = Plane.around(corners.stream().map(ProfilePoint::sample).toList());
    area = polygon(valid(corners)).area();
  }

  /** Returns at most {@code count} points in their order, with a failure if there is any. */
  public static List<ProfilePoint> of(List<ProfilePoint> outline, int count) {
    if (outline.size() <= count) {
      return outline;
    }
    Selection selection = new Selection(outline);
    List<ProfilePoint> kept = new ArrayList<>(outline);
    while (kept.size() > count) {
      List<ProfilePoint> failed =
          kept.stream().filter(point -> !point.outcome().isValid()).toList();
      kept.remove(failed.size() > 1 ? failed.get(failed.size() - 1) : selection.spare(valid(kept)));
    }
    return kept;
  }

  /**
   * Returns the corner that is missed least, of those without which the polygon is still simple. A
   * simple polygon always has such a corner. The ends of X and Y are the last to go.
   */
  private ProfilePoint spare(List<ProfilePoint> corners) {
    Polygon polygon = polygon(corners);
    double excess = polygon.area() - area;
    // On a thin crescent, what one side loses must be gained on the other.
    ToDoubleFunction<Integer> harm =
        i -> Math.abs(polygon.areaAt(i)) + Math.abs(excess - polygon.areaAt(i));
    List<Integer> extremes = extremes(corners);
    List<Integer> leastFirst =
        IntStream.range(0, corners.size())
            .boxed()
            .sorted(
                Comparator.<Integer, Boolean>comparing(extremes::contains)
                    .thenComparingDouble(harm))
            .toList();
    return corners.get(
        leastFirst.stream()
            .filter(corner -> staysSimpleWithout(corner, corners))
            .findFirst()
            .orElse(leastFirst.get(0)));
  }

  private static List<Integer> extremes(List<ProfilePoint> corners) {
    List<Integer> extremes = new ArrayList<>();
    for (int observable : List.of(0, 1)) {
      int[] order =
          Vectors.order(
              corners.stream().mapToDouble(corner -> corner.offset(observable)).toArray());
      extremes.addAll(List.of(order[0], order[order.length - 1]));
    }
    return extremes;
  }

  private boolean staysSimpleWithout(int corner, List<ProfilePoint> corners) {
    List<ProfilePoint> others = new ArrayList<>(corners);
    others.remove(corner);
    Polygon rest = polygon(others);
    return rest.area() > 0 && !rest.isCrossed(corner - 1);
  }

  private Polygon polygon(List<ProfilePoint> corners) {
    return new Polygon(plane.places(corners.stream().map(ProfilePoint::sample).toList()));
  }

  private static List<ProfilePoint> valid(List<ProfilePoint> points) {
    return points.stream().filter(point -> point.outcome().isValid()).toList();
  }
}
