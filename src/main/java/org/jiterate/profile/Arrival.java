package org.jiterate.profile;

import java.util.stream.Stream;
import org.jiterate.profile.Objective.Term;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a walk has arrived. At a minimum with slope s, no point nearby that is within the
 * level has an x larger by more than (level − χ²)/s. That gap closes in one of two ways: χ² reaches
 * the level, or s grows without bound because x can grow no more.
 */
final class Arrival {
  /** Within this share of the level, a straight step may do instead of another fit. */
  private static final double NEAR = 0.03;

  /** The step may rise above the profile's tangent by this share of the level. */
  private static final double SLIDE_TOLERANCE = 2e-4;

  /** The gap that counts as closed, as a share of the distance from the minimum. */
  private static final double GAP = 1e-6;

  private static final double ROUGH_GAP = 1e-3;

  /** The same, in units of the observable's noise. */
  private static final double NOISE_GAP = 100;

  /** Noise may move a single evaluation of the end by this share of its distance. */
  private static final double MAX_NOISE = 0.02;

  /**
   * A profile that rises by less than this share of the level for a doubling of x has no crossing.
   */
  private static final double LEAST_LEVERAGE = 1e-4;

  private static final int SLIDES = 3;

  private final Terrain terrain;
  private final Term x;
  private final double originX;
  private final Scale scale;
  private final double level;

  Arrival(Terrain terrain, double[] weights, double originX, Scale scale) {
    this.terrain = terrain;
    this.x = new Term(weights, 0, 0, 0);
    this.originX = originX;
    this.scale = scale;
    level = terrain.level();
  }

  /** Returns whether the knot may be the end, and so is worth checking. */
  boolean isNear(Knot knot) {
    return isNearLevel(knot) || isStalled(knot, GAP);
  }

  /** Returns the end at or beside a checked knot, or null if the walk must go on. */
  @Nullable End at(Knot knot) {
    double leverage = knot.slope() * (knot.x() - originX);
    Sample onLevel =
        isNearLevel(knot) && knot.slope() > 0 && leverage > LEAST_LEVERAGE * level
            ? slide(knot)
            : null;
    if (onLevel != null) {
      double ofChi2 =
          Math.max(terrain.noiseOf(Objective.CHI2, onLevel), Math.abs(onLevel.chi2() - level) / 5);
      // Averaging only sets in for noise that is large beside the level, not beside a shallow
      // crossing.
      double share = leverage < level / 2 ? MAX_NOISE / 5 : MAX_NOISE;
      boolean noisy = noise(knot) > share * leverage || ofChi2 > noiseLimit();
      return new End(noisy ? Outcome.TOO_NOISY : Outcome.FOUND, onLevel, knot);
    }
    return bound(knot, GAP);
  }

  /**
   * Returns the end at a knot beyond which fits fail, if rounding may be why: its gap is all but
   * closed.
   */
  @Nullable End lastResort(Knot knot) {
    Knot checked = isStalled(knot, ROUGH_GAP) ? Knot.of(Fitter.check(terrain, knot.fit())) : knot;
    return checked.fit().converged() ? bound(checked, ROUGH_GAP) : null;
  }

  /** Returns the steepest slope at which the observable's noise still leaves a fit its meaning. */
  double steepestSlope(Sample sample) {
    return level / (NOISE_GAP / 2 * terrain.noise().of(x.weights, sample));
  }

  private @Nullable End bound(Knot knot, double share) {
    if (!isStalled(knot, share) || isNearLevelOnly(knot) || canGrow(knot)) {
      return null;
    }
    if (level > MAX_NOISE * knot.slope() * Math.max(scale.span() / 5, distance(knot))) {
      return new End(Outcome.TOO_NOISY, knot);
    }
    return new End(isHeldByLimit(knot) ? Outcome.AT_LIMIT : Outcome.AT_EXTREMUM, knot);
  }

  /** Noise that an accurate Hessian does not vouch for may be a kink, so less of it is allowed. */
  private double noiseLimit() {
    Landscape.Quality quality = terrain.landscape().quality;
    double expected = quality.accurate() ? 10 * quality.noise() : 0;
    return Math.max(MAX_NOISE / 4 * level, Math.min(2 * MAX_NOISE * level, expected));
  }

  private double noise(Knot knot) {
    return terrain.noiseOf(knot.fit().objective(), knot.fit().sample());
  }

  private double distance(Knot knot) {
    return Math.max(scale.step(), knot.x() - originX);
  }

  private double gap(Knot knot) {
    return (level - knot.chi2()) / knot.slope();
  }

  private boolean isNearLevel(Knot knot) {
    return Math.abs(knot.chi2() - level)
        <= NEAR * terrain.resolution() + Math.min(level / 4, 4 * noise(knot));
  }

  /** The steeper λ, the more of the observable's noise is in the fit; that sets the last bound. */
  private boolean isStalled(Knot knot, double share) {
    double closed =
        Math.max(
            share * Math.max(knot.x() - originX, scale.step() / 100),
            NOISE_GAP * terrain.noise().of(x.weights, knot.fit().sample()));
    return knot.slope() > 0 && knot.chi2() < level && gap(knot) <= closed;
  }

  /** Returns whether the gap is small because χ² is near the level, and not because λ is large. */
  private boolean isNearLevelOnly(Knot knot) {
    return knot.slope() * distance(knot) < 100 * level
        && knot.slope() < steepestSlope(knot.fit().sample()) / 2;
  }

  /** Tells a steep wall of χ², behind which x grows as usual, from a bound of x itself. */
  private boolean canGrow(Knot knot) {
    Site site = knot.fit().site();
    Stream<Axis> offLimits =
        site.axes().stream()
            .filter(axis -> !axis.isFree() && x.x(axis.slopes) > 0)
            .map(axis -> axis.times(1 / x.x(axis.slopes)));
    return Stream.concat(Stream.of(site.tangent(x)), offLimits)
        .anyMatch(way -> growsAlong(knot, way.step));
  }

  private boolean growsAlong(Knot knot, double[] way) {
    if (!Double.isFinite(Vectors.norm(way))) {
      return false;
    }
    double step = 3 * gap(knot);
    Sample ahead =
        terrain
            .sampler()
            .observe(terrain.box().moveUpToLimit(knot.fit().sample().point, way, step));
    return Math.abs(x.x(ahead.values) - knot.x() - step) < step / 2;
  }

  private boolean isHeldByLimit(Knot knot) {
    return knot.fit().site().axes().stream()
        .anyMatch(
            axis -> !axis.isFree() && -x.x(axis.slopes) * knot.slope() > 1e-4 * Math.sqrt(level));
  }

  /** Steps along the profile's tangent onto the level; null if that leaves the profile. */
  private @Nullable Sample slide(Knot knot) {
    Sample from = knot.fit().sample();
    double noise = noise(knot);
    double precision = 1e-7 * terrain.resolution() + 2 * noise;
    Axis tangent = knot.fit().site().tangent(x);
    if (!Double.isFinite(Vectors.norm(tangent.step))) {
      return Math.abs(from.chi2() - level) <= precision ? from : null;
    }
    Sample sample = from;
    double along = 0;
    double slope = knot.slope();
    for (int i = 0; i < SLIDES && Math.abs(sample.chi2() - level) > precision; i++) {
      double step = (level - sample.chi2()) / slope;
      Sample next =
          terrain.sampler().at(terrain.box().moveUpToLimit(from.point, tangent.step, along + step));
      double objective = knot.fit().objective().at(next);
      if (!(objective
          <= knot.fit().objective().at(from)
              + SLIDE_TOLERANCE * terrain.resolution()
              + 5 * noise)) {
        return null;
      }
      double secant = (next.chi2() - sample.chi2()) / step;
      slope = Math.abs(next.chi2() - sample.chi2()) > 20 * noise && secant > 0 ? secant : slope;
      along += step;
      sample = next;
    }
    boolean onLevel =
        Math.abs(sample.chi2() - level) <= SLIDE_TOLERANCE * terrain.resolution() + 2 * precision;
    return onLevel ? averaged(sample, tangent, knot.slope(), noise) : null;
  }

  /** Places a noisy end by the mean of χ² over a stretch of the tangent. */
  private Sample averaged(Sample sample, Axis tangent, double slope, double noise) {
    int pairs = Averaging.pairs(noise, level);
    double half = 0.05 * level / slope;
    if (pairs == 0
        || Math.min(
                terrain.box().room(sample.point, tangent.step, 1),
                terrain.box().room(sample.point, tangent.step, -1))
            < 4 * half) {
      return sample;
    }
    double mean =
        Averaging.meanChi2(
            terrain.sampler(),
            terrain.box(),
            sample.point,
            Vectors.times(half, tangent.step),
            pairs);
    double shift = (level - mean) / slope;
    if (!(Math.abs(mean - level) < 5 * noise + 2 * SLIDE_TOLERANCE * terrain.resolution())) {
      return sample;
    }
    Sample placed =
        terrain.sampler().at(terrain.box().moveUpToLimit(sample.point, tangent.step, shift));
    return Double.isFinite(placed.chi2() + x.x(placed.values)) ? placed : sample;
  }
}
