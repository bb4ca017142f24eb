package org.jiterate.hessian.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.junit.jupiter.api.Test;

/** A slope holds x ≥ 0, y is coupled to it, and z is not. */
class HoldTest {
  private static IterateResult run(double coupling) {
    MnUserParameters start = start(0, 0, 0);
    start.setLowerLimit("x", 0);
    IterateResult result =
        new IterateCommand()
            .run(p -> p[0] + square(p[1]) + coupling * p[0] * p[1] + square(p[2]), start);
    assertThat(result.error("x")).isInfinite();
    assertThat(result.isAccurate("z")).isTrue();
    return result;
  }

  /** At x = 1 the rise is 1, and y regains a quarter of the coupling's square. */
  @Test
  void slopeThatRemainsLeavesTheOtherErrorsStanding() {
    IterateResult result = run(0.5);
    assertThat(result.isAccurate("y")).isTrue();
    assertThat(result.error("y")).isCloseTo(1, within(1e-6));
  }

  @Test
  void slopeThatAnotherParameterUndoesSpoilsOnlyItsError() {
    assertThat(run(1.9).isAccurate("y")).isFalse();
  }
}
