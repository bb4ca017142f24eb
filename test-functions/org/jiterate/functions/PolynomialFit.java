package org.jiterate.functions;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.MnUserParameters;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/**
 * A polynomial of degree 6 fitted to 41 synthetic points: eˣ ± 0.01 at x = 0, 0.025, …, 1. The
 * powers of x are nearly collinear. The fit is linear, so its covariance is exactly (AᵀA)⁻¹, with
 * Aᵢₖ = xᵢᵏ/σ.
 */
public final class PolynomialFit implements TestFunction {
  private static final int COEFFICIENTS = 7;
  private static final int POINTS = 41;
  private static final double SIGMA = 0.01;

  private final double[] measured = new double[POINTS];

  /** Makes the problem, always with the same data. */
  public PolynomialFit() {
    Random random = new Random(1);
    Arrays.setAll(measured, i -> StrictMath.exp(position(i)) + SIGMA * random.nextGaussian());
  }

  @Override
  public double valueOf(double[] p) {
    double chi2 = 0;
    for (int i = 0; i < POINTS; i++) {
      double pull = (measured[i] - polynomial(p, position(i))) / SIGMA;
      chi2 += pull * pull;
    }
    return chi2;
  }

  @Override
  public String name() {
    return "polynomial";
  }

  @Override
  public String description() {
    return "a polynomial with 7 coefficients, fitted to 41 synthetic points";
  }

  @Override
  public MnUserParameters start() {
    MnUserParameters parameters = new MnUserParameters();
    for (int k = 0; k < COEFFICIENTS; k++) {
      parameters.add("c" + k, 0, 0.1);
    }
    return parameters;
  }

  /** The rows of A's pseudo-inverse have these lengths; forming AᵀA would lose half the digits. */
  @Override
  public Optional<double[]> exactErrors() {
    RealMatrix design = MatrixUtils.createRealMatrix(POINTS, COEFFICIENTS);
    for (int i = 0; i < POINTS; i++) {
      for (int k = 0; k < COEFFICIENTS; k++) {
        design.setEntry(i, k, Math.pow(position(i), k) / SIGMA);
      }
    }
    RealMatrix inverse = new QRDecomposition(design).getSolver().getInverse();
    double[] errors = new double[COEFFICIENTS];
    Arrays.setAll(errors, k -> inverse.getRowVector(k).getNorm());
    return Optional.of(errors);
  }

  @Override
  public Map<String, ToDoubleFunction<double[]>> observables() {
    return Map.of("midpoint", p -> polynomial(p, 0.5));
  }

  private static double position(int point) {
    return point / (POINTS - 1.0);
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = 0;
    for (int k = COEFFICIENTS - 1; k >= 0; k--) {
      sum = sum * x + coefficients[k];
    }
    return sum;
  }
}
