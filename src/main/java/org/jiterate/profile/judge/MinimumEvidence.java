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
import org.jiterate.profile.fit.Roughness;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Judge}'s evidence for a minimum of F. A nudge along a fixed mixture of the axes must
 * raise F as the metric says, and a fit from there must come back; that takes a few gradients. On
 * doubt, fits start from off every plateau and kink, and the second derivatives are measured.
 */
final class MinimumEvidence {
  /** A point refutes a minimum if F is lower there by this many tolerances. */
  static final double REFUTES = 2;

  /** The nudge should raise F by this share of the resolution. */
  private static final double NUDGE = 0.25;

  /** There is doubt if a nudge's rise is off the metric's by more than this factor. */
  static final double NUDGE_RANGE = 2.5;

  /** A kink shows as a curvature that is greater by this factor… */
  private static final double KINKED = 1.5;

  /** …on a nudge that should raise F by this share of the resolution. */
  private static final double SHORT_NUDGE = NUDGE / 1000;

  /** Up to this many parameters, the matrix costs no more than the gradients that it saves. */
  private static final int SMALL_FIT = 4;

  /** A fit is back if its |w|² to the claim is this share of what the nudge put along each axis. */
  private static final double BACK = 0.05;

  /**
   * A fit from another start is given up once its EDM is this share of its height above the claim.
   */
  private static final double HOPELESS = 0.03;

  /** Two fits have ended at the same point if |w|² between them is below this many tolerances. */
  private static final double SAME_POINT = 20;

  /** A nudge that limits have cut to this share of the tolerance shows no curvature. */
  private static final double TOO_SHORT = 0.05;

  /** The metric has stiffened if an axis of the Hessian is now this many times n in |w|². */
  private static final double STIFFENED = 4;

  private final Workspace work;
  private final Lagrangian objective;
  private final LocalModel claim;
  private final Metric metric;

  private @Nullable Plateaus aroundClaim;
  private Optional<LocalModel> ownFit = Optional.empty();

  MinimumEvidence(Lagrangian objective, LocalModel claim) {
    this.objective = objective;
    this.claim = claim;
    work = objective.work();
    metric = objective.metric(claim);
  }

  Ruling ruling() {
    Optional<LocalModel> elsewhere =
        work.start.quality().smooth() ? Optional.empty() : acrossAKink();
    return elsewhere.map(this::refutedBy).orElseGet(this::byNudges);
  }

  /** Returns the last fit of the judge's own that has converged, once the ruling is given. */
  Optional<LocalModel> ownFit() {
    return ownFit;
  }

  private Ruling byNudges() {
    List<Sample> nudged = nudges(NUDGE);
    double first = curvature(nudged.get(0));
    double second = curvature(nudged.get(1));
    Sample softer = nudged.get(first <= second || Double.isNaN(second) ? 0 : 1);

    // A metric that is too stiff makes any slope look like none, and a kink makes it so.
    boolean looksLikeKink = looksLikeKink((first + second) / 2);
    boolean metricOverstatesCurvature = !(curvature(softer) >= 1 / NUDGE_RANGE);
    boolean metricUnderstatesCurvature = !(Math.max(first, second) <= NUDGE_RANGE);
    if (looksLikeKink || metricOverstatesCurvature) {
      return onDoubt(true);
    }
    if (!work.start.quality().accurate() || metricUnderstatesCurvature || meetsPlateau()) {
      return onDoubt(false);
    }
    return byFitFrom(softer);
  }

  private boolean looksLikeKink(double curvatureOfNudges) {
    List<Sample> nudged = nudges(SHORT_NUDGE);
    double nearby = nudged.stream().mapToDouble(this::curvature).average().orElseThrow();
    double ifSmooth = Math.max(1, Math.min(NUDGE_RANGE, curvatureOfNudges));
    return !(nearby <= KINKED * ifSmooth)
        && nudged.stream()
            .noneMatch(nudge -> Roughness.findsSmallJump(objective, claim, claim.sample(), nudge));
  }

  private Ruling byFitFrom(Sample nudge) {
    // An update by the step from the claim would lead straight back to it, even to a saddle.
    ConstrainedFit fit =
        work.size <= SMALL_FIT || hasStiffened()
            ? measuredFit(claim.movedTo(nudge))
            : new ConstrainedFit(objective, nudge, claim.metric());
    Optional<Metric> checked =
        new ParameterCurvatures(objective, claim, nudgeLength(NUDGE)).checked(fit.model);
    if (checked.isEmpty()) {
      return onDoubt(false);
    }
    fit.model = fit.model.with(checked.get());
    boolean converged = converges(fit);
    if (refutes(fit.model)) {
      return refutedBy(fit.model);
    }
    boolean isBack =
        distance(fit.model.sample())
            < BACK * distance(nudge) / work.size + SAME_POINT * tolerance();
    return converged && isBack ? unlessLowerElsewhere(softenedIn(checked.get())) : onDoubt(false);
  }

  /** Returns the parameters that are far less curved here than at the minimum. */
  private int[] softenedIn(Metric local) {
    return Vectors.where(
        work.size,
        i -> local.conditionalError(i) > NUDGE_RANGE * work.startMetric.conditionalError(i));
  }

  /**
   * Confirms the claim, unless other values of stranded parameters, or of idle ones among these,
   * lead lower.
   */
  private Ruling unlessLowerElsewhere(int[] mayBeIdle) {
    List<ConstrainedFit> fits = new ArrayList<>();
    new IdleParameters(objective, claim.sample(), mayBeIdle)
        .fitFromBetterValues()
        .ifPresent(fits::add);
    new StrandedParameters(objective, claim.sample())
        .putBack()
        .ifPresent(start -> fits.add(new ConstrainedFit(objective, start, work.startMetric)));
    for (ConstrainedFit fit : fits) {
      fit.minimise(at -> HOPELESS * rise(at));
      if (refutes(fit.model) && isLowerAtTheSameX(fit.model.sample())) {
        return refutedBy(fit.model);
      }
    }
    return new Ruling.Confirmed(Outcome.FOUND, 0);
  }

  private boolean converges(ConstrainedFit fit) {
    boolean converged = fit.minimise();
    if (converged) {
      ownFit = Optional.of(fit.model);
    }
    return converged;
  }

  /**
   * A fit on another branch can have a lower F at another x, and yet be higher at the claim's. Its
   * tangent passes above its F there by the square of the change of the pull.
   */
  private boolean isLowerAtTheSameX(Sample other) {
    double byTangent = rise(other);
    for (Lagrangian.Constraint term : objective.constraints()) {
      byTangent += Math.pow(term.pull(other) - term.pull(claim.sample()), 2);
    }
    return byTangent < 0;
  }

  /** If the metric is far too stiff along one eigenvector only, the nudge may miss that. */
  private boolean hasStiffened() {
    return Arrays.stream(work.startMetric.axes)
        .anyMatch(axis -> claim.metric().squaredLength(axis) > STIFFENED * work.size);
  }

  /** Far from the parabola, the search itself may have led a parameter out onto a plateau. */
  private boolean meetsPlateau() {
    double parabola =
        work.startMetric.squaredLength(Vectors.minus(claim.at(), work.start.centre()));
    return parabola > NUDGE_RANGE * claim.sample().chi2() && plateaus().isAnyLopsided();
  }

  /** Follows each parameter from the claim, once. */
  private Plateaus plateaus() {
    if (aroundClaim == null) {
      aroundClaim = new Plateaus(objective, claim, NUDGE * work.resolution);
    }
    return aroundClaim;
  }

  private Ruling onDoubt(boolean isTooStiff) {
    work.isRough = true;
    Plateaus plateaus = plateaus();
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
      agree &= converges(fit) && rise(fit.model.sample()) < 2 * REFUTES * tolerance();
      if (refutes(fit.model)) {
        return refutedBy(fit.model);
      }
      // The EDM says nothing of an axis without curvature. And two fits that have stalled on one
      // kink are joined by a line along it.
      double[][] axes = objective.metric(fit.model).axes;
      double length = Math.sqrt(NUDGE * work.resolution / 3);
      List<double[]> lines = new ArrayList<>(List.of(Covariances.scaled(axes, length)));
      if (distance(fit.model.sample()) > SAME_POINT * tolerance()) {
        lines.add(claim.sample().stepTo(fit.model.sample()));
      }
      if (refutes(still.movedTo(plateaus.lowestAlong(lines)))) {
        return refutedBy(measuredFit(fit.model.movedTo(plateaus.lowest)).lowest());
      }
    }
    return agree ? unlessLowerElsewhere() : byMatrix(still);
  }

  private Ruling byMatrix(LocalModel start) {
    ConstrainedFit fit = new ConstrainedFit(objective, start);
    fit.findsSmallJump();
    boolean settled = fit.measure() || (fit.findsMoreNoise() && fit.measure());
    boolean converged = converges(fit);
    if (refutes(fit.model)) {
      return refutedBy(fit.model);
    }
    if (converged && !settled) {
      fit.lookForCause();
    }
    return settled && converged ? unlessLowerElsewhere() : new Ruling.Undecided(fit.failure);
  }

  /** If the minimum of χ² is on a kink, each parameter may have a branch on its other side. */
  private Optional<LocalModel> acrossAKink() {
    double[] back = Vectors.minus(work.start.centre(), claim.at());
    List<double[]> mirrored =
        IntStream.range(0, work.size)
            .mapToObj(i -> work.moved(claim.at(), i, 2 * back[i]))
            .toList();
    Predicate<Sample> isBelowParabola =
        s ->
            rise(s)
                < Math.max(
                    -REFUTES * tolerance(), distance(s) / NUDGE_RANGE - SAME_POINT * tolerance());
    return work.sampler.at(mirrored).stream()
        .filter(isBelowParabola)
        .filter(sample -> rise(sample) < NUDGE * work.resolution)
        .min(Comparator.comparingDouble(this::rise))
        .map(sample -> new ConstrainedFit(objective, sample, claim.metric()).lowest())
        .filter(this::refutes);
  }

  private List<Sample> nudges(double share) {
    double length = nudgeLength(share);
    double[] step = metric.step(Vectors.mixture(work.size, 0));
    return work.sampler.at(
        DoubleStream.of(length, -length)
            .mapToObj(t -> work.projected(claim.at(), t, step, metric))
            .toList());
  }

  private double nudgeLength(double share) {
    return Math.sqrt(Math.max(share * work.resolution, objective.sagitta(claim.sample())));
  }

  /** Returns the curvature of F on the way to a sample, over that of the metric. */
  private double curvature(Sample sample) {
    double linear = Vectors.dot(objective.gradient(claim), claim.sample().stepTo(sample));
    double slack = Noise.margin(objective.noise(claim.sample())) + TOO_SHORT * tolerance();
    return (rise(sample) - linear + slack) / (distance(sample) + slack);
  }

  private ConstrainedFit measuredFit(LocalModel start) {
    return ConstrainedFit.measuredAt(objective, start, work.size > SMALL_FIT);
  }

  private double distance(Sample sample) {
    return metric.squaredLength(claim.sample().stepTo(sample));
  }

  /** Returns the tolerance of a fit, which grows if the judge meets more noise. */
  private double tolerance() {
    return objective.tolerance(claim.sample());
  }

  private double rise(Sample sample) {
    return objective.at(sample) - objective.at(claim.sample());
  }

  /**
   * Far from the claim even a slight fall refutes it, since it shows a slope that fits cannot see.
   */
  private boolean refutes(LocalModel other) {
    double least = Math.max(REFUTES * work.smoothTolerance(), tolerance());
    return rise(other.sample())
        < (distance(other.sample()) > SAME_POINT * tolerance() ? -tolerance() / 4 : -least);
  }

  private Ruling refutedBy(LocalModel lower) {
    return new Ruling.Refuted(lower, work.conditions());
  }

  private Ruling unlessLowerElsewhere() {
    return unlessLowerElsewhere(IntStream.range(0, work.size).toArray());
  }
}
