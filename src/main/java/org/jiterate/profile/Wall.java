package org.jiterate.profile;

import java.util.stream.DoubleStream;

/**
 * A value of one parameter past which FCN jumps, turns NaN or rises like a penalty.
 *
 * @param parameter its index among the variable parameters
 * @param value the last value before the wall
 * @param isAbove whether the wall is above that value
 */
public record Wall(int parameter, double value, boolean isAbove) {
  /** A parameter within this share of the greatest exponent makes FCN's products overflow. */
  private static final double NEAR_OVERFLOW = 0.03;

  /**
   * Returns whether this is only where 10ᵖ or eᵖ leaves the range of a double, at the far end of a
   * plateau.
   *
   * @param scale the change of the parameter that matters to χ²
   */
  boolean isOverflow(double scale) {
    double size = Math.abs(value);
    return scale > size / 2
        && DoubleStream.of(Math.log10(Double.MAX_VALUE), Math.log(Double.MAX_VALUE))
            .anyMatch(exponent -> Math.abs(size / exponent - 1) < NEAR_OVERFLOW);
  }
}
