package org.jiterate.hessian;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.hessian.HessianResult.Round;
import org.jiterate.hessian.stencil.CornerCount;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Covariances;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.StepRule;

/** One run of the iteration: rounds in a running eigenbasis, until another would gain nothing. */
public final class HessianIteration {
  private final Chi2Function chi2;
  private final HessianOptions options;
  private final StepPolicy policy;
  private final Restarts restarts;
  private final List<Round> history = new ArrayList<>();

  /** The result if the calls are stopped now. No other class sees it. */
  private IterationState latest;

  /** The sagitta and the deviation of a round that is under way, once it has a matrix. */
  private double[] measured = {};

  /**
   * Prepares to measure the Hessian at the minimum near {@code values}.
   *
   * @param hints positive first steps
   * @param covariance an earlier estimate, which is used if it is positive definite
   */
  public HessianIteration(
      Chi2Function chi2,
      HessianOptions options,
      double[] values,
      double[] hints,
      Optional<double[][]> covariance) {
    this.chi2 = chi2;
    this.options = options;
    restarts =
        new Restarts(chi2, hints, covariance.filter(Covariances::isUsable), options.accuracy());
    OptionalDouble deltaChi2 = options.deltaChi2();
    policy =
        deltaChi2.isPresent()
            ? new FixedStep(deltaChi2.getAsDouble(), options.accuracy())
            : new AutomaticStep(options.accuracy());
    double[] start = chi2.bounds().clamp(values.clone());
    latest = IterationState.at(new Evaluation(start, Double.NaN, Double.NaN), hints);
  }

  /** Returns the result, with a minimum of NaN if χ² is not finite at the start. */
  public HessianResult run() {
    IterationState first = latest;
    try {
      first = fromTheStart();
      if (mayStartAgain()) {
        restarts.insideWell(first).ifPresent(this::rounds);
      }
      first = keep(better(first, latest));
      if (!Double.isNaN(first.noise())) {
        Causes causes = Causes.of(chi2, first, options.accuracy());
        first = keep(causes.noted(first));
        if (mayStartAgain()) {
          restarts.onStairs(first, causes.stairs()).ifPresent(this::rounds);
        }
      }
    } catch (StoppedException stopped) {
      endRound();
      latest = latest.ended(Ending.valueOf(stopped.reason().name()));
      first = first.ended(latest.ending());
    }
    return HessianResult.of(options, better(first, latest), List.copyOf(history));
  }

  private boolean mayStartAgain() {
    return policy.aimsAtZeroStep() && history.size() < options.maxRounds();
  }

  /** A second try counts unless it found fewer curvatures. */
  private static IterationState better(IterationState first, IterationState second) {
    boolean isWorse =
        first.estimate().isMeasured()
            && second.estimate().unresolved().length > first.estimate().unresolved().length;
    return isWorse ? first : second;
  }

  /** One round of the paper's loop. It ends the run, or gives the basis for the next round. */
  private IterationState round(IterationState before, boolean forced) {
    // 1. Rescale each axis of the running basis until χ² rises by δχ².
    boolean isRough = !forced && history.isEmpty() && restarts.startsRough(before);
    StepRule rule = policy.rule(before, isRough);
    Frame steps = policy.steps(chi2, before, rule, isRough);
    IterationState state = keep(before.movedTo(steps.origin()));
    double jumps = policy.jumpNoise(chi2, steps, state.noise(), history.size());
    if (state.scales().isOutdatedBy(jumps)) {
      return state.with(state.scales().revised(jumps));
    }

    // 2. Measure Φ at the corners of each pair's rectangle.
    CornerCount corners = policy.firstCorners(steps, rule);
    Optional<Stencil> points =
        Stencil.measure(chi2, steps, rule, state.usesGradient(chi2), corners);
    if (points.isEmpty()) {
      return blocked(state, steps);
    }
    Stencil stencil = points.get();
    Frame frame = stencil.frame();
    Optional<double[]> wrong = stencil.contradiction(rule.noise());
    if (wrong.isPresent()) {
      return state.with(
          state.found().with(Kind.WRONG_GRADIENT, state.scales().widths().each(), wrong.get()));
    }

    // 3 and 4. Find its eigenvectors, and refine the minimum from the slopes.
    NewtonStep newton = NewtonStep.early(chi2, stencil, rule);
    measured = new double[] {frame.meanSagitta(rule.noise()), stencil.deviation(rule.noise())};
    state = keep(state.with(newton.estimate().with(state.active())));
    if (!forced && NewtonStep.mayChangeHessian(newton.distance(), rule)) {
      state = keep(new LineSearch(chi2, newton, state.noise()).descend(state));
    }
    Optional<IterationState> held = forced ? Optional.empty() : restarts.atLimits(state, newton);
    if (held.isPresent()) {
      return held.get();
    }

    // 5. Turn the basis to the eigenvectors and go back, until nothing changes any more.
    boolean isUnchanged =
        state.minimum().isAt(frame.origin()) && policy.isSettled(stencil, newton.spectrum(), rule);
    if (!forced && !isUnchanged) {
      return state.with(policy.nextBasis(newton, rule));
    }
    stencil = stencil.withFar(chi2);
    return isRough && policy.isTooCurved(stencil.frame(), rule)
        ? state.with(policy.nextBasis(newton, rule))
        : lastRound(state, stencil, newton.spectrum(), rule, forced);
  }

  private IterationState lastRound(
      IterationState state, Stencil stencil, Spectrum spectrum, StepRule rule, boolean forced) {
    chi2.calls().stage("last round", expectedCalls() / 2);
    return stencil
        .completed(chi2, rule, stencil.imprecise(spectrum, rule))
        .map(whole -> new LastRound(chi2, policy, rule, whole, forced).conclude(state))
        .orElseGet(() -> blocked(state, stencil.frame()));
  }

  private static IterationState blocked(IterationState state, Frame frame) {
    Findings found =
        state.found().with(Kind.NOT_FINITE, state.scales().widths().each(), frame.blockedSteps());
    return state.with(found).ended(Ending.NOT_CONVERGED);
  }

  private IterationState rounds(IterationState first) {
    keep(first);
    while (latest.ending() == Ending.NOT_YET) {
      int number = history.size() + 1;
      chi2.calls().stage("round " + number, expectedCalls());
      keep(latest.basis().length == 0 ? allHeld() : round(latest, number >= options.maxRounds()));
      endRound();
      if (history.size() == number && number < options.maxRounds()) {
        keep(restarts.review(latest, number));
      }
    }
    return latest;
  }

  private void endRound() {
    if (measured.length > 0) {
      history.add(
          new Round(chi2.calls().count(), measured[0], measured[1], latest.minimum().fcn()));
    }
    measured = new double[0];
  }

  /** A round with no free parameter. The held ones were probed at a rise of 1. */
  private IterationState allHeld() {
    measured = new double[] {1, 0};
    Estimate none = Estimate.unjudged(Directions.NONE, restarts.hints().length, 0);
    return latest.with(none.with(latest.active())).ended(Ending.CONVERGED);
  }

  private IterationState fromTheStart() {
    int size = restarts.hints().length;
    chi2.calls().stage("steps and noise", 30 + 4L * size + expectedCalls());
    keep(IterationState.at(chi2.point(latest.minimum().at()), restarts.hints()));
    if (size == 0 || Double.isNaN(latest.minimum().value())) {
      return keep(latest.ended(size == 0 ? Ending.CONVERGED : Ending.NOT_CONVERGED));
    }
    // The caller's last call is at the minimum. Had the limit been 1, this one was that.
    chi2.calls().keepOneBack();
    return rounds(restarts.begin(latest));
  }

  /** The calls of two rounds, for the progress report. */
  private long expectedCalls() {
    long size = restarts.hints().length;
    return 14 * size + (latest.usesGradient(chi2) ? 4 * size : 2 * size * (size - 1));
  }

  private IterationState keep(IterationState state) {
    latest = state;
    return state;
  }
}
