package org.jiterate.script.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.jiterate.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterLineTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 'a b' 1.5 0.015 -2 4",
        "3'a b'1.5,1.5-2,-2.,4",
        "  3.,  'a b  ' , 15D-1\t1.5q-2 -.2e1 +4 # it's a comment",
        "3 \"a b\" 1.5 0.015 -2 4 * a comment",
        "3         a b       1.5       0.015     -2.       4.",
        "         3a b              1.5     0.015       -2.        4.",
        "3         a b       1 .5      0.01500000-2.00000004.00000000          card 0030"
      })
  void readsEverySpelling(String text) {
    assertThat(ParameterLine.parse(text))
        .isEqualTo(new ParameterLine(3, "a b", List.of(1.5, 0.015, -2.0, 4.0)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3 a 1.5 0.25",
        "3\ta\t1.5\t0.25",
        "3,a,1.5,0.25",
        "3         a 1.5 .25",
        "    3     a          1.5   0.25",
        "3         a         1.5000000000000 .25"
      })
  void readsNamesWithoutQuotesOutsideTheColumns(String text) {
    assertThat(ParameterLine.parse(text)).isEqualTo(new ParameterLine(3, "a", List.of(1.5, 0.25)));
  }

  @Test
  void fillsInWhatIsLeftOut() {
    assertThat(ParameterLine.parse("7 '' 1,,-,5"))
        .isEqualTo(new ParameterLine(7, "PARAM 7", List.of(1.0, 0.0, 0.0, 5.0)));
    assertThat(ParameterLine.parse("1         a                   0.1").numbers())
        .containsExactly(0.0, 0.1);
  }

  @Test
  void keepsOddNames() {
    assertThat(ParameterLine.parse("1 'A'' 1 0.1").name()).isEqualTo("A'");
    assertThat(ParameterLine.parse("1 'n # 2, * =' 1 0.1").name()).isEqualTo("n # 2, * =");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1 'a' 1e 0.1|'1e' is not a number",
        "1 'a' NaN 0.1|'NaN' is not a number",
        "1 'a' 1e999 0.1|'1e999' is not a number",
        "1 'a' 2 * 3|'*' is not a number",
        "1 'a 1 0.1|no closing",
        "'a' 1 0.1|does not start with a parameter number",
        "-1 'a' 1 0.1|not between 1 and",
        "2000000000 'a' 1 0.1|limit of 99999",
        "1 'a' 1,5 0,1|decimal commas",
        "1         a         one       0.1|'one' is not a number"
      })
  void namesTheCauseOfAMalformedLine(String text, String cause) {
    assertThatThrownBy(() -> ParameterLine.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
