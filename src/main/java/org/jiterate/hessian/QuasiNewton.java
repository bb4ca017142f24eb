package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * Refines the minimum before a round's corners are measured, by BFGS along its axes. A gradient
 * takes 2n calls, whereas corners that are measured off the minimum waste n².
 */
final class QuasiNewton {
  /** One gradient for this many axes costs at most a quarter of the round that it may save. */
  private static final int AXES_PER_GRADIENT = 8;

  /** The metric is only approximate, so the true distance may be this many times the estimate. */
  private static final double CAUTION = 3;

  /** A line's minimum that is within this share of the step is not worth another call. */
  private static final double NEAR_ENOUGH = 0.1;

  private QuasiNewton() {}

  /** Returns a lower point, or else the frame's origin. Axes that cross a limit do not move. */
  static Evaluation descend(Chi2Function chi2, Frame frame, StepRule rule) {
    CentralDifference[] axes =
        Arrays.stream(frame.axes())
            .filter(axis -> Arrays.equals(axis.centre().at(), frame.origin().at()))
            .filter(axis -> axis.sagitta() > 0 && axis.isCurved(rule.noise()))
            .toArray(CentralDifference[]::new);
    double[][] steps = CentralDifference.stepsOf(axes);
    double[][] metric =
        Vectors.diagonal(Arrays.stream(axes).mapToDouble(a -> 0.5 / a.sagitta()).toArray());
    double[] gradient = gradient(axes, axes);
    Evaluation best = frame.origin();
    for (int left = axes.length / AXES_PER_GRADIENT; left > 0; left--) {
      double[] move = Vectors.scaled(-1, Vectors.times(metric, gradient));
      double drop = -Vectors.dot(gradient, move) / 2;
      if (!NewtonStep.mayChangeHessian(CAUTION * Math.sqrt(drop), rule)
          || !Noise.isAbove(drop, rule.noise())) {
        break;
      }
      double[] direction = Bases.displacement(move, steps);
      Evaluation next = chi2.point(Vectors.plus(best.at(), 1, direction));
      // The slope at the start and this value give the parabola along the line.
      double length = drop / (next.value() - best.value() + 2 * drop);
      boolean rescales = length > 0 && Math.abs(length - 1) > NEAR_ENOUGH;
      Evaluation lower = rescales ? chi2.point(Vectors.plus(best.at(), length, direction)) : next;
      if (!Noise.isAbove(best.value() - lower.value(), rule.noise())) {
        break;
      }
      best = lower;
      if (left == 1 || Arrays.stream(steps).anyMatch(s -> chi2.bounds().room(lower.at(), s) < 1)) {
        break;
      }
      double[] newGradient = gradient(CentralDifference.measure(chi2, k -> lower, steps), axes);
      update(
          metric,
          Vectors.scaled(rescales ? length : 1, move),
          Vectors.plus(newGradient, -1, gradient));
      gradient = newGradient;
    }
    return best;
  }

  /** The slopes, less the cubic terms that the frame has shown. */
  private static double[] gradient(CentralDifference[] here, CentralDifference[] axes) {
    double[] gradient = new double[axes.length];
    Arrays.setAll(gradient, k -> here[k].slope() - axes[k].cubic());
    return gradient;
  }

  /** The BFGS update of an inverse Hessian, for a move s that changed the gradient by y. */
  private static void update(double[][] metric, double[] s, double[] y) {
    double curvature = Vectors.dot(s, y);
    double[] predicted = Vectors.times(metric, y);
    double weight = 1 + Vectors.dot(y, predicted) / curvature;
    for (int i = 0; curvature > 0 && i < s.length; i++) {
      Vectors.add(metric[i], (weight * s[i] - predicted[i]) / curvature, s);
      Vectors.add(metric[i], -s[i] / curvature, predicted);
    }
  }
}
