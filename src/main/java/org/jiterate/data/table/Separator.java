package org.jiterate.data.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** What stands between the cells of a row. Where two would do, the earlier one is preferred. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACE(' ');

  private final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }

  /** Returns the cells, without quotes and without the blanks around them. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    if (line.indexOf('"') >= 0) {
      splitQuoted(this == SPACE ? line.replace('\t', ' ') : line, cells);
      return cells;
    }
    int start = 0;
    for (int at = 0; at <= line.length(); at++) {
      if (at == line.length() || separates(line.charAt(at))) {
        add(line.substring(start, at), cells);
        start = at + 1;
      }
    }
    return cells;
  }

  private boolean separates(char character) {
    return character == symbol || (this == SPACE && character == '\t');
  }

  private void splitQuoted(String line, List<String> cells) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(symbol)
            .setIgnoreSurroundingSpaces(this != SPACE)
            .setLenientEof(true)
            .setTrailingData(true)
            .get();
    try (CSVParser parser = CSVParser.parse(line, format)) {
      parser.forEach(record -> record.forEach(cell -> add(cell, cells)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(String cell, List<String> cells) {
    String text = cell.replace('\u00A0', ' ').replace('\u202F', ' ').strip();
    if (this != SPACE || !text.isEmpty()) {
      cells.add(text);
    }
  }
}
