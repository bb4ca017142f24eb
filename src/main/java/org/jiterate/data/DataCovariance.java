package org.jiterate.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jiterate.io.InputException;
import org.jiterate.numeric.Vectors;

/** The covariance V of the measured values, for χ² = rᵀV⁻¹r. It is kept as L, with V = LLᵀ. */
public final class DataCovariance {
  /** Allows for a matrix whose halves were rounded apart. */
  private static final double ASYMMETRY = 1e-5;

  /** The least share of a row's variance that the rows above it must leave unexplained. */
  private static final double INDEPENDENCE = 1e-13;

  private final String source;
  private final double[] sigmas;
  private final double[][] factor;

  private DataCovariance(Table table, List<double[]> columns) {
    source = table.source();
    sigmas = new double[columns.size()];
    factor = new double[columns.size()][];
    for (int i = 0; i < sigmas.length; i++) {
      if (columns.get(i)[i] <= 0) {
        throw table.mistake(i, "the variance on the diagonal must be positive");
      }
      sigmas[i] = Math.sqrt(columns.get(i)[i]);
      addRow(table, columns, i);
    }
  }

  /**
   * Reads a square table with a row for each row of data. Labels above and beside it are allowed.
   *
   * @throws InputException unless it has that size, and is symmetric and positive definite
   */
  public static DataCovariance read(Path file, TableFormat format, int rows) {
    if (rows > Table.MAX_COLUMNS) {
      throw new InputException(
          "a covariance matrix serves at most " + Table.MAX_COLUMNS + " rows of data, not " + rows);
    }
    Table table = Table.read(file, format, Set.of());
    List<Column> columns = table.columns().stream().filter(Column::isNumeric).toList();
    if (table.rows() != rows || columns.size() != rows) {
      throw new InputException(
          "%s has %s rows of %s numbers, but the covariance of the data needs %s of %s"
              .formatted(file, table.rows(), columns.size(), rows, rows));
    }
    return new DataCovariance(table, columns.stream().map(Column::values).toList());
  }

  /** Cholesky's method, row by row, so that a failure can name its line. */
  private void addRow(Table table, List<double[]> columns, int i) {
    double[] row = new double[i + 1];
    for (int j = 0; j < i; j++) {
      double below = columns.get(j)[i];
      double above = columns.get(i)[j];
      if (Math.abs(below - above) > ASYMMETRY * sigmas[i] * sigmas[j]) {
        throw table.mistake(
            i,
            "the matrix is not symmetric: element (%s, %s) is %s, but (%s, %s) is %s"
                .formatted(i + 1, j + 1, below, j + 1, i + 1, above));
      }
      row[j] = ((below + above) / 2 - Vectors.dot(row, factor[j], j)) / factor[j][j];
    }
    double variance = columns.get(i)[i];
    double unexplained = variance - Vectors.dot(row, row, i);
    if (!(unexplained > INDEPENDENCE * variance)) {
      throw table.mistake(i, "the matrix is not positive definite, from this row on");
    }
    row[i] = Math.sqrt(unexplained);
    factor[i] = row;
  }

  /** Replaces residuals r by L⁻¹r, which are independent and of unit variance. */
  void whiten(double[] residuals) {
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = (residuals[i] - Vectors.dot(factor[i], residuals, i)) / factor[i][i];
    }
  }

  double[] sigmas() {
    return sigmas;
  }

  @Override
  public String toString() {
    return source;
  }
}
