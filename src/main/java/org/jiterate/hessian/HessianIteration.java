package org.jiterate.hessian;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.hessian.stencil.Spectrum;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Covariances;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.StepRule;

/** One run of the iteration: rounds in a running eigenbasis, until another would gain nothing. */
public final class HessianIteration {
  private final Chi2Function chi2;
  private final StepPolicy policy;
  private final int maxRounds;
  private final Restarts restarts;

  /** The result if the calls are stopped now. No other class sees it. */
  private IterationState latest;

  private HessianIteration(
      Chi2Function chi2, HessianOptions options, Restarts restarts, double[] values) {
    this.chi2 = chi2;
    this.restarts = restarts;
    maxRounds = options.maxRounds();
    OptionalDouble deltaChi2 = options.deltaChi2();
    policy = deltaChi2.isPresent() ? new FixedStep(deltaChi2.getAsDouble()) : new AutomaticStep();
    Evaluation uncalled =
        new Evaluation(chi2.bounds().clamp(values.clone()), Double.NaN, Double.NaN);
    latest = IterationState.at(uncalled, restarts.hints());
  }

  /**
   * Measures the Hessian at the minimum near {@code values}.
   *
   * @param hints positive first steps
   * @param covariance an earlier estimate, which is used if it is positive definite
   * @return the result, with a minimum of NaN if χ² is not finite at the start
   */
  public static HessianResult run(
      Chi2Function chi2,
      HessianOptions options,
      double[] values,
      double[] hints,
      Optional<double[][]> covariance) {
    Restarts restarts = new Restarts(chi2, hints, covariance.filter(Covariances::isUsable));
    return HessianResult.of(
        options, new HessianIteration(chi2, options, restarts, values).finish());
  }

  /** One round of the paper's loop. It ends the run, or gives the basis for the next round. */
  private IterationState round(IterationState before, boolean forced) {
    // 1. Rescale each axis of the running basis until χ² rises by δχ².
    StepRule rule = policy.rule(before.scales());
    boolean isRough = !forced && before.history().isEmpty() && restarts.covariance().isEmpty();
    Frame steps = policy.steps(chi2, before, rule, isRough);
    IterationState state = keep(before.movedTo(steps.origin()));
    double jumps = policy.jumpNoise(chi2, state, steps);
    if (state.scales().isOutdatedBy(jumps)) {
      return state.withNoise(jumps);
    }

    // 2. Measure Φ at the corners of each pair's rectangle.
    Optional<Stencil> measured =
        Stencil.measure(chi2, steps, rule, state.usesGradient(chi2), policy.fourCorners());
    if (measured.isEmpty()) {
      return blocked(state, steps);
    }
    Stencil stencil = measured.get();
    Frame frame = stencil.frame();
    Optional<double[]> wrong = stencil.cross().contradiction(rule.noise());
    if (wrong.isPresent()) {
      return state.withWrongGradient(wrong.get(), state.scales().widths());
    }

    // 3 and 4. Find its eigenvectors, and refine the minimum from the slopes.
    NewtonStep newton = NewtonStep.early(stencil, rule, chi2.bounds());
    state = state.withRound(frame.meanSagitta(rule.noise()), stencil.deviation(rule.noise()));
    state = keep(state.with(Estimate.early(newton).with(state.active())));
    if (!forced && NewtonStep.mayChangeHessian(newton.distance(), rule)) {
      state = keep(LineSearch.descend(chi2, state, frame, newton));
    }

    // 5. Turn the basis to the eigenvectors and go back, until nothing changes any more.
    boolean isSettled =
        state.incumbent().isAt(frame.origin())
            && policy.isSettled(stencil, newton.spectrum(), rule);
    if (forced || isSettled) {
      stencil = stencil.withFar(chi2);
      if (forced || !isRough || !policy.isTooCurved(stencil.frame(), rule)) {
        return lastRound(state, stencil, newton.spectrum(), rule, forced);
      }
    }
    return state.with(policy.nextBasis(frame, newton.spectrum(), rule));
  }

  private IterationState lastRound(
      IterationState state, Stencil stencil, Spectrum spectrum, StepRule rule, boolean forced) {
    chi2.calls().stage("last round", expectedCalls(state) / 2);
    return stencil
        .completed(chi2, rule, stencil.impreciseWithTwoCorners(spectrum, rule.noise()))
        .map(whole -> new LastRound(chi2, policy, rule, whole, forced).conclude(state))
        .orElseGet(() -> blocked(state, stencil.frame()));
  }

  private static IterationState blocked(IterationState state, Frame frame) {
    return state.withBlockedAxes(frame, state.scales().widths()).ended(Ending.NOT_CONVERGED);
  }

  private IterationState rounds(IterationState first) {
    IterationState state = keep(first);
    while (state.ending().isEmpty()) {
      int number = state.history().size() + 1;
      chi2.calls().stage("round " + number, expectedCalls(state));
      state = state.basis().length == 0 ? allHeld(state) : round(state, number >= maxRounds);
      state = keep(state.withRoundEnded(chi2.calls().count()));
      if (state.history().size() == number && number < maxRounds) {
        state = keep(restarts.review(state));
      }
    }
    return state;
  }

  /** A round with no free parameter. The held ones were probed at a rise of 1. */
  private static IterationState allHeld(IterationState state) {
    Estimate held = Estimate.ofNoDirection(state.minimum().at().length).with(state.active());
    return state.with(held).withRound(1, 0).ended(Ending.CONVERGED);
  }

  private IterationState finish() {
    IterationState outside = latest;
    try {
      outside = fromTheStart();
      if (policy.aimsAtZeroStep() && outside.history().size() < maxRounds) {
        restarts.insideWell(outside).ifPresent(this::rounds);
      }
    } catch (StoppedException stopped) {
      boolean limit = stopped.reason() == StoppedException.Reason.CALL_LIMIT;
      Ending ending = limit ? Ending.CALL_LIMIT : Ending.INTERRUPTED;
      latest = latest.withRoundEnded(chi2.calls().count()).ended(ending);
      outside = outside.ended(ending);
    }
    // A second try inside a well counts unless it found fewer curvatures.
    return outside.estimate().isMeasured()
            && latest.estimate().unresolved().length > outside.estimate().unresolved().length
        ? outside.with(latest.history())
        : latest;
  }

  private IterationState fromTheStart() {
    int size = restarts.hints().length;
    chi2.calls().stage("steps and noise", 30 + 4L * size + expectedCalls(latest));
    IterationState start = IterationState.at(chi2.point(latest.minimum().at()), restarts.hints());
    if (size == 0 || Double.isNaN(start.minimum().value())) {
      return keep(start.ended(size == 0 ? Ending.CONVERGED : Ending.NOT_CONVERGED));
    }
    // The caller's last call is at the minimum. Had the limit been 1, this one was that.
    chi2.calls().keepOneBack();
    return rounds(restarts.begin(keep(start)));
  }

  /** The calls of two rounds, for the progress report. */
  private long expectedCalls(IterationState state) {
    long size = restarts.hints().length;
    return 14 * size + (state.usesGradient(chi2) ? 4 * size : 2 * size * (size - 1));
  }

  private IterationState keep(IterationState state) {
    latest = state;
    return state;
  }
}
