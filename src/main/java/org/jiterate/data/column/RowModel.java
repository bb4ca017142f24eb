package org.jiterate.data.column;

import java.util.Arrays;
import java.util.BitSet;

/** A formula with the numbers of the columns that it names. It is immutable and thread-safe. */
public final class RowModel {
  private final ColumnFormula formula;
  private final double[][] columns;

  /** Which of the columns are x, which may go by several names. */
  private final BitSet abscissas;

  RowModel(ColumnFormula formula, double[][] columns, BitSet abscissas) {
    this.formula = formula;
    this.columns = columns;
    this.abscissas = abscissas;
  }

  /** Returns its values in some consecutive rows. */
  public double[] inRows(double[] parameters, int first, int count) {
    return formula.evaluate(parameters, columns, first, count);
  }

  /**
   * Returns its values at other x; any other column is taken from the row that is given for each.
   */
  public double[] at(double[] parameters, double[] x, int[] rows) {
    double[][] moved = new double[columns.length][];
    Arrays.setAll(moved, i -> abscissas.get(i) ? x : Measurements.select(columns[i], rows));
    return formula.evaluate(parameters, moved, 0, x.length);
  }

  /** Returns its value at one x, if it {@link #usesOnlyX}. */
  public double at(double[] parameters, double x) {
    return at(parameters, new double[] {x}, new int[] {0})[0];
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

  /** Returns whether it depends on x. */
  public boolean usesX() {
    return !abscissas.isEmpty();
  }

  /** Returns whether it holds the parameter with this index. */
  public boolean usesParameter(int index) {
    return formula.usesParameter(index);
  }

  /** Returns how many operands and operations it has. */
  public int size() {
    return formula.size();
  }

  RowModel select(int[] rows) {
    double[][] chosen = new double[columns.length][];
    Arrays.setAll(chosen, i -> Measurements.select(columns[i], rows));
    return new RowModel(formula, chosen, abscissas);
  }

  /** Returns the formula as the user wrote it. */
  @Override
  public String toString() {
    return formula.toString();
  }
}
