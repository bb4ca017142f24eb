package org.jiterate.hessian.stencil;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/** Compares FCN's gradient with its values, a little off the minimum, where it is not zero. */
public final class GradientCheck {
  /** A derivative that is right to this share gives errors to as many digits as are promised. */
  private static final double HARMLESS_SHARE = 1e-4;

  private GradientCheck() {}

  /** Returns those of some parameters whose derivative is wrong; each has a width. */
  public static int[] wrongComponents(
      Chi2Function chi2, Evaluation origin, int[] parameters, double[] widths, StepRule rule) {
    double[][] units = new double[parameters.length][];
    Arrays.setAll(
        units, k -> Bases.alongParameter(parameters[k], widths[parameters[k]], widths.length));
    double[] offset = Bases.displacement(Vectors.mixture(units.length, 1), units);
    Evaluation displaced = chi2.point(Vectors.plus(origin.at(), Math.sqrt(rule.sagitta()), offset));
    Evaluation where = Double.isNaN(displaced.value()) ? origin : displaced;
    Frame frame = StepTuner.tune(chi2, where, BasisVector.basis(units), rule, true);
    double[] gradient = chi2.gradients(1, index -> frame.inner().at().clone())[0];
    return IntStream.range(0, units.length)
        .filter(k -> isWrong(gradient, frame.axes()[k], parameters[k], rule.noise()))
        .map(k -> parameters[k])
        .toArray();
  }

  private static boolean isWrong(double[] gradient, CentralDifference axis, int i, double noise) {
    double slope = axis.slope() - axis.cubic();
    // The gradient is taken to be as noisy as the values, and a false alarm to be costly.
    double allowed =
        2 * Noise.margin(noise) + Math.abs(axis.cubic()) + HARMLESS_SHARE * Math.abs(slope);
    return axis.hasFar() && !(Math.abs(gradient[i] * axis.step()[i] - slope) <= allowed);
  }
}
