package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jiterate.profile.fit.ProfilePoint;

/** Joins the intervals around each of several minima. */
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
}
