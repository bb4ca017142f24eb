package org.jiterate.data;

import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. What is null is found from the file.
 *
 * @param separator what parts the cells
 * @param decimalMark what stands before a fraction
 * @param skip how many lines to pass over at the start
 */
public record TableFormat(
    @Nullable Separator separator, @Nullable DecimalMark decimalMark, int skip) {
  /** Leaves everything to be found from the file. */
  public static final TableFormat DETECT = new TableFormat(null, null, 0);
}
