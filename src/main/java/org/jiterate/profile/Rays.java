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
  private static final double FARTHEST = 1e9;

  private static final double NEAREST = 1e-18;

  /** A bracket of this relative width ends a ray, as at a wall. */
  private static final double NARROWEST = 1e-12;

  /** A ray has risen once it is between the full rise and this share of it. */
  private static final double LEAST_SHARE = 0.1;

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
          double[] rises = new double[open.length];
          Arrays.fill(rises, goal);
          List<Integer> moving = new ArrayList<>();
          List<double[]> points = new ArrayList<>();
          for (int i = 0; i < open.length; i++) {
            int k = open[i];
            double distance = searches.get(k).distance();
            double[] point =
                work.moved(from.at(), k % 2 == 0 ? distance : -distance, steps.get(k / 2));
            boolean isStuck =
                Arrays.equals(point, last[k].at())
                    && height.applyAsDouble(last[k]) - height.applyAsDouble(from) < goal;
            if (!isStuck && distance > NEAREST) {
              moving.add(i);
              points.add(point);
            }
          }
          List<Sample> samples = work.sampler.at(points);
          for (int j = 0; j < samples.size(); j++) {
            int i = moving.get(j);
            last[open[i]] = samples.get(j);
            double risen = height.applyAsDouble(samples.get(j)) - height.applyAsDouble(from);
            if (risen >= LEAST_SHARE * rise && risen <= rise) {
              ends.set(open[i], Optional.of(samples.get(j)));
            } else {
              rises[i] = risen;
            }
          }
          return rises;
        });
    return ends;
  }

  /** Returns a step along each parameter alone, of this length in the metric. */
  static List<double[]> alongParameters(Metric metric, double length) {
    double[] errors = metric.conditionalErrors();
    List<double[]> steps = new ArrayList<>();
    for (int i = 0; i < errors.length; i++) {
      steps.add(new double[errors.length]);
      steps.get(i)[i] = length * errors[i];
    }
    return steps;
  }

  /** Follows every parameter, every axis of the minimum and a mixture of them up to the level. */
  static List<Sample> toLevel(Workspace work, Sample from) {
    double rise = Math.max(work.level - from.chi2(), work.level / 100);
    double length = Math.sqrt(rise) / 100;
    List<double[]> steps = alongParameters(work.startMetric, length);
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
