package org.jiterate.formula;

import java.util.function.DoubleUnaryOperator;

/** Peaks of unit area, as functions of x. The sign of a sigma or a width does not matter. */
final class Shapes {
  private static final double SQRT_2 = Math.sqrt(2);
  private static final double SQRT_2_PI = Math.sqrt(2 * Math.PI);

  private Shapes() {}

  static DoubleUnaryOperator gauss(double mean, double sigma) {
    double area = SQRT_2_PI * Math.abs(sigma);
    return x -> bell((x - mean) / sigma) / area;
  }

  private static double bell(double z) {
    return Math.exp(-0.5 * z * z);
  }

  /** The non-relativistic form, or Lorentzian, with its full width at half maximum. */
  static DoubleUnaryOperator breitWigner(double mass, double width) {
    double half = Math.abs(width) / 2;
    return x -> {
      double z = (x - mass) / half;
      return half == 0 && Math.abs(x - mass) > 0 ? 0 : 1 / (Math.PI * half * (1 + z * z));
    };
  }

  /** A Breit–Wigner, folded with a Gaussian. */
  static DoubleUnaryOperator voigt(double mass, double sigma, double width) {
    double unit = SQRT_2 * Math.abs(sigma);
    double y = Math.abs(width) / 2 / unit;
    if (Double.isInfinite(y)) {
      return breitWigner(mass, width);
    }
    return x -> Faddeeva.realPart((x - mass) / unit, y) / (SpecialFunctions.SQRT_PI * unit);
  }

  /**
   * A Gaussian that goes over into a power −n at |alpha| sigmas below its mean, or above it if
   * alpha is negative. Value and slope are continuous there. The area is finite only for n > 1.
   */
  static DoubleUnaryOperator crystalBall(double mean, double sigma, double alpha, double n) {
    double join = Math.abs(alpha);
    if (!(n > 1 && join > 0)) {
      return x -> Double.NaN;
    }
    double beyondJoin = SQRT_2_PI / 2 * Faddeeva.erfcx(join / SQRT_2);
    double powerTail = n / (n - 1) / join;
    double area = Math.abs(sigma) * (SQRT_2_PI + bell(join) * (powerTail - beyondJoin));
    double unit = Math.copySign(sigma, -alpha);
    return x -> {
      double towardsTail = (x - mean) / unit;
      if (towardsTail <= join) {
        return bell(towardsTail) / area;
      }
      return Math.exp(-0.5 * join * join - n * Math.log1p(join * (towardsTail - join) / n)) / area;
    };
  }

  /**
   * An exponential decay from the mean on, folded with a Gaussian. A negative tau puts the tail on
   * the low side. With z = (x − mean)/sigma and r = sigma/tau it is
   *
   * <pre>exp(r²/2 − rz) erfc((r − z)/√2) / 2 tau = exp(−z²/2) erfcx((r − z)/√2) / 2 tau</pre>
   */
  static DoubleUnaryOperator expGauss(double mean, double sigma, double tau) {
    double life = Math.abs(tau);
    double ratio = Math.abs(sigma) / life;
    if (Double.isInfinite(ratio)) {
      return gauss(mean, sigma);
    }
    return x -> {
      double delay = tau > 0 ? x - mean : mean - x;
      double z = delay == 0 ? 0 : delay / Math.abs(sigma);
      double mirrored = bell(z) * Faddeeva.erfcx(Math.abs(ratio - z) / SQRT_2) / 2;
      // Past the peak erfcx would overflow, so take erfc(u) = 2 − erfc(−u).
      return (z <= ratio ? mirrored : Math.exp(ratio * ratio / 2 - delay / life) - mirrored) / life;
    };
  }
}
