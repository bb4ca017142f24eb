package org.jiterate.data.table;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One column of a table. A cell that is not a number matters only if the fit uses it. */
public final class Column {
  /** Small pieces grow without copying, and a column of text needs none. */
  private static final int CHUNK = 256;

  private static final double[] NO_NUMBERS = {};
  private static final int MOST_MISTAKES_KEPT = 100;

  /** A cell, and the line that it is in. */
  record Cell(int line, String text) {}

  private final int position;
  private final String name;
  private final String caption;
  private final @Nullable DecimalMark mark;
  private final MarksSeen marks = new MarksSeen();
  private final List<double[]> chunks = new ArrayList<>();
  private final BitSet percentages = new BitSet(0);
  private final BitSet blanks = new BitSet(0);
  private final Map<Integer, String> mistakes = new HashMap<>();
  private double[] values = NO_NUMBERS;
  private int rows;
  private int numbers;
  private int texts;

  Column(int position, String name, String caption, @Nullable DecimalMark mark) {
    this.position = position;
    this.name = name;
    this.caption = caption;
    this.mark = mark;
  }

  /** Makes a column that the file does not have, and whose position is 0. */
  public static Column computed(String name, double[] values) {
    Column column = new Column(0, name, "", null);
    column.values = values;
    column.rows = values.length;
    column.numbers = values.length;
    return column;
  }

  void add(int line, String cell) {
    double value = Cells.number(cell, mark);
    if (Double.isNaN(value)) {
      addOther(cell);
    } else {
      store(value);
      marks.add(line, cell);
      numbers++;
    }
    rows++;
  }

  private void addOther(String cell) {
    boolean blank = cell.isEmpty() || cell.equals("-");
    boolean isText = !blank && !Cells.isValue(cell) && !isGrouped(cell);
    texts += isText ? 1 : 0;
    numbers += isText || blank ? 0 : 1;
    blanks.set(rows, blank);
    double share =
        cell.endsWith("%")
            ? Cells.number(cell.substring(0, cell.length() - 1).strip(), mark)
            : Double.NaN;
    if (!Double.isNaN(share)) {
      store(share);
      percentages.set(rows);
    }
    if (mistakes.size() < MOST_MISTAKES_KEPT) {
      mistakes.put(rows, quote(cell));
    }
  }

  private void store(double value) {
    while (chunks.size() < rows / CHUNK) {
      chunks.add(NO_NUMBERS);
    }
    if (chunks.size() == rows / CHUNK) {
      chunks.add(missing(CHUNK));
    }
    chunks.get(rows / CHUNK)[rows % CHUNK] = value;
  }

  private static double[] missing(int count) {
    double[] all = new double[count];
    Arrays.fill(all, Double.NaN);
    return all;
  }

  /** Returns its place in the row, from 1. */
  public int position() {
    return position;
  }

  /** Returns its name in the header, or nothing. */
  public String name() {
    return name;
  }

  /** Returns its cell in the line below the header, which is usually a unit, or nothing. */
  public String caption() {
    return caption;
  }

  /** Returns whether it is meant to hold numbers, though it may have mistakes. */
  public boolean isNumeric() {
    return numbers > 0 && numbers >= texts;
  }

  /** Returns whether any cell is written as 5% is. */
  public boolean hasPercentages() {
    return !percentages.isEmpty();
  }

  /** Returns whether every cell is a plain number. */
  public boolean isComplete() {
    return mistakes.isEmpty();
  }

  /** Returns whether the cell is empty or a dash. */
  public boolean isBlank(int row) {
    return blanks.get(row);
  }

  /** Returns the number in one cell, or NaN. */
  public double at(int row) {
    if (values.length > 0) {
      return values[row];
    }
    double[] chunk = row / CHUNK < chunks.size() ? chunks.get(row / CHUNK) : NO_NUMBERS;
    return chunk.length == 0 ? Double.NaN : chunk[row % CHUNK];
  }

  boolean isPercentage(int row) {
    return percentages.get(row);
  }

  MarksSeen marks() {
    return marks;
  }

  /** Returns all cells, with NaN where there is no number. The caller must not change them. */
  double[] values() {
    if (values.length == 0) {
      double[] all = new double[rows];
      Arrays.setAll(all, this::at);
      values = all;
      chunks.clear();
    }
    return values;
  }

  /** Says what is wrong with a cell that is no plain number. */
  String explain(int row) {
    String quoted = mistakes.getOrDefault(row, "the cell");
    String cell = quoted.substring(1, quoted.length() - 1);
    if (cell.isEmpty()) {
      return "the cell in " + this + " is empty";
    }
    if (mark == null && isGrouped(cell)) {
      return "%s in %s seems to group thousands; if so, give --decimal %s"
          .formatted(quoted, this, Cells.isGrouped(cell, DecimalMark.COMMA) ? "comma" : "point");
    }
    return quoted
        + " in "
        + this
        + " is not a finite number"
        + (isPercentage(row) ? "; only errors may be given in per cent" : "");
  }

  private static boolean isGrouped(String cell) {
    return Cells.isGrouped(cell, DecimalMark.POINT) || Cells.isGrouped(cell, DecimalMark.COMMA);
  }

  @Override
  public String toString() {
    return position == 0
        ? "the " + name
        : "column " + (name.isEmpty() ? String.valueOf(position) : quote(name));
  }
}
