package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.testing.Fits.start;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Observables that are far from linear within one error. */
class IterateErrorOfTest {
  /** A circle of radius 1 at the distance r is seen under the angle ±asin(1/r). */
  @ParameterizedTest
  @ValueSource(doubles = {0.25, -0.4, 0})
  void anAngleAtItsCutHasTheErrorThatItHasElsewhere(double y) {
    IterateResult result =
        new IterateCommand().run(p -> Math.pow(p[0] + 5, 2) + Math.pow(p[1] - y, 2), start(-5, y));
    assertThat(result.errorOf(p -> Math.atan2(p[1], p[0])))
        .isCloseTo(Math.asin(1 / Math.hypot(5, y)), withinPercentage(2));
  }

  @Test
  void aSteepRiseIsNoJump() {
    IterateResult result = new IterateCommand().run(p -> p[0] * p[0], start(0));
    assertThat(result.errorOf(p -> Math.exp(20 * p[0])))
        .isCloseTo(2 * Math.sinh(10), withinPercentage(0.01));
  }
}
