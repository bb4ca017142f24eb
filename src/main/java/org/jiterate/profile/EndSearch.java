package org.jiterate.profile;

import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jiterate.eval.internal.StoppedException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the largest x within the level. A walk only gives a local extreme, so its end is then
 * challenged from every place where a probe or a fit has seen a sign of another.
 */
final class EndSearch {
  /** A probe at this many levels says nothing about the allowed region. */
  private static final double FAR_OUTSIDE = 10;

  private static final int MAX_CHALLENGES = 4;
  private static final int BISECTIONS = 30;

  /** Within this many margins of the end, a gap is not worth looking for. */
  private static final double NO_GAP = 20;

  /** The stiffness, in levels, that keeps a fit within the margin of its x. */
  private static final double PINNING = 1e4;

  /**
   * Rivals are sought if a probe is off the linear prediction by this share of the end's distance.
   */
  private static final double FAR_FROM_LINEAR = 0.2;

  /** A rival must win by this share of the distance, or of the level. */
  private static final double MARGIN = 1e-3;

  private final Terrain terrain;
  private final Survey survey;
  private final Fit minimum;
  private final double[] weights;
  private final Scale scale;
  private Sample farthest;
  private boolean sawInfinity;

  /** The farthest x that was found to lie beyond a gap. */
  private double dismissed;

  EndSearch(Terrain terrain, Survey survey, Fit minimum, double[] weights) {
    this.terrain = terrain;
    this.survey = survey;
    this.minimum = minimum;
    this.weights = weights;
    scale = survey.scale(weights);
    farthest = minimum.sample();
  }

  /** Searches from the minimum. A search that must stop gives the farthest allowed point so far. */
  End run() {
    return run(Walk::run);
  }

  /** Searches with the given first walk. */
  End run(Function<Walk, End> first) {
    Consumer<Sample> watcher = this::watch;
    terrain.sampler().addWatcher(watcher);
    try {
      End end = challenged(first.apply(walk()));
      if (end.outcome() != Outcome.FOUND && sawInfinity) {
        return new End(Outcome.UNBOUNDED, end.sample(), end.knot());
      }
      // Only a rise of χ² makes a gap; an x that stalls and then jumps has no end here.
      boolean jumps =
          end.outcome() != Outcome.FOUND && end.outcome().isValid() && isBeyond(farthest, end);
      return jumps ? new End(Outcome.NOT_CONVERGED, farthest, end.knot()) : end;
    } catch (StoppedException e) {
      return new End(Outcome.of(e), farthest, new Knot(0, 0, 0, minimum));
    } finally {
      terrain.sampler().removeWatcher(watcher);
    }
  }

  /** Returns the end for a user, with any allowed point that was seen beyond it. */
  ProfilePoint toPoint(End end) {
    boolean separate = end.outcome().isValid() && isBeyond(farthest, end);
    return end.toPoint(separate ? OptionalDouble.of(farthest.values[1]) : OptionalDouble.empty());
  }

  private Walk walk() {
    return new Walk(terrain, weights, minimum, scale);
  }

  private double x(Sample sample) {
    return Vectors.dot(weights, sample.values);
  }

  private void watch(Sample sample) {
    sawInfinity |= isAllowed(sample) && x(sample) == Double.POSITIVE_INFINITY;
    if (isAllowed(sample) && x(sample) > x(farthest) && Double.isFinite(x(sample))) {
      farthest = sample;
    }
  }

  private boolean isAllowed(Sample sample) {
    return sample.chi2() <= terrain.level() - 4 * terrain.noiseOf(Objective.CHI2, sample);
  }

  private boolean isBeyond(Sample sample, End end) {
    return x(sample) > x(end.sample()) + margin(end);
  }

  private double margin(End end) {
    double noise =
        10 * terrain.noiseOf(end.knot().fit().objective(), end.sample()) / end.knot().slope();
    return MARGIN * Math.max(x(end.sample()), MARGIN * scale.step()) + noise;
  }

  private End challenged(End first) {
    if (!first.outcome().isValid()) {
      return first;
    }
    for (Sample probe : survey.probes()) {
      if (isBeyond(probe, first)) {
        terrain.sampler().complete(probe);
      }
    }
    End end = answered(first);
    if (end.outcome().isValid() && mayHaveRivals(end)) {
      for (Sample summit : new Summits(terrain, survey, weights).besides(end.sample())) {
        if (end.outcome().isValid() && !isBehindPole(summit, end)) {
          end = answered(raced(terrain.sampler().complete(summit), end));
        }
      }
    }
    return end;
  }

  /**
   * A linear x has one extreme on a convex region; one that a limit or a bound stops has room left.
   */
  boolean mayHaveRivals(End end) {
    double share = end.outcome() == Outcome.FOUND ? FAR_FROM_LINEAR : FAR_FROM_LINEAR / 10;
    return survey.nonlinearity(weights) > share * x(end.sample());
  }

  /** Walks from a rival, and returns its end if that is farther and no gap lies between. */
  private End raced(Sample rival, End end) {
    if (!(rival.chi2() < FAR_OUTSIDE * terrain.level())
        || (isAllowed(rival) && isBeyond(rival, end))) {
      return end;
    }
    End other = walk().runFrom(rival);
    return isBeyond(other.sample(), end) ? replaced(end, other.sample(), () -> other) : end;
  }

  /** An allowed point beyond the end refutes it, unless the profile passes the level in between. */
  private End answered(End first) {
    End end = first;
    for (int i = 0;
        end.outcome().isValid() && isBeyond(farthest, end) && x(farthest) > dismissed;
        i++) {
      Sample witness = farthest;
      Supplier<End> fromWitness = () -> walk().runFrom(witness);
      end =
          i < MAX_CHALLENGES
              ? replaced(end, witness, fromWitness)
              : new End(Outcome.NOT_CONVERGED, witness, end.knot());
    }
    return end;
  }

  private End replaced(End end, Sample witness, Supplier<End> next) {
    if (x(witness) <= x(end.sample()) + NO_GAP * margin(end)) {
      return next.get();
    }
    Sample level = atSameX(witness, end);
    Outcome refutation = level == null ? null : refutation(terrain.sampler().complete(level), end);
    if (refutation == null) {
      dismissed = x(farthest);
      return end;
    }
    return refutation == Outcome.FOUND ? next.get() : new End(refutation, witness, end.knot());
  }

  /**
   * Looks for a lower χ² at the end's x, from a point that has it. Returns {@code FOUND} if there
   * is one, null if there is none, and otherwise why the fit could not tell.
   */
  private @Nullable Outcome refutation(Sample start, End end) {
    if (isAllowed(start)) {
      return Outcome.FOUND;
    }
    if (Double.isNaN(start.chi2())) {
      return null;
    }
    double x = x(start);
    Objective pinned =
        Objective.CHI2.with(new Objective.Term(weights, x, 0, PINNING * terrain.level() / (x * x)));
    Fit fit = Fitter.fit(terrain, pinned, start, minimum.site());
    if (pinned.at(fit.sample()) < terrain.level() && isBeyond(fit.sample(), end)) {
      return Outcome.FOUND;
    }
    return fit.converged() ? null : fit.outcome();
  }

  private boolean isBehindPole(Sample probe, End end) {
    return isBeyond(probe, end) && atSameX(probe, end) == null;
  }

  /**
   * Bisects the straight way from the minimum to a point beyond the end for an x just past the
   * end's, without calling FCN. Returns null if x jumps over it, as at a pole.
   */
  private @Nullable Sample atSameX(Sample beyond, End end) {
    double[] centre = minimum.sample().point;
    double[] way = Vectors.plus(beyond.point, -1, centre);
    double close = x(end.sample()) + 3 * margin(end);
    Sample outer = beyond;
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS && x(outer) > close; i++) {
      double middle = (low + high) / 2;
      Sample sample = terrain.sampler().observe(terrain.box().move(centre, way, middle));
      if (isBeyond(sample, end)) {
        outer = sample;
        high = middle;
      } else {
        low = middle;
      }
    }
    return x(outer) <= close ? outer : null;
  }
}
