package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * The boundary of the region that two observables can reach around one minimum, anticlockwise from
 * the largest first one. It starts from the four extremes, and fills the widest gap with the point
 * that lies farthest outside its chord, which finds corners too. Where none does, the boundary is
 * straight or hollow, and a quadratic term holds the new point over the chord's middle.
 */
public final class RegionBoundary {
  /** Points nearer than this share of the region's size are the same point. */
  private static final double SAME = 1e-4;

  /** How stiffly a point is held over the middle: the levels that a chord's length would cost. */
  private static final double[] TETHERS = {1e2, 1e4, 1e6};

  private static final double[][] EXTREMES = {{0, 1, 0}, {0, 0, 1}, {0, -1, 0}, {0, 0, -1}};

  private final Basin basin;
  private final List<Vertex> ring = new ArrayList<>();
  private final double[] extents = {1, 1, 1};

  /** A point of the boundary, and what is known of the gap that follows it. */
  private static final class Vertex {
    final ProfilePoint point;
    final double[] outward;
    final boolean onHull;
    boolean gapIsClosed;

    Vertex(ProfilePoint point, double[] outward, boolean onHull) {
      this.point = point;
      this.outward = outward;
      this.onHull = onHull;
    }

    boolean isValid() {
      return point.outcome().isValid();
    }
  }

  /** Prepares to trace the region around one minimum. */
  public RegionBoundary(Basin basin) {
    this.basin = basin;
  }

  /** Returns up to {@code count} points; fewer if the region has no area or the search stops. */
  public List<ProfilePoint> trace(int count) {
    for (double[] weights : EXTREMES) {
      ring.add(new Vertex(new EndSearch(basin, weights).end, weights, true));
    }
    if (ring.stream().allMatch(Vertex::isValid)) {
      for (int q = 1; q <= 2; q++) {
        extents[q] = values(q - 1)[q] - values(q + 1)[q];
      }
      for (int i = ring.size() - 1; i > 0; i--) {
        if (length(i) < SAME) {
          ring.remove(i);
        }
      }
      fill(count);
    }
    return ring.stream().map(vertex -> vertex.point).toList();
  }

  private void fill(int count) {
    for (int gap = widestGap(); ring.size() < count && gap >= 0; gap = widestGap()) {
      Optional<Vertex> vertex = between(gap);
      if (vertex.isEmpty()) {
        ring.get(gap).gapIsClosed = true;
        continue;
      }
      ring.add(gap + 1, vertex.get());
      if (vertex.get().point.outcome().isCutShort()) {
        return;
      }
    }
  }

  private Vertex vertex(int index) {
    return ring.get(index % ring.size());
  }

  private double[] values(int index) {
    return vertex(index).point.sample().values();
  }

  /** Returns the step from a vertex to a point, in units of the region's extents. */
  private double[] step(int index, ProfilePoint to) {
    double[] step = Vectors.plus(to.sample().values(), -1, values(index));
    return new double[] {0, step[1] / extents[1], step[2] / extents[2]};
  }

  private double length(int gap) {
    return Vectors.norm(step(gap, vertex(gap + 1).point));
  }

  /** A gap counts by its length and by how far the boundary turns in it. */
  private int widestGap() {
    int widest = -1;
    double most = 0;
    for (int gap = 0; gap < ring.size(); gap++) {
      boolean open = !vertex(gap).gapIsClosed && vertex(gap).isValid() && vertex(gap + 1).isValid();
      double turn =
          Math.abs(Math.IEEEremainder(normalAngle(gap + 1) - normalAngle(gap), 2 * Math.PI));
      double width = length(gap) * Math.sqrt(0.05 + turn);
      if (open && length(gap) > 10 * SAME && width > most) {
        widest = gap;
        most = width;
      }
    }
    return widest;
  }

  private double normalAngle(int index) {
    Vertex vertex = vertex(index);
    return vertex.onHull || !vertex.point.outcome().isFound()
        ? Math.atan2(vertex.outward[2] * extents[2], vertex.outward[1] * extents[1])
        : Math.atan2(-vertex.point.lambda(1) * extents[2], -vertex.point.lambda(0) * extents[1]);
  }

  private Optional<Vertex> between(int gap) {
    double[] unit = Vectors.scaled(1 / length(gap), step(gap, vertex(gap + 1).point));
    double[] along = {0, unit[1] / extents[1], unit[2] / extents[2]};
    double[] outward = {0, unit[2] / extents[1], -unit[1] / extents[2]};
    if (basin.survey.isLostInNoise(outward)) {
      return Optional.empty();
    }
    if (vertex(gap).onHull && vertex(gap + 1).onHull) {
      ProfilePoint point = new EndSearch(basin, outward).end;
      double position = share(gap, along, point);
      double height = share(gap, outward, point);
      boolean isNew =
          height > SAME
              && Math.hypot(height, Math.min(Math.abs(position - 1), Math.abs(position))) > 0.02;
      if (point.outcome().isValid()
          ? isNew
          : point.outcome().isCutShort() || point.outcome().isUnbounded()) {
        return Optional.of(new Vertex(point, outward, true));
      }
    }
    return Optional.of(new Vertex(overTheMiddle(gap, along, outward), outward, false));
  }

  /** Returns how far a point is from the start of a gap in a direction, in lengths of the gap. */
  private double share(int gap, double[] direction, ProfilePoint point) {
    return (point.sample().sum(direction) - vertex(gap).point.sample().sum(direction))
        / length(gap);
  }

  /**
   * In a deep hollow the pull outward drags a point to the rim, unless it is held more stiffly. A
   * fit may also land on the far side, so each end of the gap is tried as a start.
   */
  private ProfilePoint overTheMiddle(int gap, double[] along, double[] outward) {
    ProfilePoint best = new ProfilePoint(Outcome.NO_PROGRESS, vertex(gap).point.sample());
    double least = Double.POSITIVE_INFINITY;
    for (int tries = 0; tries < 2 * TETHERS.length && least > 0.5; tries++) {
      ProfilePoint point =
          tethered(gap, along, outward, TETHERS[tries / 2], vertex(gap + tries % 2).point.sample());
      if (point.outcome().isCutShort() || point.outcome().isUnbounded()) {
        return point;
      }
      boolean overGap = Math.abs(share(gap, along, point) - 0.5) < 0.25;
      // A point far from its chord may be on the other side of a hollow, so a nearer one wins.
      double height = Math.abs(share(gap, outward, point));
      if (point.outcome().isValid() && overGap && height < least && !repeats(point, gap)) {
        best = point;
        least = height;
      }
    }
    return best;
  }

  /** Returns whether the ring has this point already, which would make it run in a loop. */
  private boolean repeats(ProfilePoint point, int gap) {
    return Vectors.where(ring.size(), i -> Vectors.norm(step(i, point)) < SAME * length(gap)).length
        > 0;
  }

  private ProfilePoint tethered(
      int gap, double[] along, double[] outward, double tether, Sample from) {
    Workspace work = basin.workspace();
    double middle = vertex(gap).point.sample().sum(along) + length(gap) / 2;
    Lagrangian held =
        work.chi2.with(along, middle, 0, length(gap) / Math.sqrt(tether * work.level));
    try {
      ConstrainedFit fit = new ConstrainedFit(held, from, basin.minimum.metric());
      return fit.minimise() && fit.model.sample().chi2() < work.level
          ? new Continuation(new EndProblem(held, outward, fit.model)).run()
          : new ProfilePoint(fit.failure, from);
    } catch (StoppedException stop) {
      return new ProfilePoint(Outcome.of(stop), from);
    }
  }
}
