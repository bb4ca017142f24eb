package org.jiterate.numeric;

/**
 * How good the errors must be.
 *
 * @param share the largest relative error of an error that counts as accurate
 * @param precision the relative uncertainty of a curvature that is not worth more calls to lower
 */
public record Accuracy(double share, double precision) {
  /** Five digits where FCN allows them; noise may leave errors 2% off. */
  public static final Accuracy DEFAULT = new Accuracy(0.02, 2e-5);

  /** A curvature to 1% gives an error to 0.5%. A looser one saves no calls. */
  private static final double LOOSEST_PRECISION = 1e-2;

  /** Returns the request for errors within a share, which are measured to a quarter of it. */
  public static Accuracy within(double share) {
    return new Accuracy(share, Math.min(LOOSEST_PRECISION, share / 2));
  }

  /** Returns whether less than the default's precision will do. */
  public boolean isRelaxed() {
    return precision > DEFAULT.precision;
  }

  /** Returns the same share, with at least the default's precision. */
  public Accuracy thorough() {
    return new Accuracy(share, Math.min(precision, DEFAULT.precision));
  }

  /** Returns the precision with which the noisiest function must do. */
  public double loosestPrecision() {
    return Math.min(LOOSEST_PRECISION, share);
  }
}
