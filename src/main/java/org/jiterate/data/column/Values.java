package org.jiterate.data.column;

import java.util.stream.IntStream;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;

/** What a column's numbers show of its part, where no name tells it. */
final class Values {
  /** Any two numbers are evenly spaced. */
  private static final int FEWEST_IN_A_COUNTER = 3;

  /** Steps such as 0.1 differ by this share through rounding. */
  private static final double ROUNDING = 1e-6;

  private Values() {}

  /** Returns whether there are several rows, and all have the same number. */
  static boolean areConstant(Column column, Rows rows) {
    double first = column.at(rows.inTable(0));
    return rows.count() > 1 && rows.places().allMatch(row -> column.at(row) == first);
  }

  /** Returns whether they go in even steps, as row numbers and the times of a clock do. */
  static boolean areACounter(Column column, Rows rows) {
    if (rows.count() < FEWEST_IN_A_COUNTER) {
      return false;
    }
    double step = stepTo(1, column, rows);
    return IntStream.range(1, rows.count())
        .allMatch(row -> Math.abs(stepTo(row, column, rows) - step) < ROUNDING * Math.abs(step));
  }

  private static double stepTo(int row, Column column, Rows rows) {
    return column.at(rows.inTable(row)) - column.at(rows.inTable(row - 1));
  }

  /** Returns whether they are all whole, and none is negative. */
  static boolean areCounts(Column column, Rows rows) {
    return rows.places().mapToDouble(column::valueAt).allMatch(n -> n >= 0 && n == Math.rint(n));
  }

  /** Allows for a few mistakes, which are named once the column is used. */
  static boolean mayBeErrors(Column column, Rows rows) {
    return 2 * rows.places().filter(row -> column.at(row) <= 0).count() <= rows.count()
        && !areACounter(column, rows);
  }
}
