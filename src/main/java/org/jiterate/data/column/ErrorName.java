package org.jiterate.data.column;

import static org.jiterate.data.column.ErrorWords.key;
import static org.jiterate.data.column.ErrorWords.looseWords;
import static org.jiterate.data.column.ErrorWords.parse;
import static org.jiterate.data.column.ErrorWords.side;
import static org.jiterate.data.column.ErrorWords.withoutSign;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jiterate.data.column.ErrorWords.Word;
import org.jiterate.data.table.Column;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a column of errors says.
 *
 * @param column the column
 * @param owner the column whose errors these are, if the name says so, as dU and U_err do
 * @param words what else it says
 * @param unit its unit, or nothing
 */
record ErrorName(Column column, @Nullable Column owner, Set<Word> words, String unit) {

  /** Returns the columns that may hold errors, in order. */
  static Map<Column, ErrorName> inTable(List<Column> columns) {
    Map<Column, List<String>> keys = new LinkedHashMap<>();
    for (Column column : columns) {
      String name = column.name();
      if (!name.isEmpty()) {
        keys.put(
            column,
            List.of(Spellings.key(Spellings.withoutUnit(name)), Spellings.key(Units.strip(name))));
      }
    }
    Map<Column, ErrorName> names = new LinkedHashMap<>();
    keys.keySet().forEach(column -> read(column, keys).ifPresent(name -> names.put(column, name)));
    boolean hasParts = names.values().stream().anyMatch(ErrorName::isPart);
    names.values().removeIf(name -> !name.isCredible(hasParts));
    return names;
  }

  /** Returns the name of a column that the user has chosen, whatever it is called. */
  static ErrorName chosen(Column column) {
    Set<Word> words = looseWords(column.name());
    return new ErrorName(column, null, words, Units.of(column));
  }

  /** Returns whether this names an error even without a table around it. */
  static boolean isPlain(String name) {
    String key = key(Spellings.withoutUnit(name));
    return parse(key, "").or(() -> parse(key, "y")).filter(ErrorName::saysError).isPresent();
  }

  boolean says(Word word) {
    return words.contains(word);
  }

  boolean saysPerCent() {
    return says(Word.PERCENT) || Units.isPercent(unit);
  }

  boolean saysRelative() {
    return says(Word.RELATIVE) || unit.matches("(?i)rel.*");
  }

  /** Returns whether it is one of several contributions to the error. */
  boolean isPart() {
    return says(Word.STAT)
        || says(Word.SYS)
        || says(Word.NUMBERED)
        || (says(Word.SIGNED) && !says(Word.TOTAL));
  }

  /** Returns whether it could as well be the measured value, as sigma and dE could. */
  boolean mayBeAValue() {
    return says(Word.DOUBTFUL)
        || words.equals(Set.of(Word.PREFIX))
        || words.equals(Set.of(Word.PREFIX, Word.OF_X))
        || words.equals(Set.of(Word.PREFIX, Word.OF_Y))
        || mayBeACrossSection();
  }

  boolean mayBeACrossSection() {
    return owner == null
        && says(Word.SIGMA)
        && EnumSet.of(Word.SIGMA, Word.TOTAL, Word.FILLER, Word.NUMBERED, Word.DOUBTFUL)
            .containsAll(words);
  }

  /** Returns whether these two are the two sides of one error. */
  boolean isUpperSideOf(ErrorName lower) {
    return says(Word.UP)
        && lower.says(Word.DOWN)
        && (says(Word.SIGNED)
            ? withoutSign(column.name()).equals(withoutSign(lower.column.name()))
            : sideless().equals(lower.sideless()));
  }

  private Set<Word> sideless() {
    Set<Word> rest = EnumSet.noneOf(Word.class);
    rest.addAll(words);
    rest.removeAll(Set.of(Word.UP, Word.DOWN, Word.FILLER));
    return rest;
  }

  private boolean isCredible(boolean tableHasParts) {
    boolean plainError = says(Word.ERROR) || says(Word.SIGMA) || says(Word.PREFIX);
    if (!column.isNumeric() && !column.hasPercentages()) {
      // An empty column of errors is a mistake, but one of words under "sys" is something else.
      return (plainError && !says(Word.DOUBTFUL)) || says(Word.SIGNED);
    }
    return saysError(words) || says(Word.DOUBTFUL) || (says(Word.TOTAL) && tableHasParts);
  }

  private static boolean saysError(Set<Word> words) {
    return List.of(Word.ERROR, Word.SIGMA, Word.PREFIX, Word.STAT, Word.SYS, Word.SIGNED).stream()
        .anyMatch(words::contains);
  }

  private static Optional<ErrorName> read(Column column, Map<Column, List<String>> keys) {
    String name = column.name();
    String unit = Units.of(column);
    if (name.matches(".+ [-+]")) {
      String partner = withoutSign(name) + (name.endsWith("+") ? " -" : " +");
      if (keys.keySet().stream().anyMatch(other -> other.name().equals(partner))) {
        Set<Word> words = looseWords(name);
        words.add(Word.SIGNED);
        return Optional.of(new ErrorName(column, null, words, Units.isPercent(unit) ? unit : ""));
      }
    }
    String bare = withoutSign(name);
    for (String form :
        new LinkedHashSet<>(List.of(bare, Units.strip(bare), Spellings.withoutUnit(bare)))) {
      Optional<ErrorName> found = readAs(column, key(form), form.equals(bare), keys);
      if (found.isPresent()) {
        return found;
      }
    }
    Set<Word> words = looseWords(Spellings.withoutUnit(name));
    boolean isPart = words.contains(Word.STAT) || words.contains(Word.SYS);
    boolean isError = words.contains(Word.ERROR) || key(bare).matches("err.+|.+err");
    if (!(isPart || isError) || name.matches("(?i).*(?:flag|code).*")) {
      return Optional.empty();
    }
    words.add(isPart ? Word.NUMBERED : Word.DOUBTFUL);
    return Optional.of(new ErrorName(column, null, words, unit));
  }

  /** Reads one form of the name; in the whole of it, brackets hold no unit, as in sigma(y). */
  private static Optional<ErrorName> readAs(
      Column column, String key, boolean isWhole, Map<Column, List<String>> keys) {
    String unit = Units.of(column);
    boolean hasUnitInName =
        !Units.strip(withoutSign(column.name())).equals(withoutSign(column.name()));
    Optional<ErrorName> found = subject(column, key, keys);
    if (found.isEmpty() || !isWhole || !hasUnitInName || Units.isPercent(unit)) {
      return found.map(name -> name.completed(unit));
    }
    // In "error (m)" the m is a unit if another column has one like it, though a column be m.
    boolean isUnit =
        found.get().owner != null
            && keys.keySet().stream()
                .filter(other -> !other.equals(column))
                .anyMatch(other -> Units.factor(unit, Units.of(other)).isPresent());
    return isUnit ? Optional.empty() : found.map(name -> name.completed(""));
  }

  private ErrorName completed(String itsUnit) {
    side(column.name()).ifPresent(words::add);
    if (!saysError(words) && (words.contains(Word.UP) || words.contains(Word.DOWN))) {
      // Alone, + and - are errors. But y_plus may be a bound, and N_up a count of spins.
      if (column.name().matches("[-+−]")) {
        words.add(Word.ERROR);
      } else if (owner != null && !column.name().matches("(?i).*(?:lo|hi|upper).*")) {
        words.add(Word.DOUBTFUL);
      }
    }
    return new ErrorName(column, owner, words, itsUnit);
  }

  private static Optional<ErrorName> subject(
      Column column, String key, Map<Column, List<String>> keys) {
    List<ErrorName> readings = new ArrayList<>();
    keys.forEach(
        (other, own) ->
            own.stream()
                .filter(of -> !of.isEmpty() && !other.equals(column) && key.contains(of))
                .flatMap(of -> parse(key, of).stream())
                .findFirst()
                .ifPresent(words -> readings.add(new ErrorName(column, other, words, ""))));
    Optional<Set<Word>> plain = parse(key, "");
    boolean isOnlyASide = plain.isPresent() && !saysError(plain.get()) && !readings.isEmpty();
    if (plain.isPresent() && !isOnlyASide) {
      // The column "sigma_err" belongs to sigma, but "stat_err" does not belong to stat.
      readings.removeIf(
          name ->
              name.owner == null
                  || !parse(key(Spellings.withoutUnit(name.owner.name())), "")
                      .equals(Optional.of(Set.of(Word.SIGMA))));
      if (readings.isEmpty() || plain.get().contains(Word.NUMBERED)) {
        return Optional.of(new ErrorName(column, null, plain.get(), ""));
      }
    }
    return readings.stream()
        .min(Comparator.comparing(ErrorName::differsInCase).thenComparing(ErrorName::distance))
        .or(() -> ofAxis(column, key, "y", Word.OF_Y))
        .or(() -> ofAxis(column, key, "x", Word.OF_X));
  }

  private static Optional<ErrorName> ofAxis(Column column, String key, String axis, Word word) {
    Optional<Set<Word>> words = parse(key, axis).filter(ErrorName::saysError);
    words.ifPresent(found -> found.add(word));
    return words.map(found -> new ErrorName(column, null, found, ""));
  }

  /** Tells dT from dt. */
  private boolean differsInCase() {
    return owner == null || !column.name().contains(Spellings.withoutUnit(owner.name()));
  }

  private int distance() {
    int after = column.position() - (owner == null ? 0 : owner.position());
    return after > 0 ? after : Integer.MAX_VALUE + after;
  }
}
