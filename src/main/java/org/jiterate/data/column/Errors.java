package org.jiterate.data.column;

import static java.util.stream.Collectors.joining;
import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jiterate.data.column.ErrorWords.Word;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.Rows;
import org.jiterate.io.InputException;

/**
 * The errors of one column, in its unit. The arrays are never changed.
 *
 * @param up how far the truth may lie above each value; empty if there are no errors
 * @param down how far below
 * @param source where they come from, in words
 */
public record Errors(double[] up, double[] down, String source) {
  static final Errors NONE = symmetric(new double[0], "");

  /** Makes errors that are the same on both sides. */
  public static Errors symmetric(double[] sigma, String source) {
    return new Errors(sigma, sigma, source);
  }

  /** Returns whether there are any. */
  public boolean exist() {
    return up.length > 0;
  }

  /** Returns the error on the side to which the truth lies. */
  public double towards(int row, boolean above) {
    return above ? up[row] : down[row];
  }

  Errors select(int[] rows) {
    return new Errors(Measurements.select(up, rows), Measurements.select(down, rows), source);
  }

  /** Returns whether each upper error has its lower one. */
  static boolean arePaired(List<ErrorName> names) {
    return names.stream()
        .filter(name -> name.says(Word.UP) || name.says(Word.DOWN))
        .allMatch(
            name ->
                names.stream()
                    .anyMatch(other -> name.isUpperSideOf(other) || other.isUpperSideOf(name)));
  }

  /** Adds columns in quadrature, the upper and the lower side apart. */
  static Errors of(List<ErrorName> names, Column owner, Rows rows, Consumer<String> notes) {
    List<Errors> parts = new ArrayList<>();
    List<ErrorName> left = new ArrayList<>(names);
    double[] values = rows.of(owner);
    while (!left.isEmpty()) {
      ErrorName first = left.remove(0);
      double[] cells = read(first, owner, values, rows, notes);
      ErrorName second =
          left.stream()
              .filter(other -> first.isUpperSideOf(other) || other.isUpperSideOf(first))
              .findFirst()
              .orElse(null);
      if (second == null) {
        parts.add(symmetric(cells, quoted(first)).checked(rows, "column " + quoted(first)));
      } else {
        left.remove(second);
        double[] others = read(second, owner, values, rows, notes);
        // A statistical error has two sides, even where the minus sign has been forgotten.
        boolean areShifts = rows.areOfHepData() && names.size() > 2 && !first.says(Word.STAT);
        parts.add(
            first.says(Word.UP)
                ? pair(cells, others, areShifts, sides(first, second))
                : pair(others, cells, areShifts, sides(second, first)));
      }
    }
    String source =
        (names.size() > 1 ? "columns " : "column ")
            + parts.stream()
                .limit(ColumnFinder.MOST_LISTED)
                .map(Errors::source)
                .collect(joining(", "))
            + (parts.size() > ColumnFinder.MOST_LISTED ? ", ..." : "")
            + (parts.size() > 1 ? " in quadrature" : "");
    Errors sum = parts.stream().reduce(Errors::plus).orElse(NONE);
    return sum.exist() ? new Errors(sum.up, sum.down, source) : NONE;
  }

  private static String sides(ErrorName upper, ErrorName lower) {
    return quoted(upper) + " up and " + quoted(lower) + " down";
  }

  private static String quoted(ErrorName name) {
    return name.column().toString().replaceFirst("^column ", "");
  }

  /** Refuses an error that is negative or not finite. */
  Errors checked(Rows rows, String name) {
    for (int row = 0; row < up.length; row++) {
      if (!(up[row] >= 0) || Double.isInfinite(up[row])) {
        throw rows.mistake(row, "sigma (" + name + ") is " + up[row] + ", but must be positive");
      }
    }
    return this;
  }

  /** Signed shifts may point the other way, or both the same way; plain sizes cannot. */
  private static Errors pair(double[] plus, double[] minus, boolean areShifts, String source) {
    boolean hasSigns =
        Arrays.stream(plus).anyMatch(v -> v < 0) || Arrays.stream(minus).anyMatch(v -> v < 0);
    if (!areShifts && !hasSigns) {
      return new Errors(plus, minus, source);
    }
    double[] up = new double[plus.length];
    double[] down = new double[plus.length];
    Arrays.setAll(up, row -> Math.max(0, Math.max(plus[row], minus[row])));
    Arrays.setAll(down, row -> Math.max(0, -Math.min(plus[row], minus[row])));
    return new Errors(up, down, source);
  }

  private Errors plus(Errors other) {
    double[] upper = inQuadrature(up, other.up);
    boolean symmetric = Arrays.equals(up, down) && Arrays.equals(other.up, other.down);
    return new Errors(upper, symmetric ? upper : inQuadrature(down, other.down), "");
  }

  private static double[] inQuadrature(double[] a, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, row -> Math.hypot(a[row], b[row]));
    return sum;
  }

  private static double[] read(
      ErrorName name, Column owner, double[] values, Rows rows, Consumer<String> notes) {
    Column column = name.column();
    if (rows.areOfHepData() && name.says(Word.SIGNED)) {
      // HEPData's labels are free text; only a cell's own % makes it relative.
      return rows.errors(column, 1, false, values);
    }
    boolean percent = name.saysPerCent();
    boolean relative = name.saysRelative();
    if (owner.isInPercent() && (percent || column.isInPercent()) && !relative) {
      notes.accept("The errors in " + column + " are percentage points, not a share of the value.");
      return column.isInPercent() ? rows.of(column) : rows.errors(column, 0.01, false, values);
    }
    if (percent && (relative || !isHeadedPerCent(owner))) {
      notes.accept("The errors in " + column + " are per cent of the value.");
      return rows.errors(column, 1, true, values);
    }
    if (relative && !column.hasPercentages() && !owner.name().matches("(?i).*rel.*")) {
      throw new InputException(
          ("%s: %s seems to hold relative errors; choose with --sigma 'abs(y)*col%3$s' for"
                  + " fractions, or --sigma 'abs(y)*col%3$s/100' for per cent")
              .formatted(rows.source(), column, column.position()));
    }
    return rows.errors(column, factor(name, owner, rows, notes), false, values);
  }

  private static boolean isHeadedPerCent(Column column) {
    return Units.isPercent(Units.of(column)) || column.name().contains("%");
  }

  private static double factor(ErrorName name, Column owner, Rows rows, Consumer<String> notes) {
    String unit = name.unit();
    String wanted = Units.of(owner);
    OptionalDouble factor = unit.isEmpty() ? OptionalDouble.of(1) : Units.factor(unit, wanted);
    boolean unclear =
        factor.orElse(1) != 1
            && (Units.mayBeMilliOrMega(name.column()) || Units.mayBeMilliOrMega(owner));
    if (factor.isPresent() && !unclear) {
      if (factor.getAsDouble() != 1) {
        notes.accept(
            "The errors in %s are converted from %s to %s.".formatted(name.column(), unit, wanted));
      }
      return factor.getAsDouble();
    }
    boolean isCrossSection =
        name.mayBeACrossSection() && Units.isOfACrossSection(unit) && !wanted.contains("b");
    if (unclear || isCrossSection || Units.conflict(unit, wanted)) {
      throw new InputException(
          ("%s: %s is in %s, but %s is not; if it holds the errors, give their factor, as in"
                  + " --sigma 'col%s*1'; if not, choose with --y and --sigma")
              .formatted(
                  rows.source(), name.column(), quote(unit), owner, name.column().position()));
    }
    notes.accept(
        "The errors in %s are taken to be in the unit of %s.".formatted(name.column(), owner));
    return 1;
  }
}
