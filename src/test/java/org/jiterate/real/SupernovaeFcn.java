package org.jiterate.real;

import org.freehep.math.minuit.FCNBase;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** χ² of a flat w0–wa cosmology on the binned Pantheon supernovae. Thread-safe. */
final class SupernovaeFcn implements FCNBase {
  private static final String DATA = "supernovae/data.tsv";

  // The three-point Gauss–Legendre rule on [−1, 1].
  private static final double[] NODES = {-Math.sqrt(0.6), 0, Math.sqrt(0.6)};
  private static final double[] WEIGHTS = {5.0 / 9, 8.0 / 9, 5.0 / 9};

  private final double[] redshifts = RealData.column(DATA, "z");
  private final double[] magnitudes = RealData.column(DATA, "mb");
  private final double[][] cholesky = new CholeskyDecomposition(covariance()).getL().getData();

  private static RealMatrix covariance() {
    double[] errors = RealData.column(DATA, "dmb");
    RealMatrix matrix = MatrixUtils.createRealMatrix(errors.length, errors.length);
    for (int i = 0; i < errors.length; i++) {
      matrix.setColumn(i, RealData.column(DATA, "sys" + i));
      matrix.addToEntry(i, i, errors[i] * errors[i]);
    }
    return matrix.add(matrix.transpose()).scalarMultiply(0.5);
  }

  @Override
  public double valueOf(double[] p) {
    double[] whitened = new double[redshifts.length];
    double distance = 0;
    double chi2 = 0;
    for (int i = 0; i < redshifts.length; i++) {
      distance += distanceBetween(i == 0 ? 0 : redshifts[i - 1], redshifts[i], p);
      double residual = magnitudes[i] - 5 * Math.log10((1 + redshifts[i]) * distance) - p[3];
      for (int j = 0; j < i; j++) {
        residual -= cholesky[i][j] * whitened[j];
      }
      whitened[i] = residual / cholesky[i][i];
      chi2 += whitened[i] * whitened[i];
    }
    return chi2;
  }

  /** The equation of state at a redshift of 0.5. */
  static double w05(double[] p) {
    return p[1] + p[2] / 3;
  }

  /** ∫ dz/E. */
  private static double distanceBetween(double from, double to, double[] p) {
    double halfWidth = (to - from) / 2;
    double sum = 0;
    for (int k = 0; k < NODES.length; k++) {
      sum += WEIGHTS[k] / expansionRate(from + halfWidth * (1 + NODES[k]), p[0], p[1], p[2]);
    }
    return halfWidth * sum;
  }

  private static double expansionRate(double z, double matter, double w0, double wa) {
    double darkEnergy = Math.exp(3 * (1 + w0 + wa) * Math.log(1 + z) - 3 * wa * z / (1 + z));
    return Math.sqrt(matter * (1 + z) * (1 + z) * (1 + z) + (1 - matter) * darkEnergy);
  }
}
