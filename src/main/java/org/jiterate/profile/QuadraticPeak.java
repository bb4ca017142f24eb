package org.jiterate.profile;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.jiterate.numeric.Vectors;

/** The greatest value of b·z + z·Az for |z| = 1, as in the trust-region problem. */
final class QuadraticPeak {
  private static final int BISECTIONS = 50;

  private QuadraticPeak() {}

  /**
   * Returns that z, unless a coefficient is not finite. Along an eigenvector with eigenvalue a it
   * is b/2(μ − a), for one μ that is at most |b|/2 above the greatest a.
   */
  static Optional<double[]> onUnitSphere(double[] linear, double[][] squares) {
    if (!Arrays.stream(squares).allMatch(Vectors::isFinite)) {
      return Optional.empty();
    }
    EigenDecompositionSymmetric eigen;
    try {
      eigen = new EigenDecompositionSymmetric(MatrixUtils.createRealMatrix(squares));
    } catch (MathIllegalStateException noEigenvalues) {
      return Optional.empty();
    }
    double[] values = eigen.getEigenvalues();
    double[][] vectors = eigen.getVT().getData();
    double[] slopes = Vectors.times(vectors, linear);
    double[] z = new double[linear.length];
    double above = Vectors.safeNorm(linear) / 2;
    double step = above / 2;
    for (int i = 0; i < BISECTIONS && step > 0; i++, step /= 2) {
      for (int k = 0; k < z.length; k++) {
        z[k] = slopes[k] / (2 * (values[0] - values[k] + above));
      }
      above += Vectors.norm(z) > 1 ? step : -step;
    }
    // The first eigenvector, that of the greatest a, takes what is left even if it has no slope.
    z[0] = 0;
    z[0] = Math.copySign(Math.sqrt(Math.max(0, 1 - Vectors.dot(z, z))), slopes[0]);
    return Optional.of(Vectors.combine(z, vectors));
  }
}
