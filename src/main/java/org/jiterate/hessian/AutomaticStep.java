package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.hessian.accuracy.MeasuredHessian;
import org.jiterate.hessian.stencil.CornerCount;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/**
 * The default: steps that balance the noise against the higher orders, only as many corners as the
 * precision needs, and a matrix that is extrapolated to zero step.
 */
record AutomaticStep(Accuracy accuracy) implements StepPolicy {
  /**
   * A basis along the limits saves calls, but is no eigenbasis, which costs precision where χ² is
   * strongly curved. It pays from this many axes a limit, when most pairs cross none.
   */
  private static final int AXES_PER_LIMIT = 8;

  @Override
  public StepRule rule(IterationState state, boolean isRough) {
    // Once a result has fallen short, the rounds go on with all their precision.
    Accuracy aim = state.polishings() > 0 ? accuracy.thorough() : accuracy;
    StepRule rule = state.scales().automaticRule().aimedAt(aim);
    // A rough round must resolve eigenvalues that are far below its rises.
    return rule.allowsOneCorner() && !isRough ? rule.shortenedForOneCorner() : rule;
  }

  @Override
  public CornerCount firstCorners(Frame frame, StepRule rule) {
    // On a limit a round is often not the last. If it is, it gets its second corners then.
    boolean mayBeWasted = frame.isShifted() && Frame.isMany(frame.size());
    return rule.allowsOneCorner() || mayBeWasted ? CornerCount.ONE : CornerCount.TWO;
  }

  @Override
  public Frame steps(Chi2Function chi2, IterationState state, StepRule rule, boolean isRough) {
    // Along the parameters' own axes χ² is seldom anything but a parabola.
    if (isRough || state.usesGradient(chi2)) {
      return StepPolicy.super.steps(chi2, state, rule, isRough);
    }
    BasisVector[] basis = alongLimits(chi2.bounds(), state);
    // Short steps give slopes without the points at two steps, which a move would waste.
    boolean needsFar = !rule.allowsOneCorner();
    Frame frame = StepTuner.tune(chi2, state.minimum(), basis, rule, needsFar);
    QuasiNewton.Descent descent = QuasiNewton.descend(chi2, frame, rule);
    Evaluation lower = new Leash(chi2, state.scales()).restrain(frame.origin(), descent.lowest());
    Evaluation origin = state.movedTo(lower).minimum();
    return needsFar && origin.isAt(frame.origin())
        ? frame
        : StepTuner.tuneKnowing(chi2, origin, basis, rule, descent.lines());
  }

  /** Turns the basis so that most axes run along the limits, and need no one-sided differences. */
  private static BasisVector[] alongLimits(Bounds bounds, IterationState state) {
    BasisVector[] basis = state.basis();
    int[] near =
        Arrays.stream(state.active().free())
            .filter(i -> state.scales().isNearLimit(bounds, state.minimum(), i))
            .toArray();
    if (near.length == 0 || near.length * AXES_PER_LIMIT > basis.length) {
      return basis;
    }
    double[][] units = Bases.triangularIn(near, Vectors.rows(basis.length, k -> basis[k].unit()));
    return IntStream.range(0, basis.length)
        .mapToObj(k -> basis[k].turnedAlongLimits(units[k]))
        .toArray(BasisVector[]::new);
  }

  @Override
  public boolean isSettled(Stencil stencil, Spectrum spectrum, StepRule rule) {
    double cancellation = spectrum.cancellation();
    // Axes that are far from conjugate will do if the noise, so magnified, is still negligible.
    double sagitta = stencil.frame().crossesLimitsOften() ? rule.leastSagitta() : rule.sagitta();
    return cancellation <= Spectrum.CONJUGATE
        || cancellation * spectrum.floor() / sagitta <= rule.goal() / 10;
  }

  @Override
  public boolean isSettled(Stencil stencil, Spectrum spectrum, StepRule rule, Assessment judged) {
    // Twice the early bound, so that the new digits alone do not overturn the early verdict.
    return spectrum.cancellation() <= 2 * Spectrum.CONJUGATE
        || judged.worstAccuracy() <= rule.goal();
  }

  @Override
  public boolean isTooCurved(Frame frame, StepRule rule) {
    Predicate<CentralDifference> isCurved =
        a ->
            Noise.isAbove(a.clearQuartic(rule.noise()), rule.noise())
                && Math.abs(a.quartic()) > rule.goal() * Math.abs(a.sagitta());
    return Arrays.stream(frame.axes()).anyMatch(axis -> !axis.hasFar() || isCurved.test(axis));
  }

  @Override
  public MeasuredHessian hessian(Chi2Function chi2, Stencil stencil, StepRule rule) {
    return MeasuredHessian.extrapolated(chi2, stencil, rule);
  }

  @Override
  public boolean aimsAtZeroStep() {
    return true;
  }

  /**
   * Q in step units, unlike the Hessian's own eigenvectors, never mixes a short axis that lies
   * along a curved valley into the long ones, and does not depend on the parameters' units.
   */
  @Override
  public BasisVector[] nextBasis(NewtonStep step, StepRule rule) {
    // Below what the tolerance allows, a step was kept short by something other than its rise.
    double least = rule.sagitta() / (2 * rule.tolerance());
    double[] isShort =
        Arrays.stream(step.frame().axes())
            .mapToDouble(a -> Math.abs(a.sagitta()) < least ? 1 : 0)
            .toArray();
    BasisVector[] basis = new BasisVector[isShort.length];
    for (int k = 0; k < basis.length; k++) {
      double shortShare = Vectors.dot(Vectors.squares(step.spectrum().vectors()[k]), isShort);
      double hint = Math.sqrt(step.spectrum().floored(k) / shortShare);
      basis[k] = new BasisVector(step.relaxation().units()[k], hint, Double.MAX_VALUE, false);
    }
    return basis;
  }
}
