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

  /** The weight of the terms that must follow a curvature which falls with the step. */
  private static final double SATURATION = 5;

  private final boolean isCurvature;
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
  private Extrapolation(double first, double noise, int noisePower, boolean isCurvature) {
    this.isCurvature = isCurvature;
    this.noise = noise;
    this.noisePower = noisePower;
    row = new double[] {first};
    value = first;
    uncertainty = Double.POSITIVE_INFINITY;
  }

  static Extrapolation ofCurvature(double first, double noise) {
    return new Extrapolation(first, noise, 2, true);
  }

  static Extrapolation ofCrossTerm(double first, double noise) {
    return new Extrapolation(first, noise, 2, false);
  }

  static Extrapolation ofSlope(double first, double noise) {
    return new Extrapolation(first, noise, 1, false);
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
    // A χ² that levels off is no polynomial, so a small last correction may be an accident.
    double fall =
        isCurvature && row[0] > 0 ? Math.min(1, Math.max(0, 1 - difference / row[0])) / 3 : 0;
    double unseen = SATURATION * Math.abs(row[0]) * fall;
    for (int order = 1; order < next.length; order++) {
      double correction = (row[order - 1] - next[order - 1]) / ((1 << (2 * order)) - 1);
      next[order] = row[order - 1] + correction;
      double entryNoise = NOISE_GAIN * Math.scalb(noise, -noisePower * (level - order));
      unseen *= fall;
      offer(next[order], COVERAGE * entryNoise + Math.abs(correction) + unseen);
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
