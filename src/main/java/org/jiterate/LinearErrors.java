package org.jiterate;

import org.jiterate.numeric.Vectors;

/**
 * What the Hessian says of one or two observables at Δχ² = 1, in the linear approximation.
 *
 * @param x the error of the first
 * @param y the error of the last
 * @param correlation their correlation; NaN if either error is 0 or not finite
 */
record LinearErrors(double x, double y, double correlation) {
  LinearErrors {
    correlation = Math.max(-1, Math.min(1, correlation));
  }

  /** From the gradients in z, without squaring numbers whose squares may not fit a double. */
  static LinearErrors ofGradients(double[] ofX, double[] ofY) {
    double x = Vectors.safeNorm(ofX);
    double y = Vectors.safeNorm(ofY);
    return new LinearErrors(
        x, y, Vectors.dot(Vectors.scaled(1 / x, ofX), Vectors.scaled(1 / y, ofY)));
  }

  static LinearErrors ofCovariance(double[][] covariance) {
    int last = covariance.length - 1;
    double x = Math.sqrt(covariance[0][0]);
    double y = Math.sqrt(covariance[last][last]);
    return new LinearErrors(x, y, covariance[0][last] / x / y);
  }
}
