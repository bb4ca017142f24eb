package org.jiterate.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.engine.Crossing.Kind;

/**
 * The line in the plane of two parameters on which FCN, minimised over the others, has risen by a
 * given amount. It starts from the four MINOS ends and halves the longest gap again and again.
 * Where a limit cuts the region, the limit is its edge and the corners are among the points.
 */
public final class Contour {
  /** Points closer than this, as a share of the region's size, are one corner. */
  private static final double SAME_CORNER = 2e-3;

  /** Fewer points enclose nothing; a request for them gets the extremes. */
  private static final int TRIANGLE = 3;

  private final Minimum minimum;
  private final int x;
  private final int y;
  private final List<Crossing> ends;
  private final Profile profile;
  private final Profile profileOfX;
  private final Profile profileOfY;
  private final List<Vertex> vertices = new ArrayList<>();
  private final double width;
  private final double height;

  /** A point of the contour, and whether the gap after it has turned out impossible to fill. */
  private record Vertex(double[] values, boolean corner, boolean closed) {}

  private Contour(Minimum minimum, int x, int y) {
    this.minimum = minimum;
    this.x = x;
    this.y = y;
    ends =
        List.of(
            Minos.end(minimum, x, -1),
            Minos.end(minimum, y, -1),
            Minos.end(minimum, x, 1),
            Minos.end(minimum, y, 1));
    width = ends.get(2).values()[x] - ends.get(0).values()[x];
    height = ends.get(3).values()[y] - ends.get(1).values()[y];
    profile = new Profile(minimum, x, y);
    profileOfX = new Profile(minimum, x);
    profileOfY = new Profile(minimum, y);
  }

  /**
   * Traces a contour. It has no points if a MINOS end is not found, and fewer than asked if the
   * calls run out.
   */
  public static Contour trace(Minimum minimum, int x, int y, int points) {
    Contour contour = new Contour(minimum, x, y);
    if (contour.ends.stream().allMatch(Crossing::isOnEdge)) {
      contour.addExtremes();
      contour.thinTo(points);
      boolean more = true;
      while (more && contour.vertices.size() < points) {
        more = contour.splitLongestGap();
      }
    }
    return contour;
  }

  /** Returns the MINOS ends: lowest x, lowest y, highest x, highest y. */
  public List<Crossing> ends() {
    return ends;
  }

  /** Returns all parameters at each point, anticlockwise from the lowest x. */
  public List<double[]> points() {
    return vertices.stream().map(Vertex::values).toList();
  }

  /** Returns the calls of FCN. */
  public int calls() {
    return profile.calls()
        + profileOfX.calls()
        + profileOfY.calls()
        + ends.stream().mapToInt(Crossing::calls).sum();
  }

  private void addExtremes() {
    // Anticlockwise along the left, bottom, right and top edges.
    double[][] tangents = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};
    for (int side = 0; side < tangents.length; side++) {
      Crossing end = ends.get(side);
      if (end.kind() == Kind.FOUND) {
        vertices.add(new Vertex(end.values(), false, false));
        continue;
      }
      for (int sign = -1; sign <= 1; sign += 2) {
        double[] move = profile.errorAlong(sign * tangents[side][0], sign * tangents[side][1]);
        Crossing corner = search(end.values(), end.fit().outcome().fval(), move, width + height);
        vertices.add(new Vertex(corner.isOnEdge() ? corner.values() : end.values(), true, false));
      }
    }
    mergeCorners();
  }

  /** A corner is often an extreme of the other parameter too, or a corner of two limits. */
  private void mergeCorners() {
    for (int i = vertices.size() - 1; i >= 0 && vertices.size() > 2; i--) {
      int next = (i + 1) % vertices.size();
      Vertex first = vertices.get(i);
      Vertex second = vertices.get(next);
      if ((first.corner() || second.corner()) && gap(first, second) < SAME_CORNER) {
        vertices.set(next, second.corner() ? second : first);
        vertices.remove(i);
      }
    }
  }

  /** Corners can outnumber the points asked for; those that add the least area go first. */
  private void thinTo(int points) {
    while (points >= TRIANGLE && vertices.size() > points) {
      vertices.remove(
          IntStream.range(1, vertices.size())
              .boxed()
              .min(Comparator.comparingDouble(this::areaAddedBy))
              .orElseThrow()
              .intValue());
    }
  }

  private double areaAddedBy(int index) {
    double[] before = vertices.get(index - 1).values();
    double[] own = vertices.get(index).values();
    double[] after = vertices.get((index + 1) % vertices.size()).values();
    return Math.abs(
            (own[x] - before[x]) * (after[y] - before[y])
                - (own[y] - before[y]) * (after[x] - before[x]))
        / 2;
  }

  /** Returns whether there was a gap left to try. */
  private boolean splitLongestGap() {
    int longest = -1;
    double longestRank = 0;
    for (int i = 0; i < vertices.size(); i++) {
      Vertex from = vertices.get(i);
      Vertex to = vertices.get((i + 1) % vertices.size());
      // A straight edge needs no more points, unless there is nothing else.
      double rank = gap(from, to) * (shareLimit(from, to) ? SAME_CORNER : 1);
      if (!from.closed() && rank > longestRank) {
        longest = i;
        longestRank = rank;
      }
    }
    if (longest < 0 || profile.calls() >= minimum.settings().maxCalls()) {
      return false;
    }
    Vertex from = vertices.get(longest);
    Vertex to = vertices.get((longest + 1) % vertices.size());
    if (!split(longest, from, to)) {
      vertices.set(longest, new Vertex(from.values(), from.corner(), true));
    }
    return true;
  }

  /** Seeks the contour on the perpendicular through the middle of a gap. */
  private boolean split(int index, Vertex from, Vertex to) {
    double[] middle = from.values().clone();
    for (int parameter : minimum.problem().variables()) {
      middle[parameter] += (to.values()[parameter] - middle[parameter]) / 2;
    }
    double outwardX = (to.values()[y] - from.values()[y]) / height * width;
    double outwardY = (from.values()[x] - to.values()[x]) / width * height;
    double extent = Math.hypot(outwardX, outwardY);
    Fit fit = profile.at(middle);
    if (!isInside(fit)) {
      // The contour bends inwards here. The floor of the valley, at the same x or y, is inside.
      boolean level = Math.abs(outwardY) / height > Math.abs(outwardX) / width;
      fit = (level ? profileOfX : profileOfY).at(middle);
      outwardX = level ? 0 : outwardX;
      outwardY = level ? outwardY : 0;
    }
    if (!isInside(fit)) {
      return false;
    }
    double[] move = profile.errorAlong(outwardX, outwardY);
    Crossing crossing = search(fit.values(), fit.outcome().fval(), move, extent);
    if (crossing.isOnEdge()) {
      vertices.add(index + 1, new Vertex(crossing.values(), false, false));
    }
    return crossing.isOnEdge();
  }

  private boolean isInside(Fit fit) {
    return fit.outcome().fval() < minimum.fval() + minimum.rise();
  }

  /** Searches from a point inside, first as far as an ellipse through it would need. */
  private Crossing search(double[] origin, double fval, double[] move, double extent) {
    double share = Math.max(0, fval - minimum.fval()) / minimum.rise();
    double first = 1 - Math.sqrt(share);
    boolean limited = limits(x).hasAny() || limits(y).hasAny();
    if (limited) {
      // The covariance of a parameter at its limit says nothing of the region's size.
      first = Math.max(first, 0.02 * extent / Math.hypot(move[x], move[y]));
    }
    return new CrossingSearch(profile, origin, fval, move).run(first);
  }

  private boolean shareLimit(Vertex a, Vertex b) {
    for (int parameter : profile.held) {
      double value = a.values()[parameter];
      if (value == b.values()[parameter]
          && (value == limits(parameter).lower() || value == limits(parameter).upper())) {
        return true;
      }
    }
    return false;
  }

  private double gap(Vertex a, Vertex b) {
    return Math.hypot(
        (a.values()[x] - b.values()[x]) / width, (a.values()[y] - b.values()[y]) / height);
  }

  private Limits limits(int parameter) {
    return minimum.problem().limits()[parameter];
  }
}
