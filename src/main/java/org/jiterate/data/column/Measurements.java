package org.jiterate.data.column;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of a table that one model is fitted to. An array is empty where the fit has no such
 * column. The arrays are shared, and never changed.
 *
 * @param rows the rows that they come from
 * @param model the model
 * @param x the values of x
 * @param y the measured values
 * @param errors the errors of y
 * @param errorsOfX the errors of x
 * @param trials the trials of a binomial fit
 * @param weights the weights of events, which are finite but may be 0 or negative
 * @param lowEdges where the bins of a Poisson fit start
 * @param highEdges where they end
 * @param origin where all this comes from
 */
public record Measurements(
    Rows rows,
    RowModel model,
    double[] x,
    double[] y,
    Errors errors,
    Errors errorsOfX,
    double[] trials,
    double[] weights,
    double[] lowEdges,
    double[] highEdges,
    Origin origin) {

  /**
   * How a table was read.
   *
   * @param xName what figures call x
   * @param yName what they call y
   * @param columns by role, the names of the columns or their positions, or a formula
   * @param description one line on which column plays which part
   * @param notes sentences on what was passed over or assumed
   * @param isSigmaGuessed whether only its position has made a column the errors
   * @param where the condition that the rows meet
   * @param range the values of x that are used
   * @param rowsLeftOut how many rows of the table are not used
   */
  public record Origin(
      String xName,
      String yName,
      Map<String, List<String>> columns,
      String description,
      List<String> notes,
      boolean isSigmaGuessed,
      @Nullable String where,
      Range range,
      int rowsLeftOut) {}

  /**
   * Joins a model to a table. The model may use the parameters, x, and any column by name.
   *
   * @param matrix the name of a covariance matrix that takes the place of errors, or nothing
   * @throws org.jiterate.io.InputException for a doubt about a column, or a mistake in the model or
   *     in a cell that the fit needs
   */
  public static Measurements of(
      Table table, ColumnChoice choice, String model, List<String> parameterNames, String matrix) {
    ColumnFormula formula = new ColumnFormula(model, parameterNames, List.of("x"), table);
    return new MeasurementReader(table, choice, formula, matrix).read();
  }

  /** Returns these of the rows. */
  public Measurements select(int[] chosen) {
    return new Measurements(
        rows.select(chosen),
        model.select(chosen),
        select(x, chosen),
        select(y, chosen),
        errors.select(chosen),
        errorsOfX.select(chosen),
        select(trials, chosen),
        select(weights, chosen),
        select(lowEdges, chosen),
        select(highEdges, chosen),
        origin);
  }

  static double[] select(double[] all, int[] rows) {
    return all.length == 0 ? all : Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
  }
}
