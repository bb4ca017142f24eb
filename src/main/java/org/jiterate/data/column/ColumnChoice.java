package org.jiterate.data.column;

import org.jspecify.annotations.Nullable;

/**
 * What the user says about the columns, each by name or by position from 1. What is null is found
 * from the table.
 *
 * @param x the column that a model calls x
 * @param y the measured values
 * @param sigma their errors: columns parted by commas, {@link #NONE}, or a formula such as 0.5
 * @param sigmaX the errors of x, in the same way
 * @param trials the trials of a binomial fit: a column or a formula
 * @param edges the two columns of the bins' edges, or {@link #NONE}
 * @param cost what the numbers are
 * @param range the values of x to use
 * @param weight the weights of events: a column or a formula
 * @param where the condition that a row must meet
 */
public record ColumnChoice(
    @Nullable String x,
    @Nullable String y,
    @Nullable String sigma,
    @Nullable String sigmaX,
    @Nullable String trials,
    @Nullable String edges,
    CostKind cost,
    Range range,
    @Nullable String weight,
    @Nullable String where) {
  /** Says that no column has this role. */
  public static final String NONE = "none";

  /** Makes a choice with no weights and no condition. */
  public ColumnChoice(
      @Nullable String x,
      @Nullable String y,
      @Nullable String sigma,
      @Nullable String sigmaX,
      @Nullable String trials,
      @Nullable String edges,
      CostKind cost,
      Range range) {
    this(x, y, sigma, sigmaX, trials, edges, cost, range, null, null);
  }

  /** Returns this choice with the weights of events in a column, or given by a formula. */
  public ColumnChoice withWeight(@Nullable String column) {
    return new ColumnChoice(x, y, sigma, sigmaX, trials, edges, cost, range, column, where);
  }

  /** Returns this choice for only the rows that meet a condition. */
  public ColumnChoice withWhere(@Nullable String condition) {
    return new ColumnChoice(x, y, sigma, sigmaX, trials, edges, cost, range, weight, condition);
  }

  /** Returns whether a row holds a measured value; if not, it is one event. */
  public boolean hasY() {
    return cost == CostKind.CHI2 || cost == CostKind.POISSON || cost == CostKind.BINOMIAL;
  }

  /** Chooses columns for least squares on all rows. */
  public static ColumnChoice of(@Nullable String x, @Nullable String y, @Nullable String sigma) {
    return new ColumnChoice(x, y, sigma, null, null, null, CostKind.CHI2, Range.ALL);
  }
}
