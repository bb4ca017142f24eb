package org.jiterate.hessian;

/**
 * Richardson's extrapolation to zero step of one central difference, fed with ever doubled steps.
 * Longer steps lower the noise and raise the truncation; it keeps the entry of the table whose sum
 * of the two is least, as in Ridders' method.
 */
final class Extrapolation {
  /** The standard deviations of noise that an uncertainty covers. */
  static final double COVERAGE = 2.5;

  private static final int HIGHEST_ORDER = 3;

  /** The noise of an extrapolated entry, over that of its shortest step. */
  private static final double NOISE_GAIN = 1.3;

  private final double noise;
  private final int noisePower;

  /** The entries that end with the latest step, by order. */
  private double[] row;

  private int level;
  private int levelsWithoutGain;
  private boolean ended;
  private double value;
  private double uncertainty;

  /**
   * Starts with the difference at the shortest step.
   *
   * @param noise its rms noise
   * @param noisePower the power of the step by which that falls
   */
  Extrapolation(double first, double noise, int noisePower) {
    this.noise = noise;
    this.noisePower = noisePower;
    row = new double[] {first};
    value = first;
    uncertainty = Double.POSITIVE_INFINITY;
  }

  /** Takes the difference at twice the last step. */
  void add(double difference) {
    if (Double.isNaN(difference)) {
      ended = true;
      return;
    }
    level++;
    levelsWithoutGain++;
    double[] next = new double[Math.min(level, HIGHEST_ORDER) + 1];
    next[0] = difference;
    for (int order = 1; order < next.length; order++) {
      double correction = (row[order - 1] - next[order - 1]) / ((1 << (2 * order)) - 1);
      next[order] = row[order - 1] + correction;
      double entryNoise = NOISE_GAIN * Math.scalb(noise, -noisePower * (level - order));
      offer(next[order], COVERAGE * entryNoise + Math.abs(correction));
    }
    row = next;
    ended |= levelsWithoutGain >= 2;
  }

  private void offer(double candidate, double candidateUncertainty) {
    if (ended || candidateUncertainty >= uncertainty) {
      return;
    }
    if (Math.abs(candidate - value) > uncertainty + candidateUncertainty) {
      // Far out a curvature can settle at another value; the shorter steps are right.
      ended = true;
      return;
    }
    value = candidate;
    uncertainty = candidateUncertainty;
    levelsWithoutGain = 0;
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
