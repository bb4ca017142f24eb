package org.jiterate.fit;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Rebuilds the matrix that HESSE forced to be positive definite, of which its state keeps only the
 * errors. Forcing changes the diagonal alone, and just one diagonal goes with the measured
 * off-diagonal elements and those errors: in units of the errors it maximises the concave function
 * ln det H − tr H, whose gradient is diag H⁻¹ − 1. Newton's method finds it.
 */
final class ForcedHessian {
  private static final int MAX_STEPS = 100;
  private static final double VARIANCE_TOLERANCE = 1e-6;
  private static final double SHORTEST_STEP = 1e-6;

  private ForcedHessian() {}

  /** Returns the Hessian with these off-diagonal elements whose inverse gives these errors. */
  static Optional<Parabola> rebuild(double[][] offDiagonal, double[] errors) {
    int size = errors.length;
    RealMatrix hessian = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        hessian.setEntry(i, j, offDiagonal[i][j] * (errors[i] * errors[j]));
      }
      hessian.setEntry(i, i, 1 + hessian.getRowVector(i).getL1Norm());
    }
    for (int step = 0; step < MAX_STEPS && Double.isFinite(merit(hessian)); step++) {
      RealMatrix covariance = cholesky(hessian).getSolver().getInverse();
      double[] excess = new double[size];
      Arrays.setAll(excess, i -> covariance.getEntry(i, i) - 1);
      RealVector gradient = MatrixUtils.createRealVector(excess);
      if (gradient.getLInfNorm() < VARIANCE_TOLERANCE) {
        return Optional.of(new Parabola(errors, hessian));
      }
      hessian = climb(hessian, gradient, cholesky(squared(covariance)).getSolver().solve(gradient));
    }
    return Optional.empty();
  }

  private static RealMatrix climb(RealMatrix hessian, RealVector gradient, RealVector newton) {
    RealMatrix change = MatrixUtils.createRealDiagonalMatrix(newton.toArray());
    // The function is self-concordant, so a step this short is safe; rounding would hide its gain.
    if (gradient.dotProduct(newton) < 0.1) {
      return hessian.add(change);
    }
    double before = merit(hessian);
    for (double share = 1; share > SHORTEST_STEP; share /= 2) {
      RealMatrix trial = hessian.add(change.scalarMultiply(share));
      if (merit(trial) > before) {
        return trial;
      }
    }
    return hessian;
  }

  /** Returns ln det H − tr H, or −∞ unless H is positive definite. */
  private static double merit(RealMatrix hessian) {
    try {
      RealMatrix root = cholesky(hessian).getLT();
      double sum = -hessian.getTrace();
      for (int i = 0; i < root.getRowDimension(); i++) {
        sum += 2 * Math.log(root.getEntry(i, i));
      }
      return sum;
    } catch (MathIllegalArgumentException notPositiveDefinite) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  private static RealMatrix squared(RealMatrix symmetric) {
    int size = symmetric.getRowDimension();
    RealMatrix squares = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        squares.setEntry(i, j, symmetric.getEntry(i, j) * symmetric.getEntry(j, i));
      }
    }
    return squares;
  }

  private static CholeskyDecomposition cholesky(RealMatrix symmetric) {
    return new CholeskyDecomposition(symmetric, 0, 0);
  }
}
