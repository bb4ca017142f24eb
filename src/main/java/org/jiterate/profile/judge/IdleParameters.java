package org.jiterate.profile.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ConstrainedFit;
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

  /** The point is this share of an error off each limit, or else of the way back to the minimum. */
  private static final double WAY_OFF = 0.1;

  /** A range is widened if its best trial lies beyond this share of it. */
  private static final double EDGE = 0.75;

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
        work.sampler.at(
            Arrays.stream(candidates)
                .mapToObj(i -> work.moved(claim.at(), i, inwardByItsScale(i)))
                .toList());
    idle =
        IntStream.range(0, candidates.length)
            .filter(
                k -> Math.abs(objective.at(moved.get(k)) - objective.at(claim)) < IDLE * work.level)
            .map(k -> candidates[k])
            .toArray();
  }

  /**
   * Prepares a fit from the best of the trials, if F is lower there than with the claim's values.
   */
  Optional<ConstrainedFit> fitFromBetterValues() {
    return betterStart().map(start -> new ConstrainedFit(objective, start, metricAt(start)));
  }

  /**
   * The Hessian overstates the idle parameters' curvature here, so each gets the trial's move as
   * its axis.
   */
  private Metric metricAt(Sample start) {
    double[] lengths = new double[work.size];
    for (int i : idle) {
      double move = Math.abs(start.at()[i] - claim.at()[i]) / Math.sqrt(work.level);
      lengths[i] = Math.max(move, work.startMetric.errors[i]);
    }
    return work.startMetric.decoupled(lengths);
  }

  private Optional<Sample> betterStart() {
    if (idle.length == 0) {
      return Optional.empty();
    }
    Sample off = work.sampler.at(aLittleWayOff());
    Sample best = off;
    for (double scales : TrialValues.REACHES) {
      List<double[]> points = new ArrayList<>();
      for (int trial = 0;
          trial < TrialValues.COUNT * Math.min(idle.length, MOST_AT_ONCE);
          trial++) {
        points.add(TrialValues.at(work, off.at(), idle, scales, trial));
      }
      for (Sample sample : work.sampler.at(points)) {
        best = objective.at(sample) < objective.at(best) ? sample : best;
      }
      if (!isNearTheEdge(best, off, scales)) {
        break;
      }
    }
    return Optional.of(best)
        .filter(start -> objective.at(start) < objective.at(off) - objective.tolerance(claim));
  }

  /** Returns whether F may go on falling beyond the range, in a parameter that lacks a limit. */
  private boolean isNearTheEdge(Sample best, Sample off, double scales) {
    double[] step = off.stepTo(best);
    return Arrays.stream(idle)
        .filter(i -> Double.isInfinite(work.bounds.width(i)))
        .anyMatch(i -> Math.abs(step[i]) > EDGE * scales * work.scale(off.at(), i));
  }

  /** Leaves the limits if any holds a parameter; moving others too would favour the way back. */
  private double[] aLittleWayOff() {
    double[] offLimits =
        Vectors.of(work.size, i -> work.bounds.isOn(claim.at(), i) ? inwardByItsScale(i) : 0);
    double[] back = Vectors.minus(work.start.centre(), claim.at());
    for (int i : idle) {
      offLimits[i] = 0;
      back[i] = 0;
    }
    return work.moved(claim.at(), WAY_OFF, Vectors.safeNorm(offLimits) > 0 ? offLimits : back);
  }

  private double inwardByItsScale(int i) {
    return work.bounds.inward(claim.at(), i)
        * Math.min(work.scale(claim.at(), i), work.bounds.width(i));
  }
}
