package org.jiterate.data;

import static java.util.stream.Collectors.joining;
import static org.jiterate.io.InputException.quote;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jiterate.io.InputException;
import org.jiterate.io.Suggestions;
import org.jspecify.annotations.Nullable;

/** Decides which columns are x, y and sigma: by option, then by name, then by position. */
final class Roles {
  private static final int MOST_COLUMNS_LISTED = 8;

  private final Table table;
  private final List<Column> inModel;
  private final boolean seeksSigma;
  private final boolean headless;
  private @Nullable Column x;
  private @Nullable Column y;
  private @Nullable Column sigma;

  Roles(Table table, ColumnChoice choice, ColumnFormula model) {
    this.table = table;
    this.inModel = model.columns();
    this.seeksSigma = choice.sigma() == null;
    this.headless = table.columns().stream().allMatch(column -> column.name().isEmpty());
    takeOptions(choice);
    if (x == null) {
      x = named("--x", name -> Spellings.isAxis(name, "x"));
    }
    if (y == null) {
      y = named("--y", name -> Spellings.isAxis(name, "y"));
    }
    findSigmaByName();
    if (x == null && model.usesRole("x")) {
      x = firstFreeAsX();
    }
    if (y == null) {
      y = firstFreeAsY();
    }
    findSigmaByName();
    if (seeksSigma && sigma == null && headless && free().size() == 1) {
      sigma = free().get(0);
    }
    if (x == null && inModel.stream().distinct().count() == 1) {
      x = inModel.get(0);
    }
  }

  Optional<Column> x() {
    return Optional.ofNullable(x);
  }

  Column y() {
    return Objects.requireNonNull(y);
  }

  Optional<Column> sigma() {
    return Optional.ofNullable(sigma);
  }

  /** Returns the columns of numbers that have no role, and that the model does not name. */
  List<Column> free() {
    return table.columns().stream()
        .filter(column -> column.isNumeric() && !hasRole(column) && !inModel.contains(column))
        // A data frame's row numbers have no name in its header.
        .filter(column -> headless || !column.name().isEmpty())
        .toList();
  }

  private void takeOptions(ColumnChoice choice) {
    x = choice.x() == null ? null : required("--x", choice.x());
    y = choice.y() == null ? null : required("--y", choice.y());
    sigma = choice.sigma() == null ? null : chosen("--sigma", choice.sigma());
    if (y != null && y.equals(x)) {
      throw mistake(y + " cannot be both x and y");
    }
    if (sigma != null && Stream.of(x, y).anyMatch(sigma::equals)) {
      throw mistake(sigma + " cannot be sigma too; for a constant error, write a decimal point");
    }
  }

  private Column required(String option, String text) {
    Column column = chosen(option, text);
    if (column == null) {
      List<String> names = table.columns().stream().map(Column::name).toList();
      throw mistake(
          "%s: there is no column %s (it has %s)%s"
              .formatted(
                  option, quote(text), list(table.columns()), Suggestions.hint(text, names)));
    }
    return column;
  }

  private @Nullable Column chosen(String option, String text) {
    if (text.matches("\\d{1,9}")) {
      int position = Integer.parseInt(text);
      if (position < 1 || position > table.columns().size()) {
        throw mistake(
            "%s %s: the columns are 1 to %s%s"
                .formatted(
                    option,
                    text,
                    table.columns().size(),
                    option.equals("--sigma")
                        ? "; for a constant error, write " + text + ".0"
                        : ""));
      }
      return table.columns().get(position - 1);
    }
    Predicate<String> similar =
        name -> name.equalsIgnoreCase(text) || Spellings.withoutUnit(name).equalsIgnoreCase(text);
    Column exact = only(option, table.columns(), text::equals);
    return exact != null ? exact : only(option, table.columns(), similar);
  }

  private @Nullable Column named(String option, Predicate<String> matches) {
    List<Column> open = table.columns().stream().filter(column -> !hasRole(column)).toList();
    Column plain = only(option, open, name -> name.equalsIgnoreCase(option.substring(2)));
    return plain != null ? plain : only(option, open, matches);
  }

  private void findSigmaByName() {
    if (!seeksSigma || sigma != null) {
      return;
    }
    List<Column> open =
        table.columns().stream()
            .filter(column -> !hasRole(column))
            .filter(column -> !inModel.contains(column) || column.name().length() > 1)
            .toList();
    String measured = y == null ? "y" : y.name();
    sigma = only("--sigma", open, name -> isErrorOfY(name, measured));
    if (sigma == null) {
      String abscissa = x == null ? "x" : x.name();
      sigma =
          only(
              "--sigma",
              open,
              name -> Spellings.isError(name) && !Spellings.isErrorOf(name, abscissa));
    }
    if (sigma == null && x != null && y != null && free().size() == 1) {
      sigma = only("--sigma", free(), name -> name.matches("[eEsS]"));
    }
    if (sigma != null && Spellings.isRelative(sigma.name()) && !Spellings.isRelative(measured)) {
      throw mistake(
          "%s seems to hold relative errors; give a formula, such as --sigma 'y*col%s/100'"
              .formatted(sigma, sigma.position()));
    }
  }

  private static boolean isErrorOfY(String name, String measured) {
    return Spellings.isErrorOf(name, measured)
        || (Spellings.isAxis(measured, "y") && Spellings.isErrorOf(name, "y"));
  }

  private Column firstFreeAsX() {
    List<Column> free = free();
    if (free.size() < (y == null ? 2 : 1)) {
      throw mistake(
          "it needs a column of numbers each for x and y, and has " + list(table.columns()));
    }
    int limit = y == null ? 0 : y.position();
    long beforeY = free.stream().filter(column -> column.position() < limit).count();
    if (y != null && free.size() > 1 && beforeY != 1) {
      throw mistake("x could be any of " + list(free) + "; choose with --x");
    }
    return free.get(0);
  }

  private Column firstFreeAsY() {
    List<Column> free =
        free().stream().filter(column -> !Spellings.isError(column.name())).toList();
    if (free.isEmpty()) {
      throw mistake("no column of numbers is left for y among " + list(table.columns()));
    }
    boolean secondIsSigma =
        free.size() == 2
            && sigma == null
            && (headless || Spellings.isErrorOf(free.get(1).name(), free.get(0).name()));
    if (free.size() > 1 && !secondIsSigma) {
      throw mistake(
          "y could be any of %s; choose with --y, and with --sigma if one holds its errors"
              .formatted(list(free)));
    }
    return free.get(0);
  }

  private @Nullable Column only(String option, List<Column> among, Predicate<String> matches) {
    List<Column> found = among.stream().filter(column -> matches.test(column.name())).toList();
    if (found.size() > 1) {
      throw mistake(
          "%s could be column %s or %s (%s); choose with %s"
              .formatted(
                  option.substring(2),
                  found.get(0).position(),
                  found.get(1).position(),
                  list(found),
                  option));
    }
    return found.isEmpty() ? null : found.get(0);
  }

  private boolean hasRole(Column column) {
    return column.equals(x) || column.equals(y) || column.equals(sigma);
  }

  static String list(List<Column> columns) {
    return columns.stream()
            .limit(MOST_COLUMNS_LISTED)
            .map(column -> column.name().isEmpty() ? column.toString() : quote(column.name()))
            .collect(joining(", "))
        + (columns.size() > MOST_COLUMNS_LISTED ? ", ..." : "");
  }

  private InputException mistake(String message) {
    return new InputException(table.source() + ": " + message);
  }
}
