package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.jiterate.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfidenceTest {
  /** The normal distribution's quantiles at (1 + level)/2 and at the level. */
  @ParameterizedTest
  @CsvSource({"0.9, 1.644854, 1.281552", "0.95, 1.959964, 1.644854", "0.99, 2.575829, 2.326348"})
  void theRiseIsTheSquareOfANormalQuantile(double level, double twoSided, double oneSided) {
    assertThat(Math.sqrt(Confidence.twoSided(level).deltaChi2())).isCloseTo(twoSided, within(1e-6));
    assertThat(Math.sqrt(Confidence.oneSided(level).deltaChi2())).isCloseTo(oneSided, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"0.9, 90%", "0.1, 10%", "0.6827, 68.27%", "0.9999994, 99.99994%"})
  void aLevelIsShownAsItWasGiven(double level, String shown) {
    assertThat(Confidence.twoSided(level).percentage()).isEqualTo(shown);
  }

  /** It would lie below the best value, where no interval has its upper end. */
  @Test
  void anUpperLimitAtHalfOrLessIsRefused() {
    assertThatThrownBy(() -> Confidence.oneSided(0.05))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("above 50%, not 5%");
  }
}
