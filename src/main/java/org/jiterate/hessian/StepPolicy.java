package org.jiterate.hessian;

import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.accuracy.MeasuredHessian;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.hessian.stencil.CornerCount;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;

/** What differs between the paper's fixed step and the automatic one. A policy has no state. */
interface StepPolicy {
  /**
   * What the steps of the next round should achieve.
   *
   * @param isRough whether the basis is mostly the parameters' own axes, and more rounds may follow
   */
  StepRule rule(IterationState state, boolean isRough);

  /** The corners with which a round begins. */
  CornerCount firstCorners(Frame frame, StepRule rule);

  /** Finds the steps along the running basis. The frame's origin may be a lower point. */
  default Frame steps(Chi2Function chi2, IterationState state, StepRule rule, boolean isRough) {
    return StepTuner.tune(chi2, state.minimum(), state.basis(), rule, state.usesGradient(chi2));
  }

  /** The noise of jumps that these steps must cross, or 0, after so many rounds. */
  default double jumpNoise(Chi2Function chi2, Frame frame, double noise, int rounds) {
    return Jump.noiseIn(chi2, frame, noise);
  }

  /** Whether the basis is good enough for this round to be the last. */
  boolean isSettled(Stencil stencil, Spectrum spectrum, StepRule rule);

  /** The same, once the round has been measured at full precision and judged. */
  default boolean isSettled(Stencil stencil, Spectrum spectrum, StepRule rule, Assessment judged) {
    return isSettled(stencil, spectrum, rule);
  }

  /** Whether the points at two steps show that steps which were tuned without them are too long. */
  default boolean isTooCurved(Frame frame, StepRule rule) {
    return false;
  }

  /** The matrix that a last round gives. */
  MeasuredHessian hessian(Chi2Function chi2, Stencil stencil, StepRule rule);

  /**
   * Whether the aim is the Hessian at zero step, for which fewer corners may do, and the steps may
   * change to suit ripples and wells. If not, it is the secant at the given step.
   */
  boolean aimsAtZeroStep();

  /** The basis of the next round: U ← U·Q·Λ^(-1/2). */
  BasisVector[] nextBasis(NewtonStep step, StepRule rule);
}
