package org.jiterate.eval;

import java.util.Arrays;

/** FCN threw an exception, which is this one's cause. */
public final class FcnException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final double[] point;

  /** Records that FCN threw {@code cause} at {@code point}. */
  public FcnException(double[] point, Throwable cause) {
    super("FCN failed at " + Arrays.toString(point) + ": " + cause, cause);
    this.point = point.clone();
  }

  /** Returns the parameters that FCN was given, in external order. */
  public double[] point() {
    return point.clone();
  }
}
