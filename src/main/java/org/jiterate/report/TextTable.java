package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;

/** Cells of plain text under a header, which can be laid out as text or as HTML. */
public final class TextTable {
  /** A longer name pushes its own row aside, and not the whole table. */
  private static final int WIDEST_COLUMN = 30;

  private final List<List<String>> rows = new ArrayList<>();
  private final boolean endsInWords;

  /**
   * The first column holds names; the others hold numbers, but for the last if it ends in words.
   */
  public TextTable(boolean endsInWords, List<String> header) {
    this.endsInWords = endsInWords;
    rows.add(header);
  }

  /** Adds a row with one cell for each column. */
  public void add(List<String> row) {
    rows.add(row);
  }

  /** Returns aligned lines, each with its line break. */
  public String text() {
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

  String html() {
    StringBuilder html = new StringBuilder("<div class=\"wide\"><table>\n");
    String tag = "th";
    for (List<String> row : rows) {
      html.append("<tr>");
      for (int i = 0; i < row.size(); i++) {
        String look = isWords(i) ? " class=\"words\"" : "";
        String cell = Text.html(row.get(i));
        // A narrow screen may break a heading such as HESSE/ITERATE.
        cell = tag.equals("th") ? cell.replace("/", "/<wbr>") : cell;
        html.append("<%s%s>%s</%s>".formatted(tag, look, cell, tag));
      }
      html.append("</tr>\n");
      tag = "td";
    }
    return html.append("</table></div>\n").toString();
  }

  private boolean isWords(int column) {
    return column == 0 || (endsInWords && column == rows.get(0).size() - 1);
  }
}
