package org.jiterate.data;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.jiterate.io.TextFiles;

/** Tables written inline, with ¶ for a line break and → for a tab. */
final class Tables {
  private Tables() {}

  static Table read(String text, TableFormat format) {
    byte[] bytes = text.replace('¶', '\n').replace('→', '\t').getBytes(StandardCharsets.UTF_8);
    return Table.read(
        TextFiles.open(new ByteArrayInputStream(bytes), "t.csv", Table.MAX_BYTES),
        format,
        Set.of());
  }

  static TableChi2 fit(String text, ColumnChoice choice, String model) {
    return TableChi2.of(read(text, TableFormat.DETECT), choice, null, model, List.of("a"));
  }

  static TableChi2 fit(String text) {
    return fit(text, ColumnChoice.DETECT, "a*x");
  }
}
