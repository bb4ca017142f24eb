package org.jiterate.functions.partons;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Adaptive Gauss–Legendre quadrature: an interval is halved until its halves agree with it. The
 * result jumps whenever a change of the integrand changes one of those decisions. Hipparchus's
 * integrators refine all intervals at once, and so lack this kind of noise.
 */
final class AdaptiveIntegrator {
  /** Ends the halving of an integrand that is singular, as it can be far from the minimum. */
  private static final int MAX_DEPTH = 10;

  private final GaussIntegrator rule;
  private final double tolerance;

  /** Takes the rule's number of points, and an interval's error as a share of the integral. */
  AdaptiveIntegrator(int points, double tolerance) {
    rule = new GaussIntegratorFactory().legendre(points);
    this.tolerance = tolerance;
  }

  /** Returns the integral; {@code addedTo} is the size of the term to which it is a correction. */
  double integrate(DoubleUnaryOperator f, double from, double to, double addedTo) {
    double whole = gauss(f, from, to);
    return halve(f, from, to, whole, tolerance * (Math.abs(whole) + Math.abs(addedTo)), MAX_DEPTH);
  }

  private double halve(
      DoubleUnaryOperator f, double from, double to, double whole, double allowed, int depth) {
    double middle = (from + to) / 2;
    double left = gauss(f, from, middle);
    double right = gauss(f, middle, to);
    if (depth > 0 && Math.abs(left + right - whole) > allowed) {
      return halve(f, from, middle, left, allowed, depth - 1)
          + halve(f, middle, to, right, allowed, depth - 1);
    }
    return left + right;
  }

  private double gauss(DoubleUnaryOperator f, double from, double to) {
    double half = (to - from) / 2;
    double sum = 0;
    for (int i = 0; i < rule.getNumberOfPoints(); i++) {
      sum += rule.getWeight(i) * f.applyAsDouble(from + half * (1 + rule.getPoint(i)));
    }
    return half * sum;
  }
}
