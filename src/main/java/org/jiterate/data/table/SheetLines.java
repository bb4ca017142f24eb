package org.jiterate.data.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalDouble;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sheet as lines with tabs. A row that the file leaves out, or a row of numbers that
 * it hides, is an empty line, so that a line's number is that of its row.
 */
@SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
final class SheetLines implements Enumeration<InputStream> {
  /** The built-in formats 0% and 0.00%. */
  private static final List<Integer> PER_CENT_FORMATS = List.of(9, 10);

  private final Iterator<Row> rows;
  private final boolean usesHiddenRows;
  private final boolean countsFrom1904;
  private int written;
  private int leftOut;

  SheetLines(Iterator<Row> rows, TableFormat format, boolean countsFrom1904) {
    this.rows = rows;
    this.usesHiddenRows = format.usesHiddenRows();
    this.countsFrom1904 = countsFrom1904;
  }

  static boolean hasNumbers(Row row) {
    return row.stream().map(SheetLines::text).anyMatch(Cells::isQuantity);
  }

  /** Returns how many hidden rows it has left out. */
  int leftOut() {
    return leftOut;
  }

  @Override
  public boolean hasMoreElements() {
    return rows.hasNext();
  }

  @Override
  public InputStream nextElement() {
    Row row = rows.next();
    int gap = Math.max(0, Math.min(row.getRowNum(), Table.MAX_ROWS) - written - 1);
    written += gap + 1;
    boolean isLeftOut = row.isHidden() && !usesHiddenRows && hasNumbers(row);
    leftOut += isLeftOut ? 1 : 0;
    String line = isLeftOut ? "" : row.stream().map(this::dayNumberOrText).collect(joining("\t"));
    return new ByteArrayInputStream(("\n".repeat(gap) + line + "\n").getBytes(UTF_8));
  }

  /** A date in ISO form comes as a result in text, but of no formula. */
  private String dayNumberOrText(@Nullable Cell cell) {
    String text = text(cell);
    boolean mayBeDate =
        cell != null && cell.getType() == CellType.FORMULA && cell.getFormula() == null;
    OptionalDouble day =
        mayBeDate ? IsoDates.dayNumber(text, countsFrom1904) : OptionalDouble.empty();
    return day.isPresent() ? String.valueOf(day.getAsDouble()) : text;
  }

  /** Returns what is stored, with all its digits; for a formula, that is its last result. */
  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    boolean isTyped = cell.getType() == CellType.STRING || cell.getType() == CellType.BOOLEAN;
    String text = isTyped ? cell.getText() : cell.getRawValue();
    if (text != null && !isTyped && showsPerCent(cell) && Cells.isNumber(text)) {
      // As an error, 2% is not 0.02.
      return new BigDecimal(text).movePointRight(2) + "%";
    }
    if (text == null || cell.getType() == CellType.NUMBER) {
      return text == null ? "" : text;
    }
    String plain = text.replaceAll("\\p{Cc}", " ");
    return plain.contains("\"") ? '"' + plain.replace("\"", "\"\"") + '"' : plain;
  }

  /** A sign in quotes or after a backslash is only a label. */
  private static boolean showsPerCent(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    return (id != null && PER_CENT_FORMATS.contains(id))
        || (format != null && format.contains("%") && format.matches(".*[0#] ?%.*"));
  }
}
