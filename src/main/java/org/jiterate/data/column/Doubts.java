package org.jiterate.data.column;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jiterate.data.column.ErrorWords.Word;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/** The signs that another column than y may be the measured one, and the questions to ask then. */
record Doubts(
    Table table, Rows rows, ColumnChoice choice, Map<Column, ErrorName> errorNames, String model) {

  /** What is measured follows what it depends on, so "t, x" and "sigma, strain" may mean either. */
  boolean areReversed(Column x, Column y) {
    if (haveErrorsOnlyInTheUnitOf(x, y)) {
      return true;
    }
    if (y.position() > x.position()) {
      return false;
    }
    if (Spellings.isAxis(x.name(), "x")) {
      return Spellings.isTime(y.name());
    }
    return errorNames.containsKey(y)
        || (Spellings.isAxis(y.name(), "y") && (rivals(x, y) || Spellings.isCounts(x.name())));
  }

  /** In "error (1/s), rate (1/s), time (s)" the errors show that the rate is measured. */
  private boolean haveErrorsOnlyInTheUnitOf(Column x, Column y) {
    String unit = Units.of(x);
    return choice.sigma() == null
        && !unit.isEmpty()
        && !Units.of(y).isEmpty()
        && Units.factor(unit, Units.of(y)).isEmpty()
        && !errorNames.isEmpty()
        && errorNames.values().stream()
            .allMatch(name -> name.owner() == null && Units.factor(name.unit(), unit).isPresent());
  }

  /** Returns whether a column looks more measured than one whose only claim is its name, y. */
  boolean rivals(Column other, Column y) {
    boolean hasTheErrors =
        !hasErrors(y)
            && (ownsErrors(other) || (hasErrors(other) && !Values.areLabels(other, rows)));
    // Beside dN/dy, y is a rapidity; and a model that starts from x0 describes x.
    return hasTheErrors
        || other.name().equalsIgnoreCase("value")
        || Spellings.isPerY(other.name())
        || (Spellings.isAxis(other.name(), "x") && model.matches(".*\\bx_?0\\b.*"));
  }

  /** Returns whether a sigma has errors of its own, or comes before a y that has no such name. */
  boolean isCrossSection(Column other, Column y) {
    ErrorName name = errorNames.get(other);
    boolean comesFirst = !Spellings.isAxis(y.name(), "y") && other.position() < y.position();
    return name != null && name.mayBeACrossSection() && (comesFirst || ownsErrors(other));
  }

  private boolean ownsErrors(Column column) {
    return errorNames.values().stream().anyMatch(name -> column.equals(name.owner()));
  }

  /** The errors in "y, t, sigma" are those of y, since time is not what is measured. */
  private boolean hasErrors(Column column) {
    return ownsErrors(column)
        || (!Spellings.isTime(column.name())
            && errorNames.values().stream()
                .filter(name -> name.owner() == null && !name.says(Word.DOUBTFUL))
                .anyMatch(name -> name.column().position() == column.position() + 1));
  }

  InputException whichWayRound(Column x, Column y) {
    return table.mistake(
        "either of %s could be what is measured; choose with %s %s, or %s %s"
            .formatted(
                ColumnFinder.list(List.of(y, x)),
                option("--x", y),
                option("--y", x),
                option("--x", x),
                option("--y", y)));
  }

  InputException whetherErrors(Column spare) {
    return table.mistake(
        "%s may or may not hold the errors; choose with %s, or --sigma none"
            .formatted(spare, option("--sigma", spare)));
  }

  InputException whichX(List<Column> candidates) {
    if (candidates.isEmpty()) {
      return table.mistake(
          "no column is left for x among %s; choose with --x%s"
              .formatted(ColumnFinder.list(table.columns()), aboutPositions()));
    }
    return table.mistake(
        "x could be any of %s; choose with %s"
            .formatted(
                ColumnFinder.list(candidates),
                new ColumnFinder(table).options("--x", varying(candidates))));
  }

  /**
   * Asks which column is measured.
   *
   * @param firstColumn x, if only its position has made it so
   */
  InputException whichY(List<Column> candidates, @Nullable Column firstColumn) {
    List<String> readings = new ArrayList<>();
    List<Column> measurable = mayBeMeasured(candidates);
    measurable.stream()
        .limit(ColumnFinder.MOST_LISTED)
        .forEach(column -> readings.add(option("--y", column)));
    Column first = candidates.get(0);
    Column second = candidates.get(1);
    if (choice.cost() == CostKind.CHI2 && Spellings.isTrials(second.name())) {
      readings.add(0, "--cost binomial " + option("--trials", second));
    } else if (couldBeErrorsOf(second, first)) {
      readings.add(1, option("--y", first) + " " + option("--sigma", second));
    }
    if (firstColumn != null && mayOnlyNumberTheRows(firstColumn, second)) {
      readings.add(option("--x", second) + " " + option("--y", first));
      if (measurable.contains(second)) {
        readings.add(option("--x", first) + " " + option("--y", second));
      }
    }
    return table.mistake(
        "y could be any of %s; choose with %s"
            .formatted(ColumnFinder.list(candidates), String.join(", or ", readings)));
  }

  /** A counter or a clock beside other columns is not what was measured. */
  private List<Column> mayBeMeasured(List<Column> candidates) {
    List<Column> varying = varying(candidates);
    List<Column> uneven = varying.stream().filter(c -> !isAClock(c)).toList();
    return uneven.isEmpty() ? varying : uneven;
  }

  private boolean isAClock(Column column) {
    boolean isNamedSo = Spellings.isTime(column.name()) || Spellings.isRowNumber(column.name());
    return isNamedSo && Values.goInEvenSteps(column, rows);
  }

  /** A column that never changes makes no sense as x or y, unless all are like it. */
  private List<Column> varying(List<Column> candidates) {
    List<Column> varying = candidates.stream().filter(c -> !Values.areConstant(c, rows)).toList();
    return varying.isEmpty() ? candidates : varying;
  }

  private boolean couldBeErrorsOf(Column errors, Column values) {
    String unit = Units.of(errors);
    boolean unitsAgree =
        unit.isEmpty()
            || Units.of(values).isEmpty()
            || Units.isPercent(unit)
            || Units.factor(unit, Units.of(values)).isPresent();
    return choice.cost() == CostKind.CHI2
        && choice.sigma() == null
        && errorNames.isEmpty()
        && unitsAgree
        && Values.mayBeErrors(errors, rows)
        && !Values.goInEvenSteps(errors, rows);
  }

  private boolean mayOnlyNumberTheRows(Column column, Column otherX) {
    return Values.areACounter(column, rows)
        && (Spellings.isRowNumber(column.name())
            || (column.name().isEmpty() && Values.goInEvenSteps(otherX, rows)));
  }

  InputException tooFewColumns() {
    String remedy =
        table.columns().size() == 1
            ? "for single events, give --cost unbinned; for values by channel, --y 1"
            : "choose with --x and --y";
    String spoilt =
        table.columns().stream()
            .filter(column -> !column.isNumeric() && !column.holdsWords())
            .findFirst()
            .map(c -> ", but %s holds text such as %s".formatted(c, quote(c.someTexts().get(0))))
            .orElse("");
    return table.mistake(
        "it needs a column of numbers each for x and y, and has %s%s; %s%s"
            .formatted(ColumnFinder.list(table.columns()), spoilt, remedy, aboutPositions()));
  }

  InputException noY(List<Column> inTheModel) {
    return table.mistake(
        "no column of numbers is left for y among %s; choose with --y%s%s"
            .formatted(
                ColumnFinder.list(table.columns()),
                inTheModel.isEmpty()
                    ? ""
                    : ", or give --start for any of "
                        + ColumnFinder.list(inTheModel)
                        + " that is a parameter",
                aboutPositions()));
  }

  /** Ends a message on columns, where the user may have meant a whole number as a constant. */
  String aboutPositions() {
    return Stream.of(choice.sigma(), choice.sigmaX(), choice.trials(), choice.weight())
        .filter(text -> text != null && ColumnFinder.isPosition(text))
        .findFirst()
        .map(
            number ->
                "; a whole number is the position of a column, so for a constant write "
                    + number
                    + ".0")
        .orElse("");
  }

  private String option(String option, Column column) {
    return new ColumnFinder(table).option(option, List.of(column));
  }
}
