package org.jiterate.functions.partons;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Adaptive Gauss–Legendre quadrature: an interval is halved until its halves agree with it. The
 * result jumps whenever a change of the integrand changes one of those decisions. Hipparchus's
 * integrators refine all intervals at once, and so lack this kind of noise.
 */
final class Quadrature {
  /** Ends the halving of an integrand that is singular, as it can be far from the minimum. */
  private static final int MAX_HALVINGS = 10;

  private final GaussIntegrator rule;
  private final int panels;
  private final double tolerance;

  /**
   * Takes the rule's number of points, the number of intervals to start from, and the
   * error allowed in an interval as a share of the result.
   */
  Quadrature(int points, int panels, double tolerance) {
    rule = new GaussIntegratorFactory().legendre(points);
    this.panels = panels;
    this.tolerance = tolerance;
  }

  /** Returns the integral; {@code addedTo} is the size of the term to which it is a correction. */
  double integrate(DoubleUnaryOperator f, double from, double to, double addedTo) {
    double width = (to - from) / panels;
    double[] rough = new double[panels];
    double size = Math.abs(addedTo);
    for (int i = 0; i < panels; i++) {
      rough[i] = gauss(f, from + i * width, from + (i + 1) * width);
      size += Math.abs(rough[i]);
    }
    double sum = 0;
    for (int i = 0; i < panels; i++) {
      sum += halve(f, from + i * width, from + (i + 1) * width, rough[i], tolerance * size, 1);
    }
    return sum;
  }

  private double halve(
      DoubleUnaryOperator f, double from, double to, double whole, double allowed, int halvings) {
    double middle = (from + to) / 2;
    double left = gauss(f, from, middle);
    double right = gauss(f, middle, to);
    if (Math.abs(left + right - whole) > allowed && halvings < MAX_HALVINGS) {
      return halve(f, from, middle, left, allowed, halvings + 1)
          + halve(f, middle, to, right, allowed, halvings + 1);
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
