package org.jiterate.fit;

import java.util.Arrays;
import org.jiterate.io.Numbers;

/** The Δχ² that one Hessian predicts in many directions. Without any, its figures are NaN. */
public final class Spread {
  private final double[] sorted;

  /** Takes the predictions in any order. */
  public Spread(double[] predictions) {
    sorted = Arrays.stream(predictions).sorted().toArray();
  }

  /** Returns them in rising order. */
  public double[] values() {
    return sorted.clone();
  }

  /** Returns whether there is none. */
  public boolean isEmpty() {
    return sorted.length == 0;
  }

  /** Returns the median. */
  public double median() {
    return quantile(0.5);
  }

  /** Returns the lower end of the middle 68%. */
  public double low() {
    return quantile(0.16);
  }

  /** Returns the upper end of the middle 68%. */
  public double high() {
    return quantile(0.84);
  }

  /** Returns the value below which this share of them lies. */
  public double quantile(double share) {
    if (isEmpty()) {
      return Double.NaN;
    }
    double rank = share * (sorted.length - 1);
    double lower = sorted[(int) Math.floor(rank)];
    return lower + (rank % 1) * (sorted[(int) Math.ceil(rank)] - lower);
  }

  /** Returns the median and the middle 68% in words. */
  public String describe() {
    return isEmpty()
        ? "no prediction"
        : "median %s, middle 68%% from %s to %s"
            .formatted(Numbers.of(median(), 3), Numbers.of(low(), 3), Numbers.of(high(), 3));
  }
}
