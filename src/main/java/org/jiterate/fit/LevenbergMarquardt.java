package org.jiterate.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Vectors;

/**
 * One Levenberg–Marquardt descent within limits. It has geodesic acceleration, a second-order term
 * that follows curved valleys, and rejects steps on which that term is large.
 */
final class LevenbergMarquardt {
  private static final double CONVERGED = 1e-12;
  private static final double LEAST_DAMPING = 1e-15;
  private static final double MOST_DAMPING = 1e12;
  private static final double MOST_ACCELERATION = 0.75;
  private static final double CURVATURE_PROBE = 0.1;

  /** The change of the pulls from which a derivative is taken, relative to their terms. */
  private static final double DIFFERENCE = 1e-8;

  private final UnaryOperator<double[]> pullsAt;
  private final List<Parameter> parameters;
  private final double meanSquareSignal;
  private final double[] increments;
  private final double[] scales;
  private final double[][] jacobian;
  private double[] point;
  private double[] pulls;
  private double damping = 1e-2;
  private long passes = 1;

  LevenbergMarquardt(
      UnaryOperator<double[]> pullsAt,
      double meanSquareSignal,
      List<Parameter> parameters,
      double[] start) {
    this.pullsAt = pullsAt;
    this.meanSquareSignal = meanSquareSignal;
    this.parameters = parameters;
    increments = parameters.stream().mapToDouble(p -> 10 * DIFFERENCE * p.error()).toArray();
    scales = new double[start.length];
    jacobian = new double[start.length][];
    point = withinLimits(start.clone());
    pulls = pullsAt.apply(point);
  }

  /** Descends until nothing is gained, or the passes so far are all that can be afforded. */
  void run(LongPredicate isAffordable) {
    boolean gaining = Double.isFinite(chi2());
    while (gaining && isAffordable.test(passes)) {
      double before = chi2();
      int[] moving = IntStream.range(0, point.length).filter(this::canMove).toArray();
      gaining = moving.length > 0 && step(moving) && chi2() < before * (1 - CONVERGED);
    }
  }

  double[] point() {
    return point;
  }

  double chi2() {
    return Vectors.dot(pulls, pulls);
  }

  long passes() {
    return passes;
  }

  /** Differentiates by this parameter, and tells whether the way downhill is open. */
  private boolean canMove(int i) {
    Parameter parameter = parameters.get(i);
    if (!parameter.isVariable()) {
      return false;
    }
    jacobian[i] = derivative(i);
    double length = Math.sqrt(Vectors.dot(jacobian[i], jacobian[i]));
    if (!(length > 0) || Double.isInfinite(length)) {
      return false;
    }
    // A fading memory of the steepest slope keeps a parameter from running off along a plateau.
    scales[i] = Math.max(scales[i] / 2, length);
    return Vectors.dot(jacobian[i], pulls) > 0
        ? point[i] > parameter.lower()
        : point[i] < parameter.upper();
  }

  private double[] derivative(int i) {
    double wanted = DIFFERENCE * Math.sqrt(meanSquareSignal * pulls.length + chi2());
    double[] change = pulls;
    for (int attempt = 0; attempt < 3; attempt++) {
      double[] moved = point.clone();
      double increment = Math.max(increments[i], 16 * Math.ulp(point[i]));
      moved[i] += point[i] + increment > parameters.get(i).upper() ? -increment : increment;
      double taken = withinLimits(moved)[i] - point[i];
      change = evaluate(moved);
      for (int row = 0; row < change.length; row++) {
        change[row] = (change[row] - pulls[row]) / taken;
      }
      double ratio = wanted / (Math.abs(taken) * Math.sqrt(Vectors.dot(change, change)));
      if (ratio > 1e-2 && ratio < 1e2) {
        break;
      }
      increments[i] = increment * (ratio > 1 ? Math.min(ratio, 1e3) : 1e-2);
    }
    return change;
  }

  private boolean step(int[] moving) {
    double[][] normal = new double[moving.length][moving.length];
    for (int a = 0; a < moving.length; a++) {
      for (int b = 0; b <= a; b++) {
        int i = moving[a];
        int j = moving[b];
        normal[a][b] = Vectors.dot(jacobian[i], jacobian[j]) / scales[i] / scales[j];
        normal[b][a] = normal[a][b];
      }
    }
    for (double growth = 2; damping < MOST_DAMPING; growth *= 1.5) {
      if (tryStep(moving, normal)) {
        damping = Math.max(damping / 4, LEAST_DAMPING);
        return true;
      }
      damping *= growth;
    }
    return false;
  }

  private boolean tryStep(int[] moving, double[][] normal) {
    DecompositionSolver solver;
    try {
      var identity = MatrixUtils.createRealIdentityMatrix(moving.length);
      var damped = MatrixUtils.createRealMatrix(normal).add(identity.scalarMultiply(damping));
      solver = new CholeskyDecomposition(damped, 1, 0).getSolver();
    } catch (MathIllegalArgumentException singular) {
      return false;
    }
    double[] velocity = solve(solver, moving, pulls);
    double[] acceleration = solve(solver, moving, curvature(moving, velocity));
    double share =
        2 * Math.sqrt(Vectors.dot(acceleration, acceleration) / Vectors.dot(velocity, velocity));
    if (!(share <= MOST_ACCELERATION)) {
      return false;
    }
    Arrays.setAll(velocity, a -> velocity[a] + acceleration[a] / 2);
    double[] next = moved(moving, velocity, 1);
    double[] nextPulls = evaluate(next);
    if (!(Vectors.dot(nextPulls, nextPulls) < chi2())) {
      return false;
    }
    point = next;
    pulls = nextPulls;
    return true;
  }

  /** Returns the second derivative of the pulls along the velocity. */
  private double[] curvature(int[] moving, double[] velocity) {
    double[] probe = moved(moving, velocity, CURVATURE_PROBE);
    double[] second = evaluate(probe);
    for (int row = 0; row < second.length; row++) {
      double linear = pulls[row];
      for (int i : moving) {
        linear += jacobian[i][row] * (probe[i] - point[i]);
      }
      second[row] = 2 * (second[row] - linear) / (CURVATURE_PROBE * CURVATURE_PROBE);
    }
    return second;
  }

  private double[] solve(DecompositionSolver solver, int[] moving, double[] residuals) {
    double[] downhill =
        Arrays.stream(moving)
            .mapToDouble(i -> -Vectors.dot(jacobian[i], residuals) / scales[i])
            .toArray();
    return solver.solve(new ArrayRealVector(downhill, false)).toArray();
  }

  private double[] moved(int[] moving, double[] direction, double length) {
    double[] moved = point.clone();
    for (int a = 0; a < moving.length; a++) {
      moved[moving[a]] += length * direction[a] / scales[moving[a]];
    }
    return withinLimits(moved);
  }

  private double[] withinLimits(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] =
          Math.max(parameters.get(i).lower(), Math.min(parameters.get(i).upper(), values[i]));
    }
    return values;
  }

  private double[] evaluate(double[] at) {
    passes++;
    return pullsAt.apply(at);
  }
}
