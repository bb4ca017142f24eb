package org.jiterate.profile;

/** A direction in the parameters, and the slope of each quantity along it. */
final class Axis {
  static final int FREE = -1;

  final double[] step;
  final double[] slopes;

  /** The parameter at a limit that this axis alone moves, inward; or {@link #FREE}. */
  final int holds;

  Axis(double[] step, double[] slopes, int holds) {
    this.step = step;
    this.slopes = slopes;
    this.holds = holds;
  }

  boolean isFree() {
    return holds == FREE;
  }

  Axis holding(int parameter) {
    return new Axis(step, slopes, parameter);
  }

  Axis withSlopes(double[] measured) {
    return new Axis(step, measured, holds);
  }

  Axis times(double factor) {
    return new Axis(Vectors.times(factor, step), Vectors.times(factor, slopes), holds);
  }

  Axis plus(double factor, Axis other) {
    return new Axis(
        Vectors.plus(step, factor, other.step), Vectors.plus(slopes, factor, other.slopes), holds);
  }

  /** Removes what rounding has left of a parameter that was eliminated. */
  Axis without(int parameter) {
    double[] cleaned = step.clone();
    cleaned[parameter] = 0;
    return new Axis(cleaned, slopes, holds);
  }
}
