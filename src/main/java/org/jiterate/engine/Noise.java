package org.jiterate.engine;

/**
 * How rough FCN is, and so how long MIGRAD's finite differences must be. Beyond rounding, noise is
 * measured from high-order differences along a line (Moré and Wild, "Estimating computational
 * noise", 2011).
 */
final class Noise {
  /** The most noise, as a share of the rise of interest, with which a result is called valid. */
  static final double TOLERABLE = 0.1;

  /** A sum of many terms is rounded more than once. */
  private static final double ROUNDINGS = 16;

  private static final double SAGITTA_OVER_ROUNDING = 1000;
  private static final double SAGITTA_OVER_NOISE = 100;

  /** Noise this many times below the sagitta is not worth knowing. */
  private static final double HARMLESS = 3000;

  /** Roughness above errorDef and above this share of FCN is the function's shape, not noise. */
  private static final double MAX_SHARE = 1e-3;

  private static final int POINTS = 8;
  private static final int LOWEST_ORDER = 4;
  private static final int HIGHEST_ORDER = 6;

  /** Estimates of true noise from different orders agree within this factor. */
  private static final double AGREEMENT = 8;

  /** A measurement is out of date once FCN has fallen by this factor. */
  private static final double STALE_FALL = 30;

  private final Objective objective;
  private final Settings settings;
  private double measured;
  private double magnitudeWhenMeasured;

  Noise(Objective objective, Settings settings, double known) {
    this.objective = objective;
    this.settings = settings;
    measured = known;
  }

  /** Returns the noise beyond rounding, or 0. */
  double measured() {
    return measured;
  }

  /** Returns the root mean square noise where FCN has this value. */
  double level(double value) {
    return Math.max(measured, rounding(value));
  }

  /** Returns the sagitta that balances the noise against FCN's departure from a parabola. */
  double sagitta(double value) {
    return Math.max(
        Math.sqrt(level(value) * settings.errorDef()),
        Math.max(SAGITTA_OVER_ROUNDING * rounding(value), SAGITTA_OVER_NOISE * measured));
  }

  /** Returns whether differences must be so long that FCN's curvature matters to a slope. */
  boolean isStrong(double value) {
    return SAGITTA_OVER_ROUNDING * measured > sagitta(value);
  }

  /** Forgets noise measured at a much higher value, since it may have been a share of that. */
  boolean forgetIfStale(double value) {
    boolean stale = measured > 0 && STALE_FALL * magnitude(value) < magnitudeWhenMeasured;
    if (stale) {
      measured = 0;
    }
    return stale;
  }

  /**
   * Measures the noise over {@code span · direction}.
   *
   * @return whether it is clearly more than was thought
   */
  boolean survey(double[] point, double value, double span, double[] direction) {
    double threshold = 3 * Math.max(level(value), sagitta(value) / HARMLESS);
    double ahead = alongLine(point, value, span / POINTS, direction, threshold);
    if (ahead <= threshold || ahead > Math.max(settings.errorDef(), MAX_SHARE * Math.abs(value))) {
      return false;
    }
    // A kink or a single jump lies on one side only.
    double behind = alongLine(point, value, -span / POINTS, direction, threshold);
    if (behind <= ahead / (AGREEMENT * AGREEMENT)) {
      return false;
    }
    measured = (ahead + behind) / 2;
    magnitudeWhenMeasured = magnitude(value);
    return true;
  }

  /** Returns the noise, or 0 if the differences behave like those of a smooth function. */
  private double alongLine(
      double[] point, double value, double spacing, double[] direction, double threshold) {
    double[] differences = new double[POINTS + 1];
    for (int k = 1; k <= POINTS; k++) {
      differences[k] = objective.along(point, k * spacing, direction) - value;
      // Most functions are smooth, and one fourth difference shows it.
      if (k == 4
          && Math.abs(differences[4] - 4 * (differences[3] + differences[1]) + 6 * differences[2])
              < threshold) {
        return 0;
      }
    }
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    double amplification = 1;
    for (int order = 1; order <= HIGHEST_ORDER; order++) {
      int count = POINTS + 1 - order;
      double squares = 0;
      boolean changesSign = false;
      for (int k = 0; k < count; k++) {
        differences[k] = differences[k + 1] - differences[k];
        squares += differences[k] * differences[k];
        changesSign |= differences[k] * differences[0] < 0;
      }
      // Differencing k times multiplies the variance of noise by (2k)! / k!².
      amplification *= (4.0 * order - 2) / order;
      if (order >= LOWEST_ORDER) {
        double estimate =
            changesSign || order > LOWEST_ORDER ? Math.sqrt(squares / count / amplification) : 0;
        least = Math.min(least, estimate);
        most = Math.max(most, estimate);
      }
    }
    return most < AGREEMENT * least ? most : 0;
  }

  private double rounding(double value) {
    return ROUNDINGS * settings.precision() * magnitude(value);
  }

  private double magnitude(double value) {
    return Math.abs(value) + settings.errorDef();
  }
}
