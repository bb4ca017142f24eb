package org.jiterate.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.testing.TestChi2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepTunerTest {
  private static final double NOISE = 1e-12;
  private static final double GOAL = TestChi2.rule(1, NOISE).sagitta();

  private static CentralDifference axis(FCNBase fcn) {
    return TestChi2.frame(TestChi2.of(1, fcn), NOISE).axes()[0];
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1e-3, 1, 1e15})
  void findsTheRiseAtAnyScale(double error) {
    assertThat(axis(p -> square(p[0] / error)).sagitta()).isBetween(GOAL / 2, 2 * GOAL);
  }

  @Test
  void shortensAStepUntilItsQuarticTermIsLikeTheNoise() {
    assertThat(axis(p -> square(p[0]) + 1e4 * Math.pow(p[0], 4)).quartic())
        .isBetween(0.0, 10 * NOISE);
  }

  @Test
  void doesNotFollowASlope() {
    assertThat(axis(p -> 2 * p[0]).slope()).isBetween(0.5, 2.0);
  }

  @Test
  void staysWhereChi2IsFiniteAndSaysSo() {
    Frame frame =
        TestChi2.frame(TestChi2.of(1, p -> p[0] < 1e-4 ? square(p[0]) : Double.NaN), NOISE);
    assertThat(frame.axes()[0].hasFar()).isTrue();
    assertThat(frame.obstacles()[0]).isNaN();
  }

  @Test
  void movesTwoStepsInsideALimit() {
    Frame frame = TestChi2.frame(TestChi2.above(0, 1, p -> square(p[0] + 1)), NOISE);
    assertThat(frame.isOneSided(0)).isTrue();
    assertThat(frame.shift()).containsExactly(new double[] {2}, within(1e-9));
  }
}
