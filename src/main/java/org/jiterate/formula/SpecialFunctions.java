package org.jiterate.formula;

import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;
import org.hipparchus.util.FastMath;

/**
 * Hipparchus's functions, completed where they overflow early or lose digits. Elsewhere their bits
 * must stay, because a checkpoint is refused once FCN's values change. Poles, infinities and
 * arguments outside the domain give what they give in C.
 */
final class SpecialFunctions {
  static final double SQRT_PI = 1.772453850905516;
  private static final double LOG_2 = Math.log(2);

  /** Below this, x² − 1 cancels more than three bits. */
  private static final double ACOSH_NEAR_ONE = 1.05;

  /** Below this, the second term of erf's series, x²/3 of the first, is lost in rounding. */
  private static final double ERF_LINEAR = 1e-8;

  /** Above this, the rounding of x² costs exp(−x²) more than five bits. */
  private static final double ERFC_TAIL = 6;

  /** Enough for the continued fraction to converge to rounding in all of the tail. */
  private static final int ERFC_TERMS = 16;

  /** Beyond ± this, Hipparchus takes Lanczos's formula, and a sin(πx) that fails near poles. */
  private static final double GAMMA_RECURRENCE = 20;

  /** Just above this, the power in Lanczos's formula overflows. */
  private static final double LANCZOS_LIMIT = 141.7;

  /** Beyond ± this, Γ is too large or too small for a double, even next to a pole. */
  private static final double GAMMA_RANGE = 190;

  private SpecialFunctions() {}

  static double asinh(double x) {
    return Double.isInfinite(x * x)
        ? Math.copySign(Math.log(Math.abs(x)) + LOG_2, x)
        : FastMath.asinh(x);
  }

  static double acosh(double x) {
    if (x < 1) {
      return Double.NaN;
    }
    if (x < ACOSH_NEAR_ONE) {
      return Math.log1p((x - 1) + Math.sqrt((x - 1) * (x + 1)));
    }
    return Double.isInfinite(x * x) ? Math.log(x) + LOG_2 : FastMath.acosh(x);
  }

  static double erf(double x) {
    return Math.abs(x) < ERF_LINEAR ? 2 / SQRT_PI * x : Erf.erf(x);
  }

  /** The tail is Laplace's fraction: √π exp(x²) erfc x = 1/(x + ½/(x + 1/(x + (3/2)/(x + …)))). */
  static double erfc(double x) {
    double square = x * x;
    if (x < ERFC_TAIL || !Double.isFinite(square)) {
      return Erf.erfc(x);
    }
    double denominator = x;
    for (int k = ERFC_TERMS; k > 0; k--) {
      denominator = x + 0.5 * k / denominator;
    }
    double gaussian = Math.exp(-square);
    double lostFromSquare = Math.fma(x, x, -square);
    return (gaussian - gaussian * lostFromSquare) / (SQRT_PI * denominator);
  }

  static double gamma(double x) {
    if (x == 0) {
      return 1 / x;
    }
    if (x > GAMMA_RANGE) {
      return Double.POSITIVE_INFINITY;
    }
    if (Double.isNaN(x) || isPole(x)) {
      return Double.NaN;
    }
    if (x < -GAMMA_RANGE) {
      return Math.copySign(0, sinPi(x));
    }
    if (Math.abs(x) <= GAMMA_RECURRENCE) {
      return Gamma.gamma(x);
    }
    // Γ(z) = (z − 1) Γ(z − 1) leads to where Lanczos's power is finite and its exponent is exact.
    double z = Math.abs(x);
    double factor = 1;
    while (z > LANCZOS_LIMIT || (z + 0.5) - 0.5 != z) {
      z--;
      factor *= z;
    }
    return x > 0 ? factor * Gamma.gamma(z) : reflection(x) / factor / Gamma.gamma(z);
  }

  /** Returns ln |Γ(x)|. Near its zeros below −2, the error is small beside 1, not the value. */
  static double lgamma(double x) {
    if (Double.isInfinite(x) || isPole(x)) {
      return Double.POSITIVE_INFINITY;
    }
    if (x < -GAMMA_RECURRENCE) {
      return Math.log(Math.abs(reflection(x))) - Gamma.logGamma(-x);
    }
    if (x < -0.5) {
      return Math.log(Math.abs(Gamma.gamma(x)));
    }
    if (x < 0) {
      return Gamma.logGamma1p(x) - Math.log(-x);
    }
    double value = Gamma.logGamma(x);
    // x ln x overflows a little before x ln x − x, which is all of Stirling's series there.
    return Double.isInfinite(value) ? x * (Math.log(x) - 1) : value;
  }

  private static boolean isPole(double x) {
    return x <= 0 && x == Math.rint(x);
  }

  /** Returns Γ(x) Γ(−x). */
  private static double reflection(double x) {
    return -Math.PI / (x * sinPi(x));
  }

  /** Returns sin(πx), from the exact distance to the nearest integer. */
  private static double sinPi(double x) {
    double nearest = Math.rint(x);
    double sine = Math.sin(Math.PI * (x - nearest));
    return nearest % 2 == 0 ? sine : -sine;
  }
}
