package org.jiterate.report;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Weighted means of the rows in each slice, which show a trend that their scatter hides. */
final class SliceMeans {
  /** The number of slices that a figure takes means in. */
  static final int SLICES = 100;

  private final FitData data;
  private final Slices slices;
  private final boolean equalWeights;

  /** Weights are relative to a slice's smallest error, so that tiny errors do not overflow. */
  private final double[] smallestErrors;

  private final double[] weights;

  SliceMeans(FitData data, Slices slices) {
    this.data = data;
    this.slices = slices;
    equalWeights = data.areCounts() || Arrays.stream(data.sigma).anyMatch(sigma -> sigma == 0);
    smallestErrors = new double[slices.count()];
    Arrays.fill(smallestErrors, Double.POSITIVE_INFINITY);
    for (int row : slices.within(data.x).filter(i -> data.sigma[i] > 0).toArray()) {
      int slice = slices.of(data.x[row]);
      smallestErrors[slice] = Math.min(smallestErrors[slice], data.sigma[row]);
    }
    weights = sums(this::weight);
  }

  /** Returns each slice's mean of a value; it is NaN where there is no row. */
  double[] of(IntToDoubleFunction value) {
    double[] sums = sums(row -> weight(row) * value.applyAsDouble(row));
    return IntStream.range(0, sums.length).mapToDouble(i -> sums[i] / weights[i]).toArray();
  }

  /** Returns the errors of the means of y, if the rows are independent. */
  double[] errors() {
    double[] squares = sums(row -> Math.pow(weight(row) * relativeError(row), 2));
    return IntStream.range(0, squares.length)
        .mapToDouble(i -> smallestErrors[i] * Math.sqrt(squares[i]) / weights[i])
        .toArray();
  }

  private double[] sums(IntToDoubleFunction value) {
    double[] sums = new double[slices.count()];
    slices.within(data.x).forEach(row -> sums[slices.of(data.x[row])] += value.applyAsDouble(row));
    return sums;
  }

  private double weight(int row) {
    return equalWeights ? 1 : Math.pow(relativeError(row), -2);
  }

  private double relativeError(int row) {
    return data.sigma[row] / smallestErrors[slices.of(data.x[row])];
  }
}
