package org.jiterate.engine;

/**
 * A problem with its single limits rounded off on each parameter's own scale. MINUIT's square root
 * bends within a distance of 1, which to a parameter of size 10⁶ is a kink that can trap MIGRAD.
 * Seeds and results stay in MINUIT's coordinates.
 */
final class Rounded {
  /** The bend spans at least this share of the start's distance from the limit. */
  private static final double SHARE = 0.1;

  private final Problem original;
  private final Problem problem;
  private final boolean unchanged;

  Rounded(Problem original) {
    this.original = original;
    Limits[] limits = original.limits().clone();
    boolean changed = false;
    for (int parameter : original.variables()) {
      Limits own = limits[parameter];
      if (own.hasAny() && !own.hasBoth()) {
        double bend =
            Math.max(original.step(parameter), SHARE * own.distance(original.values()[parameter]));
        if (bend > 1) {
          limits[parameter] = new Limits(own.lower(), own.upper(), bend);
          changed = true;
        }
      }
    }
    unchanged = !changed;
    problem = changed ? original.within(limits) : original;
  }

  Problem problem() {
    return problem;
  }

  Seed convert(Seed seed) {
    double[][] inverseHessian = seed.inverseHessian();
    if (unchanged || inverseHessian == null) {
      return seed;
    }
    double[] factors = factors(original.values(), original, problem);
    return new Seed(Matrices.scaled(inverseHessian, factors, 1), seed.trusted(), seed.noise());
  }

  Fit restore(Fit fit, double errorDef) {
    if (unchanged) {
      return fit;
    }
    double[] point = original.at(fit.values()).internalPoint();
    double[][] rounded = fit.inverseHessian();
    if (rounded == null) {
      return new Fit(fit.values(), fit.errors(), point, null, fit.outcome());
    }
    double[][] inverse = Matrices.scaled(rounded, factors(fit.values(), problem, original), 1);
    double[] errors = original.toExternalErrors(point, Fit.errorsOf(inverse, errorDef));
    return new Fit(fit.values(), errors, point, inverse, fit.outcome());
  }

  /** Returns the derivatives of one problem's internal coordinates by the other's. */
  private static double[] factors(double[] values, Problem from, Problem to) {
    double[] factors = new double[from.size()];
    for (int i = 0; i < factors.length; i++) {
      double distance = from.limitsOf(i).distance(values[from.variables()[i]]);
      double old = from.limitsOf(i).bend();
      double next = to.limitsOf(i).bend();
      factors[i] = old == next ? 1 : slope(distance, old) / slope(distance, next);
    }
    return factors;
  }

  /** The transformation's slope, less the factor √distance that makes it vanish at the limit. */
  private static double slope(double distance, double bend) {
    return Math.sqrt(distance + 2 * bend) / (1 + distance / bend);
  }
}
