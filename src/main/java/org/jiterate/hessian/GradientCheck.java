package org.jiterate.hessian;

import java.util.stream.IntStream;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** Compares FCN's gradient with its values, a little off the minimum, where it is not zero. */
final class GradientCheck {
  private GradientCheck() {}

  /** Returns the parameters whose derivative is wrong. */
  static int[] wrongComponents(
      Chi2Function objective, Evaluation origin, double[] widths, StepRule rule) {
    double[][] units = Vectors.diagonal(widths);
    double[] offset = Vectors.combine(Vectors.mixture(widths.length, 1), units);
    Evaluation displaced =
        objective.point(Vectors.plus(origin.at(), Math.sqrt(rule.sagitta()), offset));
    Evaluation where = Double.isNaN(displaced.value()) ? origin : displaced;
    Frame frame = AxisTuner.tune(objective, where, Trial.along(units), rule, true);
    double[] gradient = objective.gradients(1, index -> frame.centre().at().clone())[0];
    return IntStream.range(0, widths.length)
        .filter(i -> isWrong(gradient[i], frame.axes()[i], i, rule.noise()))
        .toArray();
  }

  private static boolean isWrong(double derivative, Axis axis, int index, double noise) {
    double slope = axis.slope() - axis.cubic();
    double allowed = 10 * noise + Math.abs(axis.cubic()) + 1e-4 * Math.abs(slope);
    return axis.hasFar() && !(Math.abs(derivative * axis.step()[index] - slope) <= allowed);
  }
}
