package org.jiterate.engine;

import java.util.Arrays;

/**
 * MINUIT's method of finding errors: a parabola along each internal axis, and one more corner for
 * each pair of axes. It is the baseline against which ITERATE is compared, so it is deliberately no
 * cleverer than that.
 */
public final class Hesse {
  /** The sagitta that the method aims at, as a share of |F| + errorDef, for a double. */
  private static final double AIM = 2.4e-7;

  /** In errorDef. Without this bound, a constant in a likelihood would lengthen the steps. */
  private static final double MOST_AIM = 1e-4;

  /** The bound gives way to this share of |F|, which keeps the sagitta clear of F's rounding. */
  private static final double LEAST_AIM = 2.4e-10;

  /** A matrix with an eigenvalue below this share of its largest gives no covariance. */
  private static final double LEAST_EIGENVALUE = 1e-6;

  /** The diagonal of such a matrix is raised by this share of its largest eigenvalue. */
  private static final double RAISE = 1e-3;

  private final Problem problem;
  private final Settings settings;
  private final Objective objective;
  private final double[] point;
  private double value = Double.NaN;

  private Hesse(Problem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
    objective = new Objective(problem, settings.maxCalls());
    point = problem.internalPoint();
  }

  /** Measures the errors at the problem's values, which need not be a minimum. */
  public static Fit run(Problem problem, Settings settings) {
    Hesse hesse = new Hesse(problem, settings);
    try {
      return hesse.measure();
    } catch (OutOfCallsException e) {
      return hesse.failure(Status.OUT_OF_CALLS);
    }
  }

  private Fit measure() {
    value = objective.at(point);
    if (!Double.isFinite(value)) {
      return failure(Status.NOT_FINITE);
    }
    double aim = aimedSagitta();
    double[] steps = problem.internalSteps();
    Chord[] chords = new Chord[point.length];
    for (int i = 0; i < chords.length; i++) {
      chords[i] = Chord.seek(objective, settings, point, value, i, steps[i], aim);
      if (!chords[i].isFinite()) {
        return failure(Status.NOT_FINITE);
      }
    }
    double[][] matrix = unitDiagonalMatrix(chords);
    boolean finite =
        Arrays.stream(matrix).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    return finite ? invert(chords, Eigensystem.of(matrix)) : failure(Status.NOT_FINITE);
  }

  private double aimedSagitta() {
    double bound = Math.max(MOST_AIM * settings.errorDef(), LEAST_AIM * Math.abs(value));
    double forDoubles = Math.min(AIM * settings.magnitude(value), bound);
    return forDoubles * Math.sqrt(settings.precision() / Settings.DOUBLE_PRECISION);
  }

  /** Returns the second derivatives, with each axis measured in its chord's unit. */
  private double[][] unitDiagonalMatrix(Chord[] chords) {
    double[][] matrix = new double[chords.length][chords.length];
    // A flat axis rules out a covariance, so the corners would not be worth their calls.
    boolean curved = Arrays.stream(chords).allMatch(chord -> chord.sagitta() != 0);
    for (int i = 0; i < chords.length; i++) {
      Chord row = chords[i];
      matrix[i][i] = Math.signum(row.sagitta());
      double[] side = point.clone();
      side[i] += row.step();
      for (int j = 0; curved && j < i; j++) {
        Chord column = chords[j];
        double corner = objective.shifted(side, j, column.step()) - value;
        double twist = corner - row.ahead() - column.ahead();
        matrix[i][j] = twist * (row.unit() / row.step()) * (column.unit() / column.step());
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  private Fit invert(Chord[] chords, Eigensystem eigensystem) {
    // The eigenvalues of a unit-diagonal matrix lie on both sides of 1.
    double largest = Arrays.stream(eigensystem.values()).reduce(1, Math::max);
    double smallest = Arrays.stream(eigensystem.values()).reduce(1, Math::min);
    boolean definite = smallest >= LEAST_EIGENVALUE * largest;
    double raise = definite ? 0 : RAISE * largest + Math.max(0, -smallest);

    // The inverse is Σ aaᵀ over the eigenvectors a, each divided by the root of its eigenvalue.
    double[][] axes = new double[chords.length][chords.length];
    double[] gradient = Arrays.stream(chords).mapToDouble(Chord::slope).toArray();
    double edm = 0;
    for (int k = 0; k < axes.length; k++) {
      double length = 1 / Math.sqrt(eigensystem.values()[k] + raise);
      for (int i = 0; i < axes.length; i++) {
        axes[k][i] = length * eigensystem.vectors()[k][i] * chords[i].unit();
      }
      double slope = Matrices.dot(axes[k], gradient);
      edm += slope * slope / 2;
    }
    double[][] inverse = Matrices.gram(axes);
    Status status = definite ? Status.CONVERGED : Status.SINGULAR;
    return Fit.of(
        problem,
        point,
        Fit.errorsOf(inverse, settings.errorDef()),
        definite ? inverse : null,
        new Outcome(status, value, edm, objective.calls()));
  }

  private Fit failure(Status status) {
    return Fit.withoutErrors(
        problem, point, new Outcome(status, value, Double.NaN, objective.calls()));
  }
}
