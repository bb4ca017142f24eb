package org.jiterate.data.table;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One column of a table. A cell that is not a number matters only if the fit uses it. */
public final class Column {
  /** Small pieces grow without copying, and a column of text needs none. */
  private static final int CHUNK = 256;

  private static final double[] NO_NUMBERS = {};
  private static final int MOST_MISTAKES_KEPT = 100;
  private static final int MOST_TEXTS_KEPT = 9;
  private static final int LONGEST_TEXT_KEPT = 100;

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
  private final BitSet failures = new BitSet(0);
  private final Map<Integer, String> mistakes = new HashMap<>();
  private final Map<String, TextOrder> orders = new HashMap<>();
  private final Set<String> someTexts = new LinkedHashSet<>();
  private double[] values = NO_NUMBERS;
  private int rows;
  private int numbers;
  private int texts;
  private int percentageCount;

  Column(int position, String name, String caption, TableFormat format) {
    this.position = position;
    this.name = name;
    this.caption = caption;
    mark = format.decimalMark();
    format.comparedTexts().forEach(text -> orders.put(text, new TextOrder(text)));
  }

  /** Makes a column that the file does not have, and whose position is 0. */
  public static Column computed(String name, double[] values) {
    Column column = new Column(0, name, "", TableFormat.DETECT);
    column.values = values;
    column.rows = values.length;
    column.numbers = values.length;
    IntStream.range(0, values.length)
        .filter(row -> !Double.isFinite(values[row]))
        .limit(MOST_MISTAKES_KEPT)
        .forEach(row -> column.mistakes.put(row, quote(String.valueOf(values[row]))));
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
    boolean isValue = Cells.isValue(cell);
    boolean isText = !blank && !isValue && !isGrouped(cell);
    texts += isText ? 1 : 0;
    numbers += isText || blank ? 0 : 1;
    blanks.set(rows, blank);
    failures.set(rows, isValue && !Cells.isNumber(cell));
    double share = Cells.percentage(cell, mark);
    if (!Double.isNaN(share)) {
      store(share);
      percentages.set(rows);
      percentageCount++;
    } else if (isValue && Double.isInfinite(Cells.infinity(cell))) {
      store(Cells.infinity(cell));
    }
    orders.values().forEach(order -> order.add(rows, cell));
    if (isText && someTexts.size() < MOST_TEXTS_KEPT) {
      someTexts.add(cell.substring(0, Math.min(cell.length(), LONGEST_TEXT_KEPT)));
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

  /** Returns whether it holds words or nothing, and so neither numbers nor dates. */
  public boolean holdsWords() {
    return !isNumeric() && (texts == 0 || someTexts.stream().anyMatch(Cells::isWord));
  }

  /** Returns whether any cell is written as 5% is. */
  public boolean hasPercentages() {
    return !percentages.isEmpty();
  }

  /** Returns whether it is meant to hold values, which are all written as 5% is. */
  public boolean isInPercent() {
    return numbers == failures.cardinality() && 2 * percentageCount > texts;
  }

  /** Returns whether every cell is a plain number. */
  public boolean isComplete() {
    return mistakes.isEmpty();
  }

  /** Returns whether the cell is empty or a dash. */
  public boolean isBlank(int row) {
    return blanks.get(row);
  }

  /** Returns whether the cell is blank, or says that there is no number, as NaN and n/a do. */
  public boolean isMissing(int row) {
    return blanks.get(row) || failures.get(row);
  }

  /** Returns whether the cell is a finite number, with nothing added. */
  public boolean isPlainNumber(int row) {
    return Double.isFinite(at(row)) && !isPercentage(row);
  }

  /** Returns whether a cell is one of the {@link TableFormat#comparedTexts}. */
  public boolean holds(String text) {
    return orders.containsKey(text) && orders.get(text).occurs();
  }

  /**
   * Compares a cell that is no number with one of the {@link TableFormat#comparedTexts}, as {@link
   * String#compareTo} does.
   */
  public int compare(int row, String text) {
    return Objects.requireNonNull(orders.get(text)).of(row);
  }

  /** Returns the first few different texts in it. */
  public List<String> someTexts() {
    return List.copyOf(someTexts);
  }

  /** Returns what a cell stands for, which is 0.05 for 5%; or NaN. */
  public double valueAt(int row) {
    return isPercentage(row) ? at(row) / 100 : at(row);
  }

  /** Returns the number in one cell as it is written, which may be infinite; or NaN. */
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
  public String explain(int row) {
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
        + (isPercentage(row) ? "; of values, all or none may be in per cent" : "");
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
