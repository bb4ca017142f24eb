package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;

/** Measures χ² on both sides of a centre, along many steps in one batch. */
final class Lines {
  private Lines() {}

  /** Measures at one step each way. */
  static Axis[] near(Chi2Function objective, Evaluation centre, double[][] steps) {
    double[] ends = objective.bothWays(centre.at(), steps, 1);
    Axis[] lines = new Axis[steps.length];
    for (int k = 0; k < lines.length; k++) {
      double plus = ends[2 * k] - centre.value();
      double minus = ends[2 * k + 1] - centre.value();
      lines[k] = new Axis(steps[k], 1, plus, minus, Double.NaN, Double.NaN);
    }
    return lines;
  }

  /** Adds the points at two steps each way. */
  static Axis[] withFar(Chi2Function objective, Evaluation centre, Axis[] lines) {
    double[][] steps = new double[lines.length][];
    Arrays.setAll(steps, k -> lines[k].step());
    double[] ends = objective.bothWays(centre.at(), steps, 2);
    Axis[] result = new Axis[lines.length];
    Arrays.setAll(
        result,
        k -> lines[k].withFar(ends[2 * k] - centre.value(), ends[2 * k + 1] - centre.value()));
    return result;
  }
}
