package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.profile.Objective.Term;

/**
 * The boundary of the region that two observables can reach within the level, anticlockwise from
 * the largest first one. It starts from the four extremes, and fills the widest gap with the point
 * that lies farthest outside its chord, which finds corners too. Where none does, the boundary is
 * straight or hollow, and a quadratic term holds the new point over the chord's middle.
 */
final class Contour {
  /** Points nearer than this share of the region's size are the same point. */
  private static final double SAME = 1e-4;

  /** How stiffly a point is held over the middle: the levels that a chord's length would cost. */
  private static final double TETHER = 100;

  private static final double STIFFEST_TETHER = 1e6;

  private static final double[][] EXTREMES = {{0, 1, 0}, {0, 0, 1}, {0, -1, 0}, {0, 0, -1}};

  private final Terrain terrain;
  private final Survey survey;
  private final Fit minimum;
  private final List<Vertex> ring = new ArrayList<>();
  private final double[] extents = {1, 1, 1};

  /** A point of the boundary, and what is known of the gap that follows it. */
  private static final class Vertex {
    final End end;
    final boolean onHull;
    boolean gapIsClosed;

    Vertex(End end, boolean onHull) {
      this.end = end;
      this.onHull = onHull;
    }
  }

  Contour(Terrain terrain, Survey survey, Fit minimum) {
    this.terrain = terrain;
    this.survey = survey;
    this.minimum = minimum;
  }

  /** Returns up to {@code count} points; fewer if the region has no area or the search stops. */
  List<ProfilePoint> trace(int count) {
    for (double[] weights : EXTREMES) {
      ring.add(
          new Vertex(
              new EndSearch(fresh(), survey, minimum, survey.normalised(weights)).run(), true));
    }
    if (ring.stream().allMatch(vertex -> vertex.end.outcome().isValid())) {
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
    return ring.stream().map(vertex -> vertex.end.toPoint()).toList();
  }

  private void fill(int count) {
    for (int gap = widestGap(); ring.size() < count && gap >= 0; gap = widestGap()) {
      Optional<Vertex> vertex = between(gap);
      if (vertex.isEmpty()) {
        ring.get(gap).gapIsClosed = true;
        continue;
      }
      ring.add(gap + 1, vertex.get());
      Outcome outcome = vertex.get().end.outcome();
      if (outcome == Outcome.OUT_OF_CALLS || outcome == Outcome.INTERRUPTED) {
        return;
      }
    }
  }

  private Terrain fresh() {
    return terrain.at(terrain.level());
  }

  private Vertex vertex(int index) {
    return ring.get(index % ring.size());
  }

  private double[] values(int index) {
    return vertex(index).end.sample().values;
  }

  /** Returns the chord of a gap, in units of the region's extents. */
  private double[] chord(int gap) {
    double[] chord = Vectors.plus(values(gap + 1), -1, values(gap));
    return new double[] {0, chord[1] / extents[1], chord[2] / extents[2]};
  }

  private double length(int gap) {
    return Vectors.norm(chord(gap));
  }

  /** A gap counts by its length and by how far the boundary turns in it. */
  private int widestGap() {
    int widest = -1;
    double most = 0;
    for (int gap = 0; gap < ring.size(); gap++) {
      boolean open =
          !vertex(gap).gapIsClosed
              && vertex(gap).end.outcome().isValid()
              && vertex(gap + 1).end.outcome().isValid();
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
    Fit fit = vertex(index).end.knot().fit();
    double[] multipliers = fit.objective().multipliers(fit.sample());
    return Math.atan2(-multipliers[2] * extents[2], -multipliers[1] * extents[1]);
  }

  private Optional<Vertex> between(int gap) {
    double[] unit = Vectors.times(1 / length(gap), chord(gap));
    double[] along = {0, unit[1] / extents[1], unit[2] / extents[2]};
    double[] outward = {0, unit[2] / extents[1], -unit[1] / extents[2]};
    if (survey.isLostInNoise(outward)) {
      return Optional.empty();
    }
    if (vertex(gap).onHull && vertex(gap + 1).onHull) {
      End end = farthestOutside(gap, outward);
      double[] move = Vectors.plus(end.sample().values, -1, values(gap));
      double fromNext = Vectors.dot(along, move) - length(gap);
      double height = Vectors.dot(outward, move);
      boolean isNew =
          height > SAME * length(gap)
              && Math.hypot(
                      height, Math.min(Math.abs(fromNext), Math.abs(Vectors.dot(along, move))))
                  > 0.02 * length(gap);
      if (end.outcome().isValid() ? isNew : end.outcome() != Outcome.NOT_CONVERGED) {
        return Optional.of(new Vertex(end, true));
      }
    }
    return Optional.of(new Vertex(overTheMiddle(gap, along, outward), false));
  }

  private End farthestOutside(int gap, double[] outward) {
    EndSearch search = new EndSearch(fresh(), survey, minimum, outward);
    End neighbour = vertex(gap).end;
    double chordX = Vectors.dot(outward, values(gap));
    if (neighbour.outcome() != Outcome.FOUND || chordX < survey.scale(outward).step() / 2) {
      return search.run();
    }
    Knot.Aim aim = new Knot.Aim(chordX, 2 * terrain.level() / chordX);
    return search.run(walk -> walk.runFrom(neighbour.knot().fit().site(), aim));
  }

  /** In a deep hollow the pull outward drags a point to the rim, unless it is held more stiffly. */
  private End overTheMiddle(int gap, double[] along, double[] outward) {
    End best = null;
    double least = Double.POSITIVE_INFINITY;
    End end = vertex(gap).end;
    for (double tether = TETHER; tether <= STIFFEST_TETHER && least > 0.5; tether *= TETHER) {
      end = tethered(gap, along, outward, tether);
      if (!end.outcome().isValid() && end.outcome() != Outcome.NOT_CONVERGED) {
        return end;
      }
      double[] move = Vectors.plus(end.sample().values, -1, values(gap));
      boolean overGap = Math.abs(Vectors.dot(along, move) / length(gap) - 0.5) < 0.25;
      // A point far from its chord may be on the other side of a hollow, so a nearer one wins.
      double height = Math.abs(Vectors.dot(outward, move)) / length(gap);
      if (end.outcome().isValid() && overGap && height < least && !repeats(end, gap)) {
        best = end;
        least = height;
      }
    }
    return best != null ? best : new End(Outcome.NOT_CONVERGED, end.sample(), end.knot());
  }

  /** Returns whether the ring has this point already, which would make it run in a loop. */
  private boolean repeats(End end, int gap) {
    for (int i = 0; i < ring.size(); i++) {
      double[] move = Vectors.plus(end.sample().values, -1, values(i));
      if (Math.hypot(move[1] / extents[1], move[2] / extents[2]) < SAME * length(gap)) {
        return true;
      }
    }
    return false;
  }

  private End tethered(int gap, double[] along, double[] outward, double tether) {
    double length = length(gap);
    double middle = Vectors.dot(along, values(gap)) + length / 2;
    double stiffness = tether * terrain.level() / (length * length);
    Objective held = Objective.CHI2.with(new Term(along, middle, 0, stiffness));
    Terrain here = fresh();
    Knot known = vertex(gap).end.knot();
    try {
      // The second try starts from the far end of the gap.
      int from = tether == TETHER * TETHER ? gap + 1 : gap;
      Fit lowest = Fitter.fit(here, held, vertex(from).end.sample(), minimum.site());
      if (!lowest.converged() || lowest.sample().chi2() >= terrain.level()) {
        return new End(
            lowest.converged() ? Outcome.NOT_CONVERGED : lowest.outcome(), lowest.sample(), known);
      }
      double[] slopes =
          lowest.site().freeAxes().stream()
              .mapToDouble(axis -> Vectors.dot(outward, axis.slopes))
              .toArray();
      double linear = Vectors.norm(slopes) * Math.sqrt(terrain.level() - lowest.sample().chi2());
      return new Walk(
              here,
              outward,
              lowest,
              new Scale(linear > SAME * SAME ? Math.min(1, linear) : length, 1))
          .run();
    } catch (StoppedException e) {
      return new End(Outcome.of(e), known);
    }
  }
}
