package org.jiterate.hessian;

import java.util.List;
import org.jiterate.hessian.ActiveSet.Reason;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Evaluation;

/**
 * The outcome of a run, over the variable parameters and in units of χ².
 *
 * @param minimum the best point; its value is NaN if no call was made
 * @param noise the rms noise of χ², or NaN if it was not measured
 */
public record HessianResult(
    HessianOptions options,
    Evaluation start,
    Evaluation minimum,
    Estimate estimate,
    Ending ending,
    double noise,
    Findings findings,
    List<Round> history) {
  /** Why a run ended. */
  public enum Ending {
    NOT_YET,
    CONVERGED,
    NOT_CONVERGED,
    CALL_LIMIT,
    INTERRUPTED
  }

  /**
   * One round, with the calls and the best FCN at its end.
   *
   * @param sagitta the geometric mean of its axes' rises
   * @param deviation the largest element of Φ − 1
   */
  public record Round(long calls, double sagitta, double deviation, double fcn) {}

  static HessianResult of(HessianOptions options, IterationState state, List<Round> history) {
    Estimate estimate = state.estimate();
    double[] errors = estimate.scales();
    Findings findings =
        state
            .found()
            .with(Kind.NOT_SMOOTH, state.active().with(Reason.KINK, Reason.SLANTED_KINK))
            .with(Kind.FLAT, errors, estimate.factor().that(Convexity.FLAT))
            .with(Kind.FALLING, errors, estimate.factor().that(Convexity.FALLING))
            .with(Kind.HELD_BY_LIMIT, state.active().with(Reason.LIMIT))
            .with(Kind.STAIRCASE, state.active().with(Reason.STAIRS));
    Evaluation start = state.best().start();
    return new HessianResult(
        options,
        start,
        state.minimum(),
        estimate,
        state.ending(),
        state.noise(),
        findings,
        history);
  }
}
