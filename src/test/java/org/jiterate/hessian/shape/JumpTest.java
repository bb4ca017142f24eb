package org.jiterate.hessian.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.functions.Jitter;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.LineFunction;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;

class JumpTest {
  private static final double NOISE = 1e-12;

  private static double noiseOf(FCNBase fcn) {
    Chi2Function chi2 = TestChi2.of(1, fcn);
    return Jump.noiseIn(chi2, TestChi2.frame(chi2, NOISE), NOISE);
  }

  @Test
  void thatLeavesNoUsefulStepCountsAsNoise() {
    assertThat(noiseOf(p -> square(p[0]) + (p[0] > 1e-7 ? 0.01 : 0))).isBetween(0.002, 0.01);
  }

  @Test
  void thatStepsCanAvoidDoesNot() {
    assertThat(noiseOf(p -> square(p[0]) + (p[0] > 1e-3 ? 0.01 : 0))).isZero();
  }

  @Test
  void wallAndSteepEndOfAPlateauDoNot() {
    assertThat(noiseOf(p -> square(p[0]) + (p[0] > 1e-7 ? 1e6 : 0))).isZero();
    assertThat(noiseOf(p -> Math.pow(10, p[0] - 40))).isZero();
  }

  @Test
  void isToldFromASmoothExcess() {
    assertThat(Jump.explains(t -> t > 0.37 ? 0.05 : 0, 0.05, NOISE)).isTrue();
    assertThat(Jump.explains(t -> 0.05 * Math.pow(t, 4), 0.05, NOISE)).isFalse();
  }

  @Test
  void rareOnesShowOnALongLine() {
    LineFunction stairs =
        TestChi2.line(t -> t * t + 0.01 * Jitter.at(new double[] {Math.floor(3 * t)}));
    assertThat(Jump.noiseOfRare(stairs)).isBetween(1e-3, 2e-2);
    assertThat(Jump.noiseOfRare(TestChi2.line(t -> square(Math.expm1(t / 2))))).isZero();
  }
}
