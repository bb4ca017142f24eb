package org.jiterate.formula;

/**
 * The values that a part of a formula takes, with both ends. They are NaN if it takes none.
 *
 * @param low the least
 * @param high the greatest
 */
public record Interval(double low, double high) {
  static final Interval EMPTY = of(Double.NaN);

  /** Returns the interval that holds just this value. */
  public static Interval of(double value) {
    return new Interval(value, value);
  }

  /** Returns this, widened to hold a value unless that is NaN. */
  public Interval including(double value) {
    if (isEmpty()) {
      return of(value);
    }
    return Double.isNaN(value) ? this : new Interval(Math.min(low, value), Math.max(high, value));
  }

  boolean isEmpty() {
    return Double.isNaN(low);
  }

  boolean varies() {
    return low < high;
  }

  boolean straddles(double value) {
    return low < value && value < high;
  }

  double leastMagnitude() {
    return straddles(0) ? 0 : Math.min(Math.abs(low), Math.abs(high));
  }

  double greatestMagnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  Interval minus(Interval other) {
    return new Interval(low - other.high, high - other.low);
  }

  Interval times(Interval other) {
    return of(low * other.low)
        .including(low * other.high)
        .including(high * other.low)
        .including(high * other.high);
  }

  /** The divisor must not straddle 0. */
  Interval over(Interval divisor) {
    return times(new Interval(1 / divisor.high, 1 / divisor.low));
  }
}
