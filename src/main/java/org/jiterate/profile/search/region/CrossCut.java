package org.jiterate.profile.search.region;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Bracket;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Plane;
import org.jiterate.profile.search.ValleySearch;

/**
 * Finds the boundary over the middle of one edge, whether it bulges, is straight or is hollow.
 *
 * <p>The {@link CutLine} may meet other arms of the region and several branches of the profile. So
 * unless the first end joins its neighbours in one smooth arc, other starts are tried too. Of two
 * arms the nearer is taken, and of two branches in one arm the outer.
 */
final class CrossCut {
  /** On a circle the tilts at the two ends of an edge cancel; on a smooth arc, to this angle. */
  private static final double SMOOTH = 0.3;

  /** Heights that differ by less than this in the plane are the same. */
  private static final double SAME = 0.002;

  private record Start(Sample sample, ValleySearch valley) {}

  final CutLine line;

  private final Vertex from;
  private final Vertex to;
  private final Plane plane;

  /** Whether the boundary turns clockwise, as it does where two branches cross. */
  private final boolean isHollow;

  /** Prepares to cut an edge; only ends that pass the test can belong to the ring. */
  CrossCut(Ring ring, int index, Predicate<Sample> isOwn) {
    from = ring.edge(index).from();
    to = ring.edge(index).to();
    plane = ring.outline().plane;
    line = new CutLine(ring, index, from.sample(), to.sample(), isOwn);
    double[] tilts = ring.tilts(index);
    isHollow = tilts[1] < tilts[0];
  }

  /**
   * Returns the boundary, or a search that failed. It returns nothing if no allowed point was found
   * on the line, so that the edge may bridge a gap between two pieces.
   */
  Optional<Vertex> find(List<Sample> witnesses) {
    List<Vertex> ends = new ArrayList<>();
    for (Start start : starts(witnesses)) {
      Optional<Vertex> found = line.endFrom(start.sample, start.valley);
      if (found.isPresent()) {
        Vertex end = found.get();
        if (end.endsTheRegion() || isOnOneArc(end)) {
          return found;
        }
        boolean isFoundTwice = ends.stream().anyMatch(known -> isSame(known, end));
        if (isFoundTwice && !isHollow) {
          break;
        }
        ends.add(end);
      }
    }
    return ends.stream()
        .sorted(Comparator.comparingDouble(end -> Math.abs(line.height(end.sample()))))
        .filter(end -> ends.stream().noneMatch(other -> covers(other, end)))
        .findFirst()
        .or(line::failure);
  }

  /**
   * Halfway between the edge's fits is the best start on a smooth arc. Across a deep hollow, the
   * witness on the line that is nearest to the edge is likelier to be on the right arm.
   */
  private List<Start> starts(List<Sample> witnesses) {
    List<Start> starts = new ArrayList<>();
    Sample halfway =
        from.valley().basin().work.sampler.at(new Bracket(from.sample(), to.sample()).middle());
    if (Vectors.isFinite(halfway.values())) {
      starts.add(new Start(halfway, from.valley()));
    }
    witnesses.stream()
        .filter(line::isNear)
        .min(Comparator.comparingDouble(witness -> Math.abs(line.height(witness))))
        .ifPresent(witness -> starts.add(new Start(witness, from.valley())));
    if (!isSmooth(from, to)) {
      Collections.reverse(starts);
    }
    starts.add(new Start(from.sample(), from.valley()));
    starts.add(new Start(to.sample(), to.valley()));
    return starts;
  }

  /** Returns whether one end is above another in the same arm, and not across a hollow from it. */
  private boolean covers(Vertex upper, Vertex lower) {
    boolean isAbove = line.height(upper.sample()) > line.height(lower.sample()) + SAME;
    return isAbove && !line.isFarOut(upper) && line.joins(upper, lower);
  }

  private boolean isSame(Vertex one, Vertex other) {
    return Math.abs(line.height(one.sample()) - line.height(other.sample())) <= SAME;
  }

  private boolean isOnOneArc(Vertex middle) {
    boolean isOnStraightLimit = !middle.isAtLevel() && isSame(middle, from);
    return isOnStraightLimit || (isSmooth(from, middle) && isSmooth(middle, to));
  }

  private boolean isSmooth(Vertex first, Vertex second) {
    double[] step = Vectors.minus(plane.place(second.sample()), plane.place(first.sample()));
    double[] normal = {step[1], -step[0]};
    double before = first.tiltFrom(normal, plane);
    double after = second.tiltFrom(normal, plane);
    return Math.abs(before + after) < SMOOTH && Math.abs(after - before) < Math.PI / 2;
  }
}
