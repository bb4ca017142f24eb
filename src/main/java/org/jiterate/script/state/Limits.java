package org.jiterate.script.state;

import org.jiterate.jminuit.Parameter;

/** A parameter's limits, and MINUIT's internal coordinate: value = a + (b − a)(sin θ + 1)/2. */
public final class Limits {
  /** How far inside, as a share of the range, a value at or beyond a limit is put. */
  private static final double INSET = 1e-6;

  /** The share of its error within which a parameter counts as at a limit. */
  private static final double NEAR = 0.01;

  private Limits() {}

  /** Returns whether both limits are finite. */
  public static boolean hasBoth(Parameter p) {
    return Double.isFinite(p.lower()) && Double.isFinite(p.upper());
  }

  /** Returns the parameter with these limits. */
  public static Parameter with(Parameter p, double lower, double upper) {
    return new Parameter(p.name(), p.value(), p.error(), lower, upper, p.kind());
  }

  /** Returns the parameter with no limits. */
  public static Parameter without(Parameter p) {
    return with(p, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns whether the value is strictly between the limits. */
  public static boolean isInside(Parameter p) {
    return p.lower() < p.value() && p.value() < p.upper();
  }

  /** Returns whether the value is within a small fraction of its step from a limit. */
  public static boolean isAtLimit(Parameter p) {
    return Math.min(p.value() - p.lower(), p.upper() - p.value()) <= NEAR * p.step();
  }

  /** Returns the parameter a little inside its limits, where MIGRAD can move it. */
  public static Parameter movedInside(Parameter p) {
    if (isInside(p)) {
      return p;
    }
    double inset = INSET * (hasBoth(p) ? p.upper() - p.lower() : p.step());
    return p.with(p.value() <= p.lower() ? p.lower() + inset : p.upper() - inset, p.error());
  }

  /** Returns θ for a value, or the value itself unless there are two limits. */
  public static double internal(Parameter p, double value) {
    if (!hasBoth(p)) {
      return value;
    }
    return Math.asin(2 * (p.clamp(value) - p.lower()) / (p.upper() - p.lower()) - 1);
  }

  /** Returns d value / dθ, taken a little inside a limit, where it would vanish. */
  public static double slope(Parameter p) {
    if (!hasBoth(p)) {
      return 1;
    }
    double value = movedInside(p).value();
    double slope = Math.sqrt((value - p.lower()) * (p.upper() - value));
    return slope > 0 ? slope : p.upper() - p.lower();
  }

  /** Returns MINUIT's error: the mean of the two distances at ± the internal error. */
  public static double error(Parameter p, double variance) {
    if (!hasBoth(p)) {
      return Math.sqrt(variance);
    }
    double half = (p.upper() - p.lower()) / 2;
    double theta = internal(p, p.value());
    double internalError = Math.sqrt(variance) / slope(p);
    double up = Math.abs(Math.sin(theta + internalError) - Math.sin(theta));
    double down = Math.abs(Math.sin(theta - internalError) - Math.sin(theta));
    return half * ((internalError > 1 ? 2 : up) + down) / 2;
  }

  /** Returns the internal error from which {@link #error} makes the step of one at its limit. */
  public static double internalErrorAtLimit(Parameter p) {
    // step = (b − a)(1 − cos θ)/2, which MINUIT uses up to θ = 1.
    return Math.min(1, 2 * Math.asin(Math.sqrt(Math.min(1, p.step() / (p.upper() - p.lower())))));
  }
}
