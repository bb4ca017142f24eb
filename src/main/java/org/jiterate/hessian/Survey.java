package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * A first look along the parameters' own axes, for which the user's steps are only a hint.
 *
 * @param widths for each parameter, how far it alone can go until χ² rises by about 1
 * @param farthest for each parameter, the distance at which it counts as having no effect
 * @param noise the rms noise of χ²
 */
record Survey(double[] widths, double[] farthest, double noise) {
  private static final double FARTHEST = 1e20;

  /** Further than this many widths, times √noise, the rounding of a parameter shows in χ². */
  private static final double ROUNDING_HORIZON = 1e14;

  static Survey of(Chi2Function objective, Evaluation origin, double[] hints) {
    double rise = Math.max(1, 1000 * Noise.rounding(origin.value()));
    // Any rise from ½ to 500,000 will do, so a good hint stands as it is.
    return of(objective, origin, hints, 500 * rise, 1000, rise);
  }

  /** Surveys only as far as a small rise, coming from below so as not to leave a shallow well. */
  static Survey within(Chi2Function objective, Evaluation origin, double[] hints, double rise) {
    return of(objective, origin, Vectors.scaled(1e-4, hints), rise, 3, rise);
  }

  private static Survey of(
      Chi2Function objective,
      Evaluation origin,
      double[] hints,
      double axisRise,
      double tolerance,
      double lineRise) {
    int size = hints.length;
    double[] farthest = new double[size];
    Arrays.setAll(farthest, i -> FARTHEST * (1 + Math.abs(origin.at()[i]) + hints[i]));
    double rounding = Noise.rounding(origin.value());
    double[][] units = Vectors.diagonal(Vectors.scaled(1 / Math.sqrt(axisRise), hints));
    StepRule rule = StepRule.rough(axisRise, tolerance, rounding, farthest);
    Frame frame = AxisTuner.tune(objective, origin, Trial.along(units), rule, false);
    double[] widths = new double[size];
    double[] safeWidths = new double[size];
    for (int i = 0; i < size; i++) {
      double sagitta = Math.abs(frame.axes()[i].sagitta());
      double step = frame.axes()[i].step()[i];
      boolean matters = sagitta > 10 * rounding;
      widths[i] = matters ? step / Math.sqrt(sagitta) : step;
      safeWidths[i] = matters ? widths[i] : Math.min(step, hints[i]);
    }
    double[] direction = Vectors.mixture(size, 0);
    Arrays.setAll(direction, i -> direction[i] * safeWidths[i]);
    return new Survey(
        widths, farthest, NoiseProbe.measure(objective, origin, direction, farthest, lineRise));
  }

  Survey withNoise(double newNoise) {
    return new Survey(widths, farthest, newNoise);
  }

  /** For each parameter, the longest step that is worth trying. */
  double[] longestSteps() {
    double[] longest = new double[widths.length];
    double horizon = ROUNDING_HORIZON * Math.sqrt(noise);
    Arrays.setAll(longest, i -> Math.min(farthest[i], horizon * widths[i]));
    return longest;
  }
}
