package org.jiterate.data.column;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.data.column.ErrorWords.Word;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Table;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/** Decides which of the columns that are named as errors belong to y, and which to x. */
final class ErrorColumns {
  /** A total that was rounded as its parts were is this close to their sum in quadrature. */
  private static final double ROUNDING = 0.1;

  private final Table table;
  private final Map<Column, ErrorName> names;
  private final @Nullable Column x;
  private final Column y;

  /** Takes the columns that may hold errors and have no other role. */
  ErrorColumns(Table table, Map<Column, ErrorName> names, @Nullable Column x, Column y) {
    this.table = table;
    this.names = names;
    this.x = x;
    this.y = y;
  }

  /**
   * Returns the columns whose sum in quadrature is the error of y.
   *
   * @throws InputException if there is more than one plausible answer
   */
  List<ErrorName> ofY() {
    List<ErrorName> own = where(name -> isOf(name, y, Word.OF_Y));
    List<ErrorName> unowned = unownedOfY();
    List<ErrorName> all = new ArrayList<>(own);
    unowned.stream().filter(name -> own.isEmpty() || name.isPart()).forEach(all::add);
    if (all.isEmpty()) {
      return withShortenedOwner();
    }
    checkPlace(all);
    return withoutDoubleCounting(all, "--sigma");
  }

  /** Returns the same for x. A column that is mostly empty is not meant to be used. */
  List<ErrorName> ofX() {
    Column abscissa = x;
    if (abscissa == null) {
      return List.of();
    }
    List<ErrorName> all = new ArrayList<>(where(name -> isOf(name, abscissa, Word.OF_X)));
    after(abscissa).stream()
        .filter(name -> name.says(Word.SIGNED) || isRepeatedAfterY(name))
        .forEach(all::add);
    all.removeIf(name -> 2 * numbersIn(name.column()) <= table.rows());
    return withoutDoubleCounting(all, "--sigma-x");
  }

  private long numbersIn(Column column) {
    return IntStream.range(0, table.rows()).filter(row -> !Double.isNaN(column.at(row))).count();
  }

  private static boolean isOf(ErrorName name, Column column, Word axis) {
    Column owner = name.owner();
    return !name.says(Word.DOUBTFUL) && (owner == null ? name.says(axis) : owner.equals(column));
  }

  private static boolean isUnowned(ErrorName name) {
    return name.owner() == null
        && Stream.of(Word.OF_X, Word.OF_Y, Word.DOUBTFUL).noneMatch(name::says);
  }

  /** In "x, err, y, err" each error belongs to the column before it. */
  private List<ErrorName> unownedOfY() {
    List<ErrorName> adjacent = after(y);
    return where(
        name ->
            isUnowned(name)
                && (adjacent.contains(name)
                    || !(name.says(Word.SIGNED) || isRepeatedAfterY(name))));
  }

  private boolean isRepeatedAfterY(ErrorName name) {
    return isUnowned(name)
        && after(y).stream().anyMatch(other -> isUnowned(other) && stem(other).equals(stem(name)));
  }

  private static String stem(ErrorName name) {
    return Spellings.key(Spellings.withoutUnit(name.column().name())).replaceAll("\\d", "");
  }

  /** Returns the unbroken run of errors that follows a column. */
  private List<ErrorName> after(Column column) {
    return table.columns().stream()
        .skip(column.position() == 0 ? Long.MAX_VALUE : column.position())
        .takeWhile(names::containsKey)
        .flatMap(next -> Stream.ofNullable(names.get(next)))
        .toList();
  }

  /** Takes temp_err for the error of temperature, and asks about any other that follows y. */
  private List<ErrorName> withShortenedOwner() {
    List<ErrorName> doubtful = after(y).stream().filter(name -> name.says(Word.DOUBTFUL)).toList();
    if (doubtful.isEmpty()) {
      return doubtful;
    }
    String whole = Spellings.key(y.name());
    for (ErrorName name : doubtful) {
      String rest = stem(name).replaceFirst("err(?:or)?|unc(?:ertainty)?", "");
      boolean shortens = rest.length() > 2 && (whole.startsWith(rest) || whole.endsWith(rest));
      if (!shortens && !describesErrors(name)) {
        throw ask("--sigma", List.of(doubtful));
      }
    }
    return withoutDoubleCounting(doubtful, "--sigma");
  }

  /** The third of three, called "1-sigma uncertainty of the flux", is no other quantity's error. */
  private boolean describesErrors(ErrorName name) {
    return table.columns().size() == 3
        && name.column().name().strip().matches("(?i)(?!.*(?:\\bx\\b|\\d\\d ?%|[2-9].?sig))\\S+ .*")
        && (x == null || !Spellings.key(name.column().name()).endsWith(Spellings.key(x.name())));
  }

  /** In "x, a, err, b" the errors may well be those of a. */
  private void checkPlace(List<ErrorName> chosen) {
    for (Column other : table.columns().subList(0, Math.max(0, y.position() - 1))) {
      if (other.isNumeric()
          && !other.equals(x)
          && !names.containsKey(other)
          && after(other).stream().anyMatch(name -> isUnowned(name) && chosen.contains(name))) {
        throw ask("--sigma", List.of(chosen));
      }
    }
  }

  private List<ErrorName> withoutDoubleCounting(List<ErrorName> all, String option) {
    List<ErrorName> parts = select(all, ErrorName::isPart);
    if (parts.stream().anyMatch(name -> name.says(Word.SYS) && name.says(Word.TOTAL))) {
      parts = select(parts, name -> name.says(Word.TOTAL) || name.says(Word.STAT));
    }
    List<ErrorName> wholes = select(all, name -> !name.isPart());
    if (sources(wholes) > 1 || !Errors.arePaired(all)) {
      throw ask(option, Stream.concat(all.stream().map(List::of), Stream.of(all)).toList());
    }
    if (parts.stream().anyMatch(this::mayBelongToAnother)) {
      throw ask(option, parts.stream().map(List::of).toList());
    }
    if (wholes.isEmpty() || parts.isEmpty()) {
      return wholes.isEmpty() ? parts : wholes;
    }
    ErrorName whole = wholes.get(0);
    if (!whole.mayBeACrossSection() && whole.says(Word.TOTAL)) {
      return wholes;
    }
    if (isTheirSum(whole, parts)) {
      return wholes;
    }
    // Beside systematic errors alone, the plain one is the statistical.
    if (!whole.mayBeACrossSection() && parts.stream().allMatch(name -> name.says(Word.SYS))) {
      return all;
    }
    throw ask(option, List.of(wholes, parts, all));
  }

  /** The 2 of err2 may be that of y2, or a square. */
  private boolean mayBelongToAnother(ErrorName name) {
    return name.says(Word.NUMBERED)
        && !name.says(Word.STAT)
        && !name.says(Word.SYS)
        && (y.name().matches(".*\\d")
            || name.says(Word.SIGMA)
            || (where(other -> other.says(Word.NUMBERED)).size() == 1
                && !name.column().name().endsWith(".1")));
  }

  private boolean isTheirSum(ErrorName whole, List<ErrorName> parts) {
    List<ErrorName> upper = select(parts, name -> !name.says(Word.DOWN));
    return upper.size() > 1
        && IntStream.range(0, table.rows())
            .allMatch(
                row -> {
                  double sum =
                      upper.stream()
                          .mapToDouble(name -> name.column().at(row))
                          .reduce(0, Math::hypot);
                  return Math.abs(Math.abs(whole.column().at(row)) - sum) <= ROUNDING * sum;
                });
  }

  private static long sources(List<ErrorName> columns) {
    return columns.stream().filter(name -> !name.says(Word.DOWN)).count();
  }

  private List<ErrorName> where(Predicate<ErrorName> test) {
    return select(List.copyOf(names.values()), test);
  }

  private static List<ErrorName> select(List<ErrorName> among, Predicate<ErrorName> test) {
    return among.stream().filter(test).toList();
  }

  private InputException ask(String option, List<List<ErrorName>> readings) {
    ColumnFinder finder = new ColumnFinder(table);
    List<Column> columns =
        readings.stream().flatMap(List::stream).map(ErrorName::column).distinct().toList();
    String options =
        readings.stream()
            .distinct()
            .limit(ColumnFinder.MOST_LISTED)
            .map(reading -> finder.option(option, reading.stream().map(ErrorName::column).toList()))
            .collect(joining(", or "));
    return table.mistake(
        "the errors of %s could be in %s; choose with %s, or %s none"
            .formatted(
                option.equals("--sigma") ? y : x, ColumnFinder.list(columns), options, option));
  }
}
