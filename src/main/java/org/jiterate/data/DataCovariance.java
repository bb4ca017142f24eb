package org.jiterate.data;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jiterate.data.column.Spellings;
import org.jiterate.data.table.Capacity;
import org.jiterate.data.table.Column;
import org.jiterate.data.table.DecimalMark;
import org.jiterate.data.table.Rows;
import org.jiterate.data.table.Table;
import org.jiterate.data.table.TableFormat;
import org.jiterate.io.InputException;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** The covariance V of the measured values, for χ² = rᵀV⁻¹r. It is kept as L, with V = LLᵀ. */
public final class DataCovariance {
  /** Allows for a matrix whose halves were rounded apart. */
  private static final double ASYMMETRY = 1e-5;

  /** The least share of a row's variance that the rows above it must leave unexplained. */
  private static final double INDEPENDENCE = 1e-13;

  /** The matrix, and the triangle of its factor. */
  private static final long BYTES_FOR_AN_ELEMENT = 12;

  private final Rows lines;
  private final List<double[]> columns;
  private final double[] sigmas;
  private final double[][] factor;

  /** Takes the rows and columns of the matrix that {@code lines} holds. */
  private DataCovariance(Rows lines, List<double[]> columns) {
    this.lines = lines;
    this.columns = columns;
    sigmas = new double[lines.count()];
    factor = new double[lines.count()][];
    for (int i = 0; i < sigmas.length; i++) {
      if (element(i, i) <= 0) {
        throw lines.mistake(i, "the variance on the diagonal must be positive");
      }
      sigmas[i] = Math.sqrt(element(i, i));
      addRow(i);
    }
  }

  /**
   * Reads a square table with a row for each row of data. Labels above and beside it are allowed.
   *
   * @throws InputException unless it has that size, and is symmetric and positive definite
   */
  public static DataCovariance read(Path file, @Nullable DecimalMark mark, int rows) {
    if (rows > Table.MAX_COLUMNS) {
      throw new InputException(
          "a covariance matrix serves at most " + Table.MAX_COLUMNS + " rows of data, not " + rows);
    }
    if (BYTES_FOR_AN_ELEMENT * rows * rows > Capacity.bytes()) {
      throw new InputException(
          "a covariance matrix of " + rows + " rows is past the limit that " + Capacity.ofMemory());
    }
    Table table =
        Table.read(
            file,
            new TableFormat(null, mark, 0, null, null),
            name -> Spellings.isKnown(name, Set.of()));
    List<Column> columns = table.columns().stream().filter(Column::isNumeric).toList();
    if (table.rows() != rows || columns.size() != rows) {
      throw new InputException(
          "%s has %s rows of %s numbers, but the covariance of the data needs %s of %s"
              .formatted(file, table.rows(), columns.size(), rows, rows));
    }
    return new DataCovariance(table.allRows(), columns.stream().map(table.allRows()::of).toList());
  }

  /** Returns the covariance of some of the rows of data. */
  DataCovariance of(Rows kept) {
    int[] places = IntStream.range(0, kept.count()).map(kept::inTable).toArray();
    return places.length == sigmas.length
        ? this
        : new DataCovariance(lines.select(places), columns);
  }

  double element(int row, int column) {
    return columns.get(lines.inTable(column))[lines.inTable(row)];
  }

  /** Cholesky's method, row by row, so that a failure can name its line. */
  private void addRow(int i) {
    double[] row = new double[i + 1];
    for (int j = 0; j < i; j++) {
      double below = element(i, j);
      double above = element(j, i);
      if (Math.abs(below - above) > ASYMMETRY * sigmas[i] * sigmas[j]) {
        throw lines.mistake(
            i,
            "the matrix is not symmetric: element (%s, %s) is %s, but (%s, %s) is %s"
                .formatted(i + 1, j + 1, below, j + 1, i + 1, above));
      }
      row[j] = ((below + above) / 2 - Vectors.dot(row, factor[j], j)) / factor[j][j];
    }
    double variance = element(i, i);
    double unexplained = variance - Vectors.dot(row, row, i);
    if (!(unexplained > INDEPENDENCE * variance)) {
      throw lines.mistake(i, "the matrix is not positive definite, from this row on");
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
    return lines.source();
  }
}
