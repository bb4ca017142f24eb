package org.jiterate.data;

import org.jiterate.numeric.ChiSquared;

/**
 * What a χ² or a deviance would be over repeated experiments, if the model were right.
 *
 * @param mean its mean
 * @param variance its variance
 */
record Expectation(double mean, double variance) {
  static Expectation ofChi2(long degrees) {
    return new Expectation((double) degrees, 2.0 * degrees);
  }

  Expectation plus(Expectation other) {
    return new Expectation(mean + other.mean, variance + other.variance);
  }

  /** Returns the chance of a value as large, from the scaled χ² with these moments; or NaN. */
  double probabilityOf(double value) {
    if (!(mean > 0 && variance > 0 && value >= 0)) {
      return Double.NaN;
    }
    double scale = 2 * mean / variance;
    return ChiSquared.probability(scale * value, scale * mean);
  }
}
