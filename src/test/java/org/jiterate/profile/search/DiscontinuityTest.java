package org.jiterate.profile.search;

import static org.assertj.core.api.Assertions.assertThat;

import org.jiterate.profile.fit.Bench;
import org.junit.jupiter.api.Test;

class DiscontinuityTest {
  @Test
  void aPoleIsOneAndASteepRiseIsNone() {
    Bench pole = Bench.of(1, p -> 0, p -> 1 / (p[0] - 0.3));
    Bench steep = Bench.of(1, p -> 0, p -> Math.tanh(1e9 * (p[0] - 0.3)));

    assertThat(Discontinuity.between(pole.problem(), pole.at(0), pole.at(1)).orElseThrow())
        .isLessThan(-1e3);
    assertThat(Discontinuity.between(steep.problem(), steep.at(0), steep.at(1))).isEmpty();
  }
}
