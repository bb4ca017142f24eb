package org.jiterate.numeric;

/**
 * The one rule for "above the noise". If each value of χ² has the rms noise σ, a weighted sum of
 * values Σwᵢfᵢ has the rms σ·|w|. It counts as real if it exceeds 4 times that.
 */
public final class Noise {
  /** Chance passes this once in 16,000 tests; a large fit makes about as many. */
  private static final double STANDARD_DEVIATIONS = 4;

  /** The standard deviations that an uncertainty covers: 99 cases in 100. */
  private static final double COVERAGE = 2.5;

  /** |w| of the difference of two values. */
  private static final double DIFFERENCE = Math.sqrt(2);

  private Noise() {}

  /** Returns the least noise that is assumed: the rounding of χ², or of a χ² of 1. */
  public static double rounding(double value) {
    return Math.ulp(Math.max(1, Math.abs(value))) / 2;
  }

  /** Returns the largest difference of two values that noise of this rms explains. */
  public static double margin(double rms) {
    return margin(rms, DIFFERENCE);
  }

  /** Returns the same for a weighted sum of values whose weights have this norm. */
  public static double margin(double rms, double weightNorm) {
    return STANDARD_DEVIATIONS * weightNorm * rms;
  }

  /**
   * Returns the uncertainty that noise gives a weighted sum. It is for adding up error estimates,
   * which are not all at their bounds at once; whether something is real is {@link #margin}'s job.
   */
  public static double uncertainty(double rms, double weightNorm) {
    return COVERAGE * weightNorm * rms;
  }

  /** Returns whether a difference of two values is positive beyond the noise; NaN is not. */
  public static boolean isAbove(double difference, double rms) {
    return difference > margin(rms);
  }
}
