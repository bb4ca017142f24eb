package org.jiterate.data.table;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
  private final boolean hepData;
  private final Consumer<Column> markCheck;
  private final int hiddenRows;

  Table(
      String source,
      List<Column> columns,
      int[] lines,
      List<String> notes,
      boolean hepData,
      Consumer<Column> markCheck,
      int hiddenRows) {
    this.source = source;
    this.columns = List.copyOf(columns);
    this.lines = lines;
    this.notes = List.copyOf(notes);
    this.hepData = hepData;
    this.markCheck = markCheck;
    this.hiddenRows = hiddenRows;
  }

  /**
   * Reads a text file or a workbook.
   *
   * @param isKnown which names mean something to the fit; they tell the header from a title
   * @throws InputException if the file is unreadable, malformed, ambiguous or too large
   */
  public static Table read(Path file, TableFormat format, Predicate<String> isKnown) {
    if (Workbook.isOne(file)) {
      return Workbook.read(file, format, isKnown);
    }
    try (LineReader reader = TextFiles.open(file, MAX_BYTES)) {
      return read(reader, format, isKnown);
    }
  }

  /** Reads a stream of text, as {@link #read(Path, TableFormat, Predicate)} reads a file. */
  public static Table read(LineReader reader, TableFormat format, Predicate<String> isKnown) {
    if (format.sheet() != null) {
      throw new InputException("--sheet needs an .xlsx file, which " + reader.name() + " is not");
    }
    return new TableReader(reader, format, isKnown).read();
  }

  /** Returns what messages call the file. */
  public String source() {
    return source;
  }

  /** Returns the number of rows of data. */
  public int rows() {
    return lines.length;
  }

  /** Returns how many rows of numbers a workbook hides, and are not among its {@link #rows}. */
  public int hiddenRows() {
    return hiddenRows;
  }

  Table withHiddenRows(int count) {
    return new Table(source, columns, lines, notes, hepData, markCheck, count);
  }

  /** Returns the rows, from which the numbers are had. */
  public Rows allRows() {
    return new Rows(this, null);
  }

  /** Returns the columns in order. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns sentences on what was passed over or assumed. */
  public List<String> notes() {
    return notes;
  }

  /** Returns whether it is laid out as HEPData does: variables, the value, and its errors. */
  public boolean isHepData() {
    return hepData;
  }

  /** Makes the exception for a mistake that belongs to no one line. */
  public InputException mistake(String message) {
    return new InputException(source + ": " + message);
  }

  int line(int row) {
    return lines[row];
  }

  /** Checks the decimal marks of a column with gaps, which count only once the fit uses it. */
  public void checkMarks(Column column) {
    markCheck.accept(column);
  }
}
