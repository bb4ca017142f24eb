package org.jiterate.data.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file. What is null is found from the file.
 *
 * @param separator what parts the cells
 * @param decimalMark what stands before a fraction
 * @param skip how many lines to pass over at the start
 * @param block which of the file's tables to read, from 1
 * @param sheet the name of a workbook's sheet, or its position from 1
 * @param joinsBlocks whether all the file's tables are read as one
 * @param usesHiddenRows whether the hidden rows of a workbook are read too
 * @param comparedTexts the texts that {@link Column#compare} will be asked about
 */
public record TableFormat(
    @Nullable Separator separator,
    @Nullable DecimalMark decimalMark,
    int skip,
    @Nullable Integer block,
    @Nullable String sheet,
    boolean joinsBlocks,
    boolean usesHiddenRows,
    List<String> comparedTexts) {
  /** Leaves everything to be found from the file. */
  public static final TableFormat DETECT = new TableFormat(null, null, 0, null, null);

  /** Makes the format for one block, as it is shown, with no text to compare. */
  public TableFormat(
      @Nullable Separator separator,
      @Nullable DecimalMark decimalMark,
      int skip,
      @Nullable Integer block,
      @Nullable String sheet) {
    this(separator, decimalMark, skip, block, sheet, false, false, List.of());
  }

  /** Returns the format of a sheet that has been written out with tabs. */
  TableFormat ofSheetAsText() {
    return new TableFormat(
        Separator.TAB, decimalMark, skip, block, null, joinsBlocks, usesHiddenRows, comparedTexts);
  }
}
