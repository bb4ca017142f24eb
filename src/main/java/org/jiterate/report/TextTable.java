package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cells of plain text under a header, which can be laid out as text or as HTML. */
final class TextTable {
  /** A longer name pushes its own row aside, and not the whole table. */
  private static final int WIDEST_COLUMN = 30;

  /** The characters that 400 pixels hold. */
  private static final int PHONE_WIDTH = 45;

  private final List<List<String>> rows = new ArrayList<>();
  private final boolean endsInWords;

  /**
   * The first column holds names; the others hold numbers, but for the last if it ends in words.
   */
  TextTable(boolean endsInWords, List<String> header) {
    this.endsInWords = endsInWords;
    rows.add(header);
  }

  /** Adds a row with one cell for each column. */
  void add(List<String> row) {
    rows.add(row);
  }

  /** Returns aligned lines, each with its line break. */
  String text() {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(WIDEST_COLUMN, row.get(i).length()));
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      List<String> cells = new ArrayList<>();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(Math.max(0, widths[i] - row.get(i).length()));
        cells.add(isWords(i) ? row.get(i) + padding : padding + row.get(i));
      }
      text.append(Text.oneLine(String.join("  ", cells)).stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Where a phone has no room for a row, it shows each cell after its heading, and wraps them. */
  String html() {
    boolean isStacked = narrowestWidth() > PHONE_WIDTH;
    StringBuilder html =
        new StringBuilder("<div class=\"wide%s\"><table>\n".formatted(isStacked ? " stacked" : ""));
    List<String> header = rows.get(0);
    html.append("<tr>");
    for (int i = 0; i < header.size(); i++) {
      // A narrow screen may break a heading such as HESSE/ITERATE.
      html.append(
          "<th%s>%s</th>".formatted(look(i), Text.html(header.get(i)).replace("/", "/<wbr>")));
    }
    html.append("</tr>\n");
    for (List<String> row : rows.subList(1, rows.size())) {
      html.append("<tr>");
      for (int i = 0; i < row.size(); i++) {
        String heading =
            isStacked && i > 0 ? " data-heading=\"%s\"".formatted(Text.html(header.get(i))) : "";
        html.append("<td%s%s>%s</td>".formatted(heading, look(i), cell(row.get(i), i)));
      }
      html.append("</tr>\n");
    }
    return html.append("</table></div>\n").toString();
  }

  /** Text may break anywhere, but a number within it only at its ends. */
  private String cell(String text, int column) {
    return isWords(column) ? Text.htmlWithWholeNumbers(text) : Text.html(text);
  }

  private String look(int column) {
    return isWords(column) ? " class=\"words\"" : "";
  }

  /** Returns the characters of the longest word in each column, with one between the columns. */
  private int narrowestWidth() {
    int width = 0;
    for (int i = 0; i < rows.get(0).size(); i++) {
      int column = i;
      width +=
          1
              + rows.stream()
                  .flatMap(row -> Arrays.stream(row.get(column).split("[ /]")))
                  .mapToInt(String::length)
                  .max()
                  .orElse(0);
    }
    return width;
  }

  private boolean isWords(int column) {
    return column == 0 || (endsInWords && column == rows.get(0).size() - 1);
  }
}
