package org.jiterate.data;

import static org.jiterate.io.InputException.quote;

import java.util.Arrays;
import java.util.Optional;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/** One column of a table. A cell that is not a number matters only if the fit uses the column. */
final class Column {
  /** A cell, and the line that it is in. */
  record Cell(int line, String text) {}

  private final String source;
  private final int position;
  private final String name;
  private final @Nullable DecimalMark mark;
  private final MarksSeen marks = new MarksSeen();
  private double[] values = new double[16];
  private int numbers;
  private int texts;
  private @Nullable Cell firstMistake;

  Column(String source, int position, String name, @Nullable DecimalMark mark) {
    this.source = source;
    this.position = position;
    this.name = name;
    this.mark = mark;
  }

  void add(int line, String cell) {
    double value = Cells.number(cell, mark);
    if (Double.isNaN(value)) {
      boolean isText = !cell.isEmpty() && !Cells.isValue(cell) && !isGrouped(cell);
      texts += isText ? 1 : 0;
      numbers += isText || cell.isEmpty() ? 0 : 1;
      firstMistake = firstMistake == null ? new Cell(line, cell) : firstMistake;
      return;
    }
    if (firstMistake == null) {
      if (numbers == values.length) {
        values = Arrays.copyOf(values, numbers + numbers / 2);
      }
      values[numbers] = value;
      marks.add(line, cell);
    }
    numbers++;
  }

  /** Returns its place in the row, from 1. */
  int position() {
    return position;
  }

  /** Returns its name in the header, or nothing. */
  String name() {
    return name;
  }

  /** Returns whether it is meant to hold numbers, though it may have mistakes. */
  boolean isNumeric() {
    return numbers > 0 && numbers >= texts;
  }

  /** Returns its decimal marks, if it holds nothing but numbers. */
  Optional<MarksSeen> marks() {
    return firstMistake == null ? Optional.of(marks) : Optional.empty();
  }

  /**
   * Returns the numbers, which the caller must not change; refuses a column with any other cell.
   */
  double[] values() {
    if (firstMistake != null) {
      throw InputException.at(source, firstMistake.line(), explain(firstMistake.text()));
    }
    if (values.length != numbers) {
      values = Arrays.copyOf(values, numbers);
    }
    return values;
  }

  private String explain(String cell) {
    if (cell.isEmpty()) {
      return "the cell in " + this + " is empty";
    }
    if (mark == null && isGrouped(cell)) {
      return "%s in %s seems to group thousands; if so, give --decimal %s"
          .formatted(
              quote(cell), this, Cells.isGrouped(cell, DecimalMark.COMMA) ? "comma" : "point");
    }
    return quote(cell) + " in " + this + " is not a finite number";
  }

  private static boolean isGrouped(String cell) {
    return Cells.isGrouped(cell, DecimalMark.POINT) || Cells.isGrouped(cell, DecimalMark.COMMA);
  }

  @Override
  public String toString() {
    return "column " + (name.isEmpty() ? String.valueOf(position) : quote(name));
  }
}
