package org.jiterate.data.table;

import java.util.List;
import java.util.regex.Pattern;
import org.jiterate.io.FortranNumbers;
import org.jspecify.annotations.Nullable;

/** Tells what the text of a cell is. */
final class Cells {
  /** What a spreadsheet shows for a failed formula, or for a number too wide for its column. */
  static final String SPREADSHEET_ERROR = "#(?:N/A|NV|[A-Z/0]{3,}[!?]|#{2,}(?=\\h*[,;\\t\\d]))";

  private static final Pattern GROUPED_WITH_POINT = grouped("[, '’]", "\\.");
  private static final Pattern GROUPED_WITH_COMMA = grouped("[. '’]", ",");
  private static final Pattern FORTRAN_HUGE_EXPONENT = Pattern.compile(".*[.,]\\d*[-+]\\d{3}");
  private static final Pattern SEVERAL_NUMBERS =
      Pattern.compile("(?=.*\\d)(?=.*[ \\t,;|])[-+−\\d.eEdD \\t,;|]+");
  private static final Pattern FAILED_NUMBER =
      Pattern.compile("(?i)[-+]?(?:nan|inf|infinity|n/a|(?-i:NA)|null|\\*+)|" + SPREADSHEET_ERROR);
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(?:inity)?");
  private static final Pattern SPOILT_NUMBER =
      Pattern.compile("[^\\p{L}\\p{Nd}(\\[]*+\\p{Nd}[^/:]*+");

  private Cells() {}

  private static Pattern grouped(String groupMark, String decimalMark) {
    return Pattern.compile(
        "[-+−]?[1-9]\\d{0,2}(?:" + groupMark + "\\d{3}){1,9}(?:" + decimalMark + "\\d+)?");
  }

  /** Returns the cell's number, or NaN. With no mark given, either is a decimal mark. */
  static double number(String cell, @Nullable DecimalMark mark) {
    if (mark == null) {
      return cell.endsWith(",") ? Double.NaN : plain(cell.replace(',', '.'));
    }
    boolean point = mark == DecimalMark.POINT;
    if ((point ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA).matcher(cell).matches()) {
      return number(cell.replaceAll(point ? "[, '’]" : "[. '’]", ""), null);
    }
    return cell.indexOf(point ? ',' : '.') >= 0 ? Double.NaN : number(cell, null);
  }

  /** In a table 2024-01 and 1.5-2 are a date and a range; Fortran drops the E only in 1.5-102. */
  private static double plain(String cell) {
    int sign = Math.max(cell.lastIndexOf('-'), Math.max(cell.lastIndexOf('+'), cell.indexOf('−')));
    if (sign > 0
        && !Character.isLetter(cell.charAt(sign - 1))
        && !FORTRAN_HUGE_EXPONENT.matcher(cell).matches()) {
      return Double.NaN;
    }
    return FortranNumbers.parse(cell).orElse(Double.NaN);
  }

  /** Returns whether it is a number in any convention. */
  static boolean isNumber(String cell) {
    return !Double.isNaN(number(cell, null))
        || (!cell.contains(" ")
            && (isGrouped(cell, DecimalMark.POINT) || isGrouped(cell, DecimalMark.COMMA)));
  }

  /** Returns the 5 of 5%, or NaN for a cell that is not written so. */
  static double percentage(String cell, @Nullable DecimalMark mark) {
    return cell.endsWith("%")
        ? number(cell.substring(0, cell.length() - 1).strip(), mark)
        : Double.NaN;
  }

  static boolean isPercentage(String cell) {
    return !Double.isNaN(percentage(cell, null));
  }

  /** Returns whether it is a number or a percentage. */
  static boolean isQuantity(String cell) {
    return isNumber(cell) || isPercentage(cell);
  }

  /** Returns infinity with the sign of a cell that says so, or else NaN. */
  static double infinity(String cell) {
    if (!INFINITY.matcher(cell).matches()) {
      return Double.NaN;
    }
    return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  /** Returns whether these are the first cells of a line such as "Points: 8" or "gain = 5". */
  static boolean startASetting(List<String> cells) {
    return cells.size() > 1 && (cells.get(0).endsWith(":") || cells.get(1).equals("="));
  }

  /** Returns whether it has letters, and is no number, not even a spoilt one. */
  static boolean isWord(String cell) {
    return !isSpoiltNumber(cell) && cell.chars().anyMatch(Character::isLetter) && !isValue(cell);
  }

  /** Returns whether it reads as a number with thousands marks, given this decimal mark. */
  static boolean isGrouped(String cell, DecimalMark mark) {
    return (mark == DecimalMark.POINT ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA)
        .matcher(cell)
        .matches();
  }

  /** Returns whether it looks like numbers that the right separator would have parted. */
  static boolean isSeveralNumbers(String cell) {
    return SEVERAL_NUMBERS.matcher(cell).matches()
        && !isNumber(cell)
        && !isGrouped(cell, DecimalMark.COMMA);
  }

  /**
   * Returns whether it is a number with something added, as {@code <2} or 5mV, but not 1/s or 9:30.
   */
  static boolean isSpoiltNumber(String cell) {
    return SPOILT_NUMBER.matcher(cell).matches();
  }

  /** Returns whether it is a number, or what programs write in place of one. */
  static boolean isValue(String cell) {
    return isNumber(cell) || FAILED_NUMBER.matcher(cell).matches();
  }
}
