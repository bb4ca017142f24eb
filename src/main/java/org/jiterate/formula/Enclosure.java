package org.jiterate.formula;

/**
 * The values that a part of a formula takes, with both ends. They are NaN if it takes none.
 *
 * @param low the least
 * @param high the greatest
 */
public record Enclosure(double low, double high) {
  static final Enclosure EMPTY = of(Double.NaN);

  /** Returns the interval that holds just this value. */
  public static Enclosure of(double value) {
    return new Enclosure(value, value);
  }

  /** Returns this, widened to hold a value unless that is NaN. */
  public Enclosure including(double value) {
    if (isEmpty()) {
      return of(value);
    }
    return Double.isNaN(value) ? this : new Enclosure(Math.min(low, value), Math.max(high, value));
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

  Enclosure minus(Enclosure other) {
    return new Enclosure(low - other.high, high - other.low);
  }

  Enclosure times(Enclosure other) {
    return of(low * other.low)
        .including(low * other.high)
        .including(high * other.low)
        .including(high * other.high);
  }

  /** The divisor must not straddle 0. */
  Enclosure over(Enclosure divisor) {
    return times(new Enclosure(1 / divisor.high, 1 / divisor.low));
  }
}
