package org.jiterate.profile.judge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * Checks a metric one parameter at a time. A metric that comes from elsewhere is no evidence of a
 * curvature here, and one parameter that has lost most of its effect hardly shows in a nudge of
 * all. The metric then takes its slope for none, and a fit ends too early.
 *
 * @param length the length of a nudge in the metric
 */
record ParameterCurvatures(Lagrangian objective, LocalModel claim, double length) {
  /** A parameter with less than this share of the metric's curvature may have none at all. */
  private static final double LEAST_SHARE = 0.01;

  /**
   * Returns the metric of a nudged point, with an axis of the right length for each parameter that
   * is far less curved than the claim's metric says; or nothing if one has hardly any curvature.
   */
  Optional<Metric> checked(LocalModel nudged) {
    Workspace work = objective.work();
    Metric metric = objective.metric(claim);
    int[] suspects = suspects(metric, nudged);
    List<double[]> points = new ArrayList<>();
    for (int i : suspects) {
      points.add(
          work.moved(
              claim.at(),
              i,
              work.bounds.inward(claim.at(), i) * length * metric.conditionalError(i)));
    }
    List<Sample> samples = work.sampler.at(points);

    double noise = Noise.margin(objective.noise(claim.sample()));
    double[] axisLengths = new double[work.size];
    for (int k = 0; k < suspects.length; k++) {
      int i = suspects[k];
      double[] step = claim.sample().stepTo(samples.get(k));
      double rise = objective.at(samples.get(k)) - objective.at(claim.sample());
      // A limit that holds a parameter does so by its slope, which needs no curvature.
      double linear = work.bounds.isOn(claim.at(), i) ? 0 : objective.gradient(claim)[i] * step[i];
      double share = (rise - linear + noise) / metric.squaredLength(step);
      if (share < LEAST_SHARE) {
        return Optional.empty();
      }
      if (share < 1 / MinimumEvidence.NUDGE_RANGE) {
        axisLengths[i] = metric.conditionalError(i) / Math.sqrt(share);
      }
    }
    return Optional.of(
        Vectors.safeNorm(axisLengths) > 0
            ? nudged.metric().decoupled(axisLengths)
            : nudged.metric());
  }

  /**
   * Returns the parameters whose slope the nudge has not changed as the metric says. If the search
   * has met a limit they all are suspect, since the nudge has left it and given them their effect
   * back.
   */
  private int[] suspects(Metric metric, LocalModel nudged) {
    Workspace work = objective.work();
    boolean hasMetLimit =
        IntStream.range(0, work.size)
            .anyMatch(
                i -> work.bounds.isOn(claim.at(), i) && !work.bounds.isOn(work.start.centre(), i));
    double[] expected = metric.gradientAfter(claim.sample().stepTo(nudged.sample()));
    double[] found = Vectors.minus(objective.gradient(nudged), objective.gradient(claim));
    IntPredicate isAsExpected =
        i -> Math.abs(found[i] / expected[i] - 1) < 1 - 1 / MinimumEvidence.NUDGE_RANGE;
    return Vectors.where(work.size, i -> hasMetLimit || !isAsExpected.test(i));
  }
}
