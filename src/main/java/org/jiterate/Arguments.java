package org.jiterate;

/** Checks of the numbers that users pass. */
final class Arguments {
  private Arguments() {}

  static void requirePositive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(what + " must be positive and finite, not " + value);
    }
  }

  static void requireLength(String what, double[] array, int length) {
    if (array.length != length) {
      throw new IllegalArgumentException(
          what + " must have " + length + " elements, not " + array.length);
    }
  }
}
