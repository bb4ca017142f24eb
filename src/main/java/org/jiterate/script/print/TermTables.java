package org.jiterate.script.print;

import java.util.List;
import java.util.Map;
import org.jiterate.script.state.Printer;

/** Tables with a row for each of FCN's terms. */
public final class TermTables {
  private TermTables() {}

  /** Prints these columns, each of which has a number for every term's name. */
  public static void print(Printer out, String headings, List<Map<String, Double>> columns) {
    out.line("  NO.   NAME       " + headings);
    NameColumn names = new NameColumn(columns.get(0).keySet().stream());
    int number = 0;
    for (String term : columns.get(0).keySet()) {
      String[] cells =
          columns.stream()
              .map(column -> Fortran.cell(column.getOrDefault(term, Double.NaN)))
              .toArray(String[]::new);
      out.line(names.row(++number, term, cells));
    }
  }
}
