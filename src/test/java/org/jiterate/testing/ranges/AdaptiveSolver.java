package org.jiterate.testing.ranges;

/** The Bogacki–Shampine 3(2) pair, whose rejected steps make its result jump with its input. */
final class AdaptiveSolver {
  private static final double LARGEST_RATE = 20;

  private AdaptiveSolver() {}

  /** Returns ln y(1) for y′ = z·(1 + cos 2πt)·y and y(0) = 1, which is z if solved exactly. */
  static double identity(double z, double tolerance) {
    if (!(Math.abs(z) < LARGEST_RATE)) {
      return z;
    }
    double y = 1;
    double step = 0.01;
    for (double t = 0; t < 1; ) {
      double h = Math.min(step, 1 - t);
      double k1 = slope(z, t, y);
      double k2 = slope(z, t + h / 2, y + h / 2 * k1);
      double k3 = slope(z, t + 0.75 * h, y + 0.75 * h * k2);
      double next = y + h * (2 * k1 + 3 * k2 + 4 * k3) / 9;
      double lower = y + h * (7 * k1 + 6 * k2 + 8 * k3 + 3 * slope(z, t + h, next)) / 24;
      double error = Math.abs((next - lower) / y) / tolerance;
      if (error <= 1) {
        t = h < step ? 1 : t + h;
        y = next;
      }
      step = Math.min(0.1, h * Math.max(0.2, Math.min(5, 0.9 / Math.cbrt(error))));
    }
    return StrictMath.log(y);
  }

  private static double slope(double z, double t, double y) {
    return z * (1 + StrictMath.cos(2 * Math.PI * t)) * y;
  }
}
