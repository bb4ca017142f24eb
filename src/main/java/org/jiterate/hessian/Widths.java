package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/**
 * The sizes of the parameters around a point, for which the user's steps are only a hint.
 *
 * @param value χ² at that point
 * @param each how far each alone can go until χ² changes by about 1
 * @param safe the same, but no more than the hint for a parameter that seems to do nothing
 * @param farthest the distance at which each counts as having no effect
 * @param sizes the size of each start value plus the user's step, which says nothing of χ²
 */
record Widths(double value, double[] each, double[] safe, double[] farthest, double[] sizes) {
  /** No fit has a parameter whose error is more than this many times its value and its step. */
  private static final double FARTHEST = 1e20;

  /** Keeps earlier sizes, since later hints are widths, which can be of any size. */
  Widths withSizesOf(Widths earlier) {
    return new Widths(value, each, safe, farthest, earlier.sizes);
  }

  /** Measures them with steps whose rise is within a factor of the one given. */
  static Widths measure(
      Chi2Function chi2, Evaluation origin, double[] hints, double rise, double tolerance) {
    double[] farthest =
        Vectors.of(hints.length, i -> FARTHEST * (1 + Math.abs(origin.at()[i]) + hints[i]));
    BasisVector[] basis =
        BasisVector.basis(Vectors.diagonal(Vectors.scaled(1 / Math.sqrt(rise), hints)));
    Arrays.setAll(basis, i -> basis[i].turnedAlongLimits(basis[i].unit()));
    StepRule rule = StepRule.rough(rise, tolerance, Noise.rounding(origin.value()), farthest);
    CentralDifference[] axes = StepTuner.tune(chi2, origin, basis, rule, false).axes();
    double[] each = new double[hints.length];
    double[] safe = new double[hints.length];
    for (int i = 0; i < hints.length; i++) {
      double slope = Math.abs(axes[i].slope());
      // Far up a slope, rounding is larger than at the origin, and must not pass for a curvature.
      double rounding = Noise.rounding(Math.abs(axes[i].centre().value()) + slope);
      double change =
          axes[i].isCurved(2 * rounding) ? Math.sqrt(Math.abs(axes[i].sagitta())) : slope;
      boolean matters = Noise.isAbove(change, rounding);
      double step = axes[i].step()[i];
      // If χ² has levelled off, the step says nothing of where it rose.
      each[i] = !matters ? step : step > farthest[i] / 2 ? hints[i] : step / change;
      safe[i] = matters ? each[i] : Math.min(each[i], hints[i]);
    }
    double[] sizes = Vectors.of(hints.length, i -> Math.abs(origin.at()[i]) + hints[i]);
    return new Widths(origin.value(), each, safe, farthest, sizes);
  }
}
