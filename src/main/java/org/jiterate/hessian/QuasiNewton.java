package org.jiterate.hessian;

import java.util.Arrays;
import java.util.List;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Metric;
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

  /**
   * Where a descent ended.
   *
   * @param lowest a lower point, or else the frame's origin
   * @param lines the differences that gave the last gradient, which may be at that point
   */
  record Descent(Evaluation lowest, List<CentralDifference> lines) {}

  private QuasiNewton() {}

  /** Descends from the frame's origin. Axes that cross a limit do not move. */
  static Descent descend(Chi2Function chi2, Frame frame, StepRule rule) {
    CentralDifference[] axes =
        Arrays.stream(frame.axes())
            .filter(
                a -> a.centre().isAt(frame.origin()) && a.sagitta() > 0 && a.isCurved(rule.noise()))
            .toArray(CentralDifference[]::new);
    double[][] steps = Vectors.rows(axes.length, k -> axes[k].step());
    Metric metric =
        new Metric(
            Vectors.diagonal(Vectors.of(axes.length, k -> 1 / Math.sqrt(axes[k].sagitta()))));
    double[] gradient = Vectors.of(axes.length, k -> axes[k].slope() - axes[k].cubic());
    Evaluation best = frame.origin();
    List<CentralDifference> lines = List.of(frame.axes());
    // One corner shows less of what a move changes, so it is worth a further step.
    int most = axes.length / AXES_PER_GRADIENT + (rule.allowsOneCorner() ? 1 : 0);
    for (int left = axes.length == 0 ? 0 : most; left > 0; left--) {
      double[] move = metric.step(Vectors.scaled(-0.5, metric.slopes(gradient)));
      double drop = -Vectors.dot(gradient, move) / 2;
      if (!isWorthAStep(drop, rule)) {
        break;
      }
      double[] direction = Bases.displacement(move, steps);
      Evaluation lower = chi2.lowestAlong(best, direction, drop, 0.1);
      if (!Noise.isAbove(best.value() - lower.value(), rule.noise())) {
        break;
      }
      double length =
          Vectors.safeNorm(Vectors.minus(lower.at(), best.at())) / Vectors.safeNorm(direction);
      best = lower;
      if (left == 1 || Arrays.stream(steps).anyMatch(s -> chi2.bounds().room(lower.at(), s) < 1)) {
        break;
      }
      CentralDifference[] here = CentralDifference.measure(chi2, k -> lower, steps);
      lines = List.of(here);
      double[] next = Vectors.of(axes.length, k -> here[k].slope() - axes[k].cubic());
      metric = metric.updated(Vectors.scaled(length, move), Vectors.minus(next, gradient));
      gradient = next;
    }
    return new Descent(best, lines);
  }

  private static boolean isWorthAStep(double drop, StepRule rule) {
    double distance = Math.sqrt(drop);
    boolean matters =
        rule.allowsOneCorner()
            ? NewtonStep.mayChangeCurvedHessian(distance, rule)
            : NewtonStep.mayChangeHessian(CAUTION * distance, rule);
    return matters && Noise.isAbove(drop, rule.noise());
  }
}
