package org.jiterate.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The errors at a minimum on creases, where FCN has no second derivatives. Across each crease it
 * takes the parabola that is as wide as FCN is where that has risen by errorDef.
 */
record CreaseErrors(Objective objective, Settings settings, double[] point, double value) {
  /** Each try leaves at most a third of the error in the logarithm of the width. */
  private static final int TRIES = 8;

  private static final double RISE_TOLERANCE = 0.05;

  /** Adds the held variables to the inverse Hessian of the free ones; null if one has no width. */
  double @Nullable [][] widen(Creases creases, double[][] inverseAlong) {
    double[][] factor = Matrices.cholesky(inverseAlong);
    if (factor == null) {
      return null;
    }
    int[] free = creases.freeVariables();
    double[][] axes = new double[point.length][point.length];
    for (int k = 0; k < free.length; k++) {
      for (int i = k; i < free.length; i++) {
        Matrices.add(axes[k], factor[i][k], creases.tangents[free[i]]);
      }
    }
    int next = free.length;
    double unit = 1 / Math.sqrt(2 * settings.errorDef());
    for (Cusp cusp : creases.cusps) {
      double first = settings.errorDef() / cusp.weight();
      axes[next++][cusp.axis()] = unit * width(cusp.axis(), first, true);
    }
    for (Wall wall : creases.walls) {
      double first = wall.inwards() / Math.sqrt(Creases.SAGITTA);
      axes[next++][wall.axis()] = unit * width(wall.axis(), first, false);
    }
    if (!Arrays.stream(axes).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      return null;
    }
    double[][] coupled = Matrices.cholesky(couplings(axes, free.length));
    if (coupled != null) {
      Matrices.solveInPlace(coupled, axes);
    }
    return Matrices.gram(axes);
  }

  /** Returns the signed step at which FCN rises by errorDef, or NaN if it does not rise. */
  private double width(int axis, double first, boolean bothSides) {
    double longest = objective.limitsOf(axis).longestProbe();
    double step = first;
    for (int tries = 0; tries < TRIES; tries++) {
      step = Math.copySign(Math.min(longest, Math.abs(step)), step);
      double ahead = objective.shifted(point, axis, step);
      double mean = bothSides ? (ahead + objective.shifted(point, axis, -step)) / 2 : ahead;
      double ratio = (mean - value) / settings.errorDef();
      if (ratio <= 0) {
        return Double.NaN;
      }
      // The rise goes as a power of the step between 1 and 2.
      step *= Double.isFinite(ratio) ? Math.max(0.1, Math.pow(ratio, -1 / 1.5)) : 0.1;
      if (Math.abs(ratio - 1) < RISE_TOLERANCE) {
        break;
      }
    }
    return step;
  }

  /** Returns the second derivatives along axes of unit curvature, the first of them conjugate. */
  private double[][] couplings(double[][] axes, int conjugate) {
    // Half an error each way, so that the corner is no more than one error out.
    double length = Math.sqrt(settings.errorDef() / 2);
    double[] rises = new double[axes.length];
    Arrays.setAll(rises, i -> objective.along(point, length, axes[i]) - value);
    double[][] hessian = Matrices.identity(axes.length);
    for (int i = conjugate; i < axes.length; i++) {
      double[] side = Matrices.sum(point, length, axes[i]);
      for (int j = 0; j < i; j++) {
        double corner = objective.along(side, length, axes[j]) - value;
        hessian[i][j] = (corner - rises[i] - rises[j]) / (length * length);
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }
}
