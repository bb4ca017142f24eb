package org.jiterate.data;

import java.util.Arrays;
import org.jiterate.data.column.RowModel;
import org.jiterate.formula.Interval;

/** A model at some parameters, as a function of x that can be integrated. */
final class ModelIntegrand implements Quadrature.Integrand {
  private final RowModel model;
  private final double[] parameters;
  private final int firstRow;
  private final double floor;

  private ModelIntegrand(RowModel model, double[] parameters, int firstRow, double floor) {
    this.model = model;
    this.parameters = parameters;
    this.firstRow = firstRow;
    this.floor = floor;
  }

  /** For bins: the intervals are the rows from this one on, which give any other column. */
  static ModelIntegrand inRows(RowModel model, double[] parameters, int firstRow) {
    return new ModelIntegrand(model, parameters, firstRow, Double.NEGATIVE_INFINITY);
  }

  /** For a model of x alone, which counts as 0 where it is negative. */
  static ModelIntegrand ofDensity(RowModel model, double[] parameters) {
    return new ModelIntegrand(model, parameters, 0, 0);
  }

  @Override
  public double[] at(double[] x, int[] intervals) {
    Arrays.setAll(intervals, i -> firstRow + intervals[i]);
    double[] values = model.at(parameters, x, intervals);
    Arrays.setAll(values, i -> Math.max(floor, values[i]));
    return values;
  }

  @Override
  public boolean isGentle(Interval x, int first, int last) {
    return model.isGentle(parameters, x, firstRow + first, firstRow + last);
  }
}
