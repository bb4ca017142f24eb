package org.jiterate.profile;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.PredictorStep.Stop;

/**
 * Follows one path from a fit until χ² reaches the level, x stops rising as its gradient promises,
 * or a limit or a jump is met. A jump counts only if it does not shrink down to the last bit.
 */
final class PathToLevel {
  /** A curve along which χ² stays below the level for this many first steps has no end. */
  private static final double FARTHEST = 1e9;

  /** A bracket of this relative width is bisected as a possible jump. */
  private static final double NARROWEST = 1e-9;

  /** A step ends where x falls short of its linear prediction by a share within this range. */
  private static final double LEAST_SHORTFALL = 0.25;

  private static final double MOST_SHORTFALL = 0.45;

  /** A jump of χ² by less than this share of the level is roughness, not a wall. */
  private static final double ROUGHNESS = 0.01;

  /** A smooth rise is found in fewer tries; one that needs more may be a wall. */
  private static final int TRIES_FOR_A_SMOOTH_RISE = 10;

  private static final int MAX_BISECTIONS = 80;

  private final EndProblem problem;
  private final Workspace work;
  private final Sample from;
  private final double[] gradientOfX;
  private final DoubleFunction<double[]> path;
  private final double tolerance;
  private final double gap;
  private final RaySearch ray;
  private Sample earlier;
  private Sample inside;
  private Sample outside;
  private double measure;
  private int tries;

  /** Prepares a path whose first step is at 1, and which may miss the level by the tolerance. */
  PathToLevel(
      EndProblem problem, LocalModel start, DoubleFunction<double[]> path, double tolerance) {
    this.problem = problem;
    this.path = path;
    this.tolerance = tolerance;
    work = problem.work();
    from = start.sample();
    gradientOfX = start.gradient(problem.weights());
    gap = problem.gap(from);
    ray =
        new RaySearch(
            new RaySearch.Goal(Math.abs(gap), 0, 1, FARTHEST, NARROWEST), Double.POSITIVE_INFINITY);
    earlier = from;
    inside = from;
    outside = from;
  }

  PredictorStep follow() {
    if (Math.abs(gap) <= tolerance) {
      return stopAt(from, Stop.LEVEL);
    }
    while (ray.end() == RaySearch.End.SEARCHING) {
      double[] point = path.apply(ray.distance());
      if (Arrays.equals(point, inside.at()) || ray.distance() < NARROWEST * NARROWEST) {
        break;
      }
      Optional<PredictorStep> end = take(point);
      if (end.isPresent()) {
        return end.get();
      }
      ray.accept(Rays.capped(measure, Math.abs(gap)));
    }
    if (Arrays.equals(outside.at(), from.at())) {
      return stopAt(
          inside,
          ray.end() == RaySearch.End.LEVEL && hasLevelledOff() ? Stop.UNBOUNDED : Stop.SHORT);
    }
    for (int i = 0; i < MAX_BISECTIONS; i++) {
      double[] middle = work.moved(inside.at(), 0.5, Vectors.plus(outside.at(), -1, inside.at()));
      if (Arrays.equals(middle, inside.at()) || Arrays.equals(middle, outside.at())) {
        break;
      }
      Optional<PredictorStep> end = take(middle);
      if (end.isPresent()) {
        return end.get();
      }
    }
    return diverges() ? stopAt(inside, Stop.UNBOUNDED) : atJump();
  }

  /** Ends the path at a point, or else narrows the bracket and sets the measure of the point. */
  private Optional<PredictorStep> take(double[] point) {
    Sample sample = work.sampler.at(point);
    tries++;
    double shortfall = shortfall(sample);
    double rise = Math.signum(gap) * (sample.chi2() - from.chi2());
    if (problem.x(sample) == Double.POSITIVE_INFINITY && problem.gap(sample) >= 0) {
      return Optional.of(stopAt(inside, Stop.UNBOUNDED));
    }
    if (shortfall <= MOST_SHORTFALL && Math.abs(problem.gap(sample)) <= tolerance) {
      boolean isWall = tries > TRIES_FOR_A_SMOOTH_RISE && findsWall(sample);
      return Optional.of(isWall ? stopAt(from, Stop.NEW_LIMIT) : stopAt(sample, Stop.LEVEL));
    }
    boolean levelsOff = shortfall <= MOST_SHORTFALL && shortfall >= LEAST_SHORTFALL && rise < gap;
    if (levelsOff || (gap < 0 && !(rise > 0))) {
      return Optional.of(stopAt(sample, Stop.SHORT));
    }
    measure = Math.max(rise, 2 * Math.abs(gap) * shortfall / (LEAST_SHORTFALL + MOST_SHORTFALL));
    if (measure < ROUGHNESS * gap && standsStill(sample)) {
      return Optional.of(stopAt(inside, Stop.SHORT));
    }
    if (measure < Math.abs(gap)) {
      earlier = inside;
      inside = sample;
    } else {
      outside = sample;
    }
    return Optional.empty();
  }

  /** Returns whether a growing step has gained nothing, and so only leads out onto a plateau. */
  private boolean standsStill(Sample sample) {
    return tries > 1
        && Arrays.equals(outside.at(), from.at())
        && problem.x(sample) - problem.x(inside) <= problem.negligibleGain(inside);
  }

  /** Returns the share of its linear gain that x has not made, beyond its noise. */
  private double shortfall(Sample sample) {
    double gain = problem.x(sample) - problem.x(from);
    double linear = Vectors.dot(gradientOfX, Vectors.plus(sample.at(), -1, from.at()));
    double lacking = linear - gain - problem.negligibleGain(from);
    if (Double.isNaN(gain)) {
      return gain;
    }
    return gap < 0 || lacking <= 0 ? 0 : lacking / Math.max(linear, lacking);
  }

  /** One more step, a hundred times as long, must leave χ² as it is and gain as much again. */
  private boolean hasLevelledOff() {
    Sample beyond = work.sampler.at(path.apply(100 * FARTHEST));
    double noise = Noise.margin(work.noise(Lagrangian.CHI2, inside));
    double gain = problem.x(inside) - problem.x(earlier);
    return IntStream.range(0, work.size)
            .anyMatch(i -> work.travel(inside.at(), i) > Math.sqrt(FARTHEST))
        && beyond.chi2() - earlier.chi2() <= ROUGHNESS * problem.gap(inside) + noise
        && problem.x(beyond) - problem.x(inside) > Math.max(gain, problem.negligibleGain(inside));
  }

  /**
   * At a pole or a logarithm, x gains as much in each decade of the approach as in the last, and
   * then drops or ends while χ² does not rise.
   */
  private boolean diverges() {
    double near = problem.x(work.sampler.observe(path.apply(ray.distance() * (1 - 1e-6))));
    double far = problem.x(work.sampler.observe(path.apply(ray.distance() * (1 - 1e-3))));
    Sample last = work.sampler.observe(path.apply(ray.distance()));
    double gain = problem.x(last) - near;
    double linear = Vectors.safeNorm(work.startMetric.slopes(gradientOfX)) * Math.sqrt(work.level);
    return !(problem.gap(outside) < 0)
        && problem.reach(last) > linear / Math.sqrt(FARTHEST)
        && gain > (near - far) / 2
        && gain > ROUGHNESS * problem.reach(last) + problem.noiseMargin(last);
  }

  private PredictorStep atJump() {
    double jump = Math.abs(outside.chi2() - inside.chi2());
    double drop = problem.x(inside) - problem.x(outside);
    if (jump < ROUGHNESS * work.level + tolerance && !Double.isNaN(drop)) {
      if (drop > ROUGHNESS * problem.reach(inside) + problem.noiseMargin(inside)) {
        return stopAt(inside, Stop.OBSERVABLE_JUMPS);
      }
      if (problem.gap(outside) * gap > 0) {
        return stopAt(inside, Stop.SHORT);
      }
      work.setNoise(0, Math.max(work.noise(Lagrangian.CHI2, inside), jump / 2));
      return stopAt(inside, Stop.LEVEL);
    }
    if (findsWall(outside)) {
      return stopAt(from, Stop.NEW_LIMIT);
    }
    Sample halfway = work.sampler.at(path.apply(ray.distance() / 2));
    boolean gains = problem.gap(halfway) >= 0 && problem.x(halfway) > problem.x(from);
    return stopAt(gains ? halfway : from, Double.isNaN(jump + drop) ? Stop.UNDEFINED : Stop.WALL);
  }

  private boolean findsWall(Sample beyond) {
    Sample before = work.sampler.at(path.apply(ray.distance() * (1 - 1e-3)));
    double reach = Math.max(problem.reach(before), problem.reach(from));
    Lagrangian objective =
        problem.objective(before, reach > 0 ? work.level / reach : 0, Double.POSITIVE_INFINITY);
    return new WallSearch(work, objective, before).toward(beyond).isPresent();
  }

  private static PredictorStep stopAt(Sample sample, Stop stop) {
    return new PredictorStep(sample, stop, 0);
  }
}
