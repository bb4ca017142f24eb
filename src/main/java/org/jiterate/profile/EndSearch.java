package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jiterate.eval.internal.StoppedException;

/**
 * Finds the largest x within the level. A walk only gives a local extreme, so its end is then
 * challenged from every place where a probe or a fit has seen a sign of another.
 */
final class EndSearch {
  private static final int MAX_CANDIDATES = 12;
  private static final int MAX_CHALLENGES = 4;

  /** A rival must win by this share of the distance, or of the level. */
  private static final double MARGIN = 1e-3;

  private final Terrain terrain;
  private final Survey survey;
  private final Fit minimum;
  private final double[] weights;
  private final double scale;
  private Sample farthest;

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
      return challenged(first.apply(walk()));
    } catch (StoppedException e) {
      return new End(Outcome.of(e), farthest, new Knot(0, 0, 0, minimum));
    } finally {
      terrain.sampler().removeWatcher(watcher);
    }
  }

  /** Returns the end for a user, with any allowed point that was seen beyond it. */
  ProfilePoint toPoint(End end) {
    boolean separate = end.outcome().isValid() && isBeyond(farthest, end);
    return new ProfilePoint(
        end.outcome(),
        end.sample(),
        end.knot().fit().objective(),
        separate ? OptionalDouble.of(x(farthest)) : OptionalDouble.empty());
  }

  private Walk walk() {
    return new Walk(terrain, weights, minimum, scale);
  }

  private double x(Sample sample) {
    return Vectors.dot(weights, sample.values);
  }

  private void watch(Sample sample) {
    if (isAllowed(sample) && x(sample) > x(farthest) && Double.isFinite(x(sample))) {
      farthest = sample;
    }
  }

  private boolean isAllowed(Sample sample) {
    return sample.chi2() <= terrain.level() - 4 * terrain.noiseOf(Objective.CHI2, sample);
  }

  private boolean isBeyond(Sample sample, End end) {
    double noise =
        10 * terrain.noiseOf(end.knot().fit().objective(), end.sample()) / end.knot().slope();
    return x(sample) > x(end.sample()) + MARGIN * Math.max(x(end.sample()), MARGIN * scale) + noise;
  }

  private End challenged(End first) {
    End end = first;
    int challenges = 0;
    for (Sample candidate : first.outcome().isValid() ? candidates(first) : List.<Sample>of()) {
      if (end.outcome().isValid()
          && challenges < MAX_CHALLENGES
          && x(candidate) > x(end.sample()) / 2) {
        boolean elsewhere = isOnAnotherHill(candidate, end);
        Sample rival =
            elsewhere || isBeyond(candidate, end)
                ? terrain.sampler().complete(candidate)
                : candidate;
        if (elsewhere && rival.chi2() < 4 * terrain.level()) {
          challenges++;
          end = challenge(end, rival);
        }
      }
    }
    return answerTo(end);
  }

  /** An allowed point beyond the end refutes it, unless the profile passes the level in between. */
  private End answerTo(End unrefuted) {
    End end = unrefuted;
    for (int i = 0; end.outcome().isValid() && isBeyond(farthest, end); i++) {
      End next = challenge(end, farthest);
      boolean stands = x(next.sample()) == x(end.sample());
      if (stands && next.outcome() == Outcome.FOUND) {
        return next;
      }
      end =
          stands || i == MAX_CHALLENGES
              ? new End(Outcome.NOT_CONVERGED, farthest, end.knot())
              : next;
    }
    return end;
  }

  /**
   * Returns the highest probes; at a bound of x, also points farther along the way that led there.
   */
  private List<Sample> candidates(End end) {
    List<Sample> all = survey.probes(weights);
    if (end.outcome() == Outcome.AT_EXTREMUM) {
      double[] way = Vectors.plus(end.sample().point, -1, minimum.sample().point);
      double longest =
          Math.sqrt(terrain.level() / Math.max(end.sample().chi2(), terrain.level() / 100));
      for (int i = 1; i <= 4; i++) {
        all.add(
            terrain
                .sampler()
                .observe(terrain.box().move(end.sample().point, way, (longest - 1) * i / 4.5)));
      }
    }
    List<Sample> highest = new ArrayList<>(all);
    highest.removeIf(sample -> !Double.isFinite(x(sample)));
    highest.sort(Comparator.comparingDouble(this::x).reversed());
    return highest.subList(0, Math.min(MAX_CANDIDATES, highest.size()));
  }

  /** Returns whether x dips on the straight way from the candidate to the end. */
  private boolean isOnAnotherHill(Sample candidate, End end) {
    if (!survey.isFarFromLinear(weights)) {
      return false;
    }
    double[] way = Vectors.plus(end.sample().point, -1, candidate.point);
    double floor = Math.min(x(candidate), x(end.sample()));
    for (double share : new double[] {0.5, 0.15}) {
      Sample between = terrain.sampler().observe(terrain.box().move(candidate.point, way, share));
      if (x(between)
          < floor
              - MARGIN * Math.max(Math.abs(floor), MARGIN * scale)
              - 10 * terrain.noise().of(weights, between)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the end that a rival leads to if it is farther, or else the same end. */
  private End challenge(End end, Sample rival) {
    Sample start = rival;
    if (end.outcome() == Outcome.FOUND) {
      Fit held = end.knot().fit();
      Objective there = stiffAt(end);
      Fit fit = Fitter.fit(terrain, there, rival, minimum.site());
      double margin = MARGIN * terrain.level() + 6 * terrain.noiseOf(there, held.sample());
      if (!(there.at(fit.sample()) < there.at(end.sample()) - margin)) {
        boolean undecided = !fit.converged() && isAllowed(rival) && isBeyond(rival, end);
        return undecided ? new End(fit.outcome(), rival, end.knot()) : end;
      }
      start = fit.sample();
    }
    End other = walk().runFrom(start, minimum.site());
    if (isBeyond(other.sample(), end)) {
      return other;
    }
    boolean refuted = end.outcome() == Outcome.FOUND && !other.outcome().isValid();
    return refuted ? other : end;
  }

  /** Returns an objective of which the end is a minimum, and which keeps x near it. */
  private Objective stiffAt(End end) {
    double x = x(end.sample());
    double stiffness = 100 * terrain.level() / (x * x);
    return minimum.objective().with(new Objective.Term(weights, x, end.knot().slope(), stiffness));
  }
}
