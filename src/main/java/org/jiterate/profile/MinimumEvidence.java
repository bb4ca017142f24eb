package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.Judge.Verdict;

/**
 * The {@link Judge}'s evidence for a minimum of F. A nudge along a fixed mixture of the axes must
 * raise F as the metric says, and a fit from there must come back; that takes a few gradients. On
 * doubt, fits start from off every plateau, and the second derivatives are measured.
 */
final class MinimumEvidence {
  /** A point refutes a minimum if F is lower there by this many tolerances. */
  static final double REFUTES = 2;

  /** The nudge should raise F by this share of the resolution. */
  private static final double NUDGE = 0.25;

  /** There is doubt if a nudge's rise is off the metric's by more than this factor. */
  private static final double NUDGE_RANGE = 2.5;

  /**
   * A kink shows as a curvature that is greater by the second factor on a nudge shorter by the
   * first.
   */
  private static final double SHORTER = 30;

  private static final double KINKED = 1.5;

  /** Up to this many parameters, the matrix costs no more than the gradients that it saves. */
  private static final int SMALL_FIT = 4;

  /** A fit is back if |w|² to the claim is below this many tolerances plus nudge/(this·n). */
  private static final double BACK = 20;

  /** A second fit confirms a minimum if it ends no more than this many tolerances higher. */
  private static final double AGREES = 4;

  /** The matrix is worth its calls if a curvature has grown by this factor for each parameter. */
  private static final double STIFFENED = 4;

  private final Workspace work;
  private final Lagrangian objective;
  private final LocalModel claim;
  private final Metric metric;
  private final double tolerance;

  MinimumEvidence(Workspace work, Lagrangian objective, LocalModel claim) {
    this.work = work;
    this.objective = objective;
    this.claim = claim;
    metric = objective.metric(claim);
    tolerance = work.tolerance(objective, claim.sample());
  }

  Verdict run() {
    Optional<LocalModel> elsewhere = fromSingleMoves();
    if (elsewhere.isPresent()) {
      return Verdict.refutedBy(elsewhere.get());
    }
    double sagitta = work.sagitta(objective, claim.sample());
    double length = Math.sqrt(Math.max(NUDGE * work.resolution(), sagitta));
    List<Sample> nudged = bothWays(length);
    List<Sample> near = bothWays(Math.max(length / SHORTER, Math.sqrt(sagitta)));
    double first = curvature(nudged.subList(0, 1));
    double second = curvature(nudged.subList(1, 2));
    Sample softer = nudged.get(first <= second || Double.isNaN(second) ? 0 : 1);
    // A metric that is too stiff makes any slope look like none, and a kink makes it so.
    boolean isTooStiff =
        Math.min(first, second) < 1 / NUDGE_RANGE
            || !(curvature(near) <= KINKED * Math.min(NUDGE_RANGE, Math.max(1, curvature(nudged))));
    if (work.start.quality().accurate() && !isTooStiff && Math.max(first, second) <= NUDGE_RANGE) {
      ConstrainedFit fit =
          work.size <= SMALL_FIT || hasStiffened()
              ? measuredFit(movedTo(softer))
              : plainFit(movedTo(softer));
      boolean converged = fit.minimise();
      if (refutes(fit.model().sample())) {
        return Verdict.refutedBy(fit.model());
      }
      if (converged
          && distance(fit.model().sample())
              < distance(softer) / (BACK * work.size) + BACK * tolerance) {
        return Verdict.STANDS;
      }
    }
    return onDoubt(isTooStiff, length);
  }

  private Verdict onDoubt(boolean isTooStiff, double nudge) {
    work.markRough();
    // A stiff term bars every move of one parameter alone, and so hides the dips.
    Lagrangian soft = objective.softened(claim.sample(), work.resolution());
    Plateaus plateaus = new Plateaus(work, soft, claim, NUDGE * work.resolution());
    LocalModel still = plateaus.stilled();
    if (refutes(plateaus.lowest())) {
      LocalModel lower = new LocalModel(plateaus.lowest(), claim.gradients(), still.metric());
      Plateaus there = new Plateaus(work, objective, lower, NUDGE * work.resolution());
      return Verdict.refutedBy(measuredFit(there.stilled()).lowest());
    }
    boolean confirmed = false;
    for (LocalModel dip : plateaus.dips(still)) {
      // Newton's method gains only one e-fold a step here, and its EDM is no more than that.
      double edm = Math.min(tolerance, Math.abs(rise(dip.sample())) / BACK);
      ConstrainedFit fit = measuredFit(dip).toWithin(at -> refutes(at) ? tolerance : edm);
      LocalModel lower = fit.lowest();
      if (refutes(lower.sample())) {
        return Verdict.refutedBy(lower);
      }
      confirmed |= rise(dip.sample()) < 0 && fit.isConfirmedByMatrix();
    }
    List<LocalModel> sides = plateaus.sidesOfKinks(still);
    if (confirmed && sides.isEmpty() && !isTooStiff) {
      return Verdict.STANDS;
    }
    MinimumEvidence rest = new MinimumEvidence(work, objective, plateaus.stilled());
    return rest.byRestarts(sides, nudge)
        .filter(verdict -> verdict.lower().isPresent() || !isTooStiff)
        .orElseGet(rest::byMatrix);
  }

  /**
   * Tries two things that no nudge does, each for one parameter at a time: to leave a limit, and,
   * if the minimum of χ² is on a kink, to go over to the branch on its other side.
   */
  private Optional<LocalModel> fromSingleMoves() {
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < work.size; i++) {
      double[] along = Vectors.unit(work.size, i);
      if (work.bounds().distanceToLimit(claim.at(), i) == 0) {
        double step = Math.sqrt(BACK * tolerance) * work.startMetric.conditionalErrors()[i];
        points.add(work.moved(claim.at(), work.bounds().inward(claim.at(), i) * step, along));
      } else if (!work.start.quality().smooth()) {
        points.add(work.moved(claim.at(), 2 * (work.start.centre()[i] - claim.at()[i]), along));
      }
    }
    return work.sampler.at(points).stream()
        .filter(
            sample ->
                rise(sample)
                    < Math.max(
                        -REFUTES * tolerance, distance(sample) / NUDGE_RANGE - BACK * tolerance))
        .filter(sample -> refutes(sample) || rise(sample) < NUDGE * work.resolution())
        .min(Comparator.comparingDouble(this::rise))
        .map(sample -> plainFit(movedTo(sample)))
        .map(ConstrainedFit::lowest)
        .filter(model -> refutes(model.sample()));
  }

  /**
   * Returns whether the claim's metric is far stiffer than the Hessian along some eigenvector. If
   * that is wrong in one direction only, the nudge may miss it.
   */
  private boolean hasStiffened() {
    return Arrays.stream(work.startMetric.axes)
        .map(claim.metric()::coordinates)
        .anyMatch(w -> Vectors.dot(w, w) > STIFFENED * work.size);
  }

  private List<Sample> bothWays(double length) {
    double[] step = metric.step(Vectors.mixture(work.size, 0));
    return work.sampler.at(
        List.of(
            work.projected(claim.at(), length, step, metric),
            work.projected(claim.at(), -length, step, metric)));
  }

  /** Returns the curvature of F on the way to these samples, over that of the metric. */
  private double curvature(List<Sample> samples) {
    double slack = Noise.margin(work.noise(objective, claim.sample())) + tolerance / SHORTER;
    double measured = slack;
    double expected = slack;
    for (Sample sample : samples) {
      double linear =
          Vectors.dot(objective.gradient(claim), Vectors.plus(sample.at(), -1, claim.at()));
      measured += rise(sample) - linear;
      expected += distance(sample);
    }
    return measured / expected;
  }

  /** Gives no verdict unless a fit ends lower, or all of them agree with the claim. */
  private Optional<Verdict> byRestarts(List<LocalModel> sides, double nudge) {
    List<LocalModel> starts =
        sides.isEmpty()
            ? List.of(
                movedTo(Collections.min(bothWays(nudge), Comparator.comparingDouble(this::rise))))
            : sides;
    boolean agree = true;
    for (LocalModel start : starts) {
      if (!Double.isFinite(rise(start.sample()))) {
        agree = false;
        continue;
      }
      ConstrainedFit fit = measuredFit(start);
      LocalModel measured = fit.model();
      agree &= fit.minimise();
      Sample end = fit.model().sample();
      if (refutes(end)) {
        return Optional.of(Verdict.refutedBy(fit.model()));
      }
      Sample onLine = rise(end) < tolerance ? end : lowestOnLineTo(end);
      if (refutes(onLine)) {
        return Optional.of(Verdict.refutedBy(plainFit(movedTo(onLine)).lowest()));
      }
      agree &= rise(end) < AGREES * tolerance && !isOnKink(fit.model().with(measured.metric()));
    }
    return agree ? Optional.of(Verdict.STANDS) : Optional.empty();
  }

  /** Two fits that have stalled on one kink are joined by a line along it, where F is smooth. */
  private Sample lowestOnLineTo(Sample other) {
    double[] step = Vectors.plus(other.at(), -1, claim.at());
    List<double[]> line =
        DoubleStream.of(-3, -1, -0.3, -0.1, -0.03, 0.1, 0.3)
            .mapToObj(t -> work.moved(claim.at(), t, step))
            .toList();
    return Collections.min(work.sampler.at(line), Comparator.comparingDouble(this::rise));
  }

  /** Returns whether F is far more curved at a point than a metric from nearby says. */
  private boolean isOnKink(LocalModel model) {
    MinimumEvidence there = new MinimumEvidence(work, objective, model);
    double step = Math.sqrt(work.sagitta(objective, model.sample()));
    return !(there.curvature(there.bothWays(step)) <= NUDGE_RANGE);
  }

  private Verdict byMatrix() {
    ConstrainedFit fit = new ConstrainedFit(work, objective, claim);
    boolean settled = fit.measure(false) || (fit.findsMoreNoise() && fit.measure(false));
    boolean converged = fit.minimise();
    if (refutes(fit.model().sample())) {
      return Verdict.refutedBy(fit.model());
    }
    return settled && converged
        ? Verdict.STANDS
        : new Verdict(Optional.empty(), Optional.of(fit.failure()));
  }

  private ConstrainedFit measuredFit(LocalModel start) {
    return new ConstrainedFit(work, objective, start).measuredFirst(work.size > SMALL_FIT);
  }

  private ConstrainedFit plainFit(LocalModel start) {
    // An update by the step from the claim would lead straight back to it, even to a saddle.
    return new ConstrainedFit(
        work, objective, Gradients.at(work, objective, start.sample(), start.metric()));
  }

  /** Returns the claim's gradients and metric as a guess for another point. */
  private LocalModel movedTo(Sample sample) {
    return new LocalModel(sample, claim.gradients(), claim.metric());
  }

  private double distance(Sample sample) {
    return metric.squaredDistance(claim.at(), sample.at());
  }

  private double rise(Sample sample) {
    return objective.at(sample) - objective.at(claim.sample());
  }

  private boolean refutes(Sample sample) {
    return rise(sample) < -REFUTES * tolerance;
  }
}
