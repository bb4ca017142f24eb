package org.jiterate.data.column;

/**
 * The values of x that a fit uses, with both ends.
 *
 * @param low the least, or −∞
 * @param high the greatest, or +∞
 */
public record Range(double low, double high) {
  /** Cuts nothing. */
  public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  boolean contains(double x) {
    return x >= low && x <= high;
  }
}
