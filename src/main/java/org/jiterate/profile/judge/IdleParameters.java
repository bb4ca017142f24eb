package org.jiterate.profile.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * The parameters without effect at a minimum of F, such as the angle of a circular orbit or the
 * width of a component whose fraction is 0. They are free to take any value there, and for some
 * value F may fall once the eccentricity or the fraction leaves 0. No gradient shows that, so they
 * are tried across their ranges at a point a little way off, where they have some effect again.
 */
final class IdleParameters {
  /**
   * A parameter is idle if a move by its whole scale changes F by less than this share of the
   * level.
   */
  static final double IDLE = 0.1;

  /** The point is this share of the way back to the minimum, and of an error off each limit. */
  private static final double WAY_OFF = 0.1;

  /** The trials grow with the number of idle parameters up to this many. */
  private static final int MOST_AT_ONCE = 4;

  private final Lagrangian objective;
  private final Workspace work;
  private final Sample claim;
  private final int[] idle;

  /** Finds those among these parameters that are idle. */
  IdleParameters(Lagrangian objective, Sample claim, int[] candidates) {
    this.objective = objective;
    this.claim = claim;
    work = objective.work();
    List<Sample> moved =
        work.sampler.at(Arrays.stream(candidates).mapToObj(this::movedByItsScale).toList());
    idle =
        IntStream.range(0, candidates.length)
            .filter(
                k -> Math.abs(objective.at(moved.get(k)) - objective.at(claim)) < IDLE * work.level)
            .map(k -> candidates[k])
            .toArray();
  }

  private double[] movedByItsScale(int i) {
    return work.moved(claim.at(), i, work.bounds.inward(claim.at(), i) * work.scale(claim.at(), i));
  }

  /** Returns the best of the trials, if F is lower there than with the claim's values. */
  Optional<Sample> betterStart() {
    if (idle.length == 0) {
      return Optional.empty();
    }
    double[] off = aLittleWayOff();
    List<double[]> points = new ArrayList<>(List.of(off));
    for (int trial = 0; trial < TrialValues.COUNT * Math.min(idle.length, MOST_AT_ONCE); trial++) {
      points.add(TrialValues.at(work, off, idle, trial));
    }
    List<Sample> samples = work.sampler.at(points);
    double lower = objective.at(samples.get(0)) - objective.tolerance(claim);
    return samples.stream()
        .filter(sample -> objective.at(sample) < lower)
        .min(Comparator.comparingDouble(objective::at));
  }

  private double[] aLittleWayOff() {
    double[] step = Vectors.minus(work.start.centre(), claim.at());
    for (int i : Vectors.where(work.size, i -> work.bounds.isOn(claim.at(), i))) {
      step[i] =
          work.bounds.inward(claim.at(), i)
              * Math.min(work.scale(claim.at(), i), work.bounds.width(i));
    }
    Arrays.stream(idle).forEach(i -> step[i] = 0);
    return work.moved(claim.at(), WAY_OFF, step);
  }
}
