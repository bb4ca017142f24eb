package org.jiterate.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jiterate.io.InputException;
import org.jiterate.io.LineReader;
import org.jiterate.io.TextFiles;

/** A table as a person or a spreadsheet saved it, read in one pass. */
public final class Table {
  /** The largest file: 1 GB. */
  public static final long MAX_BYTES = 1L << 30;

  /** The most rows. */
  public static final int MAX_ROWS = 10_000_000;

  /** The most columns. */
  public static final int MAX_COLUMNS = 5_000;

  /** The most rows times columns. */
  public static final int MAX_CELLS = 50_000_000;

  private final String source;
  private final List<Column> columns;
  private final int[] lines;
  private final List<String> notes;

  Table(String source, List<Column> columns, int[] lines, List<String> notes) {
    this.source = source;
    this.columns = List.copyOf(columns);
    this.lines = lines;
    this.notes = List.copyOf(notes);
  }

  /**
   * Reads a file. The names that the user has mentioned, in lower case, help to tell the header
   * from a title or from units.
   *
   * @throws InputException if the file is unreadable, malformed, ambiguous or too large
   */
  public static Table read(Path file, TableFormat format, Set<String> mentioned) {
    try (LineReader reader = TextFiles.open(file, MAX_BYTES)) {
      return read(reader, format, mentioned);
    }
  }

  /** Reads a stream, as {@link #read(Path, TableFormat, Set)} reads a file. */
  public static Table read(LineReader reader, TableFormat format, Set<String> mentioned) {
    return new TableReader(reader, format, mentioned).read();
  }

  /** Returns what messages call the file. */
  public String source() {
    return source;
  }

  /** Returns the number of rows of data. */
  public int rows() {
    return lines.length;
  }

  List<Column> columns() {
    return columns;
  }

  /** Returns sentences on what was passed over or assumed. */
  List<String> notes() {
    return notes;
  }

  InputException mistake(int row, String message) {
    return InputException.at(source, lines[row], message);
  }
}
