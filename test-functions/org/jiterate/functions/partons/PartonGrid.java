package org.jiterate.functions.partons;

import org.hipparchus.util.FastMath;

/**
 * The four densities of one set of parameters. Each is proportional to xᵃ (1 − x)ᵇ exp(c√x), and
 * equals A at x = 0.1. Tying A to the middle of the data stands in for the sum rules of a real
 * analysis.
 *
 * <p>As in real programs, they are tabulated once and the integrals interpolate. The table is even
 * in s = ∜x, which resolves both small and large x.
 */
final class PartonGrid {
  private static final int NODES = 256;
  private static final double FIRST = 0.09;
  private static final double SPACING = (1 - FIRST) / (NODES - 1);
  private static final double PIVOT = 0.1;

  /** The four densities of each node in turn. The last node is x = 1, where all are 0. */
  private final double[] table = new double[4 * NODES];

  /** FastMath is pure Java, so that the noise has the same bits on every machine. */
  PartonGrid(double[] p) {
    for (int node = 0; node < NODES - 1; node++) {
      double s = FIRST + node * SPACING;
      double x = s * s * s * s;
      double logRatio = FastMath.log(x / PIVOT);
      double logRest = FastMath.log((1 - x) / (1 - PIVOT));
      double rootShift = s * s - Math.sqrt(PIVOT);
      for (int kind = 0; kind < 4; kind++) {
        int i = 4 * kind;
        table[4 * node + kind] =
            p[i] * FastMath.exp(p[i + 1] * logRatio + p[i + 2] * logRest + p[i + 3] * rootShift);
      }
    }
  }

  /** Returns the grid's variable s for an x. */
  static double root(double x) {
    return Math.sqrt(Math.sqrt(x));
  }

  /** Returns the densities at x = s⁴, from the cubic through the four nearest nodes. */
  Partons at(double s) {
    double position = (s - FIRST) * (1 / SPACING);
    int node = Math.max(0, Math.min(NODES - 4, (int) position - 1));
    double t = position - node;
    double first = -(t - 1) * (t - 2) * (t - 3) * (1 / 6.0);
    double second = t * (t - 2) * (t - 3) / 2;
    double third = -t * (t - 1) * (t - 3) / 2;
    double fourth = t * (t - 1) * (t - 2) * (1 / 6.0);
    return new Partons(
        mix(4 * node, first, second, third, fourth),
        mix(4 * node + 1, first, second, third, fourth),
        mix(4 * node + 2, first, second, third, fourth),
        mix(4 * node + 3, first, second, third, fourth));
  }

  private double mix(int i, double first, double second, double third, double fourth) {
    return first * table[i] + second * table[i + 4] + third * table[i + 8] + fourth * table[i + 12];
  }
}
