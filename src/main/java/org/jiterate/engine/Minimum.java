package org.jiterate.engine;

/**
 * The minimum from which MINOS and contours set out.
 *
 * @param problem the function, at the minimum
 * @param fval FCN there
 * @param seed its inverse Hessian and noise
 * @param settings those of each fit on the way; the call limit covers one search
 * @param rise the rise of FCN that is sought
 */
public record Minimum(Problem problem, double fval, Seed seed, Settings settings, double rise) {
  /** A search seldom needs ten fits, and a fit seldom needs all its calls. */
  private static final double FITS = 20;

  /** Returns the default call limit for one search with this many variable parameters. */
  public static int defaultCalls(int variables) {
    return (int) Math.min(Integer.MAX_VALUE, FITS * Settings.defaultCalls(variables));
  }

  /** Returns the external covariance at the rise sought; diagonal if the fit left none. */
  double[][] covariance() {
    int size = problem.size();
    double[] values = new double[size];
    Limits[] limits = new Limits[size];
    double[][] diagonal = new double[size][size];
    for (int i = 0; i < size; i++) {
      double step = problem.step(problem.variables()[i]);
      values[i] = problem.values()[problem.variables()[i]];
      limits[i] = problem.limitsOf(i);
      diagonal[i][i] = step * step * rise / settings.errorDef();
    }
    double[][] inverseHessian = seed.inverseHessian();
    return inverseHessian == null
        ? diagonal
        : Covariances.toExternal(inverseHessian, values, limits, rise);
  }
}
