package org.jiterate.numeric;

import java.util.Arrays;

/**
 * A vector of the running basis, with what is known of the step along it.
 *
 * @param unit the displacement that is expected to raise χ² by 1
 * @param hint the multiple of it beyond which the quartic term is expected to interfere
 * @param longest the multiple that the step must not pass
 * @param alongLimits whether it may be measured at the minimum although other vectors need a centre
 *     further inside the limits
 */
public record BasisVector(double[] unit, double hint, double longest, boolean alongLimits) {
  /** Returns a vector about whose step nothing more is known. */
  public static BasisVector of(double[] unit) {
    return new BasisVector(unit, Double.POSITIVE_INFINITY, Double.MAX_VALUE, false);
  }

  /** Returns a basis about whose steps nothing more is known. */
  public static BasisVector[] basis(double[]... units) {
    return Arrays.stream(units).map(BasisVector::of).toArray(BasisVector[]::new);
  }

  /** Returns it with another displacement, to be measured at the minimum if it fits there. */
  public BasisVector turnedAlongLimits(double[] newUnit) {
    return new BasisVector(newUnit, hint, longest, true);
  }

  /** Returns it with this multiple as its first and longest step. */
  public BasisVector cappedAt(double length) {
    return new BasisVector(unit, length, length, alongLimits);
  }
}
