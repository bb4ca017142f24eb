package org.jiterate.data.table;

import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. What is null is found from the file.
 *
 * @param separator what parts the cells
 * @param decimalMark what stands before a fraction
 * @param skip how many lines to pass over at the start
 * @param block which of the file's tables to read, from 1
 * @param sheet the name of a workbook's sheet, or its position from 1
 */
public record TableFormat(
    @Nullable Separator separator,
    @Nullable DecimalMark decimalMark,
    int skip,
    @Nullable Integer block,
    @Nullable String sheet) {
  /** Leaves everything to be found from the file. */
  public static final TableFormat DETECT = new TableFormat(null, null, 0, null, null);
}
