package org.jiterate.profile.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;

/** Rays from one point, followed side by side in growing steps until a height has risen. */
public final class Rays {
  /** A ray that has not risen after this many first steps is flat. */
  private static final double FARTHEST = 1e22;

  /** A rise of more than this many times the goal is no guide to the distance. */
  private static final double LARGEST_RISE = 1e4;

  /** A ray has risen once it is between the full rise and this share of it. */
  private static final double LEAST_SHARE = 0.1;

  /** However short a metric has become, a first step is at least this share of its parameter. */
  private static final double SHORTEST = 1e-11;

  private Rays() {}

  /**
   * Follows step k both ways, as rays 2k and 2k + 1. A parameter that meets its limit stays there.
   *
   * @param share the share of the full rise that a sample has
   * @return where each ray has risen; nothing for one that stays flat or meets a limit or wall
   */
  public static List<Optional<Sample>> follow(
      Workspace work, Sample from, List<double[]> steps, ToDoubleFunction<Sample> share) {
    RaySearch.Goal goal = new RaySearch.Goal(Math.sqrt(LEAST_SHARE), 0, 1, FARTHEST, SHORTEST);
    double[][] ways = Vectors.bothWays(steps.toArray(double[][]::new));
    List<RaySearch> searches =
        Arrays.stream(ways)
            .map(way -> new RaySearch(goal, work.bounds.lastReach(from.at(), way)))
            .toList();
    List<Bracket> brackets = Arrays.stream(ways).map(way -> new Bracket(from, from)).toList();
    List<Optional<Sample>> ends =
        new ArrayList<>(Collections.nCopies(ways.length, Optional.empty()));
    BiConsumer<Integer, Sample> take =
        (k, sample) -> {
          double risen = share.applyAsDouble(sample);
          brackets.get(k).narrow(sample, risen < LEAST_SHARE);
          ends.set(k, Optional.of(sample).filter(end -> risen >= LEAST_SHARE && risen <= 1));
        };
    RaySearch.runAll(
        searches,
        open -> {
          List<Sample> samples =
              work.sampler.at(
                  Arrays.stream(open)
                      .mapToObj(k -> work.moved(from.at(), searches.get(k).distance(), ways[k]))
                      .toList());
          double[] rises = new double[open.length];
          for (int i = 0; i < open.length; i++) {
            take.accept(open[i], samples.get(i));
            double risen = capped(share.applyAsDouble(samples.get(i)), goal.rise());
            rises[i] = ends.get(open[i]).isPresent() ? goal.rise() : risen;
          }
          return rises;
        });
    // The edge of a far plateau can be narrower than the last bit of the distance to it.
    for (int k :
        Vectors.where(ways.length, k -> !Arrays.equals(brackets.get(k).outside.at(), from.at()))) {
      while (ends.get(k).isEmpty() && brackets.get(k).isOpen()) {
        take.accept(k, work.sampler.at(brackets.get(k).middle()));
      }
    }
    return ends;
  }

  /** Keeps an exponential rise from sending the next try to the very start of its ray. */
  public static double capped(double rise, double goal) {
    return Math.min(rise, LARGEST_RISE * goal);
  }

  /** Returns a step along each parameter alone, of this length in the metric. */
  static List<double[]> alongParameters(Workspace work, Metric metric, double[] at, double length) {
    double[] sizes = Vectors.of(at.length, i -> Math.max(Math.abs(at[i]), work.scale(at, i)));
    double[] lengths =
        Vectors.of(
            at.length, i -> Math.max(length * metric.conditionalError(i), SHORTEST * sizes[i]));
    return new ArrayList<>(List.of(Vectors.diagonal(lengths)));
  }

  /** Returns the axes of z, and two mixtures, on which a product of parameters does not vanish. */
  public static List<double[]> directions(int size) {
    return List.of(
        Vectors.rows(
            size > 1 ? size + 2 : 1,
            k -> k < size ? Vectors.unit(size, k) : Vectors.mixture(size, k - size)));
  }

  /** Follows every parameter and each of those directions up to the level. */
  public static List<Sample> toLevel(Workspace work, Sample from) {
    double rise = Math.max(work.level - from.chi2(), work.level / 100);
    double length = Math.sqrt(rise) / 100;
    List<double[]> steps = alongParameters(work, work.startMetric, from.at(), length);
    if (work.size > 1) {
      directions(work.size)
          .forEach(z -> steps.add(work.startMetric.step(Vectors.scaled(length, z))));
    }
    return follow(work, from, steps, sample -> (sample.chi2() - from.chi2()) / rise).stream()
        .flatMap(Optional::stream)
        .toList();
  }
}
