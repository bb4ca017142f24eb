package org.jiterate.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TicksTest {
  @ParameterizedTest
  @CsvSource({
    "0.15, 0.6000000000000001, 0.6",
    "0.1, -2.7e-17, 0",
    "1e-13, -1.2e-12, −1.2e−12",
    "0.0007, 1000000.002, 1.000000002e6",
    "400, 1500, 1500"
  })
  void labelsKeepTheDigitsThatTellTicksApart(double spacing, double value, String label) {
    assertThat(new Ticks(false, 0).getCeilingTickUnit(spacing).valueToString(value))
        .isEqualTo(label);
  }
}
