package org.jiterate.hessian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.accuracy.MeasuredHessian;
import org.jiterate.hessian.accuracy.ProfileCheck;
import org.jiterate.hessian.stencil.CrossTerm;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Evaluation;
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

  /** Noise that is not found on so many ever shorter lines does not touch these steps. */
  private static final int FEW_LINES = 4;

  /** Conjugate axes gain at most the cancellation; with less than this, under a tenth. */
  private static final double NEARLY_CONJUGATE = 1.1;

  /** The axes that noise has left unconjugate after two more rounds, it will leave so again. */
  private static final int MAX_POLISHINGS = 2;

  /** Errors that miss by under this many times the precision are not worth n² more calls. */
  private static final double TOLERABLE_MISS = 5;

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
    Assessment assessment = assessment();
    IterationState state = step.isSignificant() ? refineMinimum(before) : before;
    boolean settled = policy.isSettled(hessian.stencil(), step.spectrum(), rule, assessment);
    boolean misplaced = isMisplaced(assessment);
    if (!forced && (!settled || (misplaced && hasMoved(state)))) {
      return withNextBasis(state);
    }
    ProfileCheck check = ProfileCheck.of(chi2, hessian, assessment, rule, state.minimum());
    if (needsSecondCorners(check)) {
      return afterOneCornerFailed(before, state);
    }
    if (needsFourCorners(check)) {
      return withMoreCorners(before, term -> true);
    }
    Estimate free = estimate(check.assessment(), hasMoved(state), misplaced);
    Optional<IterationState> retry = forced ? Optional.empty() : retry(state, check, free);
    return retry
        .map(again -> withNextBasis(again.with(free.with(state.active()))))
        .orElseGet(() -> reviewShape(state, free, settled, misplaced));
  }

  /** Ends the rounds, unless χ² turns out to have a ripple that the steps must cross. */
  private IterationState reviewShape(
      IterationState state, Estimate free, boolean settled, boolean misplaced) {
    chi2.calls().stage("shape at one standard error", 2L * frame.size());
    ShapeReview review = new ShapeReview(chi2, state, step, free);
    double ripple = forced || !policy.aimsAtZeroStep() ? 0 : review.rippleNoise(rule);
    if (state.scales().isOutdatedBy(ripple)) {
      return withNextBasis(state.with(state.scales().revised(ripple)));
    }
    IterationState reviewed = review.applied(rule.accuracy());
    if (!isAtTheMinimum(reviewed)) {
      return notingTheSlope(reviewed).ended(Ending.NOT_CONVERGED);
    }
    return reviewed.ended(
        hasConverged(reviewed, settled, misplaced) ? Ending.CONVERGED : Ending.NOT_CONVERGED);
  }

  private Assessment assessment() {
    // The paper's method gives its secant curvature, however far that is from the true one.
    double signDoubt =
        policy.aimsAtZeroStep() ? Double.POSITIVE_INFINITY : Noise.margin(rule.noise(), 1);
    return Assessment.of(
        hessian, step.spectrum(), step.relaxation().units(), step.doubtInSteps(), signDoubt);
  }

  private IterationState withNextBasis(IterationState state) {
    return state.with(policy.nextBasis(step, rule));
  }

  private boolean hasMoved(IterationState state) {
    return !state.minimum().isAt(frame.origin());
  }

  private IterationState withMoreCorners(IterationState before, Predicate<CrossTerm> wanted) {
    return hessian
        .stencil()
        .completed(chi2, rule, wanted)
        .map(more -> new LastRound(chi2, policy, rule, more, forced).conclude(before))
        .orElseGet(() -> before.ended(Ending.NOT_CONVERGED));
  }

  /** One corner stands only where it has given every error that there is. */
  private boolean needsSecondCorners(ProfileCheck check) {
    return hessian.stencil().hasSingleCorners() && fallsShort(check.assessment());
  }

  /** Whether an error that is not accurate might be, with more corners or longer steps. */
  private boolean fallsShort(Assessment judged) {
    // No precision finds a curvature where χ² does not change at all, as for an unused parameter.
    boolean isRisingOrLevel =
        IntStream.range(0, frame.size())
            .allMatch(k -> judged.convexities()[k] == Convexity.RISING || isLevel(k));
    boolean hasFlats = isRisingOrLevel && !judged.isPositiveDefinite();
    return (hasFlats ? judged.worstOutsideFlats() : judged.worstAccuracy())
        > rule.accuracy().share();
  }

  private boolean isLevel(int direction) {
    return !Noise.isAbove(Math.abs(step.spectrum().values()[direction]), rule.noise());
  }

  /** Second corners cost as much as a new round, which is better if the move may be to blame. */
  private IterationState afterOneCornerFailed(IterationState before, IterationState state) {
    if (!forced && hasMoved(state) && NewtonStep.mayChangeCurvedHessian(step.distance(), rule)) {
      return withNextBasis(state);
    }
    Predicate<CrossTerm> imprecise = hessian.stencil().imprecise(step.spectrum(), rule);
    return withMoreCorners(before, imprecise.or(CrossTerm::hasOneCorner));
  }

  /** Two corners miss a term that mixes two axes, if it shows on neither of them. */
  private boolean needsFourCorners(ProfileCheck check) {
    boolean isComplete = hessian.stencil().terms().stream().allMatch(CrossTerm::isComplete);
    Accuracy asked = rule.accuracy();
    double tolerable = Math.min(asked.share(), TOLERABLE_MISS * asked.precision());
    return check.isContradicted() && check.assessment().worstAccuracy() > tolerable && !isComplete;
  }

  /** Moves to the minimum by the precise slopes, which see further than the noise of χ² does. */
  private IterationState refineMinimum(IterationState before) {
    IterationState state = new LineSearch(chi2, step, before.noise()).descend(before);
    boolean isBlind =
        !hasMoved(state) && step.drop() <= VISIBLE_IN_MARGINS * Noise.margin(rule.noise());
    if (!isBlind || state.best().blindMoves() >= MAX_BLIND_MOVES) {
      return state;
    }
    Evaluation target =
        new Leash(chi2, state.scales()).restrain(state.minimum(), chi2.point(step.target()));
    return state.with(state.best().afterBlindMove()).movedTo(target);
  }

  /** Whether the matrix was measured so far from the minimum that it is another one there. */
  private boolean isMisplaced(Assessment judged) {
    if (!step.isSignificant()) {
      return false;
    }
    if (NewtonStep.mayChangeHessian(step.distance(), rule)) {
      return true;
    }
    if (hessian.stencil().hasSingleCorners()) {
      // The errors' accuracy allows for the move, and the check will be made at its end.
      return fallsShort(judged);
    }
    double[][] change = hessian.changeOver(step.inSteps(step.move()));
    double goal = hessian.stencil().goal(rule);
    IntToDoubleFunction tolerable =
        k -> Math.max(goal * Math.abs(hessian.matrix()[k][k]), hessian.uncertainty()[k][k]);
    return IntStream.range(0, change.length)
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
    Accuracy asked = rule.accuracy();
    // Noise that was measured well leaves an error off by half the loosest goal at most.
    if (!check.isContradicted() && accuracy <= asked.loosestPrecision() / 2) {
      return Optional.empty();
    }
    boolean inaccurate = accuracy > asked.share();
    double ahead = state.best().jumpAhead() / 2;
    double noise = inaccurate && state.scales().isOutdatedBy(ahead) ? ahead : noiseAgain(judged);
    if (state.scales().isOutdatedBy(noise)) {
      return Optional.of(state.with(state.scales().revised(noise)));
    }
    if (rule.allowsOneCorner() && fallsShort(judged)) {
      // The steps were short, to suit one corner; the usual ones may do better.
      return Optional.of(state.polishing());
    }
    boolean isNearMiss = inaccurate && accuracy < Spectrum.CONJUGATE * asked.share();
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

  private boolean isAtTheMinimum(IterationState state) {
    // At the paper's long steps, a slope that χ² does not bear out is the higher orders' doing.
    double predicted = policy.aimsAtZeroStep() ? step.drop() : 0;
    double height = hasMoved(state) ? frame.origin().value() - state.minimum().value() : predicted;
    double allowed = AT_MINIMUM + 2 * Noise.margin(rule.noise()) + state.best().jumpAhead();
    return height + step.unfollowedDrop() < allowed;
  }

  /** Names the parameters in which χ² has been seen to fall on; a mere prediction may be false. */
  private IterationState notingTheSlope(IterationState state) {
    if (!hasMoved(state) && step.unfollowedDrop() < AT_MINIMUM) {
      return state;
    }
    double[] way =
        Bases.displacement(Vectors.plus(step.move(), 1, step.ignored()), step.relaxation().units());
    return state.with(state.found().with(Kind.STILL_FALLING, state.scales().widths().each(), way));
  }

  /** A run that might have gone on is judged by its errors. */
  private boolean hasConverged(IterationState state, boolean settled, boolean misplaced) {
    IntPredicate isAccurate = i -> state.estimate().meets(rule.accuracy(), i);
    if (!settled) {
      // The rounds ran out while the basis was still turning; only the errors can vouch for it.
      return Arrays.stream(state.active().free()).allMatch(isAccurate);
    }
    if (misplaced) {
      // The matrix was measured beside the minimum, which must not have spoilt every error.
      return Arrays.stream(state.active().free()).anyMatch(isAccurate);
    }
    return true;
  }
}
