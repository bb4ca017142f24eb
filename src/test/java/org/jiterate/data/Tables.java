package org.jiterate.data;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.Spellings;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.jiterate.io.TextFiles;

/** Tables written inline, with ¶ for a line break and → for a tab. */
public final class Tables {
  public static final ColumnChoice DETECT = ColumnChoice.of(null, null, null);

  private Tables() {}

  public static boolean isKnown(String name) {
    return Spellings.isKnown(name, Set.of());
  }

  public static Table read(String text, TableFormat format) {
    byte[] bytes = text.replace('¶', '\n').replace('→', '\t').getBytes(StandardCharsets.UTF_8);
    return Table.read(
        TextFiles.open(new ByteArrayInputStream(bytes), "t.csv", Table.MAX_BYTES),
        format,
        Tables::isKnown);
  }

  public static Cost fit(Table table, ColumnChoice choice, String model) {
    return new DataSet(table, choice, null, model).cost(List.of("a"));
  }

  public static Cost fit(String text, ColumnChoice choice, String model) {
    return fit(read(text, TableFormat.DETECT), choice, model);
  }

  public static Cost fit(String text) {
    return fit(text, DETECT, "a*x");
  }
}
