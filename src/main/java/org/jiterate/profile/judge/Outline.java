package org.jiterate.profile.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.numeric.Polygon;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;

/**
 * The claim that valid ends, joined in their order, bound one piece of a region. It is true if they
 * form a simple polygon, anticlockwise, that holds the piece's witnesses.
 *
 * <p>A polygon cuts a sliver off any curve. So a witness counts as held if it is no farther outside
 * than a circle is outside a polygon of half the points asked for, or than an end's own precision.
 */
public final class Outline {
  /** Fewer points than this are allowed no more slack than this many. */
  private static final int COARSEST = 6;

  /** No end is relied on to better than this share of the half-width. */
  private static final double FINEST = 0.004;

  /**
   * One end on the boundary.
   *
   * @param pushed the weights of the sum that its search made as great as it could
   */
  public record End(ProfilePoint point, double[] pushed) {}

  public final Plane plane;
  public final Polygon polygon;

  private final List<End> ends;
  private final double sliver;

  /** Joins the ends of a region for which {@code count} points were asked. */
  public Outline(List<End> ends, int count) {
    this.ends = ends;
    plane = Plane.around(samples());
    polygon = new Polygon(plane.places(samples()));
    sliver = Math.max(FINEST, 1 - Math.cos(2 * Math.PI / Math.max(COARSEST, count)));
  }

  private List<Sample> samples() {
    return ends.stream().map(end -> end.point.sample()).toList();
  }

  /** Returns how far the boundary may be from an edge, in the plane's units. */
  public double tolerance(int edge) {
    return Math.max(sliver, Math.max(precision(edge), precision(edge + 1)));
  }

  /** Returns the share of its area that such a polygon cuts off a circle. */
  public double toleranceOfArea() {
    return 4 * sliver / 3;
  }

  private double precision(int index) {
    End end = ends.get(index % ends.size());
    return end.point.precision() / Vectors.safeNorm(plane.gradient(end.pushed));
  }

  /** Returns whether a point is within the tolerance of an edge, on either side. */
  public boolean passes(Sample point) {
    double[] place = plane.place(point);
    return IntStream.range(0, ends.size())
        .anyMatch(edge -> polygon.distance(edge, place) <= tolerance(edge));
  }

  /** Returns whether a witness is inside, or within the tolerance. */
  public boolean holds(Sample witness) {
    return polygon.surrounds(plane.place(witness)) || passes(witness);
  }

  /** Returns the area in the units of X and Y. */
  public double area() {
    return polygon.area() / (plane.ofU()[1] * plane.ofV()[2]);
  }

  /** Returns whether another outline has any point in common with this one. */
  public boolean overlaps(Outline other) {
    return polygon.overlaps(new Polygon(plane.places(other.samples())));
  }

  /**
   * Returns the edges that refute the claim: those that cross, and the nearest to each witness that
   * is not held. All do if the polygon runs clockwise.
   */
  public List<Integer> faults(List<Sample> witnesses) {
    List<Integer> faults = new ArrayList<>();
    boolean isClockwise = polygon.area() < 0;
    IntStream.range(0, ends.size())
        .filter(edge -> isClockwise || polygon.isCrossed(edge))
        .forEach(faults::add);
    witnesses.stream()
        .filter(witness -> !holds(witness))
        .forEach(stray -> faults.add(polygon.nearestEdge(plane.place(stray))));
    return faults;
  }
}
