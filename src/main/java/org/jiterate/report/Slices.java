package org.jiterate.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.report.chart.Plot;

/**
 * A stretch of the horizontal axis, cut into slices that look equally wide.
 *
 * @param from its left end
 * @param to its right end
 * @param logarithmic whether the axis is
 * @param count the number of slices
 */
record Slices(double from, double to, boolean logarithmic, int count) {
  private static final int MOST_SINGLE_POINTS = 1000;

  /** The points with the lowest and the highest value in one slice. */
  record Extremes(int lowest, int highest) {}

  Slices cutInto(int slices) {
    return new Slices(from, to, logarithmic, slices);
  }

  /** Returns a part of this stretch, with as many slices. */
  Slices between(double left, double right) {
    return new Slices(left, right, logarithmic, count);
  }

  /** Returns the x that lies this share of the way along. */
  double at(double share) {
    if (share >= 1) {
      return to;
    }
    return logarithmic ? from * Math.pow(to / from, share) : from + share * (to - from);
  }

  /** Returns the indices of the points within the stretch. */
  IntStream within(double[] x) {
    return IntStream.range(0, x.length).filter(i -> x[i] >= from && x[i] <= to);
  }

  /** Returns the indices of the points in each slice. */
  int[][] members(double[] x) {
    IntStream.Builder[] slices = new IntStream.Builder[count];
    Arrays.setAll(slices, slice -> IntStream.builder());
    within(x).forEach(i -> slices[of(x[i])].add(i));
    return Arrays.stream(slices).map(slice -> slice.build().toArray()).toArray(int[][]::new);
  }

  /** Returns whether the stretch holds too many points to draw each. */
  boolean isDense(double[] x) {
    return within(x).count() > MOST_SINGLE_POINTS;
  }

  /** Draws a stroke from the lowest to the highest value in each slice. */
  void drawRanges(Plot plot, String name, double[] x, double[] y) {
    List<Extremes> slices = List.of(extremes(x, y));
    plot.ranges(
        name,
        slices.stream().mapToDouble(slice -> at((of(x[slice.highest]) + 0.5) / count)).toArray(),
        slices.stream().mapToDouble(slice -> y[slice.lowest]).toArray(),
        slices.stream().mapToDouble(slice -> y[slice.highest]).toArray());
  }

  /** Returns the slice of an x within the stretch. */
  int of(double x) {
    return Math.min(count - 1, (int) (count * shareAt(x)));
  }

  /**
   * Returns the extremes of each slice that holds a point, from left to right. They are all that a
   * picture can show of many points, and unlike means they keep every peak. A value that is NaN is
   * chosen only where the slice has no other.
   */
  Extremes[] extremes(double[] x, double[] y) {
    int[] lowest = new int[count];
    int[] highest = new int[count];
    Arrays.fill(lowest, -1);
    within(x)
        .forEach(
            i -> {
              int slice = of(x[i]);
              boolean first = lowest[slice] < 0 || Double.isNaN(y[lowest[slice]]);
              if (first || y[i] < y[lowest[slice]]) {
                lowest[slice] = i;
              }
              if (first || y[i] >= y[highest[slice]]) {
                highest[slice] = i;
              }
            });
    return IntStream.range(0, count)
        .filter(slice -> lowest[slice] >= 0)
        .mapToObj(slice -> new Extremes(lowest[slice], highest[slice]))
        .toArray(Extremes[]::new);
  }

  /** Returns the indices of the extremes in the order of x: a line through them keeps the shape. */
  int[] outline(double[] x, double[] y) {
    return Arrays.stream(extremes(x, y))
        .flatMapToInt(
            slice ->
                x[slice.lowest] <= x[slice.highest]
                    ? IntStream.of(slice.lowest, slice.highest)
                    : IntStream.of(slice.highest, slice.lowest))
        .distinct()
        .toArray();
  }

  double shareAt(double x) {
    if (from == to) {
      return 0;
    }
    return logarithmic ? Math.log(x / from) / Math.log(to / from) : (x - from) / (to - from);
  }
}
