package org.jiterate.script.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jiterate.io.FortranNumbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FortranTest {
  @ParameterizedTest
  @CsvSource({
    "1.0025,      '    1.0025    '",
    "0,           '    0.0000    '",
    "0.1,         '   0.10000    '",
    "-0.099999999,'  -0.10000    '",
    "0.0016194,   '   0.16194E-02'",
    "12345.4,     '    12345.    '",
    "99999.6,     '   0.10000E+06'",
    "-1.5e120,    '  -0.15000+121'",
    "NaN,         '           NaN'"
  })
  void writesG(double value, String expected) {
    assertThat(Fortran.g(value, 14, 5)).isEqualTo(expected);
  }

  @Test
  void writesEAndF() {
    assertThat(Fortran.e(-1.2345, 10, 3)).isEqualTo("-0.123E+01");
    assertThat(Fortran.e(0, 11, 4)).isEqualTo(" 0.0000E+00");
    assertThat(Fortran.f(-0.70711, 6, 3)).isEqualTo("-0.707");
  }

  @Property(tries = 300, seed = "1")
  void everyNumberKeepsItsWidthAndReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L) / 2;
    if (Double.isFinite(value)) {
      String field = Fortran.g(value, 14, 5);
      assertThat(field).hasSize(14);
      assertThat(FortranNumbers.parse(field).orElseThrow())
          .isCloseTo(value, within(Math.abs(value) * 5.1e-5));
    }
  }
}
