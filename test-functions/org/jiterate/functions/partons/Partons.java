package org.jiterate.functions.partons;

import org.hipparchus.util.FastMath;

/**
 * The proton's momentum densities x·f(x) at one x, each of the form A (x/0.1)ᵃ (1 − x)ᵇ exp(c√x).
 * Tying A to x = 0.1, amid the data, stands in for the sum rules that fix it in a real analysis.
 *
 * @param up the valence up quarks
 * @param down the valence down quarks
 * @param sea the sum of u, ū, d and d̄ in the sea, which are equal
 * @param gluon the gluons
 */
record Partons(double up, double down, double sea, double gluon) {
  private static final double LOG_PIVOT = FastMath.log(0.1);

  /** FastMath is pure Java, so that the noise has the same bits on every machine. */
  static Partons at(double[] p, double logX) {
    double x = FastMath.exp(logX);
    double logRest = FastMath.log(1 - x);
    double root = Math.sqrt(x);
    double logRatio = logX - LOG_PIVOT;
    return new Partons(
        p[0] * FastMath.exp(p[1] * logRatio + p[2] * logRest + p[3] * root),
        p[4] * FastMath.exp(p[5] * logRatio + p[6] * logRest + p[7] * root),
        p[8] * FastMath.exp(p[9] * logRatio + p[10] * logRest + p[11] * root),
        p[12] * FastMath.exp(p[13] * logRatio + p[14] * logRest + p[15] * root));
  }

  /** Returns the quarks and antiquarks, with a weight for each kind. */
  double quarks(double upWeight, double downWeight, double seaWeight) {
    return upWeight * up + downWeight * down + seaWeight * sea;
  }
}
