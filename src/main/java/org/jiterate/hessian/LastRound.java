package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Optional;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.accuracy.MeasuredHessian;
import org.jiterate.hessian.accuracy.ProfileCheck;
import org.jiterate.hessian.shape.Ripple;
import org.jiterate.hessian.stencil.Pairs;
import org.jiterate.hessian.stencil.Spectrum;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.StepRule;

/** Measures a round at full precision, checks it, and decides whether it may stand as the last. */
final class LastRound {
  /** A point further above the minimum than this, a tenth of an error away, has not converged. */
  static final double AT_MINIMUM = 0.01;

  /** Moves that χ² cannot confirm might go on for ever; real ones converge in two or three. */
  private static final int MAX_BLIND_MOVES = 6;

  /** A predicted fall of more than this many margins of the noise would have been seen. */
  private static final double VISIBLE_IN_MARGINS = 4;

  /** A result that is less accurate than the loosest goal allows has its noise measured again. */
  private static final double POOR = Assessment.ACCURATE / 4;

  /** Noise that is not found on so many ever shorter lines does not touch these steps. */
  private static final int FEW_LINES = 4;

  /** Conjugate axes gain at most the cancellation, so only this miss is worth another round. */
  private static final double NEAR_MISS = Spectrum.CONJUGATE * Assessment.ACCURATE;

  /** With less cancellation than this, they would gain under a tenth. */
  private static final double NEARLY_CONJUGATE = 1.1;

  /** The axes that noise has left unconjugate after two more rounds, it will leave so again. */
  private static final int MAX_POLISHINGS = 2;

  /** What the errors of a smooth function should reach. A smaller miss is not worth n² calls. */
  private static final double FOUR_DIGITS = 1e-4;

  private final Chi2Function chi2;
  private final StepPolicy policy;
  private final StepRule rule;
  private final boolean forced;
  private final Stencil stencil;
  private final Frame frame;
  private final MeasuredHessian hessian;
  private final NewtonStep step;

  /**
   * Extrapolates a completed stencil.
   *
   * @param forced whether the round must be the last, because no more are allowed
   */
  LastRound(Chi2Function chi2, StepPolicy policy, StepRule rule, Stencil stencil, boolean forced) {
    this.chi2 = chi2;
    this.policy = policy;
    this.rule = rule;
    this.forced = forced;
    this.stencil = stencil;
    frame = stencil.frame();
    hessian = policy.hessian(chi2, stencil, rule);
    step = NewtonStep.precise(hessian, rule, chi2.bounds());
  }

  /** Returns the state at the end of the rounds, or with the basis for another one. */
  IterationState conclude(IterationState before) {
    // The paper's method gives its secant curvature, however far that is from the true one.
    double signDoubt =
        policy.aimsAtZeroStep() ? Double.POSITIVE_INFINITY : Noise.margin(rule.noise(), 1);
    Assessment assessment =
        Assessment.of(hessian, step.spectrum(), step.units(), step.doubtInSteps(), signDoubt);
    IterationState state = step.isSignificant() ? refineMinimum(before) : before;
    boolean moved = !state.incumbent().isAt(frame.origin());
    boolean misplaced = step.isSignificant() && moveChangesHessian();
    boolean settled = policy.isSettled(stencil, step.spectrum(), rule, assessment);
    if (!forced && (!settled || (moved && misplaced))) {
      return turned(state);
    }
    ProfileCheck check = ProfileCheck.of(chi2, hessian, assessment, rule);
    if (needsFourCorners(check)) {
      return stencil
          .completed(chi2, rule, Pairs.Test.ALL)
          .map(whole -> new LastRound(chi2, policy, rule, whole, forced).conclude(before))
          .orElseGet(() -> before.ended(Ending.NOT_CONVERGED));
    }
    Estimate free = estimate(check.assessment(), moved, misplaced);
    Optional<IterationState> retry = retry(state, check, free);
    if (retry.isPresent()) {
      return turned(retry.get().with(free.with(state.active())));
    }
    chi2.calls().stage("shape at one standard error", 2L * frame.size());
    ShapeReview review = ShapeReview.of(chi2, state, frame, free);
    double ripple = rippleNoise(state, review);
    if (state.scales().isOutdatedBy(ripple)) {
      return turned(state.withNoise(ripple));
    }
    state = review.applyTo(chi2, state, step);
    boolean converged = isAtMinimum(state, moved) && isFinished(state, settled, misplaced);
    return state.ended(converged ? Ending.CONVERGED : Ending.NOT_CONVERGED);
  }

  /** Two corners miss a term that mixes two axes, if it shows on neither of them. */
  private boolean needsFourCorners(ProfileCheck check) {
    return check.isContradicted()
        && check.assessment().worstAccuracy() > FOUR_DIGITS
        && !stencil.isComplete();
  }

  private double rippleNoise(IterationState state, ShapeReview review) {
    boolean looks = !forced && policy.aimsAtZeroStep() && review.mayBeARipple();
    // A kink that was kept out of the noise would come back in as a wrinkle.
    looks &= state.scales().kinkScatter() == 0;
    return looks ? Ripple.noise(chi2, state.minimum(), frame, rule) : 0;
  }

  private IterationState turned(IterationState state) {
    return state.with(policy.nextBasis(frame, step.spectrum(), rule));
  }

  /** Moves to the minimum by the precise slopes, which see further than the noise of χ² does. */
  private IterationState refineMinimum(IterationState before) {
    IterationState state = LineSearch.descend(chi2, before, frame, step);
    Incumbent best = state.incumbent();
    if (!best.isAt(frame.origin())
        || step.drop() > VISIBLE_IN_MARGINS * Noise.margin(rule.noise())
        || best.blindMoves() >= MAX_BLIND_MOVES) {
      return state;
    }
    return state.with(best.afterBlindMove()).movedTo(chi2.point(step.target()));
  }

  private boolean moveChangesHessian() {
    double[][] change = hessian.changeOver(step.moveInSteps());
    for (int k = 0; k < change.length; k++) {
      double tolerable = rule.goal() * Math.abs(hessian.matrix()[k][k]);
      if (change[k][k] > Math.max(tolerable, hessian.uncertainty()[k][k]) / 2) {
        return true;
      }
    }
    return NewtonStep.mayChangeHessian(step.distance(), rule);
  }

  private Estimate estimate(Assessment assessment, boolean moved, boolean misplaced) {
    double edm = step.ignoredDrop() + step.unfollowedDrop() + (moved ? 0 : step.drop());
    Estimate judged = Estimate.judged(step, assessment, edm);
    double unseen = misplaced ? Assessment.UNSEEN_CUBIC * step.distance() / 2 : 0;
    return judged.noBetterThan(i -> unseen);
  }

  /** A failed check or a poor result may mean a wrong gradient, more noise, or poor axes. */
  private Optional<IterationState> retry(IterationState state, ProfileCheck check, Estimate free) {
    Assessment assessment = check.assessment();
    if (forced) {
      return Optional.empty();
    }
    if (check.isContradicted() && state.usesGradient(chi2)) {
      return Optional.of(state.withWrongGradient(assessment.worstStep(frame), free.scales()));
    }
    double accuracy = assessment.worstAccuracy();
    if (!check.isContradicted() && accuracy <= POOR) {
      return Optional.empty();
    }
    boolean inaccurate = accuracy > Assessment.ACCURATE;
    double ahead = state.incumbent().jumpAhead() / 2;
    double noise =
        inaccurate && state.scales().isOutdatedBy(ahead) ? ahead : noiseAgain(assessment);
    if (state.scales().isOutdatedBy(noise)) {
      return Optional.of(state.withNoise(noise));
    }
    boolean mayGain =
        policy.aimsAtZeroStep()
            && inaccurate
            && accuracy < NEAR_MISS
            && step.spectrum().cancellation() > NEARLY_CONJUGATE
            && state.polishings() < MAX_POLISHINGS;
    return mayGain ? Optional.of(state.polishing()) : Optional.empty();
  }

  private double noiseAgain(Assessment judged) {
    double[] step =
        judged.isPositiveDefinite() ? judged.worstStep(frame) : frame.mixedStep(2, chi2.bounds());
    double reach = Math.min(2, chi2.bounds().room(frame.inner().at(), step));
    LineFunction line = chi2.line(frame.inner(), step).scaled(reach);
    double rounding = Noise.rounding(frame.inner().value());
    return NoiseEstimate.measure(
        line, NoiseEstimate.sample(line), rule.noise(), rounding, FEW_LINES);
  }

  private boolean isAtMinimum(IterationState state, boolean moved) {
    // At the paper's long steps, a slope that χ² does not bear out is the higher orders' doing.
    double predicted = policy.aimsAtZeroStep() ? step.drop() : 0;
    double height = moved ? frame.origin().value() - state.minimum().value() : predicted;
    double allowed = AT_MINIMUM + 2 * Noise.margin(rule.noise()) + state.incumbent().jumpAhead();
    return height + step.unfollowedDrop() < allowed;
  }

  /** A run that might have gone on is judged by its errors. */
  private static boolean isFinished(IterationState state, boolean settled, boolean misplaced) {
    int[] free = state.active().free();
    long accurate = Arrays.stream(free).filter(state.estimate()::isAccurate).count();
    return settled ? !misplaced || accurate > 0 : accurate == free.length;
  }
}
