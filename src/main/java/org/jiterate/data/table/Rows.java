package org.jiterate.data.table;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/** The rows of a table that a fit uses. A mistake in any other row does not matter. */
public final class Rows {
  private final Table table;

  /** Their places in the table; null for all, which saves a copy of each column. */
  private final int @Nullable [] places;

  Rows(Table table, int @Nullable [] places) {
    this.table = table;
    this.places = places;
  }

  /** Returns how many there are. */
  public int count() {
    return places == null ? table.rows() : places.length;
  }

  /** Returns the place of one of these rows in the whole table. */
  public int inTable(int row) {
    return places == null ? row : places[row];
  }

  /** Returns the places of all these rows in the whole table. */
  public IntStream places() {
    return IntStream.range(0, count()).map(this::inTable);
  }

  /** Returns whether the table is laid out as HEPData does. */
  public boolean areOfHepData() {
    return table.isHepData();
  }

  /** Returns those of these rows that pass a test. */
  public Rows where(IntPredicate test) {
    int[] kept = IntStream.range(0, count()).filter(test).toArray();
    return kept.length == count() ? this : select(kept);
  }

  /** Returns these of the rows. */
  public Rows select(int[] chosen) {
    return new Rows(table, Arrays.stream(chosen).map(this::inTable).toArray());
  }

  /**
   * Returns a column's numbers, which the caller must not change. In a column of percentages, 5% is
   * 0.05.
   *
   * @throws InputException naming the first cell that is not a number
   */
  public double[] of(Column column) {
    if (!column.isInPercent()) {
      return checked(column, column::isPercentage, place -> false);
    }
    double[] percentages = checked(column, place -> false, place -> false);
    return Arrays.stream(percentages).map(cell -> cell / 100).toArray();
  }

  /** Makes the check of {@link #of} alone. */
  public void requireNumbers(Column column) {
    if (!column.isComplete()) {
      of(column);
    }
  }

  /**
   * Returns a column of errors in the units of the values that they belong to. A cell such as 5% is
   * a share of its value; in HEPData's files an empty cell is no error.
   *
   * @param factor what a plain number is multiplied by
   * @param inPercent whether the plain numbers are shares too
   */
  public double[] errors(Column column, double factor, boolean inPercent, double[] values) {
    double[] cells =
        checked(column, place -> false, place -> table.isHepData() && column.isBlank(place));
    if (factor == 1 && !inPercent && column.isComplete()) {
      return cells;
    }
    double[] errors = new double[cells.length];
    for (int row = 0; row < errors.length; row++) {
      boolean share = inPercent || column.isPercentage(inTable(row));
      double cell = Double.isNaN(cells[row]) ? 0 : cells[row];
      errors[row] = cell * (share ? Math.abs(values[row]) / 100 : factor);
    }
    return errors;
  }

  private double[] checked(Column column, IntPredicate refused, IntPredicate excused) {
    double[] cells =
        places == null ? column.values() : Arrays.stream(places).mapToDouble(column::at).toArray();
    if (!column.isComplete()) {
      for (int row = 0; row < cells.length; row++) {
        int place = inTable(row);
        if (Double.isFinite(cells[row]) ? refused.test(place) : !excused.test(place)) {
          throw mistake(row, column.explain(place));
        }
      }
      table.checkMarks(column);
    }
    return cells;
  }

  /** Makes the exception for a mistake in one of these rows. */
  public InputException mistake(int row, String message) {
    return InputException.at(table.source(), table.line(inTable(row)), message);
  }

  /** Returns what messages call the file. */
  public String source() {
    return table.source();
  }
}
