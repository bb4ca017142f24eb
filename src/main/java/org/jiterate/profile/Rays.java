package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;

/** Rays from one point, followed side by side in growing steps until a height has risen. */
final class Rays {
  /** A ray that has not risen after this many first steps is flat. */
  private static final double FARTHEST = 1e15;

  /** A rise of more than this many times the goal is no guide to the distance. */
  private static final double LARGEST_RISE = 1e4;

  /** A bracket of this relative width ends a ray, as at a wall. */
  private static final double NARROWEST = 1e-12;

  /** A ray has risen once it is between the full rise and this share of it. */
  private static final double LEAST_SHARE = 0.1;

  /** However short a metric has become, a first step is at least this share of its parameter. */
  private static final double SHORTEST = 1e-11;

  private static final int MAX_BISECTIONS = 80;

  private Rays() {}

  /**
   * Follows each step both ways. A parameter that meets its limit stays there.
   *
   * @return where each ray has risen; nothing for one that stays flat or meets a limit or wall
   */
  static List<Optional<Sample>> follow(
      Workspace work,
      Sample from,
      List<double[]> steps,
      ToDoubleFunction<Sample> height,
      double rise) {
    double goal = Math.sqrt(LEAST_SHARE) * rise;
    List<RaySearch> searches = new ArrayList<>();
    Sample[] last = new Sample[2 * steps.size()];
    Arrays.fill(last, from);
    Sample[] below = last.clone();
    Sample[] above = last.clone();
    List<Optional<Sample>> ends = new ArrayList<>();
    for (int k = 0; k < 2 * steps.size(); k++) {
      searches.add(
          new RaySearch(
              new RaySearch.Goal(goal, 0, 1, FARTHEST, NARROWEST), Double.POSITIVE_INFINITY));
      ends.add(Optional.empty());
    }
    RaySearch.runAll(
        searches,
        open -> {
          List<Integer> moving = new ArrayList<>();
          List<double[]> points = new ArrayList<>();
          for (int k : open) {
            double distance = (k % 2 == 0 ? 1 : -1) * searches.get(k).distance();
            double[] point = work.moved(from.at(), distance, steps.get(k / 2));
            if (!Arrays.equals(point, last[k].at())) {
              moving.add(k);
              points.add(point);
            }
          }
          List<Sample> samples = work.sampler.at(points);
          for (int j = 0; j < samples.size(); j++) {
            last[moving.get(j)] = samples.get(j);
          }
          double[] rises = new double[open.length];
          for (int i = 0; i < open.length; i++) {
            double risen = height.applyAsDouble(last[open[i]]) - height.applyAsDouble(from);
            boolean hasRisen = risen >= LEAST_SHARE * rise && risen <= rise;
            ends.set(open[i], Optional.of(last[open[i]]).filter(sample -> hasRisen));
            (risen < goal ? below : above)[open[i]] = last[open[i]];
            rises[i] = hasRisen ? goal : capped(risen, goal);
          }
          return rises;
        });
    for (int k :
        Vectors.where(
            last.length, k -> ends.get(k).isEmpty() && !Arrays.equals(above[k].at(), from.at()))) {
      ends.set(
          k,
          bisect(
              work,
              below[k],
              above[k],
              s -> (height.applyAsDouble(s) - height.applyAsDouble(from)) / rise));
    }
    return ends;
  }

  /** The edge of a far plateau can be narrower than the last bit of the distance to it. */
  private static Optional<Sample> bisect(
      Workspace work, Sample low, Sample high, ToDoubleFunction<Sample> share) {
    Sample[] bracket = {low, high};
    for (int i = 0; i < MAX_BISECTIONS; i++) {
      double[] middle =
          work.moved(bracket[0].at(), 0.5, Vectors.plus(bracket[1].at(), -1, bracket[0].at()));
      if (Arrays.equals(middle, bracket[0].at()) || Arrays.equals(middle, bracket[1].at())) {
        break;
      }
      Sample sample = work.sampler.at(middle);
      double risen = share.applyAsDouble(sample);
      if (risen >= LEAST_SHARE && risen <= 1) {
        return Optional.of(sample);
      }
      bracket[risen < LEAST_SHARE ? 0 : 1] = sample;
    }
    return Optional.empty();
  }

  /** Keeps an exponential rise from sending the next try to the very start of its ray. */
  static double capped(double rise, double goal) {
    return Math.min(rise, LARGEST_RISE * goal);
  }

  /** Returns a step along each parameter alone, of this length in the metric. */
  static List<double[]> alongParameters(Metric metric, double[] at, double length) {
    double[] errors = metric.conditionalErrors();
    List<double[]> steps = new ArrayList<>();
    for (int i = 0; i < errors.length; i++) {
      steps.add(new double[errors.length]);
      steps.get(i)[i] = Math.max(length * errors[i], SHORTEST * Math.abs(at[i]));
    }
    return steps;
  }

  /** Follows every parameter, every axis of the minimum and a mixture of them up to the level. */
  static List<Sample> toLevel(Workspace work, Sample from) {
    double rise = Math.max(work.level - from.chi2(), work.level / 100);
    double length = Math.sqrt(rise) / 100;
    List<double[]> steps = alongParameters(work.startMetric, from.at(), length);
    for (int k = 0; work.size > 1 && k < work.size + 2; k++) {
      double[] z =
          k < work.size ? Vectors.unit(work.size, k) : Vectors.mixture(work.size, k - work.size);
      steps.add(work.startMetric.step(Vectors.scaled(length, z)));
    }
    return follow(work, from, steps, Sample::chi2, rise).stream()
        .flatMap(Optional::stream)
        .toList();
  }
}
