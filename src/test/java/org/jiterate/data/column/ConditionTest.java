package org.jiterate.data.column;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.jiterate.data.Tables;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionTest {
  private static final String TABLE =
      "x,y,band,Air mass (rel),V,date¶1,10,V,1.1,0,2024-01-30¶2,20,e,2.5,0,2024-01-31¶"
          + "3,30,V,,0,2024-02-01¶4,n/a,far IR,1.3,0,2024-02-02¶5,50,7,1.2,0,2024-02-03";

  private static Measurements where(String text, String condition) {
    TableFormat format =
        new TableFormat(
            null, null, 0, null, null, false, false, Condition.possibleTexts(condition));
    Table table = Tables.read(text, format);
    return Measurements.of(table, Tables.DETECT.withWhere(condition), "a*x", List.of("a"), "");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '~',
      textBlock =
          """
          x < 3                              @ 1 2
          1<x<4 and y>=30                    @ 3
          col1 = 2 or X == 5                 @ 2 5
          y > 0                              @ 1 2 3 5
          y != 'n/a'                         @ 1 2 3 5
          band == 'V'                        @ 1 3
          band==V&&x>1                       @ 3
          "e" = band                         @ 2
          band == e or band == 7             @ 2 5
          band != "far IR"                   @ 1 2 3 5
          not band == V and x != 4           @ 2 5
          'Air mass' < 1.25                  @ 1 5
          'Air mass' == ''                   @ 3
          band == V or 'Air mass' > 2        @ 1 2 3
          date <= 2024-01-31                 @ 1 2
          '2024-02-02' < date                @ 5
          """)
  void selectsRowsByNumbersOrByText(String condition, String kept) {
    double[] x = Arrays.stream(kept.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Measurements data = where(TABLE, condition);
    assertThat(data.x()).containsExactly(x);
    assertThat(data.origin().rowsLeftOut()).isEqualTo(5 - x.length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '~',
      textBlock =
          """
          band == v       @ no row meets --where; column 'band' holds texts such as 'V', 'e'
          bnad == 1       @ did you mean 'band'?
          band > V        @ texts take == and !=
          x > '2024-01-31' @ only dates
          2*band + 0 > 1  @ column 'band' holds text
          x > 2024-01-31  @ day numbers
          2024-01-31 <= date < 2024-02-02 @ join two comparisons with and
          x == 1 or 2     @ a number alone is no condition
          x >             @ --where: formula
          x > 1           @ line 5: 'n/a' in column 'y'
          """)
  void namesAMistake(String condition, String message) {
    assertThatThrownBy(() -> where(TABLE, condition)).hasMessageContaining(message);
  }

  @Test
  void saysHowManyRowsItLeftOutAndWhy() {
    assertThat(where(TABLE, "y > 10 and band != B").origin().notes())
        .contains(
            "Rows that do not meet 'y > 10 and band != B', left out: 2, of which 1 for lack of a number.",
            "No cell in column 'band' is 'B'.");
  }

  @Test
  void doesNotPassOverAMistypedNumber() {
    assertThatThrownBy(() -> where("x,y,q¶1,2,1¶2,3,1.2.3¶3,4,1", "q > 0"))
        .hasMessageContaining("line 3: '1.2.3'");
  }

  @Test
  void aColumnThatLabelsTheRowsHasNoOtherRole() {
    Measurements data = where("run,low,high,N¶1,0,2,5¶1,2,4,6¶2,0,2,7¶2,2,4,8", "run == 2");
    assertThat(data.x()).containsExactly(1, 3);
    assertThat(data.y()).containsExactly(7, 8);
  }

  @Test
  void xAndYAreTheRolesWhereNoColumnHasTheirNames() {
    assertThat(where("1 -999¶2 5¶3 6", "y != -999 and x < 3").y()).containsExactly(5);
  }
}
