package org.jiterate.data.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;
import org.jspecify.annotations.Nullable;

/** Takes from a table the numbers that a cost needs, and records where they come from. */
final class MeasurementReader {
  private static final double[] ABSENT = {};

  private final Table table;
  private final ColumnChoice choice;
  private final ColumnFormula model;
  private final String matrix;
  private final Roles roles;
  private final Map<String, Column> byRole = new HashMap<>();
  private final Map<String, List<String>> columns = new LinkedHashMap<>();
  private final Set<Column> used = new HashSet<>();
  private final List<String> parts = new ArrayList<>();
  private final List<String> notes;
  private Rows rows;

  MeasurementReader(Table table, ColumnChoice choice, ColumnFormula model, String matrix) {
    this.table = table;
    this.choice = choice;
    this.model = model;
    this.matrix = matrix;
    roles = new Roles(table, choice, model);
    notes = new ArrayList<>(table.notes());
    rows = table.allRows();
    used.addAll(model.columns());
  }

  Measurements read() {
    boolean hasY = choice.hasY();
    roles.x().ifPresent(column -> take("x", column));
    if (hasY) {
      take("y", roles.y());
    }
    cutRows(hasY);
    RowModel bound = model.bind(byRole, rows);
    double[] y = hasY ? rows.of(roles.y()) : ABSENT;
    boolean leastSquares = choice.cost() == CostKind.CHI2;
    Errors errors = leastSquares ? errors(y) : Errors.NONE;
    Errors errorsOfX = leastSquares ? errorsOfX(errors, bound) : Errors.NONE;
    if (leastSquares && matrix.isEmpty() && !errors.exist()) {
      parts.add(errorsOfX.exist() ? "none in y" : "no errors");
    }
    checkPositive(errors, y);
    double[] trials = choice.cost() == CostKind.BINOMIAL ? trials() : ABSENT;
    double[] weights = weights();
    double[][] edges = edges(bound);
    noteUnused();
    Column x = roles.x().filter(column -> column.isComplete() || bound.usesX()).orElse(null);
    Measurements.Origin origin =
        new Measurements.Origin(
            x == null ? "row" : label(x, "x"),
            hasY ? label(roles.y(), "y") : "events",
            columns,
            String.join(", ", parts),
            List.copyOf(notes));
    return new Measurements(
        rows,
        bound,
        x == null ? ABSENT : rows.of(x),
        y,
        errors,
        errorsOfX,
        trials,
        weights,
        edges[0],
        edges[1],
        origin);
  }

  private void take(String role, Column column) {
    byRole.put(role, column);
    record(role, List.of(column));
    parts.add(role + " from " + column);
  }

  private void record(String role, List<Column> those) {
    used.addAll(those);
    columns.put(role, those.stream().map(c -> label(c, String.valueOf(c.position()))).toList());
  }

  private static String label(Column column, String otherwise) {
    return column.name().isEmpty() ? otherwise : column.name();
  }

  private void cutRows(boolean hasY) {
    if (!choice.range().equals(Range.ALL)) {
      double[] x = rows.of(requiredX("--range"));
      rows = rows.where(row -> choice.range().contains(x[row]));
      if (rows.count() == 0) {
        throw table.mistake(
            "no row lies within --range; x runs from %s to %s"
                .formatted(
                    Numbers.plain(Arrays.stream(x).min().orElseThrow()),
                    Numbers.plain(Arrays.stream(x).max().orElseThrow())));
      }
      if (rows.count() < x.length) {
        notes.add("Rows outside the range, left out: " + (x.length - rows.count()) + ".");
      }
    }
    if (hasY && table.isHepData()) {
      // All blocks have the same rows, with a dash where this quantity was not measured.
      Rows before = rows;
      Rows measured = before.where(row -> !roles.y().isBlank(before.inTable(row)));
      if (measured.count() > 0 && measured.count() < before.count()) {
        rows = measured;
        notes.add("Rows with no measurement, left out: " + (before.count() - rows.count()) + ".");
      }
    }
  }

  private Column requiredX(String option) {
    return roles
        .x()
        .orElseThrow(() -> table.mistake(option + " needs to know the column of x; give --x"));
  }

  private Errors errors(double[] y) {
    if (!matrix.isEmpty()) {
      parts.add("errors from the covariance matrix in " + matrix);
      return Errors.NONE;
    }
    String text = choice.sigma();
    List<ErrorName> names =
        text == null ? roles.foundErrors() : roles.chosenErrors("--sigma", text);
    Errors errors = errorsFrom("sigma", "--sigma", names, text, roles.y());
    if (errors.exist()) {
      parts.add("errors from " + errors.source());
    }
    // Most likely a parameter of this name was meant, and has no start.
    names.stream()
        .map(ErrorName::column)
        .filter(model.columns()::contains)
        .forEach(
            column -> notes.add("The model takes " + column + " as data, not as a parameter."));
    if (areRootsOfCounts(errors, y)) {
      notes.add(
          "Errors of sqrt(y) bias a fit to counts low, by about one count in each bin;"
              + " --cost poisson does not.");
    }
    return errors;
  }

  /** Allows for rounding, and for sqrt(y+1) and sqrt(max(y,1)). */
  private boolean areRootsOfCounts(Errors errors, double[] y) {
    String formula = choice.sigma();
    double slack = formula != null && formula.matches("(?i).*sqrt.*") ? 1 : 0;
    return errors.exist()
        && IntStream.range(0, y.length)
            .allMatch(
                row ->
                    y[row] == Math.rint(y[row])
                        && Math.abs(errors.up()[row] * errors.up()[row] - y[row])
                            <= slack + 1e-9 + y[row] / 50);
  }

  private void checkPositive(Errors errors, double[] y) {
    for (int row = 0; row < errors.up().length; row++) {
      if (errors.up()[row] == 0 || errors.down()[row] == 0) {
        throw rows.mistake(
            row,
            "sigma (%s) is 0.0, but must be positive%s"
                .formatted(
                    errors.source(),
                    y[row] == 0 ? "; for counts with empty bins, use --cost poisson" : ""));
      }
    }
  }

  private Errors errorsOfX(Errors ofY, RowModel bound) {
    String text = choice.sigmaX();
    if (text == null && !(ofY.exist() && bound.usesX())) {
      return Errors.NONE;
    }
    if (ColumnChoice.NONE.equalsIgnoreCase(text)) {
      return Errors.NONE;
    }
    Column x = requiredX("--sigma-x");
    List<ErrorName> names =
        text == null ? roles.errorColumns().ofX() : roles.chosenErrors("--sigma-x", text);
    Errors errors = errorsFrom("sigmaX", "--sigma-x", names, text, x);
    if (errors.exist()) {
      parts.add("errors in x from " + errors.source());
    }
    return Arrays.stream(errors.up()).allMatch(error -> error == 0) ? Errors.NONE : errors;
  }

  private Errors errorsFrom(
      String role, String option, List<ErrorName> names, @Nullable String text, Column owner) {
    if (!names.isEmpty()) {
      record(role, names.stream().map(ErrorName::column).toList());
      return Errors.of(names, owner, rows, notes::add);
    }
    if (text == null || text.equalsIgnoreCase(ColumnChoice.NONE)) {
      return Errors.NONE;
    }
    return Errors.symmetric(computed(role, option, text), text).checked(rows, text);
  }

  private double[] computed(String role, String option, String text) {
    ColumnFormula formula;
    try {
      formula = new ColumnFormula(text, List.of(), List.copyOf(byRole.keySet()), table);
    } catch (InputException e) {
      throw new InputException(
          option
              + " names no column of "
              + table.source()
              + ", nor is it a valid "
              + e.getMessage(),
          e);
    }
    used.addAll(formula.columns());
    columns.put(role, List.of(text));
    return formula.bind(byRole, rows).inRows(new double[0], 0, rows.count());
  }

  private double[] trials() {
    Column column = roles.trials().orElse(null);
    if (column != null) {
      take("trials", column);
      return rows.of(column);
    }
    parts.add("trials from " + choice.trials());
    return computed("trials", "--trials", String.valueOf(choice.trials()));
  }

  private double[] weights() {
    String text = choice.weight();
    if (text == null || text.equalsIgnoreCase(ColumnChoice.NONE)) {
      return ABSENT;
    }
    List<Column> named = new ColumnFinder(table).several("--weight", text);
    if (named.size() > 1) {
      throw table.mistake("--weight takes one column, or a formula such as a product of several");
    }
    if (named.size() == 1) {
      record("weight", named);
      parts.add("weights from " + named.get(0));
      return rows.of(named.get(0));
    }
    parts.add("weights from " + text);
    double[] weights = computed("weight", "--weight", text);
    for (int row = 0; row < weights.length; row++) {
      if (!Double.isFinite(weights[row])) {
        throw rows.mistake(row, "the weight (" + text + ") is " + weights[row]);
      }
    }
    return weights;
  }

  private double[][] edges(RowModel bound) {
    Bins bins = roles.bins().orElse(null);
    boolean integrates = choice.cost() == CostKind.POISSON && bound.usesX();
    if (bins == null || !(integrates || roles.x().filter(x -> x.position() == 0).isPresent())) {
      return new double[][] {ABSENT, ABSENT};
    }
    record("edges", List.of(bins.low(), bins.high()));
    parts.add("bins from " + bins.low() + " to " + bins.high());
    if (!integrates) {
      return new double[][] {ABSENT, ABSENT};
    }
    double[] low = rows.of(bins.low());
    double[] high = rows.of(bins.high());
    for (int row = 0; row < low.length; row++) {
      if (low[row] >= high[row]) {
        throw rows.mistake(row, "the bin's lower edge must be below its upper one");
      }
    }
    notes.add("The model gives counts for each unit of x, and is integrated over each bin.");
    return new double[][] {low, high};
  }

  private void noteUnused() {
    boolean headless = table.columns().stream().allMatch(column -> column.name().isEmpty());
    List<Column> unused =
        table.columns().stream()
            .filter(column -> column.isNumeric() || column.hasPercentages())
            .filter(column -> !used.contains(column) && (headless || !column.name().isEmpty()))
            .toList();
    if (!unused.isEmpty()) {
      notes.add("Numbers not used: " + ColumnFinder.list(unused) + ".");
    }
  }
}
