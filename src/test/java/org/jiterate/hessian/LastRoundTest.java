package org.jiterate.hessian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.functions.Jitter;
import org.jiterate.hessian.Findings.Kind;
import org.jiterate.hessian.HessianResult.Ending;
import org.jiterate.hessian.stencil.CornerCount;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.Accuracy;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;

/** One round of two parameters at the origin, along their own axes, with steps of about 0.01. */
class LastRoundTest {
  private static final double NOISE = 1e-12;

  /**
   * The error of both parameters in {@link #bowl}, whose Hessian is 1 on the diagonal, ½ off it.
   */
  private static final double ERROR = Math.sqrt(4.0 / 3);

  private static double bowl(double[] p) {
    return square(p[0]) + square(p[1]) + p[0] * p[1];
  }

  private static IterationState conclude(
      FCNBase fcn, Accuracy accuracy, CornerCount corners, boolean forced) {
    Chi2Function chi2 = TestChi2.of(2, fcn);
    Evaluation origin = chi2.point(new double[2]);
    double[] ones = {1, 1};
    BasisVector[] basis = BasisVector.basis(Vectors.diagonal(ones));
    Widths widths = new Widths(origin.value(), ones, ones, Vectors.filled(2, 1e20), ones);
    Scales scales = new Scales(widths, NOISE, 0, Double.POSITIVE_INFINITY, 0);
    StepRule rule = scales.automaticRule().aimedAt(accuracy);
    Frame frame = StepTuner.tune(chi2, origin, basis, rule, false).withFar(chi2);
    Stencil stencil = Stencil.measure(chi2, frame, rule, false, corners).orElseThrow();
    return new LastRound(chi2, new AutomaticStep(accuracy), rule, stencil, forced)
        .conclude(IterationState.at(origin, ones).with(scales).with(basis));
  }

  private static IterationState conclude(FCNBase fcn) {
    return conclude(fcn, Accuracy.DEFAULT, CornerCount.TWO, false);
  }

  @Test
  void parabolaAtItsMinimumEndsTheRounds() {
    IterationState state = conclude(LastRoundTest::bowl);
    assertThat(state.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(state.estimate().scales()).containsOnly(new double[] {ERROR}, within(1e-5));
    assertThat(state.estimate().accuracy(0)).isLessThan(1e-5);
  }

  @Test
  void roundBesideTheMinimumMovesThereAndAsksForAnother() {
    IterationState state = conclude(p -> square(p[0] - 0.5) + square(p[1]));
    assertThat(state.ending()).isEqualTo(Ending.NOT_YET);
    assertThat(state.minimum().at()).containsExactly(new double[] {0.5, 0}, within(1e-6));
  }

  @Test
  void roundBesideTheMinimumThatMustBeTheLastHasNotConverged() {
    FCNBase fcn = p -> square(p[0] - 0.5) + square(p[1]);
    IterationState state = conclude(fcn, Accuracy.DEFAULT, CornerCount.TWO, true);
    assertThat(state.ending()).isEqualTo(Ending.NOT_CONVERGED);
    assertThat(state.found().of(Kind.STILL_FALLING)).containsExactly(0);
  }

  /** The soft eigenvalue is 10⁻⁶ of the sagittas, and so only 100 times the noise. */
  @Test
  void axesFarFromConjugateAreTurnedForAnotherRound() {
    IterationState state = conclude(p -> square(p[0] + p[1]) + 1e-6 * square(p[0] - p[1]));
    assertThat(state.ending()).isEqualTo(Ending.NOT_YET);
    double[] soft = state.basis()[1].unit();
    assertThat(Vectors.of(2, i -> Math.abs(soft[i]))).containsOnly(new double[] {500}, within(1.0));
    assertThat(soft[0] + soft[1]).isCloseTo(0, within(1e-3));
  }

  /** The x²y term shows on neither axis, and adds 0.2 to the element of one corner. */
  @Test
  void oneCornerGetsASecondIfTheCheckFails() {
    FCNBase fcn = p -> bowl(p) + 40 * square(p[0]) * p[1] / (1 + 1e3 * Vectors.dot(p, p));
    IterationState state = conclude(fcn, Accuracy.within(0.01), CornerCount.ONE, true);
    assertThat(state.estimate().scales()).containsOnly(new double[] {ERROR}, within(0.01));
    assertThat(state.estimate().accuracy(0)).isLessThan(0.01);
  }

  /** The x²y² term shows on neither axis, and adds 0.005 to the element of two corners. */
  @Test
  void twoCornersBecomeFourIfTheCheckFails() {
    IterationState state = conclude(p -> bowl(p) + 100 * square(p[0] * p[1]));
    assertThat(state.ending()).isEqualTo(Ending.CONVERGED);
    assertThat(state.estimate().scales()).containsOnly(new double[] {ERROR}, within(1e-5));
  }

  /** The noise spares both axes. */
  @Test
  void noiseThatWasMissedIsMeasuredAndTheRoundsGoOn() {
    IterationState state = conclude(p -> bowl(p) + (p[0] * p[1] == 0 ? 0 : 1e-5 * Jitter.at(p)));
    assertThat(state.ending()).isEqualTo(Ending.NOT_YET);
    assertThat(state.noise()).isBetween(1e-6, 3e-5);
  }
}
