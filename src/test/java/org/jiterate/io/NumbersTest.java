package org.jiterate.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void aValueShowsTheDigitsThatItsErrorNeeds() {
    assertThat(Numbers.value(1.5, 0.1)).isEqualTo("1.50000");
    assertThat(Numbers.value(299792458.1234, 0.05)).isEqualTo("299792458.123");
    assertThat(Numbers.value(2, 0)).isEqualTo("2.00000");
  }

  @Test
  void whatIsNotANumberSaysSo() {
    assertThat(Numbers.of(Double.NaN, 3)).isEqualTo("-");
    assertThat(Numbers.of(Double.NEGATIVE_INFINITY, 3)).isEqualTo("-infinite");
  }

  @Test
  void aSettingHasNoTrailingZeros() {
    assertThat(Numbers.plain(100)).isEqualTo("100");
    assertThat(Numbers.plain(0.5)).isEqualTo("0.5");
    assertThat(Numbers.plain(100000)).isEqualTo("100000");
    assertThat(Numbers.plain(2.5e-10)).isEqualTo("2.5e-10");
  }
}
