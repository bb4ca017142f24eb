package org.jiterate.data.column;

import static java.util.stream.Collectors.joining;
import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jiterate.formula.Formula;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;

/**
 * The condition of {@code --where}: a formula of the columns, in which each comparison with a text
 * has become a variable that is 1 or 0. Where no column has the name x or y, those are the roles.
 */
public final class Condition {
  /** Each costs memory for every row. */
  private static final int MOST_TEXTS = 100;

  private static final List<String> ROLES = List.of("x", "y");

  private static final String QUOTED = "\"[^\"]*+\"|'[^']*+'|`[^`]*+`";

  /** Quotes are matched only to be passed over. */
  private static final Pattern LONE_EQUALS = Pattern.compile("(" + QUOTED + ")|(?<![=!<>])=(?!=)");

  private static final Pattern DATE = Pattern.compile("\\b\\d{4}([-/])\\d\\d\\1\\d\\d\\b");

  private static final String AND_OR = "(?:\\b(?i:and|or)\\b|&&|\\|\\|)";
  private static final Pattern NUMBER_AS_A_CONDITION =
      Pattern.compile(AND_OR + "\\s*+-?[\\d.]++\\s*+(?:$|\\)|" + AND_OR + ")");

  private final Table table;
  private final Formula formula;
  private final List<TextComparison> comparisons = new ArrayList<>();

  /** The formula's variables: the roles, then the names of the columns, then the comparisons. */
  private final List<String> names = new ArrayList<>();

  private final Map<Integer, Column> columnOfName = new LinkedHashMap<>();

  Condition(String text, Table table) {
    this.table = table;
    names.addAll(ROLES);
    for (Column column : table.columns()) {
      for (String alias : Spellings.inFormulas(column)) {
        if (ROLES.contains(alias)) {
          names.set(ROLES.indexOf(alias), "");
        }
        columnOfName.put(names.size(), column);
        names.add(alias);
      }
    }
    String condition = withDoubleEquals(text);
    String ofNumbers =
        TextComparison.CANDIDATE
            .matcher(condition)
            .replaceAll(candidate -> Matcher.quoteReplacement(asVariable(candidate, condition)));
    refuseSlips(ofNumbers.replaceAll(QUOTED, "q"));
    try {
      formula = Formula.parse(ofNumbers, names);
    } catch (InputException e) {
      throw new InputException("--where: " + e.getMessage(), e);
    }
    columnOfName.keySet().removeIf(index -> !formula.uses(index));
  }

  /** Returns the words of a condition that may be texts, for the reader to look out for. */
  public static List<String> possibleTexts(String condition) {
    if (condition.length() > Formula.MAX_LENGTH) {
      throw new InputException(
          "--where is longer than the limit of " + Formula.MAX_LENGTH + " characters");
    }
    List<String> texts =
        TextComparison.CANDIDATE
            .matcher(withDoubleEquals(condition))
            .results()
            .flatMap(candidate -> TextComparison.operands(candidate).stream())
            .distinct()
            .toList();
    if (texts.size() > MOST_TEXTS) {
      throw new InputException("--where compares more than the limit of " + MOST_TEXTS + " things");
    }
    return texts;
  }

  private static String withDoubleEquals(String text) {
    return LONE_EQUALS.matcher(text).replaceAll(found -> found.group(1) == null ? "==" : "$1");
  }

  private String asVariable(MatchResult candidate, String condition) {
    TextComparison comparison = TextComparison.of(candidate, new ColumnFinder(table)).orElse(null);
    if (comparison == null) {
      return candidate.group();
    }
    String before = condition.substring(0, candidate.start()).strip();
    String after = condition.substring(candidate.end()).strip();
    if (before.matches("(?s).*[<>=]") || after.matches("(?s)(?:[<>=]|!=).*")) {
      throw new InputException(
          "--where: %s compares text, and cannot be chained; join two comparisons with and"
              .formatted(quote(candidate.group())));
    }
    // It is named as it was written, so that a message on the formula can be understood.
    String name = candidate.group().replace('`', '\'');
    if (!names.contains(name)) {
      names.add(name);
      comparisons.add(comparison);
    }
    return "`" + name + "`";
  }

  /** As formulas, "run == 1 or 2" is always true, and 2024-03-01 is 2020. */
  private static void refuseSlips(String unquoted) {
    if (NUMBER_AS_A_CONDITION.matcher(unquoted).find()) {
      throw new InputException(
          "--where: a number alone is no condition; name the column each time, as in"
              + " 'run == 1 or run == 2'");
    }
    Matcher date = DATE.matcher(unquoted);
    if (date.find()) {
      throw new InputException(
          ("--where: the date %s can only be compared with a column of such texts; a workbook's"
                  + " dates are day numbers, as 45292 is for 2024-01-01")
              .formatted(date.group()));
    }
  }

  /** Returns whether it needs to know which columns are x and y. */
  boolean usesRoles() {
    return IntStream.range(0, ROLES.size()).anyMatch(formula::uses);
  }

  /** Returns the columns that it names. */
  List<Column> columns() {
    return Stream.concat(
            columnOfName.values().stream(), comparisons.stream().map(TextComparison::column))
        .distinct()
        .toList();
  }

  /**
   * The rows that meet a condition.
   *
   * @param rows those rows
   * @param undecided how many of the others lack a number that the condition needs
   */
  record Selection(Rows rows, int undecided) {}

  /** Returns the rows that meet it, of which there is at least one. */
  Selection select(Map<String, Column> byRole) {
    Map<Integer, Column> numeric = numericColumns(byRole);
    Map<Integer, IntToDoubleFunction> variables = new LinkedHashMap<>();
    numeric.forEach((index, column) -> variables.put(index, column::valueAt));
    for (int i = 0; i < comparisons.size(); i++) {
      variables.put(names.size() - comparisons.size() + i, comparisons.get(i)::in);
    }
    Rows all = table.allRows();
    IntStream.Builder kept = IntStream.builder();
    double[] values = new double[names.size()];
    int undecided = 0;
    for (int row = 0; row < all.count(); row++) {
      for (Map.Entry<Integer, IntToDoubleFunction> variable : variables.entrySet()) {
        values[variable.getKey()] = variable.getValue().applyAsDouble(row);
      }
      double truth = formula.applyAsDouble(values);
      if (Double.isNaN(truth)) {
        refuseSpoiltCells(numeric, row);
        undecided++;
      } else if (truth != 0) {
        kept.add(row);
      }
    }
    int[] places = kept.build().toArray();
    if (places.length == 0) {
      throw table.mistake("no row meets --where" + whatTheColumnsHold());
    }
    return new Selection(places.length == all.count() ? all : all.select(places), undecided);
  }

  private Map<Integer, Column> numericColumns(Map<String, Column> byRole) {
    Map<Integer, Column> numeric = new LinkedHashMap<>(columnOfName);
    for (int i = 0; i < ROLES.size(); i++) {
      if (formula.uses(i)) {
        Column column = byRole.get(ROLES.get(i));
        if (column == null) {
          throw table.mistake("--where names " + ROLES.get(i) + ", but no column has that role");
        }
        numeric.put(i, column);
      }
    }
    for (Column column : numeric.values()) {
      if (!TextComparison.holdsNumbers(column) && !column.someTexts().isEmpty()) {
        throw table.mistake(
            "--where: %s holds text, such as %s; compare it with == or !="
                .formatted(column, quote(column.someTexts().get(0))));
      }
      table.checkMarks(column);
    }
    return numeric;
  }

  /** A missing number leaves its row out, but one that is mistyped must not do so unseen. */
  private void refuseSpoiltCells(Map<Integer, Column> numeric, int row) {
    for (Column column : numeric.values()) {
      if (Double.isNaN(column.at(row)) && !column.isMissing(row)) {
        throw table.allRows().mistake(row, column.explain(row) + ", which --where needs");
      }
    }
  }

  /** Returns a sentence for each text that no cell is, since it may be mistyped. */
  List<String> absentTexts() {
    return comparisons.stream()
        .filter(test -> test.isEquality() && !test.column().holds(test.text()))
        .filter(test -> FortranNumbers.parse(test.text()).isEmpty())
        .map(test -> "No cell in %s is %s.".formatted(test.column(), quote(test.text())))
        .distinct()
        .toList();
  }

  private String whatTheColumnsHold() {
    return comparisons.stream()
        .map(TextComparison::column)
        .distinct()
        .filter(column -> !column.someTexts().isEmpty())
        .map(
            column ->
                "; "
                    + column
                    + " holds texts such as "
                    + column.someTexts().stream().map(InputException::quote).collect(joining(", ")))
        .collect(joining());
  }
}
