package org.jiterate.data.column;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jiterate.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * Decides which columns are x and y: by option, then by name, then by position. Where two readings
 * are plausible, it asks.
 */
final class Roles {
  private final Table table;
  private final Rows rows;
  private final ColumnChoice choice;
  private final ColumnFinder finder;
  private final ColumnFormula model;
  private final Map<Column, ErrorName> errorNames;
  private final Doubts doubts;
  private final boolean headless;

  /** Whether x or y has to be a column of percentages. */
  private final boolean lacksPlainNumbers;

  /** The columns that options other than --x and --y have named, and the trials. */
  private final Set<Column> reserved = new HashSet<>();

  /** The columns that only serve to select the rows. */
  private final List<Column> labels;

  private final List<Bins> bins;
  private @Nullable Column x;
  private @Nullable Column y;
  private @Nullable Column trials;

  Roles(Table table, ColumnChoice choice, ColumnFormula model, RowSelection selection) {
    this.table = table;
    rows = selection.rows();
    labels = selection.labels();
    this.choice = choice;
    this.model = model;
    finder = new ColumnFinder(table);
    errorNames = ErrorName.inTable(table.columns());
    errorNames.values().removeIf(this::isNeededAsAValue);
    doubts = new Doubts(table, rows, choice, errorNames, model.toString());
    headless = table.columns().stream().allMatch(column -> column.name().isEmpty());
    lacksPlainNumbers =
        table.columns().stream().filter(c -> c.isNumeric() && !errorNames.containsKey(c)).count()
            < 2;
    takeOptions();
    bins = findBins();
    if (!choice.hasY()) {
      x = x == null ? events() : x;
    } else if (isSpectrum()) {
      y = table.columns().get(0);
      x = Column.computed("channel", IntStream.range(0, table.rows()).asDoubleStream().toArray());
    } else {
      findXAndY();
    }
  }

  Optional<Column> x() {
    return Optional.ofNullable(x);
  }

  Column y() {
    return Objects.requireNonNull(y);
  }

  Optional<Column> trials() {
    return Optional.ofNullable(trials);
  }

  /** Returns the bins that x lies in. */
  Optional<Bins> bins() {
    Column abscissa = x;
    return bins.stream()
        .filter(pair -> choice.edges() != null || (abscissa != null && pair.hold(abscissa, rows)))
        .findFirst();
  }

  /** Returns the columns that an option for errors names; none if it is a formula. */
  List<ErrorName> chosenErrors(String option, @Nullable String text) {
    return columnsOf(option, text).stream()
        .map(column -> errorNames.getOrDefault(column, ErrorName.chosen(column)))
        .toList();
  }

  /**
   * Returns the column that its position alone makes the errors of y: the third of three, if it has
   * no name, or is only called e or s. In a table of another width, such a column is asked about.
   */
  Optional<Column> guessedErrors() {
    List<Column> free = free();
    if (free.size() != 1 || !mayBeUnnamedErrors(free.get(0))) {
      return Optional.empty();
    }
    Column spare = free.get(0);
    if (x != null && isThirdOfThree(spare)) {
      return Optional.of(spare);
    }
    if (spare.position() == y().position() + 1) {
      throw doubts.whetherErrors(spare);
    }
    return Optional.empty();
  }

  private boolean mayBeUnnamedErrors(Column column) {
    return column.name().matches("[eEsS]?") && Values.mayBeErrors(column, rows);
  }

  /** Words or row numbers only label the rows; but a date or a time would be the true x. */
  private boolean isThirdOfThree(Column column) {
    List<Column> data =
        table.columns().stream()
            .filter(other -> !other.holdsWords() && (headless || !onlyNumbersTheRows(other)))
            .toList();
    return data.size() == 3
        && data.stream().allMatch(Column::isNumeric)
        && data.get(2).equals(column);
  }

  /** A bare column of counts is a spectrum, whose x is the channel. */
  private boolean isSpectrum() {
    boolean needsX = model.usesRole("x") || !choice.range().equals(Range.ALL);
    return table.columns().size() == 1
        && needsX
        && x == null
        && (y != null
            || choice.cost() == CostKind.POISSON
            || Values.areCounts(table.columns().get(0), rows));
  }

  boolean isNamedAsErrors(Column column) {
    return errorNames.containsKey(column);
  }

  ErrorColumns errorColumns() {
    Map<Column, ErrorName> open = new LinkedHashMap<>(errorNames);
    open.keySet()
        .removeIf(
            column ->
                hasRole(column)
                    || (model.columns().contains(column) && column.name().length() == 1));
    return new ErrorColumns(table, open, x, y());
  }

  /** In "dx, F" and "age, sys" the table has no room for an error. */
  private boolean isNeededAsAValue(ErrorName name) {
    return model.usesRole("x")
        && !name.says(ErrorWords.Word.ERROR)
        && !name.says(ErrorWords.Word.SIGMA)
        && name.owner() == null
        && (table.columns().size() == 2
            || (name.column().position() == 1 && name.says(ErrorWords.Word.OF_X)));
  }

  private List<Column> columnsOf(String option, @Nullable String text) {
    return text == null ? List.of() : finder.several(option, text);
  }

  private void takeOptions() {
    x = choice.x() == null ? null : finder.required("--x", choice.x());
    y = choice.y() == null ? null : finder.required("--y", choice.y());
    if (y != null && y.equals(x)) {
      throw table.mistake(y + " cannot be both x and y");
    }
    reserve("sigma", choice.sigma());
    reserve("sigma-x", choice.sigmaX());
    reserve("trials", choice.trials());
    reserve("weight", choice.weight());
    if (choice.cost() == CostKind.BINOMIAL) {
      trials =
          choice.trials() == null
              ? finder.only("--trials", unassigned(), Spellings::isTrials)
              : columnsOf("--trials", choice.trials()).stream().findFirst().orElse(null);
      if (trials == null && choice.trials() == null) {
        throw table.mistake("--cost binomial needs the column of the trials; give --trials");
      }
      trials().ifPresent(reserved::add);
    }
  }

  private void reserve(String role, @Nullable String text) {
    for (Column column : columnsOf("--" + role, text)) {
      if (column.equals(x) || column.equals(y)) {
        throw table.mistake(column + " cannot be " + role + " too" + doubts.aboutPositions());
      }
      reserved.add(column);
    }
  }

  private List<Bins> findBins() {
    String given = choice.edges();
    if (given == null) {
      return Bins.inTable(table, rows).stream().filter(this::areEdges).toList();
    }
    if (given.equalsIgnoreCase(ColumnChoice.NONE)) {
      return List.of();
    }
    List<Column> edges = finder.several("--edges", given);
    if (edges.size() != 2) {
      throw table.mistake(
          "--edges takes two of " + ColumnFinder.list(table.columns()) + ": LOW,HIGH");
    }
    return List.of(new Bins(edges.get(0), edges.get(1)));
  }

  /** Columns that only happen to touch are x and y = x + 1, unless a value is left beside them. */
  private boolean areEdges(Bins pair) {
    List<Column> edges = List.of(pair.low(), pair.high());
    if (pair.isMarked() || edges.stream().anyMatch(c -> c.equals(y) || isSurelyAnError(c))) {
      return pair.isMarked();
    }
    long others = unassigned().stream().filter(c -> isValue(c) && !pair.has(c)).count();
    boolean mayBeErrors = headless && choice.cost() == CostKind.CHI2 && y == null;
    boolean ofY =
        edges.stream().anyMatch(column -> column.name().matches("(?i)y(?:\\W.*|_.*|lo\\w*|min)?"));
    return !ofY && others + (y == null ? 0 : 1) > (mayBeErrors ? 1 : 0);
  }

  private boolean isSurelyAnError(Column column) {
    ErrorName name = errorNames.get(column);
    return name != null && !name.says(ErrorWords.Word.DOUBTFUL);
  }

  private Column events() {
    List<Column> inModel = model.columns().stream().distinct().toList();
    Column named = inModel.size() == 1 ? inModel.get(0) : named("--x");
    List<Column> free = withoutFactorsOfTheWeight(free());
    if (named == null && free.size() != 1) {
      throw doubts.whichX(free);
    }
    return named == null ? free.get(0) : named;
  }

  /** A weight may depend on x too, so its columns stand back only for others. */
  private List<Column> withoutFactorsOfTheWeight(List<Column> candidates) {
    String weight = choice.weight();
    List<Column> factors =
        weight == null
            ? List.of()
            : Formula.namesIn(weight).stream().flatMap(n -> finder.inFormula(n).stream()).toList();
    List<Column> others = candidates.stream().filter(column -> !factors.contains(column)).toList();
    return others.isEmpty() ? candidates : others;
  }

  private void findXAndY() {
    List<Column> inModel = model.columns().stream().distinct().toList();
    boolean needsX = model.usesRole("x");
    if (y == null && table.isHepData()) {
      y = hepDataValue();
    }
    boolean yIsCertain = y != null;
    if (x == null && (needsX || inModel.isEmpty())) {
      x = named("--x");
    }
    y = y == null ? named("--y") : y;
    if (x == null && (needsX || (inModel.isEmpty() && !choice.range().equals(Range.ALL)))) {
      x = firstFreeAsX();
    }
    y = y == null ? firstFreeAsY() : y;
    if (!yIsCertain) {
      askIfInDoubt(y);
    }
    if (x == null) {
      x = inModel.size() == 1 ? inModel.get(0) : named("--x");
    }
  }

  /** The variables come first, and only errors follow the value, unless several are packed. */
  private @Nullable Column hepDataValue() {
    List<Column> values =
        table.columns().stream().filter(column -> !column.name().matches(".+ [-+]")).toList();
    if (values.isEmpty()) {
      return null;
    }
    Column last = values.get(values.size() - 1);
    boolean hasErrors = values.size() < table.columns().size();
    boolean certain =
        hasErrors
            ? last.position() == values.size()
            : bins.stream().anyMatch(pair -> pair.high().position() + 1 == last.position());
    boolean taken =
        hasRole(last) || model.columns().contains(last) || bins.stream().anyMatch(b -> b.has(last));
    return certain && !taken ? last : null;
  }

  private @Nullable Column named(String option) {
    String axis = option.substring(2);
    List<Column> open = new ArrayList<>(unassigned());
    if (axis.equals("y")) {
      // A y that the model uses, or that is binned, is a rapidity.
      open.removeAll(model.columns());
      bins.stream()
          .filter(Bins::isMarked)
          .forEach(b -> b.centre(table, rows).ifPresent(open::remove));
    }
    Column plain = finder.only(option, open, name -> name.equalsIgnoreCase(axis));
    return plain != null ? plain : finder.only(option, open, name -> Spellings.isAxis(name, axis));
  }

  private Column firstFreeAsX() {
    List<Column> free = free();
    if (bins.size() == 1 && isOnlyVariable(bins.get(0), free)) {
      Bins pair = bins.get(0);
      return pair.centre(table, rows)
          .filter(c -> !hasRole(c) && !labels.contains(c))
          .orElseGet(() -> pair.middles(table));
    }
    if (free.isEmpty() || (y == null && free.size() < 2 && valuesAmongErrors().isEmpty())) {
      throw doubts.tooFewColumns();
    }
    int limit = y == null ? 0 : y.position();
    long beforeY = free.stream().filter(column -> column.position() < limit).count();
    if (y != null && free.size() > 1 && beforeY != 1) {
      throw doubts.whichX(free);
    }
    return free.get(0);
  }

  /** HEPData's variables all stand before the value, so another there may be x as well. */
  private boolean isOnlyVariable(Bins pair, List<Column> free) {
    int end = choice.y() == null && y != null ? y.position() : pair.low().position();
    return !table.isHepData() || free.stream().filter(c -> c.position() < end).count() <= 1;
  }

  private Column firstFreeAsY() {
    List<Column> free = new ArrayList<>(free());
    bins.forEach(pair -> pair.centre(table, rows).ifPresent(free::remove));
    List<Column> candidates = free.isEmpty() ? valuesAmongErrors() : free;
    if (candidates.isEmpty()) {
      throw doubts.noY(model.columns());
    }
    boolean secondIsSigma =
        candidates.size() == 2
            && choice.cost() == CostKind.CHI2
            && reserved.isEmpty()
            && headless
            && (choice.sigma() != null
                || (isThirdOfThree(candidates.get(1)) && mayBeUnnamedErrors(candidates.get(1))));
    if (candidates.size() > 1 && !secondIsSigma) {
      boolean xByPosition = x != null && choice.x() == null && !Spellings.isAxis(x.name(), "x");
      throw doubts.whichY(candidates, xByPosition ? x : null);
    }
    return candidates.get(0);
  }

  /** Returns the columns such as sigma and dE that are no errors of another such column. */
  private List<Column> valuesAmongErrors() {
    List<Column> values =
        errorNames.values().stream()
            .filter(ErrorName::mayBeAValue)
            .map(ErrorName::column)
            .filter(c -> c.isNumeric() && !hasRole(c) && !model.columns().contains(c))
            .toList();
    return errorNames.values().stream()
        .filter(name -> values.contains(name.column()))
        .filter(name -> name.owner() == null || !values.contains(name.owner()))
        .map(ErrorName::column)
        .toList();
  }

  private void askIfInDoubt(Column measured) {
    if (x != null && choice.x() == null && doubts.areReversed(x, measured)) {
      throw doubts.whichWayRound(x, measured);
    }
    List<Column> candidates = new ArrayList<>(List.of(measured));
    valuesAmongErrors().stream()
        .filter(other -> doubts.isCrossSection(other, measured))
        .forEach(candidates::add);
    if (Spellings.isAxis(measured.name(), "y")) {
      free().stream().filter(c -> doubts.rivals(c, measured)).forEach(candidates::add);
    }
    if (candidates.size() > 1) {
      throw doubts.whichY(candidates, null);
    }
  }

  /** Returns the columns of numbers that have no role, and are not named as errors. */
  private List<Column> free() {
    return unassigned().stream()
        .filter(column -> isValue(column) && !model.columns().contains(column))
        .filter(column -> bins.stream().noneMatch(pair -> pair.has(column)))
        .toList();
  }

  private boolean isValue(Column column) {
    return (column.isNumeric() || (column.isInPercent() && lacksPlainNumbers))
        && !labels.contains(column)
        && !errorNames.containsKey(column)
        && (headless || !onlyNumbersTheRows(column));
  }

  /** A data frame's row numbers have no name. Those under # may be x, if nothing else shows it. */
  private boolean onlyNumbersTheRows(Column column) {
    boolean othersHaveRoles = !errorNames.isEmpty() || !model.columns().isEmpty();
    return column.name().isEmpty() || (column.name().equals("#") && othersHaveRoles);
  }

  private List<Column> unassigned() {
    return table.columns().stream().filter(column -> !hasRole(column)).toList();
  }

  private boolean hasRole(Column column) {
    return column.equals(x) || column.equals(y) || reserved.contains(column);
  }
}
