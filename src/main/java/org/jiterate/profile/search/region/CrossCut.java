package org.jiterate.profile.search.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jiterate.numeric.Polygon;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Bracket;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Plane;
import org.jiterate.profile.search.ValleySearch;

/**
 * Finds the boundary on a line across one edge, whether it bulges, is straight or is hollow there.
 * A quadratic term tethers the fits to the line, and they go outward along it up to the level.
 *
 * <p>The line may meet other arms of the region and several branches of the profile. So unless the
 * first end joins its neighbours in one smooth arc, other starts are tried too.
 */
final class CrossCut {
  /** The levels that a miss of the line by the edge's length costs, on a loose tether. */
  private static final double LOOSE = 1e2;

  /** The same on a stiff one. */
  private static final double STIFF = 1e4;

  /** A fit is pressed so hard that the whole level could move it only this far, in the plane. */
  private static final double PRESSED = 0.002;

  /** A point is on the line if it is within this share of the edge's length. */
  private static final double ON_LINE = 0.25;

  /** On a circle the tilts at the two ends of an edge cancel; on a smooth arc, to this angle. */
  private static final double SMOOTH = 0.3;

  /** A point this share of the length from the edge lies on it. */
  private static final double STRAIGHT = 1e-3;

  /** Ends that are nearer than this in the plane are the same. */
  private static final double SAME = 0.002;

  /** An end more than this share of the length above the edge may be on the region's far side. */
  private static final double FAR_OUT = 0.5;

  private record Start(Sample sample, ValleySearch valley) {}

  private final Ring.Edge edge;
  private final Predicate<Sample> isOwn;
  private final Plane plane;
  private final double level;
  private final double length;
  private final double[] tilts;
  private final double[] along;
  private final double[] outward;
  private Optional<Vertex> failure = Optional.empty();

  /** Prepares to cut an edge; only ends that pass the test can belong to the ring. */
  CrossCut(Ring ring, int index, Predicate<Sample> isOwn) {
    this.isOwn = isOwn;
    Polygon polygon = ring.outline().polygon;
    edge = ring.edge(index);
    tilts = ring.tilts(index);
    plane = ring.outline().plane;
    level = edge.from().valley().basin().work.level;
    length = polygon.length(index);
    along = plane.weights(polygon.along(index));
    outward = plane.weights(polygon.outward(index));
  }

  /**
   * Returns the boundary over the edge's middle, or a search that failed. It returns nothing if no
   * allowed point was found on the line, so that the edge may bridge a gap between two pieces.
   */
  Optional<Vertex> overTheMiddle(List<Sample> witnesses) {
    List<Vertex> ends = new ArrayList<>();
    for (Start start : starts(witnesses)) {
      Optional<Vertex> end = from(start, 0.5);
      if (end.filter(vertex -> vertex.endsTheRegion() || isOnOneArc(vertex)).isPresent()) {
        return end;
      }
      if (!isHollow()
          && end.filter(vertex -> ends.stream().anyMatch(known -> isSame(known, vertex)))
              .isPresent()) {
        break;
      }
      end.ifPresent(ends::add);
    }
    return ends.stream()
        .sorted(Comparator.comparingDouble(end -> Math.abs(height(end.sample()))))
        .filter(end -> ends.stream().noneMatch(other -> covers(other, end)))
        .findFirst()
        .or(() -> failure);
  }

  /** Returns whether one end is above another in the same arm, and not across a hollow from it. */
  private boolean covers(Vertex upper, Vertex lower) {
    boolean isAbove = height(upper.sample()) > height(lower.sample()) && !isSame(upper, lower);
    double halfway = (upper.sample().sum(outward) + lower.sample().sum(outward)) / 2;
    Lagrangian.Constraint tether = tether(0.5, STIFF);
    Lagrangian.Constraint between = new Lagrangian.Constraint(outward, halfway, 0, tether.width());
    return isAbove
        && !isFarOut(upper)
        && upper.valley().reaches(List.of(tether, between), upper.sample());
  }

  /** Returns a test for the points on the side of the middle line on which the edge starts. */
  Predicate<Sample> firstSide() {
    return point -> position(point) < 0.5;
  }

  /** Returns the boundary beyond a witness that lies outside the edge. */
  Optional<Vertex> through(Sample witness, ValleySearch valley) {
    return from(new Start(witness, valley), position(witness));
  }

  /** The witness that is first met on the way in from the edge's middle is on the right arm. */
  private List<Start> starts(List<Sample> witnesses) {
    Vertex from = edge.from();
    Vertex to = edge.to();
    Sample middle =
        from.valley().basin().work.sampler.at(new Bracket(from.sample(), to.sample()).middle());
    List<Start> starts = new ArrayList<>();
    witnesses.stream()
        .filter(witness -> isNear(witness, 0.5))
        .min(Comparator.comparingDouble(witness -> Math.abs(height(witness))))
        .ifPresent(witness -> starts.add(new Start(witness, from.valley())));
    if (Double.isFinite(middle.chi2() + height(middle))) {
      starts.add(new Start(middle, from.valley()));
    }
    if (isGentle()) {
      Collections.reverse(starts);
    }
    starts.add(new Start(from.sample(), from.valley()));
    starts.add(new Start(to.sample(), to.valley()));
    return starts;
  }

  /**
   * A loose tether is cheapest. But along a limit that bends, a fit slides off the line or right
   * around the region, and has to be pressed instead. From the floor of the line a first step can
   * leap over a gap, as one from the start does not. In a deep hollow the pull outward drags it to
   * the rim, unless the tether is stiffer.
   */
  private Optional<Vertex> from(Start start, double position) {
    Predicate<Vertex> isOnLine =
        end ->
            end.endsTheRegion()
                || (end.isValid() && isNear(end.sample(), position) && isOwn.test(end.sample()));
    boolean isBesideALimit = !edge.from().isAtLevel() || !edge.to().isAtLevel();
    Supplier<Optional<Vertex>> pressed =
        () -> Optional.of(pressed(start, position)).filter(isOnLine);
    Optional<Vertex> end = isBesideALimit ? pressed.get() : Optional.empty();
    if (end.isPresent()) {
      return end;
    }

    Optional<Vertex> loose = tethered(start, position, LOOSE, true);
    if (loose.isEmpty() || loose.filter(isOnLine.and(vertex -> !isFarOut(vertex))).isPresent()) {
      return loose;
    }
    failure = failure.or(() -> loose.map(Vertex::failed));
    end =
        (isBesideALimit ? end : pressed.get())
            .or(
                () ->
                    loose
                        .filter(this::isFarOut)
                        .flatMap(leap -> tethered(start, position, LOOSE, false))
                        .filter(isOnLine))
            .or(() -> loose.filter(isOnLine));
    if (end.isPresent() || loose.get().isTooNoisy()) {
      return end;
    }

    return tethered(start, position, STIFF, true)
        .filter(isOnLine)
        .or(() -> tethered(start, position, STIFF * LOOSE, true).filter(isOnLine));
  }

  private Optional<Vertex> tethered(
      Start start, double position, double stiffness, boolean viaFloor) {
    return start
        .valley
        .tethered(tether(position, stiffness), outward, start.sample, viaFloor)
        .map(end -> new Vertex(end, outward, start.valley));
  }

  /** The pull is toward a line one length outside the edge, so that no fit runs far away. */
  private Vertex pressed(Start start, double position) {
    double beyond = edge.from().sample().sum(outward) + length;
    double width = Math.sqrt(2 * length * PRESSED / level);
    Lagrangian.Constraint pull = new Lagrangian.Constraint(outward, beyond, 0, width);
    ProfilePoint end =
        start.valley.pressed(List.of(tether(position, STIFF), pull), 2 * PRESSED, start.sample);
    return new Vertex(end, outward, Vectors.scaled(-1, end.multipliers()), start.valley);
  }

  private Lagrangian.Constraint tether(double position, double stiffness) {
    double target = edge.from().sample().sum(along) + position * length;
    return new Lagrangian.Constraint(along, target, 0, length / Math.sqrt(stiffness * level));
  }

  private boolean isNear(Sample point, double position) {
    return Math.abs(position(point) - position) < ON_LINE;
  }

  private boolean isFarOut(Vertex end) {
    return height(end.sample()) > FAR_OUT;
  }

  private boolean isSame(Vertex one, Vertex other) {
    return Math.abs(height(one.sample()) - height(other.sample())) * length <= SAME;
  }

  /** Returns whether the boundary turns clockwise, as it does where two branches cross. */
  private boolean isHollow() {
    return tilts[1] < tilts[0];
  }

  private boolean isGentle() {
    return isSmooth(edge.from(), edge.to());
  }

  private boolean isOnOneArc(Vertex middle) {
    boolean isOnStraightLimit = !middle.isAtLevel() && Math.abs(height(middle.sample())) < STRAIGHT;
    return isOnStraightLimit || (isSmooth(edge.from(), middle) && isSmooth(middle, edge.to()));
  }

  private boolean isSmooth(Vertex from, Vertex to) {
    double[] step = Vectors.minus(plane.place(to.sample()), plane.place(from.sample()));
    double[] normal = {step[1], -step[0]};
    double first = from.tiltFrom(normal, plane);
    double second = to.tiltFrom(normal, plane);
    return Math.abs(first + second) < SMOOTH && Math.abs(first - second) < Math.PI / 2;
  }

  /** Returns how far along the edge a point lies, from 0 to 1. */
  private double position(Sample point) {
    return (point.sum(along) - edge.from().sample().sum(along)) / length;
  }

  /** Returns how far outside the edge a point lies, in lengths of the edge. */
  private double height(Sample point) {
    return (point.sum(outward) - edge.from().sample().sum(outward)) / length;
  }
}
