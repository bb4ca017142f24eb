package org.jiterate.hessian.accuracy;

import org.jiterate.numeric.Noise;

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
   * The weight of the terms that must follow a curvature which falls with the step. It is 4 for
   * x²/(1 + x²), and a little more for functions that level off sooner.
   */
  private static final double SATURATION = 5;

  /** Two doublings gain more than this only if χ² is a polynomial over all of them. */
  private static final double FAR_SHARPER = 10;

  private final boolean isCurvature;
  private final double noise;
  private final int noisePower;

  /** The entries that end with the latest step, by order. */
  private double[] row;

  private int level;
  private int levelsWithoutGain;
  private boolean ended;
  private double value;
  private double valueNoise;
  private double uncertainty = Double.POSITIVE_INFINITY;

  /**
   * Starts with the difference at the shortest step.
   *
   * @param noise its rms noise
   * @param noisePower the power of the step by which that falls
   */
  private Richardson(double first, double noise, int noisePower, boolean isCurvature) {
    this.isCurvature = isCurvature;
    this.noise = noise;
    this.noisePower = noisePower;
    row = new double[] {first};
    value = first;
  }

  static Richardson ofCurvature(double first, double noise) {
    return new Richardson(first, noise, 2, true);
  }

  static Richardson ofCrossTerm(double first, double noise) {
    return new Richardson(first, noise, 2, false);
  }

  static Richardson ofSlope(double first, double noise) {
    return new Richardson(first, noise, 1, false);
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
      offer(next[order], entryNoise, Math.abs(correction) + unseen);
    }
    row = next;
    ended |= levelsWithoutGain >= 2;
  }

  private void offer(double candidate, double candidateNoise, double truncation) {
    double candidateUncertainty = Noise.uncertainty(candidateNoise, 1) + truncation;
    if (ended || candidateUncertainty >= uncertainty) {
      return;
    }
    // Far out a curvature can settle at another value; then the shorter steps are right. But a
    // noise estimate that is too low must not keep a noisy value against a far sharper one.
    double unexplained = Math.abs(candidate - value) - uncertainty - candidateUncertainty;
    ended = Noise.isAbove(unexplained, valueNoise);
    if (ended || (unexplained > 0 && FAR_SHARPER * candidateUncertainty > uncertainty)) {
      levelsWithoutGain = 0;
      return;
    }
    value = candidate;
    valueNoise = candidateNoise;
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
