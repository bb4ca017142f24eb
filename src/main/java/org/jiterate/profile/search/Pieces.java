package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jiterate.profile.fit.ProfilePoint;

/** Joins what was found around each of several minima. */
public final class Pieces {
  private Pieces() {}

  /** Returns the outermost of several ends; one that is not known makes the whole unknown. */
  public static ProfilePoint outermost(List<List<ProfilePoint>> intervals, int sign) {
    return intervals.stream()
        .map(ends -> ends.get(sign < 0 ? 0 : 1))
        .max(
            Comparator.comparing((ProfilePoint end) -> end.outcome().isUnbounded())
                .thenComparing(end -> !end.outcome().isValid())
                .thenComparingDouble(end -> sign * end.offset(0)))
        .orElseThrow();
  }

  /** Returns the offsets, in pairs, between which none of these intervals lies. */
  public static List<double[]> gaps(List<List<ProfilePoint>> intervals) {
    List<double[]> gaps = new ArrayList<>();
    List<List<ProfilePoint>> sorted = new ArrayList<>(intervals);
    sorted.sort(Comparator.comparingDouble(ends -> bound(ends.get(0), -1)));
    double covered = bound(sorted.get(0).get(1), 1);
    for (List<ProfilePoint> ends : sorted) {
      if (bound(ends.get(0), -1) > covered) {
        gaps.add(new double[] {covered, bound(ends.get(0), -1)});
      }
      covered = Math.max(covered, bound(ends.get(1), 1));
    }
    return gaps;
  }

  private static double bound(ProfilePoint end, double sign) {
    return end.outcome().isValid() ? end.offset(0) : sign * Double.POSITIVE_INFINITY;
  }

  /** Returns the outlines of the union of these rings, each anticlockwise from its largest X. */
  public static List<List<ProfilePoint>> union(List<List<ProfilePoint>> rings) {
    List<List<ProfilePoint>> outlines = new ArrayList<>();
    for (List<ProfilePoint> ring : rings) {
      List<ProfilePoint> joined = ring;
      for (List<ProfilePoint> other : List.copyOf(outlines)) {
        List<ProfilePoint> ofOther = outside(other, joined);
        List<ProfilePoint> own = outside(joined, other);
        if (ofOther.size() < other.size() || own.size() < joined.size()) {
          outlines.remove(other);
          ofOther.addAll(own);
          joined = fromLargestX(ofOther.isEmpty() ? other : ofOther);
        }
      }
      outlines.add(joined);
    }
    return outlines;
  }

  /** Returns the points of a ring that are outside another, from where the ring leaves that. */
  private static List<ProfilePoint> outside(List<ProfilePoint> ring, List<ProfilePoint> other) {
    List<ProfilePoint> turned = new ArrayList<>(ring);
    ring.stream()
        .filter(point -> contains(other, point))
        .findFirst()
        .ifPresent(inside -> Collections.rotate(turned, -ring.indexOf(inside)));
    turned.removeIf(point -> contains(other, point));
    return turned;
  }

  private static List<ProfilePoint> fromLargestX(List<ProfilePoint> ring) {
    List<ProfilePoint> turned = new ArrayList<>(ring);
    ProfilePoint first =
        Collections.max(ring, Comparator.comparingDouble(point -> point.offset(0)));
    Collections.rotate(turned, -ring.indexOf(first));
    return turned;
  }

  /** Counts the edges that a ray toward larger X crosses. A point that is not valid is kept. */
  private static boolean contains(List<ProfilePoint> ring, ProfilePoint point) {
    boolean inside = false;
    for (int i = 0; i < ring.size(); i++) {
      ProfilePoint from = ring.get(i);
      ProfilePoint to = ring.get((i + 1) % ring.size());
      if ((from.offset(1) > point.offset(1)) != (to.offset(1) > point.offset(1))) {
        double share = (point.offset(1) - from.offset(1)) / (to.offset(1) - from.offset(1));
        inside ^= point.offset(0) < from.offset(0) + share * (to.offset(0) - from.offset(0));
      }
    }
    return inside && point.outcome().isValid();
  }
}
