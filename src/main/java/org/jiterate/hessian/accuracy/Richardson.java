package org.jiterate.hessian.accuracy;

import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Richardson's extrapolation to zero step of one central difference, fed with ever doubled steps.
 * Longer steps lower the noise and raise the truncation; it keeps the entry of the table whose sum
 * of the two is least, as in Ridders' method.
 */
final class Richardson {
  /** The longest step is 2 to this power times the first, which lowers the noise 16,000-fold. */
  static final int MAX_LEVEL = 7;

  /** Higher orders need χ² to be a polynomial over more than a 8-fold range of steps. */
  private static final int HIGHEST_ORDER = 3;

  /** The noise of an extrapolated entry, over that of its shortest step: about 4/3. */
  private static final double NOISE_GAIN = 1.3;

  /**
   * The weight of the terms that follow a curvature which falls with the step; 4 for x²/(1 + x²).
   */
  private static final double SATURATION = 5;

  enum Of {
    CURVATURE,
    CROSS_TERM,
    SLOPE
  }

  private final Of kind;
  private final double noise;

  /** The entries that end with the latest step, by order. */
  private double[] row;

  private int level;
  private int levelOfLastGain;
  private boolean ended;
  private double value;
  private double valueNoise;
  private double uncertainty = Double.POSITIVE_INFINITY;

  /** Starts with the difference at the shortest step, and its rms noise. */
  Richardson(Of kind, double first, double noise) {
    this.kind = kind;
    this.noise = noise;
    row = new double[] {first};
    value = first;
  }

  /** Takes the difference at twice the last step. */
  void add(double difference) {
    ended |= Double.isNaN(difference);
    level++;
    double[] next = Vectors.filled(Math.min(level, HIGHEST_ORDER) + 1, difference);
    // A χ² that levels off is no polynomial, so a small last correction may be an accident.
    double fall =
        kind == Of.CURVATURE && row[0] > 0
            ? Math.min(1, Math.max(0, 1 - difference / row[0])) / 3
            : 0;
    for (int order = 1; order < next.length; order++) {
      double correction = (row[order - 1] - next[order - 1]) / ((1 << (2 * order)) - 1);
      next[order] = row[order - 1] + correction;
      double entryNoise =
          NOISE_GAIN * Math.scalb(noise, (kind == Of.SLOPE ? 1 : 2) * (order - level));
      double unseen = SATURATION * Math.abs(row[0]) * Math.pow(fall, order + 1);
      offer(
          next[order],
          entryNoise,
          Noise.uncertainty(entryNoise, 1) + Math.abs(correction) + unseen);
    }
    row = next;
    ended |= level - levelOfLastGain >= 2;
  }

  private void offer(double entry, double entryNoise, double entryUncertainty) {
    if (ended || entryUncertainty >= uncertainty) {
      return;
    }
    // Far out a curvature can settle at another value; then the shorter steps are right.
    double unexplained = Math.abs(entry - value) - uncertainty - entryUncertainty;
    ended = Noise.isAbove(unexplained, valueNoise);
    levelOfLastGain = level;
    if (unexplained <= 0) {
      value = entry;
      valueNoise = entryNoise;
      uncertainty = entryUncertainty;
    }
  }

  boolean wantsMore(double goal) {
    return !ended && uncertainty > goal;
  }

  double value() {
    return value;
  }

  double uncertainty() {
    return uncertainty;
  }
}
