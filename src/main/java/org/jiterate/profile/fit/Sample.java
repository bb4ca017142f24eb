package org.jiterate.profile.fit;

import org.jiterate.numeric.Vectors;

/**
 * A point at which χ² and the observables are known. Together they are its <em>quantities</em>.
 *
 * @param at the variable parameters
 * @param values the rise of χ², and then each observable's offset; NaN where there is no value
 * @param terms the rise of each of FCN's terms, if it has any
 */
public record Sample(double[] at, double[] values, double[] terms) {
  /** Returns the rise of χ². */
  public double chi2() {
    return values[0];
  }

  /** Returns a weighted sum of the quantities, which ignores those of weight 0. */
  public double sum(double[] weights) {
    double sum = 0;
    for (int q = 0; q < weights.length; q++) {
      sum += weights[q] == 0 ? 0 : weights[q] * values[q];
    }
    return sum;
  }

  /** Returns the change of the parameters that leads to another sample. */
  public double[] stepTo(Sample other) {
    return Vectors.minus(other.at, at);
  }
}
