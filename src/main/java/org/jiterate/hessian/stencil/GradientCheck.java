package org.jiterate.hessian.stencil;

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

  /** Returns those of these steps, each of one parameter, along which the derivative is wrong. */
  public static int[] wrongAlong(
      Chi2Function chi2, Evaluation origin, double[][] units, StepRule rule) {
    double[] offset = Bases.displacement(Vectors.mixture(units.length, 1), units);
    Evaluation displaced = chi2.moved(origin, Math.sqrt(rule.sagitta()), offset);
    Evaluation where = Double.isNaN(displaced.value()) ? origin : displaced;
    Frame frame = StepTuner.tune(chi2, where, BasisVector.basis(units), rule, true);
    double[] gradient = chi2.gradients(1, index -> frame.inner().at().clone())[0];
    return Vectors.where(units.length, k -> isWrong(gradient, frame.axes()[k], rule.noise()));
  }

  private static boolean isWrong(double[] gradient, CentralDifference axis, double noise) {
    int i = Vectors.greatest(gradient.length, k -> Math.abs(axis.step()[k]));
    double slope = axis.slope() - axis.cubic();
    // The gradient is taken to be as noisy as the values, and a false alarm to be costly.
    double allowed =
        2 * Noise.margin(noise) + Math.abs(axis.cubic()) + HARMLESS_SHARE * Math.abs(slope);
    return axis.hasFar() && !(Math.abs(gradient[i] * axis.step()[i] - slope) <= allowed);
  }
}
