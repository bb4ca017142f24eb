package org.jiterate.data.column;

import static org.jiterate.io.InputException.quote;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jiterate.data.table.Column;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;

/**
 * A part of a condition that compares a column with a text, as {@code band == 'V'} does.
 *
 * @param column the column
 * @param operator the operator, with the column on its left
 * @param text the text, without quotes
 */
record TextComparison(Column column, String operator, String text) {
  private static final String OPERAND =
      "(\"[^\"]*+\"|'[^']*+'|`[^`]*+`|(?<![\\p{L}\\p{N}_.:/+-])[\\p{L}\\p{N}_.:/+-]++)";

  /** Any comparison of two simple operands, of which one may turn out to be a text. */
  static final Pattern CANDIDATE =
      Pattern.compile(OPERAND + "\\h*+(==|!=|<=|>=|<|>)\\h*+" + OPERAND);

  private static final Map<String, String> MIRRORED =
      Map.of("<", ">", ">", "<", "<=", ">=", ">=", "<=");

  /** Only these sort by their characters as they do in time. */
  private static final Pattern ISO_TIME = Pattern.compile("(?:\\d{4}-\\d\\d|\\d\\d:\\d\\d).*");

  /** Returns the two operands of a candidate, without quotes. */
  static List<String> operands(MatchResult candidate) {
    return List.of(unquoted(candidate.group(1)), unquoted(candidate.group(3)));
  }

  /** Returns the comparison that a candidate is, unless it compares numbers. */
  static Optional<TextComparison> of(MatchResult candidate, ColumnFinder finder) {
    String operator = candidate.group(2);
    return of(candidate.group(1), operator, candidate.group(3), finder)
        .or(
            () ->
                of(
                    candidate.group(3),
                    MIRRORED.getOrDefault(operator, operator),
                    candidate.group(1),
                    finder));
  }

  private static Optional<TextComparison> of(
      String name, String operator, String other, ColumnFinder finder) {
    return finder
        .inFormula(unquoted(name))
        .filter(column -> isText(other, column, finder))
        .map(column -> new TextComparison(column, operator, unquoted(other)).checked());
  }

  /** Beside a column of text any word is a text, since a shell takes the quotes away. */
  private static boolean isText(String operand, Column column, ColumnFinder finder) {
    String text = unquoted(operand);
    boolean isQuoted = !text.equals(operand);
    if (!isQuoted && FortranNumbers.parse(text).isPresent() && !ISO_TIME.matcher(text).matches()) {
      return !holdsNumbers(column) && !column.someTexts().isEmpty();
    }
    Optional<Column> namesake = finder.inFormula(text);
    return column.holds(text)
        || (holdsNumbers(column)
            ? isQuoted && namesake.isEmpty()
            : namesake.map(TextComparison::holdsNumbers).orElse(true));
  }

  static boolean holdsNumbers(Column column) {
    return column.isNumeric() || column.hasPercentages();
  }

  private static String unquoted(String operand) {
    return operand.matches("[\"'`].*") ? operand.substring(1, operand.length() - 1) : operand;
  }

  private TextComparison checked() {
    boolean areTimes =
        ISO_TIME.matcher(text).matches()
            && !holdsNumbers(column)
            && column.someTexts().stream().allMatch(ISO_TIME.asMatchPredicate());
    if (!isEquality() && !areTimes) {
      throw new InputException(
          ("--where: %s cannot be compared with %s by %s; texts take == and !=, and only dates"
                  + " written as 2024-01-31 have an order")
              .formatted(column, quote(text), operator));
    }
    return this;
  }

  boolean isEquality() {
    return operator.equals("==") || operator.equals("!=");
  }

  /** Returns 1 or 0; or NaN for the order of a cell that is no text. */
  double in(int row) {
    boolean isNumber = column.isPlainNumber(row);
    if (isEquality()) {
      boolean same =
          isNumber
              ? column.at(row) == FortranNumbers.parse(text).orElse(Double.NaN)
              : column.compare(row, text) == 0;
      return same == operator.equals("==") ? 1 : 0;
    }
    if (isNumber || column.isMissing(row)) {
      return Double.NaN;
    }
    int order = column.compare(row, text);
    boolean holds = order == 0 ? operator.endsWith("=") : (order < 0) == operator.startsWith("<");
    return holds ? 1 : 0;
  }
}
