package org.jiterate.profile.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Bracket;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Rays;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.WallSearch;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.judge.Claim;
import org.jiterate.profile.judge.Judge;
import org.jiterate.profile.judge.Ruling;
import org.jiterate.profile.search.PathEnd.Stop;

/**
 * Follows one path from a fit until χ² reaches the level, x stops rising as its gradient promises,
 * or a limit or a jump is met. A jump counts only if it does not shrink down to the last bit.
 */
final class PathToLevel {
  /** A path along which χ² stays below the level for this many first steps has no end. */
  private static final double FARTHEST = 1e9;

  /** A step ends where x falls short of its linear prediction by this share, give or take 0.1. */
  private static final double SHORTFALL = 0.35;

  /** A jump of χ² by less than this share of the level is roughness, not a wall. */
  private static final double ROUGHNESS = 0.01;

  /** A smooth rise is found in fewer tries; one that needs more may be a wall. */
  private static final int TRIES_FOR_A_SMOOTH_RISE = 10;

  private final EndProblem problem;
  private final Workspace work;
  private final LocalModel start;
  private final Sample from;
  private final double[] gradientOfX;
  private final DoubleFunction<double[]> path;
  private final double tolerance;
  private final double gap;
  private final RaySearch ray;
  private final Bracket bracket;
  private Sample earlier;

  /** Prepares a path whose first step is at 1, and which may miss the level by the tolerance. */
  PathToLevel(
      EndProblem problem, LocalModel start, DoubleFunction<double[]> path, double tolerance) {
    this.problem = problem;
    this.start = start;
    this.path = path;
    this.tolerance = tolerance;
    work = problem.work();
    from = start.sample();
    gradientOfX = start.gradient(problem.weights());
    gap = problem.gap(from);
    ray =
        new RaySearch(
            new RaySearch.Goal(Math.abs(gap), 0, 1, FARTHEST, 1 / FARTHEST),
            Double.POSITIVE_INFINITY);
    bracket = new Bracket(from, from);
    earlier = from;
  }

  PathEnd follow() {
    Optional<PathEnd> end =
        Optional.of(new PathEnd(Stop.AT_LEVEL, from)).filter(here -> Math.abs(gap) <= tolerance);
    while (end.isEmpty()
        && ray.end() == RaySearch.End.SEARCHING
        && ray.distance() * FARTHEST * FARTHEST > 1) {
      double[] point = path.apply(ray.distance());
      if (Arrays.equals(point, bracket.inside.at())) {
        break;
      }
      end = take(point);
    }
    if (end.isEmpty() && !hasOvershot()) {
      return ray.end() == RaySearch.End.LEVEL
          ? endless().orElse(new PathEnd(Stop.FALLS_SHORT, bracket.inside))
          : new PathEnd(Stop.FALLS_SHORT, bracket.inside);
    }
    while (end.isEmpty() && bracket.isOpen()) {
      end = take(bracket.middle());
    }
    return end.or(this::pole).orElseGet(this::atJump);
  }

  /** Ends the path at a point, or else narrows the bracket. */
  private Optional<PathEnd> take(double[] point) {
    Sample sample = work.sampler.at(point);
    double shortfall = shortfall(sample);
    double rise = Math.signum(gap) * (sample.chi2() - from.chi2());
    if (problem.x(sample) == Double.POSITIVE_INFINITY && problem.gap(sample) >= 0) {
      return ifConfirmed(judge().hear(new Claim.Infinite(problem.statement(), sample)));
    }
    if (shortfall <= SHORTFALL + 0.1 && Math.abs(problem.gap(sample)) <= tolerance) {
      boolean isWall = bracket.halvings >= TRIES_FOR_A_SMOOTH_RISE && findsWall(sample);
      return Optional.of(
          isWall ? new PathEnd(Stop.NEW_LIMIT, from) : new PathEnd(Stop.AT_LEVEL, sample));
    }
    if (gap < 0 ? !(rise > 0) : Math.abs(shortfall - SHORTFALL) <= 0.1 && rise < gap) {
      return Optional.of(new PathEnd(Stop.FALLS_SHORT, sample));
    }
    return narrow(sample, Math.max(rise, Math.abs(gap) * shortfall / SHORTFALL));
  }

  /** Takes a sample whose measure is below the gap as inside, and any other as outside. */
  private Optional<PathEnd> narrow(Sample sample, double measure) {
    boolean standsStill =
        problem.x(sample) - problem.x(bracket.inside) <= problem.negligibleGain(bracket.inside);
    // A growing step that gains nothing only leads out onto a plateau.
    if (measure < ROUGHNESS * gap && standsStill && bracket.halvings > 0 && !hasOvershot()) {
      return Optional.of(new PathEnd(Stop.FALLS_SHORT, bracket.inside));
    }
    earlier = measure < Math.abs(gap) ? bracket.inside : earlier;
    bracket.narrow(sample, measure < Math.abs(gap));
    if (ray.end() == RaySearch.End.SEARCHING) {
      ray.accept(Rays.capped(measure, Math.abs(gap)));
    }
    return Optional.empty();
  }

  private boolean hasOvershot() {
    return !Arrays.equals(bracket.outside.at(), from.at());
  }

  /** Returns the share of its linear gain that x has not made, beyond its noise. */
  private double shortfall(Sample sample) {
    double linear = Vectors.dot(gradientOfX, from.stepTo(sample));
    double lacking = linear - (problem.x(sample) - problem.x(from)) - problem.negligibleGain(from);
    return (gap < 0 && !Double.isNaN(lacking)) || lacking <= 0
        ? 0
        : lacking / Math.max(linear, lacking);
  }

  private Optional<PathEnd> endless() {
    double[] farther = path.apply(100 * FARTHEST);
    return ifConfirmed(
        judge().hear(new Claim.EndlessRay(problem.statement(), earlier, bracket.inside, farther)));
  }

  private Optional<PathEnd> pole() {
    Sample last = work.sampler.observe(before(0));
    return ifConfirmed(
        judge()
            .hear(new Claim.Pole(problem.statement(), start, before(1e-3), last, bracket.outside)));
  }

  private Optional<PathEnd> ifConfirmed(Ruling ruling) {
    return ruling instanceof Ruling.Confirmed
        ? Optional.of(new PathEnd(Stop.FINAL, bracket.inside, ruling.outcome()))
        : Optional.empty();
  }

  private Judge judge() {
    return new Judge(work.conditions());
  }

  private PathEnd atJump() {
    Sample inside = bracket.inside;
    double jump = Math.abs(bracket.outside.chi2() - inside.chi2());
    double drop = problem.x(inside) - problem.x(bracket.outside);
    if (jump < ROUGHNESS * work.level + tolerance && !Double.isNaN(drop)) {
      if (drop > ROUGHNESS * problem.reach(inside) + problem.noiseMargin(inside)) {
        return new PathEnd(Stop.FINAL, inside, Outcome.OBSERVABLE_JUMPS);
      }
      if (problem.gap(bracket.outside) * gap > 0) {
        return new PathEnd(Stop.FALLS_SHORT, inside);
      }
      work.noise[0] = Math.max(work.noise[0], jump / 2);
      return new PathEnd(Stop.AT_LEVEL, inside);
    }
    if (findsWall(bracket.outside)) {
      return new PathEnd(Stop.NEW_LIMIT, from);
    }
    // The valley may bend away from the wall, so a fit halfway there can go on.
    Sample halfway = work.sampler.at(before(0.5));
    return new PathEnd(
        Stop.BLOCKED,
        problem.gap(halfway) >= 0 ? halfway : from,
        Double.isNaN(jump + drop) ? Outcome.UNDEFINED : Outcome.SLANTED_WALL);
  }

  private boolean findsWall(Sample beyond) {
    Sample near = work.sampler.at(before(1e-3));
    double reach = Math.max(problem.reach(near), problem.reach(from));
    double slope = reach > 0 ? work.level / reach : 0;
    return new WallSearch(problem.objective(near, slope, Double.POSITIVE_INFINITY), near)
        .findsToward(beyond);
  }

  /** Returns the point that is this share of the way short of where the ray has ended. */
  private double[] before(double share) {
    return path.apply(ray.distance() * (1 - share));
  }
}
