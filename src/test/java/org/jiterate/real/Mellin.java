package org.jiterate.real;

import java.util.Arrays;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;

/**
 * The contour on which the HERA fit inverts its moments, and the functions that it needs there. A
 * function on the contour is packed as its real parts at all nodes, then its imaginary parts.
 */
final class Mellin {
  static final int NODES = 64;

  private static final double[] EDGES = {0, 0.5, 1, 2, 3.5, 6, 11, 22, 50};
  private static final int ORDER = NODES / (EDGES.length - 1);
  private static final Complex DIRECTION = new Complex(-Math.sqrt(0.5), Math.sqrt(0.5));
  private static final Complex[] CONTOUR = new Complex[NODES];
  private static final double[] WEIGHTS = new double[NODES];

  /** B₂, B₄, …, B₁₄: they take Stirling's series to rounding where |z| ≥ STIRLING_FROM. */
  private static final double[] BERNOULLI = {
    1 / 6.0, -1 / 30.0, 1 / 42.0, -1 / 30.0, 5 / 66.0, -691 / 2730.0, 7 / 6.0
  };

  private static final double STIRLING_FROM = 8;

  /** Γ underflows long before this, and the recurrence would take for ever. */
  private static final double LOWEST_ARGUMENT = -1000;

  static {
    for (int k = 0; k < NODES; k += ORDER) {
      GaussIntegrator rule =
          new GaussIntegratorFactory()
              .legendreHighPrecision(ORDER, EDGES[k / ORDER], EDGES[k / ORDER + 1]);
      for (int i = 0; i < ORDER; i++) {
        CONTOUR[k + i] = DIRECTION.multiply(rule.getPoint(i)).add(2);
        WEIGHTS[k + i] = rule.getWeight(i);
      }
    }
  }

  private Mellin() {}

  static Complex node(int k) {
    return CONTOUR[k];
  }

  /** The weights whose product with packed moments is xF(x). */
  static double[] kernel(double x) {
    double[] kernel = new double[2 * NODES];
    for (int k = 0; k < NODES; k++) {
      Complex power = CONTOUR[k].subtract(1).multiply(-Math.log(x)).exp();
      Complex weight = power.multiply(DIRECTION).multiply(WEIGHTS[k] / Math.PI);
      kernel[k] = weight.getImaginary();
      kernel[NODES + k] = weight.getReal();
    }
    return kernel;
  }

  static double invert(double[] kernel, double[] moments) {
    // Four sums, so that no addition waits for the one before it.
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int k = 0; k < 2 * NODES; k += 4) {
      a += kernel[k] * moments[k];
      b += kernel[k + 1] * moments[k + 1];
      c += kernel[k + 2] * moments[k + 2];
      d += kernel[k + 3] * moments[k + 3];
    }
    return a + b + c + d;
  }

  static double[] pack(Complex[] values) {
    double[] packed = new double[2 * NODES];
    Arrays.setAll(packed, k -> k < NODES ? values[k].getReal() : values[k - NODES].getImaginary());
    return packed;
  }

  /** ln Γ(z), up to a multiple of 2πi. */
  static Complex logGamma(Complex z) {
    double re = z.getReal();
    double im = z.getImaginary();
    if (!(re > LOWEST_ARGUMENT)) {
      return Complex.NaN;
    }
    double productRe = 1;
    double productIm = 0;
    for (; re < STIRLING_FROM && Math.abs(im) < STIRLING_FROM; re++) {
      double next = productRe * re - productIm * im;
      productIm = productRe * im + productIm * re;
      productRe = next;
    }
    double norm = re * re + im * im;
    double inverseSquareRe = (re * re - im * im) / (norm * norm);
    double inverseSquareIm = -2 * re * im / (norm * norm);
    double sumRe = 0;
    double sumIm = 0;
    for (int j = BERNOULLI.length; j > 0; j--) {
      double next = sumRe * inverseSquareRe - sumIm * inverseSquareIm;
      sumIm = sumRe * inverseSquareIm + sumIm * inverseSquareRe;
      sumRe = next + BERNOULLI[j - 1] / (2 * j * (2 * j - 1));
    }
    double logRe = Math.log(norm) / 2;
    double logIm = Math.atan2(im, re);
    double logScale = Math.log(2 * Math.PI / (productRe * productRe + productIm * productIm)) / 2;
    double phase = Math.atan2(productIm, productRe);
    return new Complex(
        (re - 0.5) * logRe - im * logIm - re + (sumRe * re + sumIm * im) / norm + logScale,
        (re - 0.5) * logIm + im * logRe - im + (sumIm * re - sumRe * im) / norm - phase);
  }

  /** The harmonic sum S₁(n) = ψ(n + 1) + γ. */
  static Complex harmonicSum(Complex n) {
    Complex sum = new Complex(Gamma.GAMMA);
    Complex z = n.add(1);
    for (; z.getReal() < 2 * STIRLING_FROM; z = z.add(1)) {
      sum = sum.subtract(z.reciprocal());
    }
    sum = sum.add(z.log()).subtract(z.reciprocal().multiply(0.5));
    for (int j = 1; j <= BERNOULLI.length; j++) {
      sum = sum.subtract(z.pow(-2 * j).multiply(BERNOULLI[j - 1] / (2 * j)));
    }
    return sum;
  }
}
