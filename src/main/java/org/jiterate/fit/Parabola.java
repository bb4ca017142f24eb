package org.jiterate.fit;

import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The Δχ² that a Hessian predicts.
 *
 * @param errors the errors of the variable parameters, which are the units of the Hessian
 * @param hessian the paper's H in those units
 */
public record Parabola(double[] errors, RealMatrix hessian) {
  /** Inverts a covariance; throws Hipparchus's exception unless it is positive definite. */
  static Parabola ofCovariance(double[][] covariance) {
    double[] errors = new double[covariance.length];
    RealMatrix correlation = MatrixUtils.createRealMatrix(errors.length, errors.length);
    for (int i = 0; i < errors.length; i++) {
      errors[i] = Math.sqrt(covariance[i][i]);
      for (int j = 0; j <= i; j++) {
        correlation.setEntry(i, j, covariance[i][j] / errors[i] / errors[j]);
        correlation.setEntry(j, i, correlation.getEntry(i, j));
      }
    }
    return new Parabola(
        errors, new CholeskyDecomposition(correlation, 0, 0).getSolver().getInverse());
  }

  /** Returns yᵀHy for a displacement y of the variable parameters. */
  public double rise(double[] displacement) {
    double[] scaled = new double[errors.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = displacement[i] / errors[i];
    }
    return MatrixUtils.createRealVector(hessian.operate(scaled))
        .dotProduct(MatrixUtils.createRealVector(scaled));
  }
}
