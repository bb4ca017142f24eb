package org.jiterate.profile.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Rays;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * Looks for a way past an extreme of x through the parameters on which x does not depend there. If
 * x is e·cos ω and the limit e = 0 has stopped it, it rises again with e once ω has been turned.
 * Only x is evaluated until such a way shows; FCN is then called along it, and leaves witnesses.
 */
final class WayOn {
  /** A parameter is moved off the extreme by this share of its scale. */
  private static final double WAY_OFF = 0.1;

  /** FCN is called along this many ways, those that gain most. */
  private static final int MOST_WAYS = 4;

  /**
   * A way on: some parameter has another value at its start, and another one leaves the extreme.
   */
  private record Way(double[] start, double[] step, double gain) {}

  private final EndProblem problem;
  private final Workspace work;
  private final Sample extreme;
  private final double noise;

  WayOn(EndProblem problem, Sample extreme) {
    this.problem = problem;
    this.extreme = extreme;
    work = problem.work();
    noise = problem.noiseMargin(extreme);
  }

  /** Follows the most promising ways up to the level. */
  void leaveWitnesses() {
    int[] idle = Vectors.where(work.size, i -> Math.abs(gain(extreme.at(), stepOff(i))) <= noise);
    List<Way> ways = new ArrayList<>();
    for (int gate = 0; gate < work.size && idle.length > 0; gate++) {
      double[] step = stepOff(gate);
      // Most x depend on no idle parameter anywhere, which one look at them all together shows.
      if (gain(extreme.at(), step) < -noise && !waysThrough(idle, step).isEmpty()) {
        Arrays.stream(idle).forEach(i -> ways.addAll(waysThrough(new int[] {i}, step)));
      }
    }
    ways.sort(Comparator.comparingDouble(way -> -way.gain));
    ways.stream().limit(MOST_WAYS).forEach(this::follow);
  }

  /** Returns the ways in the narrowest range of the parameters that has any. */
  private List<Way> waysThrough(int[] parameters, double[] step) {
    for (double scales : TrialValues.REACHES) {
      List<Way> ways =
          IntStream.range(0, TrialValues.COUNT)
              .mapToObj(trial -> TrialValues.at(work, extreme.at(), parameters, scales, trial))
              .map(start -> new Way(start, step, gain(start, step)))
              .filter(way -> way.gain > noise)
              .toList();
      if (!ways.isEmpty()) {
        return ways;
      }
    }
    return List.of();
  }

  private void follow(Way way) {
    Sample start = work.sampler.at(way.start);
    double gap = problem.gap(start);
    if (gap > 0) {
      Rays.follow(work, start, List.of(way.step), sample -> (sample.chi2() - start.chi2()) / gap);
    }
  }

  private double[] stepOff(int i) {
    double length = WAY_OFF * Math.min(work.scale(extreme.at(), i), work.bounds.width(i));
    return Vectors.along(work.size, i, work.bounds.inward(extreme.at(), i) * length);
  }

  /** Returns how far x is past the extreme after a step from a point. */
  private double gain(double[] from, double[] step) {
    return problem.x(work.sampler.observe(work.moved(from, 1, step))) - problem.x(extreme);
  }
}
