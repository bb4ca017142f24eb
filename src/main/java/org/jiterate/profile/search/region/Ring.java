package org.jiterate.profile.search.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jiterate.numeric.Polygon;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Outline;
import org.jiterate.profile.judge.Plane;

/**
 * The valid vertices of one piece, anticlockwise from the largest X. Those of its convex hull are
 * ordered by where they lie, whichever search found them, so the ring cannot wind twice. Each of
 * the others belongs to the edge that it has split.
 */
final class Ring {
  /** Two vertices that follow one another. */
  record Edge(Vertex from, Vertex to) {}

  private final int count;
  private final Set<Vertex> hull = new HashSet<>();
  private List<Vertex> vertices;
  private Outline outline;

  /** Starts a ring that is to have {@code count} vertices. */
  Ring(Vertex first, int count) {
    this.count = count;
    hull.add(first);
    vertices = List.of(first);
    outline = outlineOf(vertices);
  }

  int size() {
    return vertices.size();
  }

  List<Vertex> vertices() {
    return vertices;
  }

  Outline outline() {
    return outline;
  }

  Edge edge(int index) {
    return new Edge(vertices.get(index), vertices.get((index + 1) % size()));
  }

  boolean isOnHull(Edge edge) {
    return hull.contains(edge.from) && hull.contains(edge.to);
  }

  /** Returns the angles from an edge's normal to those of the boundary at its two ends. */
  double[] tilts(int index) {
    double[] outward = outline.polygon.outward(index);
    Edge edge = edge(index);
    return new double[] {
      edge.from.tiltFrom(outward, outline.plane), edge.to.tiltFrom(outward, outline.plane)
    };
  }

  /** Returns the area between an edge and an arc of those tilts; it is negative in a hollow. */
  double sliver(int edge) {
    double[] tilts = tilts(edge);
    return Math.pow(outline.polygon.length(edge), 2) * (tilts[1] - tilts[0]) / 12;
  }

  /** Returns the convex hull, in the outline's plane. */
  Polygon hull() {
    List<Sample> corners = vertices.stream().filter(hull::contains).map(Vertex::sample).toList();
    return new Polygon(outline.plane.places(corners));
  }

  /** Widens the hull. Vertices that it covers are dropped, with the hollows beside them. */
  void addToHull(List<Vertex> more) {
    List<Vertex> candidates = new ArrayList<>(vertices.stream().filter(hull::contains).toList());
    candidates.addAll(more);
    List<Sample> samples = candidates.stream().map(Vertex::sample).toList();
    List<Vertex> corners =
        Polygon.hullOf(Plane.around(samples).places(samples)).stream()
            .map(candidates::get)
            .toList();
    Map<Edge, List<Vertex>> hollows = hollows();
    List<Vertex> widened = new ArrayList<>();
    for (int k = 0; k < corners.size(); k++) {
      Edge chord = new Edge(corners.get(k), corners.get((k + 1) % corners.size()));
      widened.add(chord.from);
      widened.addAll(hollows.getOrDefault(chord, List.of()));
    }
    hull.clear();
    hull.addAll(corners);
    set(widened);
  }

  /** Returns the vertices that lie between the ends of each edge of the hull. */
  private Map<Edge, List<Vertex>> hollows() {
    int[] corners = Vectors.where(size(), i -> hull.contains(vertices.get(i)));
    Map<Edge, List<Vertex>> hollows = new HashMap<>();
    for (int k = 0; k < corners.length; k++) {
      int next = k + 1 < corners.length ? corners[k + 1] : corners[0] + size();
      hollows.put(
          new Edge(vertices.get(corners[k]), vertices.get(next % size())),
          IntStream.range(corners[k] + 1, next).mapToObj(i -> vertices.get(i % size())).toList());
    }
    return hollows;
  }

  /**
   * Puts a vertex into an edge. Where two branches of the profile cross, the boundary of each runs
   * on under the other; vertices that prove to lie there are dropped.
   */
  void split(int edge, Vertex vertex) {
    List<Vertex> longer = new ArrayList<>(vertices);
    longer.add(edge + 1, vertex);
    set(longer);
    Polygon polygon = outline.polygon;
    int index = vertices.indexOf(vertex);
    if (polygon.isCrossed(index - 1) || polygon.isCrossed(index)) {
      set(
          IntStream.range(0, size())
              .filter(i -> hull.contains(vertices.get(i)) || !polygon.isBuried(i))
              .mapToObj(vertices::get)
              .toList());
    }
  }

  /**
   * Drops vertices until only as many are left as were asked for, or none can be spared. The
   * outline must still be simple, hold these witnesses, pass by the vertices that are dropped, and
   * have this area.
   */
  void thin(List<Sample> witnesses, double area) {
    List<Sample> boundary = vertices.stream().map(Vertex::sample).toList();
    Set<Vertex> needed = new HashSet<>();
    while (size() > count && needed.size() < size()) {
      Vertex spare =
          vertices.get(
              IntStream.range(0, size())
                  .filter(i -> !needed.contains(vertices.get(i)))
                  .boxed()
                  .min(
                      Comparator.comparing(this::isExtreme)
                          .thenComparingDouble(i -> Math.abs(outline.polygon.areaAt(i))))
                  .orElseThrow());
      List<Vertex> rest = vertices.stream().filter(vertex -> !vertex.equals(spare)).toList();
      Outline thinner = outlineOf(rest);
      if (Math.abs(thinner.area() / area - 1) <= thinner.toleranceOfArea()
          && boundary.stream().allMatch(thinner::passes)
          && thinner.faults(witnesses).isEmpty()) {
        set(rest);
      } else {
        needed.add(spare);
      }
    }
  }

  /** Returns whether a vertex is an end of the interval of X or of Y. */
  private boolean isExtreme(int index) {
    Vertex vertex = vertices.get(index);
    return IntStream.of(0, 1)
        .mapToObj(Ring::by)
        .anyMatch(
            order ->
                vertex.equals(Collections.min(vertices, order))
                    || vertex.equals(Collections.max(vertices, order)));
  }

  private void set(List<Vertex> anticlockwise) {
    List<Vertex> turned = new ArrayList<>(anticlockwise);
    Collections.rotate(turned, -turned.indexOf(Collections.max(turned, by(0))));
    vertices = List.copyOf(turned);
    outline = outlineOf(vertices);
  }

  private Outline outlineOf(List<Vertex> ring) {
    return new Outline(ring.stream().map(Vertex::end).toList(), count);
  }

  private static Comparator<Vertex> by(int observable) {
    return Comparator.comparingDouble(vertex -> vertex.point().offset(observable));
  }
}
