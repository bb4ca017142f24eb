package org.jiterate.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FortranNumbersTest {
  @ParameterizedTest
  @CsvSource({"12,12", "' -.5 ',-0.5", "1.D-3,0.001", "1q2,100", "1.5-2,0.015", "+2.E+1,20"})
  void reads(String text, double value) {
    assertThat(FortranNumbers.parse(text)).hasValue(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ".", "-", "e5", "1e", "1d", "1f", "1-", "0x10", "NaN", "1e999", "1 2"})
  void refuses(String text) {
    assertThat(FortranNumbers.parse(text)).isEmpty();
  }
}
