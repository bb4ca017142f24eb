package org.jiterate.profile.search.region;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jiterate.numeric.Polygon;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Plane;
import org.jiterate.profile.search.ValleySearch;

/**
 * A line across one edge, and the search for the boundary on it from one start. A quadratic term
 * tethers the fits to the line, and they go outward along it up to the level or a limit.
 */
final class CutLine {
  /** The levels that a miss of the line by the edge's length costs, on three tethers. */
  private static final double LOOSE = 1e2;

  private static final double STIFF = 1e4;
  private static final double RIGID = 1e6;

  /** A fit is pressed so hard that the whole level could move it only this far, in the plane. */
  private static final double PRESSED = 0.002;

  /** A point is on the line if it is within this share of the edge's length. */
  private static final double ON_LINE = 0.25;

  /** An end more than this share of the length above the edge may be on the region's far side. */
  private static final double FAR_OUT = 0.5;

  private final Ring.Edge edge;
  private final Predicate<Sample> isOwn;
  private final double level;
  private final double length;
  private final double[] along;
  private final double[] outward;

  /** The value of the sum along the edge, on the line. */
  private final double target;

  private Optional<Vertex> failure = Optional.empty();

  /**
   * Lays the line across an edge, midway between two points.
   *
   * @param isOwn tells the ends that can belong to the ring
   */
  CutLine(Ring ring, int index, Sample one, Sample other, Predicate<Sample> isOwn) {
    Polygon polygon = ring.outline().polygon;
    Plane plane = ring.outline().plane;
    this.isOwn = isOwn;
    edge = ring.edge(index);
    level = edge.from().valley().basin().work.level;
    length = polygon.length(index);
    along = plane.weights(polygon.along(index));
    outward = plane.weights(polygon.outward(index));
    target = (one.sum(along) + other.sum(along)) / 2;
  }

  /** Returns the first search that found allowed points on the line, and yet no end. */
  Optional<Vertex> failure() {
    return failure;
  }

  /** Returns whether a point is on the side of the line on which the edge starts. */
  boolean isBefore(Sample point) {
    return point.sum(along) < target;
  }

  boolean isNear(Sample point) {
    return Math.abs(point.sum(along) - target) < ON_LINE * length;
  }

  /** Returns how far outside the edge a point lies, in the plane's units. */
  double height(Sample point) {
    return point.sum(outward) - edge.from().sample().sum(outward);
  }

  boolean isFarOut(Vertex end) {
    return height(end.sample()) > FAR_OUT * length;
  }

  /** Returns whether the line is allowed halfway from one end down to another. */
  boolean joins(Vertex upper, Vertex lower) {
    double halfway = (upper.sample().sum(outward) + lower.sample().sum(outward)) / 2;
    Lagrangian.Constraint tether = tether(STIFF);
    Lagrangian.Constraint between = new Lagrangian.Constraint(outward, halfway, 0, tether.width());
    return upper.valley().reaches(List.of(tether, between), upper.sample());
  }

  /** Returns the end that a search from this start finds on the line, if it finds one. */
  Optional<Vertex> endFrom(Sample start, ValleySearch valley) {
    boolean isBesideALimit = !edge.from().isAtLevel() || !edge.to().isAtLevel();
    Optional<Vertex> atLimit = isBesideALimit ? pressed(start, valley) : Optional.empty();
    if (atLimit.isPresent()) {
      return atLimit;
    }

    Optional<Vertex> loose = tethered(start, valley, LOOSE, true);
    if (loose.isEmpty() || (isUsable(loose.get()) && !isFarOut(loose.get()))) {
      return loose;
    }
    failure = failure.or(() -> loose.map(Vertex::failed));

    // Along a limit that bends, a loose fit slides off the line or right around the region.
    atLimit = isBesideALimit ? Optional.empty() : pressed(start, valley);
    if (atLimit.isPresent()) {
      return atLimit;
    }

    // Near a tip χ² hardly rises along the line, but a free search sees its whole rise.
    if (loose.get().isTooNoisy() && isNear(loose.get().sample())) {
      ProfilePoint tip = valley.farthestFrom(loose.get().sample(), outward);
      return Optional.of(new Vertex(tip, outward, valley))
          .filter(this::isUsable)
          .filter(end -> !isFarOut(end));
    }

    // A long first step from the floor of the line can leap over a gap.
    Optional<Vertex> end =
        isFarOut(loose.get()) ? tethered(start, valley, LOOSE, false) : Optional.empty();
    // In a deep hollow the pull outward drags a loose fit to the rim, or round to the far side.
    return end.filter(this::isUsable)
        .or(() -> tethered(start, valley, STIFF, true).filter(this::isUsable))
        .or(() -> loose.filter(this::isUsable))
        .or(() -> tethered(start, valley, RIGID, true).filter(this::isUsable));
  }

  private boolean isUsable(Vertex end) {
    return end.endsTheRegion()
        || (end.isValid() && isNear(end.sample()) && isOwn.test(end.sample()));
  }

  private Optional<Vertex> tethered(
      Sample start, ValleySearch valley, double stiffness, boolean viaFloor) {
    return valley
        .tethered(tether(stiffness), outward, start, viaFloor)
        .map(end -> new Vertex(end, outward, valley));
  }

  /** The pull is toward a point one length outside the edge, so that no fit runs far away. */
  private Optional<Vertex> pressed(Sample start, ValleySearch valley) {
    double beyond = edge.from().sample().sum(outward) + length;
    double width = Math.sqrt(2 * length * PRESSED / level);
    Lagrangian.Constraint pull = new Lagrangian.Constraint(outward, beyond, 0, width);
    ProfilePoint end = valley.pressed(List.of(tether(STIFF), pull), 2 * PRESSED, start);
    return Optional.of(new Vertex(end, outward, Vectors.scaled(-1, end.multipliers()), valley))
        .filter(this::isUsable);
  }

  private Lagrangian.Constraint tether(double stiffness) {
    return new Lagrangian.Constraint(along, target, 0, length / Math.sqrt(stiffness * level));
  }
}
