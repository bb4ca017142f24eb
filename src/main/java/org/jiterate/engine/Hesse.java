package org.jiterate.engine;

/**
 * MINUIT's HESSE, with its weaknesses, because it is the baseline of every comparison: steps along
 * the parameter axes, one corner for each pair, and an inflated diagonal where the matrix is nearly
 * singular.
 */
public final class Hesse {
  /** The ratio of eigenvalues, at a unit diagonal, below which the matrix counts as singular. */
  private static final double SINGULAR_RATIO = 1e-6;

  /** The ratio to which inflating the diagonal then raises it. */
  private static final double FORCED_RATIO = 1e-3;

  private final Problem problem;
  private final Settings settings;
  private final Objective objective;
  private final double[] point;
  private double centre = Double.NaN;

  private Hesse(Problem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
    objective = new Objective(problem, settings.maxCalls());
    point = problem.internalPoint();
  }

  /** Measures the second derivatives at the problem's start. */
  public static Fit run(Problem problem, Settings settings) {
    Hesse hesse = new Hesse(problem, settings);
    try {
      return hesse.measure();
    } catch (OutOfCallsException e) {
      return hesse.unfinished(Status.OUT_OF_CALLS);
    }
  }

  private Fit measure() {
    centre = objective.at(point);
    if (!Double.isFinite(centre)) {
      return unfinished(Status.NOT_FINITE);
    }
    AxisDerivatives axes = new AxisDerivatives(problem, settings, objective, point, centre);
    for (int i = 0; i < point.length; i++) {
      axes.measureSlope(i);
    }
    for (int i = 0; i < point.length; i++) {
      if (!Double.isFinite(axes.curvatures[i]) || !axes.measureCurvature(i)) {
        return diagonalOnly(axes);
      }
    }
    if (settings.strategy().level() > 0) {
      for (int i = 0; i < point.length; i++) {
        axes.refineSlope(i);
      }
    }
    return invert(unitDiagonalHessian(axes), axes);
  }

  private double[][] unitDiagonalHessian(AxisDerivatives axes) {
    double[][] hessian = Matrices.identity(point.length);
    double[] corner = point.clone();
    for (int i = 0; i < point.length; i++) {
      corner[i] += axes.steps[i];
      for (int j = i + 1; j < point.length; j++) {
        double value = objective.shifted(corner, j, axes.steps[j]);
        double mixed =
            (value + centre - axes.forward[i] - axes.forward[j]) / (axes.steps[i] * axes.steps[j]);
        hessian[i][j] = mixed / Math.sqrt(axes.curvatures[i]) / Math.sqrt(axes.curvatures[j]);
        hessian[j][i] = hessian[i][j];
      }
      corner[i] = point[i];
    }
    return hessian;
  }

  private Fit invert(double[][] hessian, AxisDerivatives axes) {
    double inflation = inflation(hessian);
    double[][] factor = Matrices.cholesky(withDiagonal(hessian, 1 + inflation));
    if (factor == null) {
      return unfinished(Status.NOT_FINITE);
    }
    double[][] root = Matrices.identity(point.length);
    for (int i = 0; i < point.length; i++) {
      root[i][i] /= Math.sqrt(axes.curvatures[i]);
    }
    Matrices.solveInPlace(factor, root);
    double edm = 0;
    for (double[] row : root) {
      double slope = Matrices.dot(row, axes.slopes);
      edm += slope * slope / 2;
    }
    double[][] inverse = Matrices.gram(root);
    boolean forced = inflation > 0;
    return Fit.of(
        problem,
        point,
        Fit.errorsOf(inverse, settings.errorDef()),
        forced ? null : inverse,
        outcome(forced ? Status.SINGULAR : Status.CONVERGED, edm));
  }

  /** Returns what to add to the unit diagonal; most matrices pass without their eigenvalues. */
  private double inflation(double[][] hessian) {
    double ratio = Math.max(SINGULAR_RATIO, settings.differencePrecision());
    if (Matrices.cholesky(withDiagonal(hessian, 1 - ratio * hessian.length)) != null) {
      return 0;
    }
    double[] eigenvalues = Eigensystem.of(hessian).ascending();
    double smallest = eigenvalues[0];
    double largest = eigenvalues[eigenvalues.length - 1];
    return smallest > ratio * largest
        ? 0
        : Math.max(Double.MIN_VALUE, FORCED_RATIO * largest - smallest);
  }

  private static double[][] withDiagonal(double[][] matrix, double diagonal) {
    double[][] copy = new double[matrix.length][];
    for (int i = 0; i < copy.length; i++) {
      copy[i] = matrix[i].clone();
      copy[i][i] = diagonal;
    }
    return copy;
  }

  /** MINUIT's errors when an axis has no curvature: each from its own axis, or else from 1. */
  private Fit diagonalOnly(AxisDerivatives axes) {
    double eps2 = settings.differencePrecision();
    double[] errors = new double[point.length];
    for (int i = 0; i < errors.length; i++) {
      double curvature = axes.curvatures[i];
      if (!Double.isFinite(curvature + axes.slopes[i])) {
        return unfinished(Status.NOT_FINITE);
      }
      boolean usable = curvature >= eps2 && 1 / curvature >= eps2;
      errors[i] = Math.sqrt(2 * settings.errorDef() / (usable ? curvature : 1));
    }
    return Fit.of(problem, point, errors, null, outcome(Status.SINGULAR, 0));
  }

  private Fit unfinished(Status status) {
    return Fit.withoutErrors(problem, point, outcome(status, Double.NaN));
  }

  private Outcome outcome(Status status, double edm) {
    return new Outcome(status, centre, edm, objective.calls());
  }
}
