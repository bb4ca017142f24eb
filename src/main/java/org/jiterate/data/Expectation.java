package org.jiterate.data;

import org.hipparchus.special.Erf;
import org.jiterate.numeric.ChiSquared;

/**
 * What a χ² or a deviance would be over repeated experiments, if the model were right. All three
 * numbers add for independent parts.
 *
 * @param mean its mean
 * @param variance its variance
 * @param thirdMoment the mean cube of its distance from the mean
 */
record Expectation(double mean, double variance, double thirdMoment) {
  static final Expectation UNKNOWN = new Expectation(Double.NaN, Double.NaN, Double.NaN);

  /** With more degrees of freedom than this, a χ² is as good as normal. */
  private static final double NORMAL = 1e9;

  static Expectation ofChi2(long degrees) {
    return new Expectation((double) degrees, 2.0 * degrees, 8.0 * degrees);
  }

  /** Takes the third moment from the multiple of a χ² that has the other two. */
  static Expectation ofScaledChi2(double mean, double variance) {
    return new Expectation(mean, variance, 2 * variance * variance / mean);
  }

  Expectation plus(Expectation other) {
    return new Expectation(
        mean + other.mean, variance + other.variance, thirdMoment + other.thirdMoment);
  }

  /** Returns the chance of a value as large, from the shift + scale·χ² with these moments. */
  double probabilityOf(double value) {
    if (!(mean > 0 && variance > 0 && value >= 0) || Double.isNaN(thirdMoment)) {
      return Double.NaN;
    }
    double scale = thirdMoment / (4 * variance);
    double degrees = variance / (2 * scale * scale);
    if (degrees > NORMAL) {
      return Erf.erfc((value - mean) / Math.sqrt(2 * variance)) / 2;
    }
    double shift = mean - scale * degrees;
    double upperTail = ChiSquared.probability(Math.max(0, (value - shift) / scale), degrees);
    return scale > 0 ? upperTail : 1 - upperTail;
  }
}
