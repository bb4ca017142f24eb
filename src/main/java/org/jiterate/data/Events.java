package org.jiterate.data;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jiterate.data.column.Measurements;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;
import org.jiterate.numeric.Vectors;

/** Single events, each of weight 1 unless the table gives weights. */
final class Events {
  private final double[] x;
  private final double[] weights;
  private final double total;
  private final double worth;

  Events(Measurements data) {
    x = data.x();
    weights = data.weights();
    total = areWeighted() ? Arrays.stream(weights).sum() : x.length;
    if (!(total > 0 && Double.isFinite(total))) {
      throw new InputException(
          "the weights of %s add up to %s, but must have a positive sum"
              .formatted(data.rows().source(), Numbers.plain(total)));
    }
    double rootSumOfSquares = areWeighted() ? Vectors.safeNorm(weights) : 0;
    worth = areWeighted() ? total / rootSumOfSquares / rootSumOfSquares : 1;
  }

  boolean areWeighted() {
    return weights.length > 0;
  }

  double weight(int event) {
    return areWeighted() ? weights[event] : 1;
  }

  /** Returns Σw. */
  double total() {
    return total;
  }

  /** Returns Σw/Σw², the number of unweighted events that are as precise as a unit of weight. */
  double worth() {
    return worth;
  }

  /** Adds a function of the weights in bins between these edges; the last includes its end. */
  double[] histogram(double[] edges, DoubleUnaryOperator ofWeight) {
    double[] sums = new double[edges.length - 1];
    for (int event = 0; event < x.length; event++) {
      int found = Arrays.binarySearch(edges, x[event]);
      sums[Math.min(found < 0 ? -found - 2 : found, sums.length - 1)] +=
          ofWeight.applyAsDouble(weight(event));
    }
    return sums;
  }

  /** Returns counts that are about as precise as the weights in each bin. */
  double[] equivalentCounts(double[] edges) {
    return Arrays.stream(histogram(edges, w -> worth * w)).map(sum -> Math.max(0, sum)).toArray();
  }
}
