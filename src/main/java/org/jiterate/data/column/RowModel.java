package org.jiterate.data.column;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jiterate.formula.Enclosure;
import org.jiterate.formula.Formula;
import org.jiterate.formula.RowEvaluator;

/** A formula with the numbers of the columns that it names. It is immutable and thread-safe. */
public final class RowModel {
  private final Formula formula;

  /** The formula's names are this many parameters, and then the columns. */
  private final int parameterCount;

  private final double[][] columns;

  /** Which of the columns are x, which may go by several names. */
  private final BitSet abscissas;

  RowModel(Formula formula, int parameterCount, double[][] columns, BitSet abscissas) {
    this.formula = formula;
    this.parameterCount = parameterCount;
    this.columns = columns;
    this.abscissas = abscissas;
  }

  /** Returns its values in some consecutive rows. */
  public double[] inRows(double[] parameters, int first, int count) {
    return evaluate(parameters, columns, first, count);
  }

  /**
   * Returns its values at other x; any other column is taken from the row that is given for each.
   */
  public double[] at(double[] parameters, double[] x, int[] rows) {
    double[][] moved = new double[columns.length][];
    Arrays.setAll(moved, i -> abscissas.get(i) ? x : Measurements.select(columns[i], rows));
    return evaluate(parameters, moved, 0, x.length);
  }

  /** Returns its value at one x, if it {@link #usesOnlyX}. */
  public double at(double[] parameters, double x) {
    return at(parameters, new double[] {x}, new int[] {0})[0];
  }

  private double[] evaluate(double[] parameters, double[][] bound, int first, int count) {
    RowEvaluator evaluator =
        formula.overRows(Arrays.copyOf(parameters, parameterCount), bound, count);
    double[] values = new double[count];
    for (int done = 0; done < count; done += RowEvaluator.BLOCK) {
      int length = Math.min(RowEvaluator.BLOCK, count - done);
      System.arraycopy(evaluator.evaluate(first + done, length), 0, values, done, length);
    }
    return values;
  }

  /** Returns whether it has no narrow feature at these x, in any row from first to last. */
  public boolean isGentle(double[] parameters, Enclosure x, int first, int last) {
    Enclosure[] variables = new Enclosure[parameterCount + columns.length];
    Arrays.fill(variables, x);
    for (int i = 0; i < parameterCount; i++) {
      variables[i] = Enclosure.of(parameters[i]);
    }
    for (int i = 0; i < columns.length; i++) {
      if (columns[i].length > 0 && !abscissas.get(i)) {
        Enclosure values = Enclosure.of(columns[i][first]);
        for (int row = first + 1; row <= last; row++) {
          values = values.including(columns[i][row]);
        }
        variables[parameterCount + i] = values;
      }
    }
    return formula.isGentle(variables);
  }

  /** Returns the formula, whose first names are the parameters. */
  public Formula formula() {
    return formula;
  }

  /** Returns a formula that was made from this one, on the same rows. */
  public RowModel with(Formula part) {
    double[][] used = new double[columns.length][0];
    BitSet usedAbscissas = new BitSet();
    for (int i = 0; i < columns.length; i++) {
      if (columns[i].length > 0 && part.uses(parameterCount + i)) {
        used[i] = columns[i];
        usedAbscissas.set(i, abscissas.get(i));
      }
    }
    return new RowModel(part, parameterCount, used, usedAbscissas);
  }

  /** Returns the terms of its outermost sum; or only itself, if it is no sum. */
  public List<RowModel> terms() {
    return formula.terms(index -> index >= parameterCount).stream().map(this::with).toList();
  }

  /** Returns whether it uses no other column than x. */
  public boolean usesOnlyX() {
    for (int i = 0; i < columns.length; i++) {
      if (columns[i].length > 0 && !abscissas.get(i)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether it is a multiple of what its {@code pdf(…)} give, or a function of that. */
  public boolean variesOnlyByDensities() {
    return formula.hasDensities() && formula.usesOnlyInDensities(index -> index >= parameterCount);
  }

  /** Returns whether it depends on x. */
  public boolean usesX() {
    return !abscissas.isEmpty();
  }

  /** Returns whether it holds the parameter with this index. */
  public boolean usesParameter(int index) {
    return formula.uses(index);
  }

  /** Returns how many operands and operations it has. */
  public int size() {
    return formula.size();
  }

  RowModel select(int[] rows) {
    double[][] chosen = new double[columns.length][];
    Arrays.setAll(chosen, i -> Measurements.select(columns[i], rows));
    return new RowModel(formula, parameterCount, chosen, abscissas);
  }

  /** Returns the formula as the user wrote it. */
  @Override
  public String toString() {
    return formula.toString();
  }
}
