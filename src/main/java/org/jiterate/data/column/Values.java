package org.jiterate.data.column;

import java.util.Arrays;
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

  /** Returns whether they are constant, or are all single digits, as flags are. */
  static boolean areLabels(Column column, Rows rows) {
    boolean areDigits = areCounts(column, rows) && rows.places().allMatch(r -> column.at(r) < 10);
    return areConstant(column, rows) || (rows.count() > 1 && areDigits);
  }

  /** Returns whether they are whole and go in even steps, as the numbers of rows do. */
  static boolean areACounter(Column column, Rows rows) {
    return areCounts(column, rows) && goInEvenSteps(column, rows);
  }

  /** Less than a third of the steps may be longer, where rows were cut or a count starts again. */
  static boolean goInEvenSteps(Column column, Rows rows) {
    if (rows.count() < FEWEST_IN_A_COUNTER) {
      return false;
    }
    double[] steps =
        IntStream.range(1, rows.count()).mapToDouble(row -> stepTo(row, column, rows)).toArray();
    double shortest =
        Arrays.stream(steps).reduce((a, b) -> Math.abs(b) < Math.abs(a) ? b : a).orElse(0);
    long even =
        Arrays.stream(steps)
            .filter(step -> Math.abs(step - shortest) < ROUNDING * Math.abs(shortest))
            .count();
    return 3 * even > 2L * steps.length;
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
