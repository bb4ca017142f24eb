package org.jiterate.hessian;

import java.util.Optional;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** Measures a round at full precision, checks it, and decides whether it may stand as the last. */
final class LastRound {
  private static final int MAX_UNVERIFIED_MOVES = 6;

  /** A result that is less accurate than this has its noise measured again. */
  private static final double POOR = 0.005;

  /** A result that is better than this, but not accurate, is worth a round on conjugate axes. */
  private static final double NEAR_MISS = 0.08;

  private static final int MAX_POLISHING_ROUNDS = 2;

  /** A point further above the minimum than this, in χ², has not converged. */
  private static final double AT_MINIMUM = 0.01;

  private final RunState run;
  private final Chi2Function objective;
  private final Stencil stencil;
  private final Frame frame;
  private final StepRule rule;
  private final Curvature curvature;
  private final NewtonStep step;
  private final Assessment assessment;

  /** Extrapolates a completed stencil. */
  LastRound(RunState run, Stencil stencil, StepRule rule) {
    this.run = run;
    this.stencil = stencil;
    this.rule = rule;
    objective = run.objective;
    frame = stencil.frame();
    curvature = Curvature.at(run.minimum, objective, stencil, rule);
    Spectrum spectrum = Spectrum.of(curvature.matrix(), rule.noise(), rule.goal());
    step =
        new NewtonStep(
            run.minimum,
            frame,
            spectrum,
            curvature.slopes(),
            curvature.slopeUncertainty(),
            objective.bounds());
    assessment = new Assessment(frame, curvature, step, rule);
  }

  /** Returns whether the run is over, which it is if {@code forced}. */
  boolean conclude(boolean forced) {
    Evaluation before = run.minimum;
    boolean moved = step.isSignificant() && refineMinimum();
    boolean misplaced = step.isSignificant() && moveChangesCurvature();
    boolean settled = isSettled();
    if (!forced && (!settled || (moved && misplaced))) {
      return goOn();
    }
    assessment.verify(objective);
    run.estimate = estimate(moved);
    if (!forced && deservesAnotherTry()) {
      return goOn();
    }
    if (!probeShape(forced)) {
      return goOn();
    }
    // At the paper's long steps a slope that χ² does not bear out is the higher orders' doing.
    boolean falseSlope = !moved && !rule.balanced();
    double height = moved ? before.value() - run.minimum.value() : step.drop();
    run.ending =
        settled && (falseSlope || isAtMinimum(height, misplaced))
            ? Ending.CONVERGED
            : Ending.NOT_CONVERGED;
    return true;
  }

  private Estimate estimate(boolean moved) {
    Estimate judged = Estimate.judged(assessment, step.ignoredDrop() + (moved ? 0 : step.drop()));
    return moved || !step.isSignificant()
        ? judged
        : judged.noBetterThan(StepRule.UNSEEN_CUBIC * step.distance() / 2);
  }

  private boolean goOn() {
    run.trials = NextBasis.of(frame, step.spectrum(), rule);
    return false;
  }

  private boolean isSettled() {
    return rule.balanced()
        ? step.spectrum().cancellation() <= 2 * Stencil.CONJUGATE
            || assessment.worstAccuracy() <= rule.goal()
        : stencil.isSettled(step.spectrum(), rule);
  }

  private boolean isAtMinimum(double height, boolean misplaced) {
    return height < AT_MINIMUM + 10 * rule.noise() + run.jumpAhead
        && !(misplaced && assessment.worstAccuracy() > Estimate.ACCURATE);
  }

  /** Moves to the minimum by the precise slopes, which see further than the noise of χ² does. */
  private boolean refineMinimum() {
    Evaluation next = new Descent(run, frame, step).run();
    if (next.value() >= run.minimum.value()) {
      if (step.drop() > 3 * Descent.VISIBLE_DROP * rule.noise()
          || run.unverifiedMoves++ >= MAX_UNVERIFIED_MOVES) {
        return false;
      }
      next = objective.point(step.target());
      if (!(next.value() <= run.minimum.value() + 5 * rule.noise())) {
        return false;
      }
    }
    run.minimum = next;
    return true;
  }

  private boolean moveChangesCurvature() {
    double[][] change = curvature.changeOver(step.moveInSteps());
    for (int k = 0; k < change.length; k++) {
      double tolerable = rule.goal() * Math.abs(curvature.matrix()[k][k]);
      if (change[k][k] > Math.max(tolerable, curvature.uncertainty()[k][k]) / 2) {
        return true;
      }
    }
    return rule.mayChangeOver(step.distance());
  }

  /** A failed check or a poor result may mean a wrong gradient, or more noise than was seen. */
  private boolean deservesAnotherTry() {
    if (assessment.isContradicted() && run.stencils.usesGradient()) {
      run.stencils.rejectGradient(assessment.worstStep(), run.estimate.scales());
      return true;
    }
    if (!assessment.isContradicted() && assessment.worstAccuracy() <= POOR) {
      return false;
    }
    if (assessment.worstAccuracy() > Estimate.ACCURATE && run.raiseNoise(run.jumpAhead / 2)) {
      return true;
    }
    double[] line =
        assessment.isPositiveDefinite()
            ? assessment.worstStep()
            : frame.mixedStep(2, objective.bounds());
    double scale = Math.min(2, objective.bounds().room(frame.centre().at(), line));
    return run.raiseNoise(
            NoiseProbe.withinStep(
                objective, frame.centre(), Vectors.scaled(scale, line), rule.noise()))
        || mayGainFromBetterAxes();
  }

  private boolean mayGainFromBetterAxes() {
    double accuracy = assessment.worstAccuracy();
    return rule.balanced()
        && accuracy > Estimate.ACCURATE
        && accuracy < NEAR_MISS
        && step.spectrum().cancellation() > 1.1
        && run.polishingRounds++ < MAX_POLISHING_ROUNDS;
  }

  /** Notes what the curvature cannot describe. Returns false if it was only a ripple's. */
  private boolean probeShape(boolean forced) {
    objective.calls().stage("shape at one standard error", 2L * frame.size());
    ShapeProbe probe =
        new ShapeProbe(
            objective, run.minimum, assessment.factor(), assessment.shapes(), rule.noise());
    Optional<double[]> suspect =
        forced || !rule.balanced() ? Optional.empty() : probe.rippleSuspect(frame);
    if (suspect.isPresent()
        && run.raiseNoise(NoiseProbe.ripple(objective, run.minimum, suspect.get(), rule))) {
      return false;
    }
    double[] scales = run.estimate.scales();
    for (int k : probe.nonParabolic()) {
      run.findings.add(Findings.Kind.NOT_PARABOLIC, assessment.factor()[k], scales);
    }
    for (Axis kink : ShapeProbe.kinks(objective, frame, rule.noise())) {
      run.findings.add(Findings.Kind.NOT_SMOOTH, kink.step(), scales);
      // The curvatures on the two sides differ from their mean by 3 times this share.
      run.estimate = run.estimate.noBetterThan(2 * Math.abs(kink.cubic() / kink.sagitta()));
    }
    run.noteBlockedAxes(frame, scales);
    return true;
  }
}
