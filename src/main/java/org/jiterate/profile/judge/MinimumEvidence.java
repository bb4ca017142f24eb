package org.jiterate.profile.judge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.numeric.Covariances;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Plateaus;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * The {@link Judge}'s evidence for a minimum of F. A nudge along a fixed mixture of the axes must
 * raise F as the metric says, and a fit from there must come back; that takes a few gradients. On
 * doubt, fits start from off every plateau and kink, and the second derivatives are measured.
 */
public final class MinimumEvidence {
  /** A point refutes a minimum if F is lower there by this many tolerances. */
  static final double REFUTES = 2;

  /** The nudge should raise F by this share of the resolution. */
  private static final double NUDGE = 0.25;

  /** There is doubt if a nudge's rise is off the metric's by more than this factor. */
  private static final double NUDGE_RANGE = 2.5;

  /** A kink shows as a curvature that is greater by this factor on a far shorter nudge. */
  private static final double KINKED = 1.5;

  /** Up to this many parameters, the matrix costs no more than the gradients that it saves. */
  private static final int SMALL_FIT = 4;

  /** A fit is back if |w|² to the claim is below this many tolerances plus nudge/(this·n). */
  private static final double BACK = 20;

  private final Workspace work;
  private final Lagrangian objective;
  private final LocalModel claim;
  private final Metric metric;
  private final double tolerance;

  /** Prepares to hear the claim that F is lowest at this point. */
  public MinimumEvidence(Lagrangian objective, LocalModel claim) {
    this.objective = objective;
    this.claim = claim;
    work = objective.work();
    metric = objective.metric(claim);
    tolerance = objective.tolerance(claim.sample());
  }

  /** Gathers the evidence. */
  public JudgedFit verdict() {
    Optional<LocalModel> elsewhere =
        work.start.quality().smooth() ? Optional.empty() : acrossAKink();
    if (elsewhere.isPresent()) {
      return refutedBy(elsewhere.get());
    }
    List<Sample> nudged = nudges(NUDGE);
    double first = curvature(nudged.get(0));
    double second = curvature(nudged.get(1));
    Sample softer = nudged.get(first <= second || Double.isNaN(second) ? 0 : 1);
    // A metric that is too stiff makes any slope look like none, and a kink makes it so.
    double near =
        nudges(NUDGE / 1000).stream().mapToDouble(this::curvature).average().orElseThrow();
    boolean isTooStiff =
        !(curvature(softer) >= 1 / NUDGE_RANGE
            && near <= KINKED * Math.max(1, Math.min(NUDGE_RANGE, (first + second) / 2)));
    if (work.start.quality().accurate()
        && !isTooStiff
        && Math.max(first, second) <= NUDGE_RANGE
        && !meetsPlateau()) {
      // An update by the step from the claim would lead straight back to it, even to a saddle.
      ConstrainedFit fit =
          work.size <= SMALL_FIT || hasStiffened()
              ? measuredFit(claim.movedTo(softer))
              : new ConstrainedFit(objective, softer, claim.metric());
      boolean converged = fit.minimise();
      if (refutes(fit.model)) {
        return refutedBy(fit.model);
      }
      if (converged
          && distance(fit.model.sample())
              < distance(softer) / (BACK * work.size) + BACK * tolerance) {
        return new JudgedFit(Outcome.FOUND, claim);
      }
    }
    return onDoubt(isTooStiff);
  }

  /** If the metric is far too stiff along one eigenvector only, the nudge may miss that. */
  private boolean hasStiffened() {
    return Arrays.stream(work.startMetric.axes)
        .anyMatch(axis -> claim.metric().squaredLength(axis) > SMALL_FIT * work.size);
  }

  /** Far from the parabola, the search itself may have led a parameter out onto a plateau. */
  private boolean meetsPlateau() {
    double parabola =
        work.startMetric.squaredLength(Vectors.minus(claim.at(), work.start.centre()));
    return parabola > NUDGE_RANGE * claim.sample().chi2()
        && new Plateaus(objective, claim, NUDGE * work.resolution).isAnyLopsided();
  }

  private JudgedFit onDoubt(boolean isTooStiff) {
    work.isRough = true;
    Plateaus plateaus = new Plateaus(objective, claim, NUDGE * work.resolution);
    LocalModel still = plateaus.stilled();
    if (refutes(still.movedTo(plateaus.lowest))) {
      Plateaus there =
          new Plateaus(objective, still.movedTo(plateaus.lowest), NUDGE * work.resolution);
      return refutedBy(measuredFit(there.stilled()).lowest());
    }
    for (LocalModel dip : plateaus.dips(still)) {
      LocalModel lower = measuredFit(dip).lowest();
      if (refutes(lower)) {
        return refutedBy(lower);
      }
    }
    List<LocalModel> starts = plateaus.sidesOfKinks(plateaus.stilled());
    if (starts.isEmpty()) {
      List<Sample> nudged = new MinimumEvidence(objective, still).nudges(NUDGE);
      starts.add(still.movedTo(Collections.min(nudged, Comparator.comparingDouble(this::rise))));
    }
    boolean agree = !isTooStiff;
    for (LocalModel start : starts) {
      ConstrainedFit fit = measuredFit(start);
      agree &= fit.minimise() && rise(fit.model.sample()) < 2 * REFUTES * tolerance;
      if (refutes(fit.model)) {
        return refutedBy(fit.model);
      }
      // The EDM says nothing of an axis without curvature. And two fits that have stalled on one
      // kink are joined by a line along it.
      double[][] axes = objective.metric(fit.model).axes;
      double length = Math.sqrt(NUDGE * work.resolution / 3);
      List<double[]> lines = new ArrayList<>(List.of(Covariances.scaled(axes, length)));
      if (distance(fit.model.sample()) > BACK * tolerance) {
        lines.add(claim.sample().stepTo(fit.model.sample()));
      }
      if (refutes(still.movedTo(plateaus.lowestAlong(lines)))) {
        return refutedBy(measuredFit(fit.model.movedTo(plateaus.lowest)).lowest());
      }
    }
    return agree ? new JudgedFit(Outcome.FOUND, claim) : byMatrix(still);
  }

  private JudgedFit byMatrix(LocalModel start) {
    ConstrainedFit fit = new ConstrainedFit(objective, start);
    boolean settled = fit.measure() || (fit.findsMoreNoise() && fit.measure());
    boolean converged = fit.minimise();
    return refutes(fit.model)
        ? refutedBy(fit.model)
        : new JudgedFit(settled && converged ? Outcome.FOUND : fit.failure, claim);
  }

  /** If the minimum of χ² is on a kink, each parameter may have a branch on its other side. */
  private Optional<LocalModel> acrossAKink() {
    double[] back = Vectors.minus(work.start.centre(), claim.at());
    List<double[]> mirrored =
        IntStream.range(0, work.size)
            .mapToObj(i -> work.moved(claim.at(), i, 2 * back[i]))
            .toList();
    Predicate<Sample> isBelowParabola =
        s -> rise(s) < Math.max(-REFUTES * tolerance, distance(s) / NUDGE_RANGE - BACK * tolerance);
    return work.sampler.at(mirrored).stream()
        .filter(isBelowParabola)
        .filter(sample -> rise(sample) < NUDGE * work.resolution)
        .min(Comparator.comparingDouble(this::rise))
        .map(sample -> new ConstrainedFit(objective, sample, claim.metric()).lowest())
        .filter(this::refutes);
  }

  private List<Sample> nudges(double share) {
    double length = Math.sqrt(Math.max(share * work.resolution, objective.sagitta(claim.sample())));
    double[] step = metric.step(Vectors.mixture(work.size, 0));
    return work.sampler.at(
        DoubleStream.of(length, -length)
            .mapToObj(t -> work.projected(claim.at(), t, step, metric))
            .toList());
  }

  /** Returns the curvature of F on the way to a sample, over that of the metric. */
  private double curvature(Sample sample) {
    double linear = Vectors.dot(objective.gradient(claim), claim.sample().stepTo(sample));
    double slack = Noise.margin(objective.noise(claim.sample())) + tolerance / BACK;
    return (rise(sample) - linear + slack) / (distance(sample) + slack);
  }

  private ConstrainedFit measuredFit(LocalModel start) {
    return ConstrainedFit.measuredAt(objective, start, work.size > SMALL_FIT);
  }

  private double distance(Sample sample) {
    return metric.squaredLength(claim.sample().stepTo(sample));
  }

  private double rise(Sample sample) {
    return objective.at(sample) - objective.at(claim.sample());
  }

  /**
   * Far from the claim even a slight fall refutes it, since it shows a slope that fits cannot see.
   */
  private boolean refutes(LocalModel other) {
    double least = Math.max(REFUTES * work.smoothTolerance(), tolerance);
    return rise(other.sample())
        < (distance(other.sample()) > BACK * tolerance ? -tolerance / 4 : -least);
  }

  private static JudgedFit refutedBy(LocalModel lower) {
    return new JudgedFit(Outcome.NO_PROGRESS, lower);
  }
}
