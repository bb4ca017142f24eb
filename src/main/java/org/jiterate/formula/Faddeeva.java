package org.jiterate.formula;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The real part of Faddeeva's function w(z) = exp(−z²) erfc(−iz), for z = x + iy with y ≥ 0:
 *
 * <pre>Re w = (y/π) ∫ exp(−t²) / ((x − t)² + y²) dt</pre>
 *
 * <p>The trapezoidal rule with step h misses this by exp(−π²/h²), and by the residue of the pole at
 * t = z, which is added. All terms of the sum are positive, so far tails keep their digits.
 */
final class Faddeeva {
  /** Makes exp(−π²/h²) less than 1e-17. */
  private static final double STEP = 0.5;

  /** Beyond this many steps from 0, exp(−t²) is below 1e-18. */
  private static final int REACH = 13;

  /** From this |z| on, w is i/(√π z) to rounding. */
  private static final double ASYMPTOTIC = 1e9;

  private static final Grid THROUGH_ZERO = new Grid(0);
  private static final Grid AROUND_ZERO = new Grid(0.5);

  /** The nodes t = (k + offset)·h, with exp(−t²). */
  private static final class Grid {
    final double offset;
    final double[] nodes;
    final double[] weights;

    Grid(double offset) {
      this.offset = offset;
      nodes = IntStream.rangeClosed(-REACH, REACH).mapToDouble(k -> (k + offset) * STEP).toArray();
      weights = Arrays.stream(nodes).map(t -> Math.exp(-t * t)).toArray();
    }
  }

  private Faddeeva() {}

  /** Returns exp(x²) erfc(x), which is w(ix). */
  static double erfcx(double x) {
    if (x >= 0) {
      return realPart(0, x);
    }
    double square = x * x;
    double growth = Math.exp(square);
    if (!Double.isFinite(growth)) {
      return growth;
    }
    double lostFromSquare = Math.fma(x, x, -square);
    return 2 * (growth + growth * lostFromSquare) - realPart(0, -x);
  }

  static double realPart(double x, double y) {
    if (Math.abs(x) > ASYMPTOTIC || y > ASYMPTOTIC) {
      double modulus = Math.hypot(x, y);
      return Double.isInfinite(modulus) ? 0 : y / modulus / SpecialFunctions.SQRT_PI / modulus;
    }
    // Next to a node, its term and the residue would cancel.
    double offGrid = Math.abs(x / STEP - Math.rint(x / STEP));
    Grid grid = offGrid < 0.25 ? AROUND_ZERO : THROUGH_ZERO;
    double sum = 0;
    for (int k = 0; k < grid.nodes.length; k++) {
      double distance = x - grid.nodes[k];
      sum += grid.weights[k] / (distance * distance + y * y);
    }
    return STEP / Math.PI * y * sum + (y < Math.PI / STEP ? residue(x, y, grid.offset) : 0);
  }

  /** Returns the real part of 2 exp(−z²) / (1 − exp(−2πi (z/h − offset))). */
  private static double residue(double x, double y, double offset) {
    double size = 2 * Math.exp(y * y - x * x);
    double growth = Math.exp(2 * Math.PI * y / STEP);
    if (x == 0) {
      return size / (1 + growth);
    }
    double angle = 2 * Math.PI * (x / STEP - Math.rint(x / STEP) - offset);
    double real = 1 - growth * Math.cos(angle);
    double imaginary = growth * Math.sin(angle);
    return size
        * (real * Math.cos(2 * x * y) - imaginary * Math.sin(2 * x * y))
        / (real * real + imaginary * imaginary);
  }
}
