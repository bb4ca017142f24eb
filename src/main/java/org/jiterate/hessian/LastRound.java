package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.accuracy.MeasuredHessian;
import org.jiterate.hessian.accuracy.ProfileCheck;
import org.jiterate.hessian.stencil.CrossTerm;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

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

  /** Conjugate axes gain at most the cancellation; with less than this, under a tenth. */
  private static final double NEARLY_CONJUGATE = 1.1;

  /** The axes that noise has left unconjugate after two more rounds, it will leave so again. */
  private static final int MAX_POLISHINGS = 2;

  /** What the errors of a smooth function should reach. A smaller miss is not worth n² calls. */
  private static final double FOUR_DIGITS = 1e-4;

  private final Chi2Function chi2;
  private final StepPolicy policy;
  private final StepRule rule;
  private final boolean forced;
  private final Frame frame;
  private final MeasuredHessian hessian;
  private final NewtonStep step;

  /** Extrapolates a completed stencil; it is {@code forced} if no more rounds are allowed. */
  LastRound(Chi2Function chi2, StepPolicy policy, StepRule rule, Stencil stencil, boolean forced) {
    this.chi2 = chi2;
    this.policy = policy;
    this.rule = rule;
    this.forced = forced;
    frame = stencil.frame();
    hessian = policy.hessian(chi2, stencil, rule);
    Spectrum spectrum = Spectrum.of(hessian.matrix(), rule.noise());
    step =
        NewtonStep.of(
            chi2, frame, spectrum, hessian.slopes(), hessian.slopeUncertainty(), rule.noise());
  }

  /** Returns the state at the end of the rounds, or with the basis for another one. */
  IterationState conclude(IterationState before) {
    // The paper's method gives its secant curvature, however far that is from the true one.
    double signDoubt =
        policy.aimsAtZeroStep() ? Double.POSITIVE_INFINITY : Noise.margin(rule.noise(), 1);
    Assessment assessment =
        Assessment.of(
            hessian, step.spectrum(), step.relaxation().units(), step.doubtInSteps(), signDoubt);
    IterationState state = step.isSignificant() ? refineMinimum(before) : before;
    boolean moved = !state.minimum().isAt(frame.origin());
    boolean misplaced = step.isSignificant() && moveChangesHessian();
    boolean settled = policy.isSettled(hessian.stencil(), step.spectrum(), rule, assessment);
    if (!forced && (!settled || (moved && misplaced))) {
      return state.with(policy.nextBasis(step, rule));
    }
    ProfileCheck check = ProfileCheck.of(chi2, hessian, assessment, rule);
    if (needsFourCorners(check)) {
      return hessian
          .stencil()
          .completed(chi2, rule, term -> true)
          .map(whole -> new LastRound(chi2, policy, rule, whole, forced).conclude(before))
          .orElseGet(() -> before.ended(Ending.NOT_CONVERGED));
    }
    Estimate free = estimate(check.assessment(), moved, misplaced);
    Optional<IterationState> retry = forced ? Optional.empty() : retry(state, check, free);
    if (retry.isPresent()) {
      return retry.get().with(free.with(state.active())).with(policy.nextBasis(step, rule));
    }
    chi2.calls().stage("shape at one standard error", 2L * frame.size());
    ShapeReview review = new ShapeReview(chi2, state, step, free);
    double ripple = forced || !policy.aimsAtZeroStep() ? 0 : review.rippleNoise(rule);
    if (state.scales().isOutdatedBy(ripple)) {
      return state.with(state.scales().revised(ripple)).with(policy.nextBasis(step, rule));
    }
    state = review.applied();
    return state.ended(
        hasConverged(state, settled, misplaced) ? Ending.CONVERGED : Ending.NOT_CONVERGED);
  }

  /** Two corners miss a term that mixes two axes, if it shows on neither of them. */
  private boolean needsFourCorners(ProfileCheck check) {
    boolean isComplete = hessian.stencil().terms().stream().allMatch(CrossTerm::isComplete);
    return check.isContradicted()
        && check.assessment().worstAccuracy() > FOUR_DIGITS
        && !isComplete;
  }

  /** Moves to the minimum by the precise slopes, which see further than the noise of χ² does. */
  private IterationState refineMinimum(IterationState before) {
    IterationState state = new LineSearch(chi2, step, before.noise()).descend(before);
    boolean isBlind =
        state.minimum().isAt(frame.origin())
            && step.drop() <= VISIBLE_IN_MARGINS * Noise.margin(rule.noise());
    return isBlind && state.best().blindMoves() < MAX_BLIND_MOVES
        ? state.with(state.best().afterBlindMove()).movedTo(chi2.point(step.target()))
        : state;
  }

  private boolean moveChangesHessian() {
    double[][] change = hessian.changeOver(step.inSteps(step.move()));
    IntToDoubleFunction tolerable =
        k -> Math.max(rule.goal() * Math.abs(hessian.matrix()[k][k]), hessian.uncertainty()[k][k]);
    return NewtonStep.mayChangeHessian(step.distance(), rule)
        || IntStream.range(0, change.length)
            .anyMatch(k -> change[k][k] > tolerable.applyAsDouble(k) / 2);
  }

  private Estimate estimate(Assessment judged, boolean moved, boolean misplaced) {
    double edm =
        Vectors.dot(step.ignored(), step.ignored())
            + step.unfollowedDrop()
            + (moved ? 0 : step.drop());
    double unseen = misplaced ? Assessment.UNSEEN_CUBIC * step.distance() / 2 : 0;
    Directions factor = new Directions(step.relaxation().units(), judged.convexities());
    return new Estimate(factor, judged.accuracy(), edm).noBetterThan(i -> unseen);
  }

  /** A failed check or a poor result may mean a wrong gradient, more noise, or poor axes. */
  private Optional<IterationState> retry(IterationState state, ProfileCheck check, Estimate free) {
    Assessment judged = check.assessment();
    if (check.isContradicted() && state.usesGradient(chi2)) {
      return Optional.of(
          state.with(
              state.found().with(Kind.WRONG_GRADIENT, free.scales(), judged.worstStep(frame))));
    }
    double accuracy = judged.worstAccuracy();
    if (!check.isContradicted() && accuracy <= POOR) {
      return Optional.empty();
    }
    boolean inaccurate = accuracy > Assessment.ACCURATE;
    double ahead = state.best().jumpAhead() / 2;
    double noise = inaccurate && state.scales().isOutdatedBy(ahead) ? ahead : noiseAgain(judged);
    if (state.scales().isOutdatedBy(noise)) {
      return Optional.of(state.with(state.scales().revised(noise)));
    }
    boolean isNearMiss = inaccurate && accuracy < Spectrum.CONJUGATE * Assessment.ACCURATE;
    boolean mayGain = policy.aimsAtZeroStep() && step.spectrum().cancellation() > NEARLY_CONJUGATE;
    return Optional.of(state.polishing())
        .filter(next -> isNearMiss && mayGain && next.polishings() <= MAX_POLISHINGS);
  }

  private double noiseAgain(Assessment judged) {
    double[] way =
        judged.isPositiveDefinite() ? judged.worstStep(frame) : frame.mixedStep(2, chi2.bounds());
    LineFunction line =
        chi2.line(frame.inner(), way)
            .scaled(Math.min(2, chi2.bounds().room(frame.inner().at(), way)));
    double rounding = Noise.rounding(frame.inner().value());
    return NoiseEstimate.measure(
        line, NoiseEstimate.sample(line), rule.noise(), rounding, FEW_LINES);
  }

  /** A run must be at the minimum; one that might have gone on is judged by its errors. */
  private boolean hasConverged(IterationState state, boolean settled, boolean misplaced) {
    // At the paper's long steps, a slope that χ² does not bear out is the higher orders' doing.
    double predicted = policy.aimsAtZeroStep() ? step.drop() : 0;
    double height =
        state.minimum().isAt(frame.origin())
            ? predicted
            : frame.origin().value() - state.minimum().value();
    double allowed = AT_MINIMUM + 2 * Noise.margin(rule.noise()) + state.best().jumpAhead();
    int[] free = state.active().free();
    long accurate = Arrays.stream(free).filter(state.estimate()::isAccurate).count();
    return height + step.unfollowedDrop() < allowed
        && (settled ? !misplaced || accurate > 0 : accurate == free.length);
  }
}
