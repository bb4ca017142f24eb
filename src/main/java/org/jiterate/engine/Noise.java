package org.jiterate.engine;

/**
 * How rough FCN is, and so how long MIGRAD's finite differences must be. Beyond rounding, noise is
 * measured from high-order differences along a line (Moré and Wild, "Estimating computational
 * noise", 2011).
 */
final class Noise {
  /** The most noise, as a share of the rise of interest, with which a result is called valid. */
  static final double TOLERABLE = 0.1;

  /** A fall of this many times the noise is real, even if it is the lowest of many samples. */
  static final double SIGNIFICANT = 10;

  /** A sum of many terms is rounded more than once. */
  private static final double ROUNDINGS = 64;

  /** Fits have valleys that bend well within one error, which calls for shorter differences. */
  private static final double SHORTENING = 0.1;

  private static final double SAGITTA_OVER_ROUNDING = 1000;
  private static final double SAGITTA_OVER_NOISE = 100;

  /** Noise this many times below the sagitta is not worth knowing. */
  private static final double HARMLESS = 3000;

  /** Roughness above errorDef and above this share of FCN is the function's shape, not noise. */
  private static final double MAX_SHARE = 1e-3;

  /** Where a line is sampled: unevenly, since even steps can fall in with FCN's rounding. */
  private static final double[] POSITIONS = {
    0, 0.1373, 0.2411, 0.3929, 0.4871, 0.6397, 0.7333, 0.8893, 1
  };

  private static final int LOWEST_ORDER = 4;
  private static final int HIGHEST_ORDER = 6;

  /** Estimates of true noise from different orders agree within this factor. */
  private static final double AGREEMENT = 8;

  /** A closer look covers about the first two intervals of the last one. */
  private static final double ZOOM = 4;

  /** A measurement is out of date once FCN has fallen by this factor. */
  private static final double STALE_FALL = 30;

  private final Objective objective;
  private final Settings settings;
  private double measured;
  private double magnitudeWhenMeasured;

  /**
   * The roughness along one line.
   *
   * @param decay the ratio of the orders' estimates: near 1 for noise, large for a smooth function
   * @param convex whether the samples all lie on a convex curve
   */
  private record Reading(double level, double decay, boolean convex) {
    static final Reading SMOOTH = new Reading(0, Double.POSITIVE_INFINITY, true);
  }

  Noise(Objective objective, Settings settings, double known) {
    this.objective = objective;
    this.settings = settings;
    measured = known;
  }

  /** Returns the noise at which differences are long enough to have this sagitta. */
  static double levelFor(double sagitta) {
    return sagitta / SAGITTA_OVER_NOISE;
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
        SHORTENING * Math.sqrt(level(value) * settings.errorDef()),
        Math.max(SAGITTA_OVER_ROUNDING * rounding(value), SAGITTA_OVER_NOISE * measured));
  }

  /** Returns whether differences must be so long that FCN's curvature matters to a slope. */
  boolean isStrong(double value) {
    return SAGITTA_OVER_ROUNDING * measured > sagitta(value);
  }

  /**
   * Takes FCN to be as noisy as its declared precision says. That is a last resort, because users
   * declare bounds, and differences that are longer than they need be lose their way in a bent
   * valley.
   *
   * @return whether that is clearly more than was thought
   */
  boolean believeDeclared(double value) {
    double declared = settings.precision() * settings.magnitude(value);
    boolean more = declared > 3 * level(value);
    if (more) {
      measured = declared;
      magnitudeWhenMeasured = settings.magnitude(value);
    }
    return more;
  }

  /** Forgets noise measured at a much higher value, since it may have been a share of that. */
  boolean forgetIfStale(double value) {
    boolean stale = measured > 0 && STALE_FALL * settings.magnitude(value) < magnitudeWhenMeasured;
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
    double ceiling = Math.max(settings.errorDef(), MAX_SHARE * Math.abs(value));
    double agreement = AGREEMENT * AGREEMENT;
    Reading ahead = alongLine(point, value, span, direction, threshold);
    if (!(ahead.level() > threshold && ahead.level() < ceiling && ahead.decay() < agreement)) {
      return false;
    }
    // A kink or a single jump lies on one side only.
    Reading behind = alongLine(point, value, -span, direction, threshold);
    if (!(behind.level() * agreement > ahead.level()
        && behind.level() < ceiling
        && ahead.decay() * behind.decay() < agreement)) {
      return false;
    }
    // Several kinks can lie on both sides, but MIGRAD has brought the point near to them all.
    double[] beyond = Matrices.sum(point, span, direction);
    Reading farther = alongLine(beyond, objective.at(beyond), span, direction, threshold);
    if (!(farther.level() * agreement > ahead.level())) {
      return false;
    }
    // Noise makes FCN curve downwards here and there, once the line is short; kinks just vanish.
    Reading close = ahead;
    for (double length = span / ZOOM; close.convex(); length /= ZOOM) {
      close = alongLine(point, value, length, direction, threshold);
      if (!(close.level() * agreement > ahead.level())) {
        return false;
      }
    }
    measured = (ahead.level() + behind.level()) / 2;
    magnitudeWhenMeasured = settings.magnitude(value);
    return true;
  }

  private Reading alongLine(
      double[] point, double value, double span, double[] direction, double threshold) {
    double[] rises = new double[POSITIONS.length];
    double highest = 0;
    for (int k = 1; k < rises.length; k++) {
      rises[k] = objective.at(onLine(point, span, direction, POSITIONS[k])) - value;
      highest = Math.max(highest, settings.magnitude(value + rises[k]));
      // Most functions are smooth, and the first difference shows it.
      if (k == LOWEST_ORDER && Math.abs(difference(rises, 0, k)) < threshold / AGREEMENT) {
        return Reading.SMOOTH;
      }
    }
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    boolean changesSign = false;
    for (int order = LOWEST_ORDER; order <= HIGHEST_ORDER; order++) {
      int count = rises.length - order;
      double squares = 0;
      for (int first = 0; first < count; first++) {
        double difference = difference(rises, first, order);
        squares += difference * difference;
        changesSign |= order == LOWEST_ORDER && difference * difference(rises, 0, order) < 0;
      }
      least = Math.min(least, Math.sqrt(squares / count));
      most = Math.max(most, Math.sqrt(squares / count));
    }
    // Noise may be a share of FCN, so what is seen high up the slope does not count in full.
    double share = Math.min(1, AGREEMENT * settings.magnitude(value) / highest);
    boolean convex = true;
    for (int first = 0; first + 2 < rises.length; first++) {
      convex &= difference(rises, first, 2) > -threshold;
    }
    return changesSign ? new Reading(most * share, most / least, convex) : Reading.SMOOTH;
  }

  /**
   * Returns the point at a share of the span. The line is straight in the external parameters,
   * because over a long span the bend of a limit's transformation would pass for noise.
   */
  private double[] onLine(double[] point, double span, double[] direction, double share) {
    double[] moved = Matrices.sum(point, share * span, direction);
    for (int j = 0; j < moved.length; j++) {
      Limits limits = objective.limitsOf(j);
      if (limits.hasAny()) {
        double start = limits.toExternal(point[j]);
        double end = limits.toExternal(point[j] + span * direction[j]);
        moved[j] = limits.toInternal(start + share * (end - start));
      }
    }
    return moved;
  }

  /** Returns a divided difference, scaled so that noise keeps its size. */
  private static double difference(double[] rises, int first, int order) {
    double sum = 0;
    double squares = 0;
    for (int j = first; j <= first + order; j++) {
      double product = 1;
      for (int i = first; i <= first + order; i++) {
        product *= i == j ? 1 : POSITIONS[j] - POSITIONS[i];
      }
      sum += rises[j] / product;
      squares += 1 / (product * product);
    }
    return sum / Math.sqrt(squares);
  }

  private double rounding(double value) {
    return ROUNDINGS * Settings.DOUBLE_PRECISION * settings.magnitude(value);
  }
}
