package org.jiterate.numeric;

/** What χ² does along a direction. */
public enum Convexity {
  RISING(1),
  /** No curvature can be told from zero. */
  FLAT(0),
  FALLING(-1),
  /** The direction is one parameter's, which a limit holds, and χ² has no parabola along it. */
  HELD(0),
  /** Nothing has been measured. */
  UNKNOWN(Double.NaN);

  public final double sign;

  Convexity(double sign) {
    this.sign = sign;
  }
}
