package org.jiterate.data;

import java.util.List;
import org.jiterate.data.column.ColumnChoice;
import org.jiterate.data.column.CostKind;
import org.jiterate.data.column.Measurements;
import org.jiterate.data.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A table that has been read, and the model that is to be fitted to it.
 *
 * @param table the table
 * @param choice what the user says about its columns
 * @param covariance the covariance of its measured values, for all of its rows
 * @param model the formula, of the parameters, x, and any column by name
 */
public record DataSet(
    Table table, ColumnChoice choice, @Nullable DataCovariance covariance, String model) {

  /**
   * Returns the cost as a function of these parameters.
   *
   * @throws org.jiterate.io.InputException for a doubt about a column, or a mistake in the model or
   *     in a cell that the fit needs
   */
  public Cost cost(List<String> parameterNames) {
    Measurements data =
        Measurements.of(
            table, choice, model, parameterNames, covariance == null ? "" : covariance.toString());
    boolean keepsStoredBits =
        choice.cost() != CostKind.EXTENDED && !data.model().formula().hasDensities();
    ModelInRange inRange =
        new ModelInRange(data.model(), choice.range(), Effort.usual(keepsStoredBits));
    return switch (choice.cost()) {
      case CHI2 ->
          new LeastSquares(
              data, inRange, covariance == null ? null : covariance.of(data.rows()), Double.NaN);
      case POISSON, BINOMIAL -> new Counts(data, inRange);
      case UNBINNED -> new Unbinned(data, inRange, false);
      case EXTENDED -> new Unbinned(data, inRange, true);
    };
  }
}
