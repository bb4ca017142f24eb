package org.jiterate.functions;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The minimum and Hessian of a smooth sum of squared pulls r, from the pulls themselves:
 * Gauss–Newton steps, then H = JᵀJ + Σ r ∂²r. ITERATE sees only the sum and shares no code with
 * this, so this can judge it.
 */
final class GaussNewtonFit {
  private static final int MAX_STEPS = 50;

  /** The step of the differences, in standard errors. */
  private static final double STEP = 0.01;

  /** The minimum is found when a step is below this many standard errors. */
  private static final double CONVERGED = 1e-4;

  private final UnaryOperator<double[]> pulls;
  private RealVector point;

  /** Its columns are steps of one standard error, which keeps every matrix well conditioned. */
  private RealMatrix basis;

  /** Finds the minimum near {@code start}, whose parameters must be of order 1. */
  GaussNewtonFit(UnaryOperator<double[]> pulls, double[] start) {
    this.pulls = pulls;
    point = new ArrayRealVector(start);
    basis = MatrixUtils.createRealIdentityMatrix(start.length).scalarMultiply(STEP);
    for (int step = 0; step < MAX_STEPS; step++) {
      if (gaussNewtonStep() < CONVERGED) {
        return;
      }
    }
    throw new IllegalStateException("Gauss–Newton did not converge in " + MAX_STEPS + " steps");
  }

  double[] minimum() {
    return point.toArray();
  }

  /** Returns the inverse of the Hessian at the minimum. */
  RealMatrix covariance() {
    RealMatrix jacobian = jacobian();
    RealMatrix hessian = jacobian.transposeMultiply(jacobian);
    RealVector centre = pullsAt(point);
    double[] alongAxes = new double[point.getDimension()];
    Arrays.setAll(alongAxes, i -> bending(centre, basis.getColumnVector(i)));
    for (int i = 0; i < alongAxes.length; i++) {
      hessian.addToEntry(i, i, alongAxes[i]);
      for (int j = 0; j < i; j++) {
        double diagonal = bending(centre, basis.getColumnVector(i).add(basis.getColumnVector(j)));
        double mixed = (diagonal - alongAxes[i] - alongAxes[j]) / 2;
        hessian.addToEntry(i, j, mixed);
        hessian.addToEntry(j, i, mixed);
      }
    }
    return basis.multiply(MatrixUtils.inverse(hessian)).multiplyTransposed(basis);
  }

  /** Moves the point, renews the basis, and returns the length of the move in standard errors. */
  private double gaussNewtonStep() {
    RealMatrix jacobian = jacobian();
    QRDecomposition qr = new QRDecomposition(jacobian);
    RealVector move = qr.getSolver().solve(pullsAt(point));
    point = point.subtract(basis.operate(move));
    int last = point.getDimension() - 1;
    basis = basis.multiply(MatrixUtils.inverse(qr.getR().getSubMatrix(0, last, 0, last)));
    return jacobian.operate(move).getNorm();
  }

  private RealMatrix jacobian() {
    double[][] columns = new double[point.getDimension()][];
    for (int i = 0; i < columns.length; i++) {
      RealVector step = basis.getColumnVector(i).mapMultiply(STEP);
      RealVector change = pullsAt(point.add(step)).subtract(pullsAt(point.subtract(step)));
      columns[i] = change.mapDivide(2 * STEP).toArray();
    }
    return MatrixUtils.createRealMatrix(columns).transpose();
  }

  /** Returns Σ r ∂²r along one direction. */
  private double bending(RealVector centre, RealVector direction) {
    RealVector step = direction.mapMultiply(STEP);
    RealVector ends = pullsAt(point.add(step)).add(pullsAt(point.subtract(step)));
    return centre.dotProduct(ends.combine(1, -2, centre)) / (STEP * STEP);
  }

  private RealVector pullsAt(RealVector parameters) {
    return new ArrayRealVector(pulls.apply(parameters.toArray()), false);
  }
}
