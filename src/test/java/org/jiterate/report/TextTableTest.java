package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
  private static String html(String value) {
    TextTable table = new TextTable(false, List.of("parameter", "value", "error", "other"));
    table.add(List.of("t0", value, "1.2345e-05", "1.2345e-05"));
    return table.html();
  }

  @Test
  void aTableTooWideForAPhoneCarriesItsHeadingsInEachCell() {
    assertThat(html("1.5")).doesNotContain("stacked");
    assertThat(html("1700000000.1234567"))
        .contains("stacked", "<td data-heading=\"value\">1700000000.1234567<");
  }

  @Test
  void noLineBreaksWithinANumber() {
    assertThat(Text.htmlWithWholeNumbers("<a> -1.5e-07 to x1e-2"))
        .isEqualTo("&lt;a&gt; <span>-1.5e-07</span> to x1e-2");
  }
}
