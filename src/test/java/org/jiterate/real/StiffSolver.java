package org.jiterate.real;

import java.util.Arrays;

/**
 * One adaptive integration from t = 0 by the 4(3) Rosenbrock pair of Shampine, ACM TOMS 8 (1982)
 * 93. Its choice of steps gives an FCN the small jumps that real ODE fits have.
 */
final class StiffSolver {
  interface Equations {
    void rates(double t, double[] y, double[] rates);

    /** Fills in ∂rates/∂y and ∂rates/∂t, which arrive as zeros. */
    void derivatives(double t, double[] y, double[][] jacobian, double[] drift);
  }

  private static final double GAMMA = 0.5;
  private static final double[] TIMES = {0, 1, 3 / 5.0};
  private static final double[][] ARGUMENTS = {{}, {2}, {48 / 25.0, 6 / 25.0}};
  private static final double[][] COUPLINGS = {
    {}, {-8}, {372 / 25.0, 12 / 5.0}, {-112 / 125.0, -54 / 125.0, -2 / 5.0}
  };
  private static final double[] DRIFTS = {1 / 2.0, -3 / 2.0, 121 / 50.0, 29 / 250.0};
  private static final double[] SOLUTION = {19 / 9.0, 1 / 2.0, 25 / 108.0, 125 / 108.0};
  private static final double[] ERROR = {17 / 54.0, 7 / 36.0, 0, 125 / 108.0};
  private static final double FIRST_STEP = 1e-6;
  private static final int MAX_STEPS = 100_000;

  private final Equations equations;
  private final double rtol;
  private final int n;
  private final double[] y;
  private final double[] next;
  private final double[] rates;
  private final double[] drift;
  private final double[][] stages;
  private final double[][] matrix;
  private final int[] pivots;
  private double t;
  private double step = FIRST_STEP;
  private int steps;

  StiffSolver(Equations equations, double[] start, double rtol) {
    this.equations = equations;
    this.rtol = rtol;
    n = start.length;
    y = start.clone();
    next = new double[n];
    rates = new double[n];
    drift = new double[n];
    stages = new double[SOLUTION.length][n];
    matrix = new double[n][n];
    pivots = new int[n];
  }

  /** The state at a time no earlier than the last; NaN if the integration breaks down. */
  double[] advanceTo(double end) {
    while (t < end) {
      boolean last = step >= end - t;
      double h = last ? end - t : step;
      double error = attempt(h);
      if (Double.isNaN(error) || ++steps > MAX_STEPS) {
        Arrays.fill(y, Double.NaN);
        break;
      }
      if (error <= 1) {
        t = last ? end : t + h;
        System.arraycopy(next, 0, y, 0, n);
      }
      step = h * Math.max(0.2, Math.min(5, 0.9 / Math.sqrt(Math.sqrt(error))));
    }
    return y.clone();
  }

  /** Puts the state at t + h in {@code next}, and returns its RMS error over the tolerance. */
  private double attempt(double h) {
    factorise(h);
    for (int s = 0; s < stages.length; s++) {
      // The last stage uses the rates of the one before.
      if (s < TIMES.length) {
        System.arraycopy(y, 0, next, 0, n);
        addStages(next, ARGUMENTS[s], 1);
        equations.rates(t + TIMES[s] * h, next, rates);
      }
      for (int i = 0; i < n; i++) {
        stages[s][i] = rates[i] + h * DRIFTS[s] * drift[i];
      }
      addStages(stages[s], COUPLINGS[s], 1 / h);
      solve(stages[s]);
    }
    System.arraycopy(y, 0, next, 0, n);
    addStages(next, SOLUTION, 1);
    double[] errors = new double[n];
    addStages(errors, ERROR, 1);
    double sum = 0;
    for (int i = 0; i < n; i++) {
      double scaled = errors[i] / (rtol / 100 + rtol * Math.max(Math.abs(y[i]), Math.abs(next[i])));
      sum += scaled * scaled;
    }
    return Math.sqrt(sum / n);
  }

  private void addStages(double[] sum, double[] weights, double factor) {
    for (int s = 0; s < weights.length; s++) {
      double weight = factor * weights[s];
      double[] stage = stages[s];
      for (int i = 0; i < n; i++) {
        sum[i] += weight * stage[i];
      }
    }
  }

  /** LU factors of J − 1/(γh), in place: a library's would allocate at every step. */
  private void factorise(double h) {
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(drift, 0);
    equations.derivatives(t, y, matrix, drift);
    for (int i = 0; i < n; i++) {
      matrix[i][i] -= 1 / (GAMMA * h);
    }
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        pivot = Math.abs(matrix[i][k]) > Math.abs(matrix[pivot][k]) ? i : pivot;
      }
      pivots[k] = pivot;
      double[] top = matrix[pivot];
      matrix[pivot] = matrix[k];
      matrix[k] = top;
      for (int i = k + 1; i < n; i++) {
        double[] row = matrix[i];
        if (row[k] != 0) {
          row[k] /= top[k];
          for (int j = k + 1; j < n; j++) {
            row[j] -= row[k] * top[j];
          }
        }
      }
    }
  }

  /** Replaces b with (1/(γh) − J)⁻¹b. */
  private void solve(double[] b) {
    for (int i = 0; i < n; i++) {
      double sum = -b[pivots[i]];
      b[pivots[i]] = b[i];
      double[] row = matrix[i];
      for (int j = 0; j < i; j++) {
        sum -= row[j] * b[j];
      }
      b[i] = sum;
    }
    for (int i = n - 1; i >= 0; i--) {
      double sum = b[i];
      double[] row = matrix[i];
      for (int j = n - 1; j > i; j--) {
        sum -= row[j] * b[j];
      }
      b[i] = sum / row[i];
    }
  }
}
