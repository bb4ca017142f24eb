package org.jiterate.data.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jiterate.data.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlocksTest {
  private static final TableFormat JOINED =
      new TableFormat(null, null, 0, null, null, true, false, List.of());

  private static TableFormat block(int number) {
    return new TableFormat(null, null, 0, number, null);
  }

  private static double[] y(String text, TableFormat format) {
    return Tables.fit(Tables.read(text, format), Tables.DETECT, "a*x").measurements().y();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# first run¶1 5¶2 6¶¶¶# second run¶1 7¶2 8",
        "# 300K¶1 5¶2 6¶¶# 400K¶1 7¶2 8",
        "# n x y¶1 1 5¶2 2 6¶¶# again¶3 1 7¶4 2 8",
        "2 5¶1 6¶# down again¶¶2 7¶1 8",
        "Run 1¶t,U¶1,5¶2,6¶¶Run 2¶t,U¶1,7¶2,8",
        "1 5¶2 6¶##END=¶##TITLE= dark¶##OWNER= me¶##XUNITS= nm¶##XYPOINTS= (XY..XY)¶1 7¶2 8",
        "x,y¶1,5¶2,6¶x,y¶3,7¶4,8",
        "# run x y¶1 1 5¶1 2 6¶¶# the other run¶2 1 7¶2 2 8"
      })
  void asksWhichBlockOrJoinsThem(String text) {
    assertThatThrownBy(() -> Tables.fit(text))
        .hasMessageContainingAll("--block 2", "--join-blocks");
    assertThat(y(text, block(1))).containsExactly(5, 6);
    assertThat(y(text, block(2))).containsExactly(7, 8);
    assertThat(y(text, JOINED)).containsExactly(5, 6, 7, 8);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 5¶2 6¶¶¶1 7¶2 8",
        "1 5¶2 6¶# again¶1 7¶2 8",
        "1 5¶2 6¶¶# 3 9¶1 7¶2 8",
        "1 5¶2 6¶¶# after lunch¶3 7¶4 8"
      })
  void aBlockNeedsAnEmptyLineATitleAndAnXThatStartsOver(String text) {
    assertThat(y(text, TableFormat.DETECT)).containsExactly(5, 6, 7, 8);
  }

  @Test
  void blocksWithOtherColumnsCannotBeJoined() {
    String text = "x,y¶1,5¶2,6¶¶y,x,sigma¶7,1,1¶8,2,1";
    assertThatThrownBy(() -> Tables.fit(text))
        .hasMessageContaining("holds 2 tables")
        .hasMessageNotContaining("--join-blocks");
    assertThatThrownBy(() -> y(text, JOINED)).hasMessageContaining("other columns");
    assertThat(y(text, block(2))).containsExactly(7, 8);
  }

  @Test
  void findsABlockBeyondTheLinesInSight() {
    String rows = IntStream.range(0, 2100).mapToObj(i -> i + " 1¶").collect(Collectors.joining());
    String text = rows + "no numbers in this line¶".repeat(2100) + "1 7¶2 8";
    assertThat(y(text, block(2))).containsExactly(7, 8);
  }

  @Test
  void aLongTableIsNeverStrayBesideALongerOne() {
    String text = "a,t,u¶" + "p,1,2¶".repeat(60) + "x,y¶" + "1,2¶".repeat(600);
    assertThatThrownBy(() -> Tables.fit(text)).hasMessageContaining("--block 2 for 'x, y'");
  }

  @Test
  void aShortTableWithAHeaderIsNoTrailer() {
    String text = "t U¶" + "1 2¶".repeat(40) + "¶t U dU¶" + "1 2 3¶".repeat(6);
    assertThatThrownBy(() -> Tables.fit(text)).hasMessageContaining("holds 2 tables");
  }

  @Test
  void readsOneBlockOfHepData() {
    String text =
        "#: name: Table 1¶#: description: one, two¶3,4¶¶5,6¶#: data_file: d.yaml¶¶"
            + "#: RE,,,A¶pt,u,error +,error -¶1,2,1,-1¶¶pt,v¶1,3¶¶#: RE,,,C¶pt,w¶1,4";
    assertThatThrownBy(() -> Tables.fit(text))
        .hasMessageContainingAll("holds 3 tables", "--block 2 for 'v'", "--block 3 for 'RE C, w'");
    for (int number = 1; number <= 3; number++) {
      assertThat(y(text, block(number))).containsExactly(number + 1);
    }
    assertThatThrownBy(() -> Tables.read(text, block(4))).hasMessageContaining("are 1 to 3");
  }
}
