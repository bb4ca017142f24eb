package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.hessian.Eigenbasis.Shape;
import org.jiterate.numeric.Vectors;

/** The covariance UUᵀ of a factor, some of whose directions may be flat or falling. */
final class Covariance {
  /** Such a direction involves a quantity if it moves it by this many of its other errors. */
  private static final double INVOLVED = 3;

  private Covariance() {}

  /**
   * Returns the covariance of quantities with these slopes along directions of these shapes. The
   * variance of one is infinite if a flat direction moves it, and NaN if a falling one does.
   */
  static double[][] of(double[][] slopes, Shape[] shapes) {
    double[][] rising = Vectors.zeros(slopes.length, shapes.length);
    double[][] covariance = Vectors.zeros(slopes.length, slopes.length);
    for (int i = 0; i < slopes.length; i++) {
      double flat = 0;
      double falling = 0;
      for (int k = 0; k < shapes.length; k++) {
        switch (shapes[k]) {
          case RISING -> rising[i][k] = slopes[i][k];
          case FLAT -> flat = Math.hypot(flat, slopes[i][k]);
          case FALLING -> falling = Math.hypot(falling, slopes[i][k]);
        }
      }
      double error = Vectors.norm(rising[i]);
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = Vectors.dot(rising[i], rising[j]);
        covariance[j][i] = covariance[i][j];
      }
      // A falling direction has a true length, so even a small part of it spoils the error.
      boolean falls = falling > error / 10;
      if (falls || !(flat <= INVOLVED * error)) {
        Arrays.fill(rising[i], Double.NaN);
        for (int j = 0; j < i; j++) {
          covariance[i][j] = Double.NaN;
          covariance[j][i] = Double.NaN;
        }
        covariance[i][i] = falls ? Double.NaN : Double.POSITIVE_INFINITY;
      }
    }
    return covariance;
  }
}
