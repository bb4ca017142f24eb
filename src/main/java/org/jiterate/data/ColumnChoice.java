package org.jiterate.data;

import org.jspecify.annotations.Nullable;

/**
 * The columns that the user has chosen, each by name or by position from 1. What is null is found
 * from the table.
 *
 * @param x the column that a model calls x
 * @param y the measured values
 * @param sigma their errors; also {@link #NO_SIGMA}, or a formula of the columns such as 0.5
 */
public record ColumnChoice(@Nullable String x, @Nullable String y, @Nullable String sigma) {
  /** Leaves every column to be found from the table. */
  public static final ColumnChoice DETECT = new ColumnChoice(null, null, null);

  /** Says that no column holds errors. */
  public static final String NO_SIGMA = "none";
}
