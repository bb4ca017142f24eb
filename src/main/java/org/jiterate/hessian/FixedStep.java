package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.hessian.accuracy.MeasuredHessian;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.hessian.stencil.Convexity;
import org.jiterate.hessian.stencil.Pairs;
import org.jiterate.hessian.stencil.Spectrum;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;

/**
 * The paper's method: every step raises χ² by δχ², every pair has four corners, and the rounds go
 * on along the Hessian's eigenvectors until Φ is the unit matrix.
 *
 * @param deltaChi2 the rise δχ²
 */
record FixedStep(double deltaChi2) implements StepPolicy {
  /** Φ counts as 1 within this, where an error is 40 times closer than is called accurate. */
  private static final double UNIT = 1e-3;

  /** The same however large the noise; beyond it a basis is not even roughly right. */
  private static final double LOOSEST_UNIT = 0.5;

  /** In so many rounds a line is searched for rare jumps; by then the basis has about settled. */
  private static final int ROUNDS_WITH_JUMP_SEARCH = 3;

  @Override
  public StepRule rule(Scales scales) {
    return StepRule.fixed(deltaChi2, scales.noise(), scales.longestSteps());
  }

  @Override
  public Frame steps(Chi2Function chi2, IterationState state, StepRule rule, boolean isRough) {
    return StepTuner.tune(chi2, state.minimum(), state.basis(), rule, state.usesGradient(chi2));
  }

  @Override
  public double jumpNoise(Chi2Function chi2, IterationState state, Frame frame) {
    int round = state.history().size();
    double met = Jump.noiseIn(chi2, frame, state.noise());
    if (round >= ROUNDS_WITH_JUMP_SEARCH || !frame.isFinite()) {
      return met;
    }
    LineFunction line = chi2.line(frame.inner(), frame.mixedStep(round, chi2.bounds()));
    return Math.max(met, Jump.noiseOfRare(line));
  }

  @Override
  public Pairs.Test fourCorners() {
    return Pairs.Test.ALL;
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
  public boolean isTooCurved(Frame frame, StepRule rule) {
    return false;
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
  public BasisVector[] nextBasis(Frame frame, Spectrum eigen, StepRule rule) {
    Convexity[] signs = new Convexity[frame.size()];
    Arrays.setAll(
        signs, k -> eigen.convexity(k) == Convexity.FALLING ? Convexity.FALLING : Convexity.RISING);
    return BasisVector.basis(PrincipalAxes.of(eigen.unitVectors(frame.steps()), signs).axes());
  }
}
