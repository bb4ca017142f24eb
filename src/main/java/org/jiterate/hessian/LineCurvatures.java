package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/** The curvature and slope along several lines through a centre, extrapolated to zero step. */
final class LineCurvatures {
  /** The longest step is 2 to this power times the first. */
  static final int MAX_LEVEL = 7;

  /** The rms noise of a sagitta, over that of χ². */
  static final double SAGITTA_NOISE = Math.sqrt(1.5);

  private final Chi2Function objective;
  private final Evaluation centre;
  private final Axis[] lines;
  private final Extrapolation[] curvatures;
  private final Extrapolation[] slopes;

  /** Starts from lines that are known at one and two steps. */
  LineCurvatures(Chi2Function objective, Evaluation centre, Axis[] lines, double noise) {
    this.objective = objective;
    this.centre = centre;
    this.lines = lines;
    curvatures = new Extrapolation[lines.length];
    slopes = new Extrapolation[lines.length];
    for (int k = 0; k < lines.length; k++) {
      curvatures[k] = Extrapolation.ofCurvature(lines[k].sagitta(), SAGITTA_NOISE * noise);
      curvatures[k].add(lines[k].farSagitta() / 4);
      slopes[k] = Extrapolation.ofSlope(lines[k].slope(), Math.sqrt(0.5) * noise);
      slopes[k].add(lines[k].farSlope() / 2);
    }
  }

  /** Doubles each step for as long as that helps and the line's uncertainty is above its goal. */
  void refine(IntToDoubleFunction goal) {
    for (int level = 2; level <= MAX_LEVEL; level++) {
      double scale = 1 << level;
      int[] open =
          Vectors.where(
              lines.length,
              k ->
                  curvatures[k].wantsMore(goal.applyAsDouble(k))
                      && objective.bounds().room(centre.at(), lines[k].step()) >= scale);
      if (open.length == 0) {
        return;
      }
      double[][] steps =
          Arrays.stream(open).mapToObj(k -> lines[k].step()).toArray(double[][]::new);
      double[] values = objective.bothWays(centre.at(), steps, scale);
      for (int i = 0; i < open.length; i++) {
        double plus = values[2 * i] - centre.value();
        double minus = values[2 * i + 1] - centre.value();
        curvatures[open[i]].add((plus + minus) / (2 * scale * scale));
        slopes[open[i]].add((plus - minus) / (2 * scale));
      }
    }
  }

  Extrapolation curvature(int line) {
    return curvatures[line];
  }

  Extrapolation slope(int line) {
    return slopes[line];
  }
}
