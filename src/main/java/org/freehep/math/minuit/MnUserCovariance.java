package org.freehep.math.minuit;

import java.util.Arrays;

/** A symmetric matrix over the variable parameters. */
public class MnUserCovariance {
  private final double[][] rows;

  /** Makes a matrix of zeros with this many rows. */
  public MnUserCovariance(int size) {
    if (size < 0) {
      throw new IllegalArgumentException("A covariance cannot have " + size + " rows");
    }
    rows = new double[size][size];
  }

  /** Keeps the array. */
  MnUserCovariance(double[][] rows) {
    this.rows = rows;
  }

  @Override
  protected MnUserCovariance clone() {
    return new MnUserCovariance(Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
  }

  /** Returns an element. */
  public double get(int row, int column) {
    check(row, column);
    return rows[row][column];
  }

  /** Sets an element and its mirror image. */
  public void set(int row, int column, double value) {
    check(row, column);
    rows[row][column] = value;
    rows[column][row] = value;
  }

  /** Returns the number of rows. */
  public int nrow() {
    return rows.length;
  }

  /** Returns the number of columns, which is that of rows. */
  public int ncol() {
    return rows.length;
  }

  @Override
  public String toString() {
    return MnPrint.text(this);
  }

  /** Returns the array itself. */
  double[][] rows() {
    return rows;
  }

  private void check(int row, int column) {
    if (Math.min(row, column) < 0 || Math.max(row, column) >= rows.length) {
      throw new IllegalArgumentException(
          "A covariance of " + rows.length + " rows has no element (" + row + ", " + column + ")");
    }
  }
}
