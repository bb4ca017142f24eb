package org.jiterate.engine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * MIGRAD's inverse Hessian V, kept as axes a with V = Σ aaᵀ, and FCN's slope along each axis. If V
 * is right, the second derivatives along the axes form the unit matrix. In this form V stays
 * positive definite and keeps its small eigenvalues (Powell, "Updating conjugate directions by the
 * BFGS formula", 1987).
 */
final class Metric {
  /** Shares of its diagonal to add to a seed until it is positive definite. */
  private static final double[] INFLATIONS = {0, 1e-12, 1e-6, 1};

  /** An eigenvalue below this lengthens its axis no further until it is measured again. */
  private static final double LEAST_EIGENVALUE = 1e-8;

  final double[][] axes;
  final double[] slopes;

  /** The last step, in units of the axes. */
  private final double[] step;

  /** The slopes before the last step. */
  private final double[] oldSlopes;

  /** The lower triangular factor of the seed, or null if there was no usable one. */
  private final double @Nullable [][] seed;

  private final double[] errors;
  private final double errorDef;

  /** Starts from an inverse Hessian if it is usable, or else from the errors. */
  Metric(double @Nullable [][] inverseHessian, double[] errors, double errorDef) {
    this.errors = errors;
    this.errorDef = errorDef;
    seed = inverseHessian == null ? null : factor(inverseHessian);
    axes = new double[errors.length][errors.length];
    slopes = new double[errors.length];
    step = new double[errors.length];
    oldSlopes = new double[errors.length];
    reset();
  }

  boolean isSeeded() {
    return seed != null;
  }

  /** Forgets all that has been learnt since the start. */
  void reset() {
    Arrays.fill(step, 0);
    for (int i = 0; i < axes.length; i++) {
      Arrays.fill(axes[i], 0);
      axes[i][i] = errors[i] / Math.sqrt(2 * errorDef);
      for (int j = i; seed != null && j < axes.length; j++) {
        axes[i][j] = seed[j][i];
      }
    }
  }

  private static double @Nullable [][] factor(double[][] inverseHessian) {
    double[][] inflated = inverseHessian.clone();
    for (double inflation : INFLATIONS) {
      for (int i = 0; i < inflated.length; i++) {
        inflated[i] = inverseHessian[i].clone();
        inflated[i][i] *= 1 + inflation;
      }
      double[][] factor = Matrices.cholesky(inflated);
      if (factor != null) {
        return factor;
      }
    }
    return null;
  }

  double[][] inverseHessian() {
    return Matrices.gram(axes);
  }

  /**
   * Moves the point to the one that its external values stand for, where a seed is read, and turns
   * back the axes if it was a mirror image of that.
   */
  void unfold(Problem problem, double[] point) {
    for (int j = 0; j < point.length; j++) {
      Limits limits = problem.limitsOf(j);
      double principal = limits.principal(point[j]);
      if (limits.slope(principal) * limits.slope(point[j]) < 0) {
        for (double[] axis : axes) {
          axis[j] = -axis[j];
        }
      }
      point[j] = principal;
    }
  }

  /** Takes over a result that was found by other means. */
  void adopt(double[][] inverseHessian, double edm) {
    double[][] lower = factor(inverseHessian);
    for (int i = 0; lower != null && i < axes.length; i++) {
      slopes[i] = Math.sqrt(2 * edm / axes.length);
      for (int j = 0; j < axes.length; j++) {
        axes[i][j] = lower[j][i];
      }
    }
  }

  /** Returns the fall to the minimum of the quadratic model. */
  double edm() {
    return Matrices.dot(slopes, slopes) / 2;
  }

  /** Takes the slopes from a gradient in internal coordinates. */
  void project(double[] gradient) {
    for (int i = 0; i < axes.length; i++) {
      slopes[i] = Matrices.dot(axes[i], gradient);
    }
  }

  void stretch(int i, double factor) {
    Matrices.scale(axes[i], factor);
    slopes[i] *= factor;
    oldSlopes[i] *= factor;
    step[i] /= factor;
  }

  /** Notes a step of {@code distance · direction}, in units of the axes, for {@link #update}. */
  void noteStep(double distance, double[] direction) {
    for (int i = 0; i < axes.length; i++) {
      step[i] = distance * direction[i];
      oldSlopes[i] = slopes[i];
    }
  }

  /**
   * Makes the BFGS update from the slopes before and after the step. The step becomes the first
   * axis and earlier steps move down, so that stretching the other axes does not spoil them.
   *
   * @return the relative change of the metric along the step
   */
  double update() {
    double length = Math.sqrt(Matrices.dot(step, step));
    double curvature =
        (Matrices.dot(step, slopes) - Matrices.dot(step, oldSlopes)) / (length * length);
    if (!(curvature > LEAST_EIGENVALUE && curvature < Double.POSITIVE_INFINITY)) {
      return 1;
    }
    for (int i = axes.length - 1; i > 0; i--) {
      rotateStepOutOf(i);
    }
    double change = Math.abs(curvature - 1);
    double along = slopes[0] - oldSlopes[0];
    for (int i = 1; i < axes.length; i++) {
      double coupling = (slopes[i] - oldSlopes[i]) / along;
      Matrices.add(axes[i], -coupling, axes[0]);
      slopes[i] -= coupling * slopes[0];
      change = Math.max(change, Math.abs(coupling));
    }
    stretch(0, 1 / Math.sqrt(curvature));
    return Math.min(1, change);
  }

  private void rotateStepOutOf(int i) {
    if (step[i] * step[i] < Double.MIN_NORMAL) {
      return;
    }
    double length = Math.sqrt(step[i - 1] * step[i - 1] + step[i] * step[i]);
    double cosine = step[i - 1] / length;
    double sine = step[i] / length;
    Matrices.rotate(axes[i - 1], axes[i], cosine, sine);
    rotatePair(slopes, i, cosine, sine);
    rotatePair(oldSlopes, i, cosine, sine);
    step[i - 1] = length;
    step[i] = 0;
  }

  private static void rotatePair(double[] vector, int i, double cosine, double sine) {
    double first = vector[i - 1];
    vector[i - 1] = cosine * first + sine * vector[i];
    vector[i] = cosine * vector[i] - sine * first;
  }

  /**
   * Turns to axes along which these second derivatives, measured along the present ones, become the
   * unit matrix. Negative eigenvalues count by their size.
   *
   * @return the most that the matrix had to be magnified: near 1 if the axes were good already, and
   *     infinite unless it is positive definite
   */
  double whiten(double[][] hessian) {
    double[][] factor = Matrices.cholesky(hessian);
    double magnification = factor == null ? Double.POSITIVE_INFINITY : 1;
    for (int i = 0; factor != null && i < axes.length; i++) {
      magnification = Math.max(magnification, hessian[i][i] / (factor[i][i] * factor[i][i]));
    }
    if (factor != null && magnification * LEAST_EIGENVALUE < 1) {
      Matrices.solveInPlace(factor, axes);
      Matrices.solveInPlace(factor, slopes);
      return magnification;
    }
    Eigensystem eigensystem = Eigensystem.of(hessian);
    double[][] oldAxes = axes.clone();
    double[] before = slopes.clone();
    for (int i = 0; i < axes.length; i++) {
      axes[i] = Matrices.combine(eigensystem.vectors()[i], oldAxes);
      slopes[i] = Matrices.dot(eigensystem.vectors()[i], before);
      stretch(i, 1 / Math.sqrt(Math.max(LEAST_EIGENVALUE, Math.abs(eigensystem.values()[i]))));
    }
    return Double.POSITIVE_INFINITY;
  }
}
