package org.jiterate.report;

import java.util.Arrays;

/** The Δχ² that one Hessian predicts in many directions. Without any, its figures are NaN. */
final class Spread {
  private final double[] sorted;

  Spread(double[] predictions) {
    sorted = Arrays.stream(predictions).sorted().toArray();
  }

  double[] values() {
    return sorted.clone();
  }

  boolean isEmpty() {
    return sorted.length == 0;
  }

  double median() {
    return quantile(0.5);
  }

  /** Returns the lower end of the middle 68%. */
  double low() {
    return quantile(0.16);
  }

  /** Returns the upper end of the middle 68%. */
  double high() {
    return quantile(0.84);
  }

  double quantile(double share) {
    if (isEmpty()) {
      return Double.NaN;
    }
    double rank = share * (sorted.length - 1);
    double lower = sorted[(int) Math.floor(rank)];
    return lower + (rank % 1) * (sorted[(int) Math.ceil(rank)] - lower);
  }

  /** Returns the median and the middle 68% in words. */
  String describe() {
    return isEmpty()
        ? "no prediction"
        : "median %s, middle 68%% from %s to %s"
            .formatted(Numbers.of(median(), 3), Numbers.of(low(), 3), Numbers.of(high(), 3));
  }
}
