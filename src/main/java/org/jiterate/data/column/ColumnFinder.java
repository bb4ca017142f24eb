package org.jiterate.data.column;

import static java.util.stream.Collectors.joining;
import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Table;
import org.jiterate.io.Suggestions;
import org.jspecify.annotations.Nullable;

/** Finds the columns that an option names, and words the option that would name a column. */
record ColumnFinder(Table table) {
  static final int MOST_LISTED = 8;

  Column required(String option, String text) {
    Column column = chosen(option, text);
    if (column == null) {
      List<String> names = table.columns().stream().map(Column::name).toList();
      throw table.mistake(
          "%s: there is no column %s (it has %s)%s"
              .formatted(
                  option, quote(text), list(table.columns()), Suggestions.hint(text, names)));
    }
    return column;
  }

  /** Returns the columns in a list, where "stat" is "stat +" and "stat -"; none for a formula. */
  List<Column> several(String option, String text) {
    List<Column> whole = oneOrPair(option, text);
    if (!whole.isEmpty() || !text.contains(",") || text.matches("0,\\d+|.*\\(.*,.*\\)")) {
      return whole;
    }
    List<Column> columns = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      List<Column> found = oneOrPair(option, item.strip());
      if (found.isEmpty()) {
        return found;
      }
      columns.addAll(found);
    }
    return columns.stream().distinct().toList();
  }

  private List<Column> oneOrPair(String option, String text) {
    Column column = chosen(option, text);
    return column != null
        ? List.of(column)
        : table.columns().stream()
            .filter(other -> List.of(text + " +", text + " -").contains(other.name()))
            .toList();
  }

  static boolean isPosition(String text) {
    return text.matches("\\d{1,9}");
  }

  private @Nullable Column chosen(String option, String text) {
    if (isPosition(text)) {
      int position = Integer.parseInt(text);
      if (position < 1 || position > table.columns().size()) {
        throw table.mistake(
            "%s %s: the columns are 1 to %s%s"
                .formatted(
                    option,
                    text,
                    table.columns().size(),
                    option.matches("--sigma.*|--trials|--weight")
                        ? "; for a constant, write " + text + ".0"
                        : ""));
      }
      return table.columns().get(position - 1);
    }
    Column exact = only(option, table.columns(), text::equals);
    if (exact != null) {
      return exact;
    }
    // HEPData's "pt [GeV] LOW" and "sys (lumi) +" are not "pt" and "sys".
    List<Column> plain =
        table.columns().stream()
            .filter(other -> !other.name().matches(".+ (?:LOW|HIGH|[-+])"))
            .toList();
    Column bare = only(option, plain, name -> Spellings.withoutUnit(name).equals(text));
    Predicate<String> similar =
        name -> name.equalsIgnoreCase(text) || Spellings.withoutUnit(name).equalsIgnoreCase(text);
    return bare != null ? bare : only(option, plain, similar);
  }

  /** Returns the one column that a formula means by a name. */
  Optional<Column> inFormula(String name) {
    List<Column> exact = withAlias(name::equals);
    List<Column> found = exact.isEmpty() ? withAlias(name::equalsIgnoreCase) : exact;
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  private List<Column> withAlias(Predicate<String> matches) {
    return table.columns().stream()
        .filter(column -> Spellings.inFormulas(column).stream().anyMatch(matches))
        .toList();
  }

  /** Returns the column with such a name, and refuses two. */
  @Nullable Column only(String option, List<Column> among, Predicate<String> matches) {
    List<Column> found = among.stream().filter(column -> matches.test(column.name())).toList();
    if (found.size() > 1) {
      throw table.mistake(
          "%s could be column %s or %s (%s); choose with %s"
              .formatted(
                  option.substring(2),
                  found.get(0).position(),
                  found.get(1).position(),
                  list(found),
                  options(option, found)));
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Returns an option as it could be typed: with names that need no quotes, or with positions. */
  String option(String option, List<Column> columns) {
    return option + " " + columns.stream().map(this::word).collect(joining(","));
  }

  /** Returns the option for each of these columns. */
  String options(String option, List<Column> columns) {
    return columns.stream()
        .limit(MOST_LISTED)
        .map(column -> option(option, List.of(column)))
        .collect(joining(", or "));
  }

  private String word(Column column) {
    String name = Spellings.withoutUnit(column.name());
    long namesakes =
        table.columns().stream()
            .filter(other -> Spellings.withoutUnit(other.name()).equals(name))
            .count();
    return namesakes == 1 && name.matches("\\p{L}\\w{0,19}") && !name.equals(ColumnChoice.NONE)
        ? name
        : String.valueOf(column.position());
  }

  static String list(List<Column> columns) {
    return columns.stream()
            .limit(MOST_LISTED)
            .map(column -> column.name().isEmpty() ? column.toString() : quote(column.name()))
            .collect(joining(", "))
        + (columns.size() > MOST_LISTED ? ", ..." : "");
  }
}
