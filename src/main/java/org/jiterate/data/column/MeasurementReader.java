package org.jiterate.data.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/** Takes from a table the numbers that a cost needs, and records where they come from. */
final class MeasurementReader {
  private static final double[] ABSENT = {};
  private static final Pattern PER_CENT = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) ?%");

  private final Table table;
  private final ColumnChoice choice;
  private final ColumnFormula model;
  private final String matrix;
  private final Roles roles;
  private final Map<String, Column> byRole = new HashMap<>();
  private final Map<String, List<String>> columns = new LinkedHashMap<>();
  private final Set<Column> used = new HashSet<>();
  private final List<String> parts = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final RowSelection selection;
  private final Rows rows;
  private boolean isSigmaGuessed;

  MeasurementReader(Table table, ColumnChoice choice, ColumnFormula model, String matrix) {
    this.table = table;
    this.choice = choice;
    this.model = model;
    this.matrix = matrix;
    selection = new RowSelection(table, choice);
    roles = new Roles(table, choice, model, selection);
    roles.x().ifPresent(column -> take("x", column));
    if (choice.hasY()) {
      take("y", roles.y());
    }
    selection.finish(byRole);
    rows = selection.rows();
    notes.addAll(table.notes());
    notes.addAll(selection.notes());
    used.addAll(model.columns());
    used.addAll(selection.columns());
  }

  Measurements read() {
    boolean hasY = choice.hasY();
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
    noteHowValuesAreRead(errors);
    noteUnused();
    Column x = roles.x().filter(column -> bound.usesX() || hasAllNumbers(column)).orElse(null);
    Measurements.Origin origin =
        new Measurements.Origin(
            x == null ? "row" : label(x, "x"),
            hasY ? label(roles.y(), "y") : "events",
            columns,
            String.join(", ", parts),
            List.copyOf(notes),
            isSigmaGuessed,
            choice.where(),
            choice.range(),
            selection.leftOut());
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

  private boolean hasAllNumbers(Column column) {
    return rows.places().allMatch(column::isPlainNumber);
  }

  private Errors errors(double[] y) {
    if (!matrix.isEmpty()) {
      parts.add("errors from the covariance matrix in " + matrix);
      return Errors.NONE;
    }
    String text = choice.sigma();
    List<ErrorName> names = text == null ? foundErrors() : roles.chosenErrors("--sigma", text);
    Errors errors = errorsFrom("sigma", "--sigma", names, text, roles.y());
    if (errors.exist()) {
      parts.add("errors from " + errors.source() + (isSigmaGuessed ? " (a guess)" : ""));
    }
    // Most likely a parameter of this name was meant, and has no start.
    names.stream()
        .map(ErrorName::column)
        .filter(model.columns()::contains)
        .forEach(
            column ->
                notes.add(
                    "The model takes "
                        + column
                        + " as data; a --start for it makes it a parameter."));
    if (areRootsOfCounts(errors, y)) {
      notes.add(
          "Errors of sqrt(y) bias a fit to counts low, by about one count in each bin;"
              + " --cost poisson does not.");
    }
    return errors;
  }

  private List<ErrorName> foundErrors() {
    List<ErrorName> named = roles.errorColumns().ofY();
    Column guess = named.isEmpty() ? roles.guessedErrors().orElse(null) : null;
    if (guess == null) {
      return named;
    }
    isSigmaGuessed = true;
    notes.add(
        "That %s holds the errors is a guess from its position; %s confirms it, and --sigma none denies it."
            .formatted(guess, new ColumnFinder(table).option("--sigma", List.of(guess))));
    return List.of(ErrorName.chosen(guess));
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
    Column x =
        roles
            .x()
            .orElseThrow(() -> table.mistake("--sigma-x needs to know the column of x; give --x"));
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
      notePosition(option, text, names.get(0).column());
      return Errors.of(names, owner, rows, notes::add);
    }
    if (text == null || text.equalsIgnoreCase(ColumnChoice.NONE)) {
      return Errors.NONE;
    }
    Matcher share = PER_CENT.matcher(text);
    if (share.matches()) {
      columns.put(role, List.of(text));
      double fraction = Double.parseDouble(share.group(1)) / 100;
      double[] sigma = Arrays.stream(rows.of(owner)).map(v -> fraction * Math.abs(v)).toArray();
      return Errors.symmetric(sigma, text + " of each value");
    }
    return Errors.symmetric(computed(role, option, text), text).checked(rows, text);
  }

  /** Whoever gives --sigma 1 may mean a constant, unless that column is named as errors are. */
  private void notePosition(String option, @Nullable String text, Column column) {
    boolean isExpected =
        column.name().isEmpty() ? column.position() > 2 : roles.isNamedAsErrors(column);
    if (text != null && ColumnFinder.isPosition(text) && !isExpected) {
      notes.add("%s %s is %s; for a constant, write %2$s.0.".formatted(option, text, column));
    }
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

  private void noteHowValuesAreRead(Errors errors) {
    Stream.of("x", "y")
        .flatMap(role -> Stream.ofNullable(byRole.get(role)))
        .filter(Column::isInPercent)
        .forEach(column -> notes.add("In " + column + ", a cell such as 5% is read as 0.05."));
    boolean isSpectrum = table.columns().size() == 1 && byRole.size() == 2;
    if (isSpectrum) {
      notes.add("A single column is read as a spectrum, whose channels count from 0.");
    }
    if (choice.cost() == CostKind.CHI2
        && !errors.exist()
        && matrix.isEmpty()
        && (isSpectrum || Spellings.isCounts(roles.y().name()))
        && Values.areCounts(roles.y(), rows)) {
      notes.add(
          "If " + roles.y() + " holds counts, --cost poisson fits them with their own errors.");
    }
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
