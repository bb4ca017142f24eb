package org.jiterate.hessian;

import java.util.List;
import org.jiterate.numeric.Evaluation;

/**
 * The outcome of a run, over the variable parameters and in units of χ².
 *
 * @param options the settings
 * @param start the point that was given
 * @param minimum the best point; its value is NaN if no call was made
 * @param estimate the best matrix
 * @param ending why the run ended
 * @param noise the rms noise of χ², or NaN if it was not measured
 * @param findings what was noticed
 * @param history the rounds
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

  static HessianResult of(HessianOptions options, IterationState state) {
    Findings findings =
        state
            .findings()
            .with(Findings.Kind.NOT_SMOOTH, state.active().kinks())
            .with(Findings.Kind.NOT_SMOOTH, state.active().slantedKinks());
    return new HessianResult(
        options,
        state.incumbent().start(),
        state.minimum(),
        state.estimate(),
        state.ending().orElseThrow(),
        state.noise(),
        state.estimate().withDirections(findings),
        state.history());
  }

  /** Why a run ended. */
  public enum Ending {
    CONVERGED,
    NOT_CONVERGED,
    CALL_LIMIT,
    INTERRUPTED
  }

  /**
   * One round.
   *
   * @param calls the calls made up to its end
   * @param sagitta the geometric mean of its axes' rises
   * @param deviation the largest element of Φ − 1
   * @param fcn FCN at the best point after it
   */
  public record Round(long calls, double sagitta, double deviation, double fcn) {}
}
