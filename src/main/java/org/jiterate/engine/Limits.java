package org.jiterate.engine;

/**
 * A parameter's limits, and MINUIT's transformations that remove them: a sine for two limits, a
 * square root for one.
 *
 * @param lower the lower limit, or −∞
 * @param upper the upper limit, or +∞
 * @param bend the distance from a single limit over which the square root bends
 */
public record Limits(double lower, double upper, double bend) {
  /** No limits. */
  public static final Limits NONE = new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Keeps a covariance at a limit, where the true slope is 0, from being singular. */
  private static final double LEAST_SLOPE = 1e-8;

  /** Makes limits with MINUIT's bend of 1. */
  public Limits(double lower, double upper) {
    this(lower, upper, 1);
  }

  /** Returns whether there is a lower limit. */
  public boolean hasLower() {
    return lower > Double.NEGATIVE_INFINITY;
  }

  /** Returns whether there is an upper limit. */
  public boolean hasUpper() {
    return upper < Double.POSITIVE_INFINITY;
  }

  /** Returns whether there is either limit. */
  public boolean hasAny() {
    return hasLower() || hasUpper();
  }

  boolean hasBoth() {
    return hasLower() && hasUpper();
  }

  /**
   * Returns the longest internal step for a difference. Over an eighth of a turn to either side,
   * the chord of a sine still gives its curvature to 5%.
   */
  double longestProbe() {
    return hasBoth() ? Math.PI / 4 : Double.POSITIVE_INFINITY;
  }

  double clamp(double external) {
    return Math.max(lower, Math.min(upper, external));
  }

  /** Returns the distance to the nearer limit, or 0 beyond it. */
  double distance(double external) {
    return Math.max(0, Math.min(external - lower, upper - external));
  }

  /** Returns +1 if the nearer limit is the lower one, and otherwise −1. */
  double inwards(double external) {
    return external - lower <= upper - external ? 1 : -1;
  }

  /** Measures from the nearer limit or from the middle, so that a wide range costs no digits. */
  double toExternal(double internal) {
    if (!hasAny()) {
      return internal;
    }
    if (!hasBoth()) {
      double distance = bend * internal * (internal / (1 + Math.sqrt(1 + internal * internal)));
      return hasLower() ? lower + distance : upper - distance;
    }
    double sine = Math.sin(internal);
    if (Math.abs(sine) <= 0.5) {
      return middle() + halfRange() * sine;
    }
    double cosine = Math.cos(internal);
    double distance = halfRange() * cosine * cosine / (1 + Math.abs(sine));
    return sine < 0 ? lower + distance : upper - distance;
  }

  /** A value beyond a limit counts as being at it. */
  double toInternal(double external) {
    if (!hasAny()) {
      return external;
    }
    double inside = clamp(external);
    double distance = distance(inside);
    if (!hasBoth()) {
      return Math.sqrt(distance / bend) * Math.sqrt(distance / bend + 2);
    }
    double sine = (inside - middle()) / halfRange();
    return Math.abs(sine) <= 0.5
        ? Math.asin(sine)
        : Math.copySign(Math.PI / 2 - 2 * Math.asin(Math.sqrt(distance / halfRange() / 2)), sine);
  }

  /** Returns the internal value of a point that stands for the same external one. */
  double principal(double internal) {
    if (hasBoth()) {
      return Math.abs(internal) <= Math.PI / 2 ? internal : Math.asin(Math.sin(internal));
    }
    return hasAny() ? Math.abs(internal) : internal;
  }

  /** Returns d external / d internal, which is never quite 0. */
  double slope(double internal) {
    if (!hasAny()) {
      return 1;
    }
    double shape = hasBoth() ? Math.cos(internal) : internal / Math.sqrt(1 + internal * internal);
    double size = hasBoth() ? halfRange() : hasLower() ? bend : -bend;
    return size * Math.copySign(Math.max(LEAST_SLOPE, Math.abs(shape)), shape);
  }

  /** Returns the mean internal distance of the points at ± the error. */
  double toInternalError(double external, double error) {
    if (!hasAny()) {
      return error;
    }
    double inside = clamp(external);
    return Math.abs(toInternal(inside + error) - toInternal(inside - error)) / 2;
  }

  /** Returns the mean external distance of the points at ± the internal error. */
  double toExternalError(double internal, double error) {
    if (!hasAny()) {
      return error;
    }
    double centre = toExternal(internal);
    // Beyond a quarter turn the sine folds back, and a larger error would come out smaller.
    double reach = hasBoth() ? Math.min(error, Math.PI / 2) : error;
    double forward = Math.abs(toExternal(internal + reach) - centre);
    return (forward + Math.abs(toExternal(internal - reach) - centre)) / 2;
  }

  private double middle() {
    return lower / 2 + upper / 2;
  }

  private double halfRange() {
    return upper / 2 - lower / 2;
  }
}
