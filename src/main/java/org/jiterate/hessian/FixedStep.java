package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.hessian.accuracy.MeasuredHessian;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.hessian.stencil.CornerCount;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.StepRule;

/**
 * The paper's method: every step raises χ² by δχ², every pair has four corners, and the rounds go
 * on along the Hessian's eigenvectors until Φ is the unit matrix.
 */
record FixedStep(double deltaChi2, Accuracy accuracy) implements StepPolicy {
  /** Φ counts as 1 within this, where an error is 40 times closer than is called accurate. */
  private static final double UNIT = 1e-3;

  /** The same however large the noise; beyond it a basis is not even roughly right. */
  private static final double LOOSEST_UNIT = 0.5;

  /** In so many rounds a line is searched for rare jumps; by then the basis has about settled. */
  private static final int ROUNDS_WITH_JUMP_SEARCH = 3;

  @Override
  public StepRule rule(IterationState state, boolean isRough) {
    return StepRule.fixed(deltaChi2, state.noise(), state.scales().automaticRule().longest())
        .aimedAt(accuracy.thorough());
  }

  @Override
  public CornerCount firstCorners(Frame frame, StepRule rule) {
    return CornerCount.FOUR;
  }

  @Override
  public double jumpNoise(Chi2Function chi2, Frame frame, double noise, int round) {
    double met = Jump.noiseIn(chi2, frame, noise);
    if (round >= ROUNDS_WITH_JUMP_SEARCH || !frame.isFinite()) {
      return met;
    }
    LineFunction line = chi2.line(frame.inner(), frame.mixedStep(round, chi2.bounds()));
    return Math.max(met, Jump.noiseOfRare(line));
  }

  @Override
  public boolean isSettled(Stencil stencil, Spectrum spectrum, StepRule rule) {
    double leastSagitta =
        Arrays.stream(stencil.frame().axes())
            .filter(axis -> axis.isCurved(rule.noise()))
            .mapToDouble(axis -> Math.abs(axis.sagitta()))
            .min()
            .orElse(Double.MAX_VALUE);
    // Φ compares this round's sagitta with the last one's, and both are noisy.
    double scatter = Noise.margin(rule.noise(), Math.sqrt(2) * CentralDifference.SAGITTA_WEIGHTS);
    double allowed = Math.min(LOOSEST_UNIT, UNIT + scatter / leastSagitta);
    return spectrum.cancellation() <= Spectrum.CONJUGATE
        && stencil.deviation(rule.noise()) <= allowed;
  }

  @Override
  public MeasuredHessian hessian(Chi2Function chi2, Stencil stencil, StepRule rule) {
    return MeasuredHessian.secant(chi2, stencil, rule);
  }

  @Override
  public boolean aimsAtZeroStep() {
    return false;
  }

  @Override
  public BasisVector[] nextBasis(NewtonStep step, StepRule rule) {
    return BasisVector.basis(PrincipalAxes.of(step.estimate().factor()).axes());
  }
}
