package org.jiterate.hessian.accuracy;

import java.util.Arrays;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Vectors;

/**
 * The curvature and slope along several lines, extrapolated to zero step.
 *
 * @param curvatures the quadratic term of each line
 * @param slopes its linear term
 */
record LineCurvatures(Richardson[] curvatures, Richardson[] slopes) {
  /** How uncertain a line's curvature may stay. */
  interface Goal {
    Goal NONE = (line, curvature) -> Double.POSITIVE_INFINITY;

    double of(int line, double curvature);
  }

  /**
   * Starts from lines that are known at one and two steps, and doubles each step for as long as
   * that helps and the line's uncertainty is above its goal.
   */
  static LineCurvatures of(Chi2Function chi2, CentralDifference[] lines, double noise, Goal goal) {
    Richardson[] curvatures = new Richardson[lines.length];
    Richardson[] slopes = new Richardson[lines.length];
    LineCurvatures tables = new LineCurvatures(curvatures, slopes);
    for (int k = 0; k < lines.length; k++) {
      curvatures[k] =
          Richardson.ofCurvature(lines[k].sagitta(), CentralDifference.SAGITTA_WEIGHTS * noise);
      slopes[k] = Richardson.ofSlope(lines[k].slope(), CentralDifference.SLOPE_WEIGHTS * noise);
      tables.add(k, lines[k].farPlus(), lines[k].farMinus(), 2);
    }
    for (int level = 2; level <= Richardson.MAX_LEVEL; level++) {
      double scale = 1 << level;
      int[] open =
          Vectors.where(
              lines.length,
              k ->
                  curvatures[k].wantsMore(goal.of(k, curvatures[k].value()))
                      && chi2.bounds().room(lines[k].centre().at(), lines[k].step()) >= scale);
      if (open.length == 0) {
        break;
      }
      CentralDifference[] longer =
          Arrays.stream(open).mapToObj(k -> lines[k]).toArray(CentralDifference[]::new);
      double[] rises = CentralDifference.risesAt(chi2, longer, scale);
      for (int i = 0; i < open.length; i++) {
        tables.add(open[i], rises[2 * i], rises[2 * i + 1], scale);
      }
    }
    return tables;
  }

  private void add(int line, double plus, double minus, double scale) {
    curvatures[line].add((plus + minus) / (2 * scale * scale));
    slopes[line].add((plus - minus) / (2 * scale));
  }
}
