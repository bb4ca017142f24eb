package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundingTest {
  /** The rule's three ranges, each at both of its ends. */
  @ParameterizedTest
  @CsvSource({
    "0.827, 0.100, 0.83 ± 0.10",
    "0.827, 0.3549, 0.83 ± 0.35",
    "0.827, 0.355, 0.8 ± 0.4",
    "0.827, 0.949, 0.8 ± 0.9",
    "0.827, 0.950, 0.8 ± 1.0",
    "0.827, 0.9999, 0.8 ± 1.0",
    "-0.004, 0.2, 0.00 ± 0.20",
    "-12345.6, 251, -12350 ± 250",
    "1700000000.1234, 0.031, 1700000000.123 ± 0.031",
    "5.5016e-4, 7.27e-6, (5.50 ± 0.07)e-4",
    "5.9722e24, 6e20, (5.9722 ± 0.0006)e24",
    "0, 2e-9, (0.0 ± 2.0)e-9",
    "9.996e-7, 4e-8, (1.00 ± 0.04)e-6"
  })
  void followsTheRuleOfTheParticleDataGroup(double value, double error, String expected) {
    assertThat(Rounding.of(value, error)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "24.247, -2.567, 3.991, 24.2 +4.0 -2.6",
    "0, 0, 1.234, 0.0 +1.2 -0.0",
    "1e-9, -1e-9, 0.5, 0.00 +0.50 -0.00",
    "3.21, -0.5, Infinity, 3.2 +infinite -0.5",
    "3, -Infinity, Infinity, 3.00000 +infinite -infinite"
  })
  void theShorterSideOfAnIntervalSetsTheDigits(
      double value, double lower, double upper, String expected) {
    assertThat(Rounding.of(value, lower, upper)).isEqualTo(expected);
  }

  /** Rounding moves the value by at most an eighth of an error of 0.4, or a seventh of 0.355. */
  @Test
  void whatIsShownReadsBackAsTheValue() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double error = Math.pow(10, 600 * random.nextDouble() - 305);
      double value = error * random.nextGaussian() * Math.pow(10, 10 * random.nextDouble() - 2);
      String text = Rounding.of(value, error);
      String read = text.replaceFirst("\\(?(\\S+) ± [\\d.]+\\)?", "$1");
      assertThat(Double.parseDouble(read)).as(text).isCloseTo(value, within(error / 7));
    }
  }
}
