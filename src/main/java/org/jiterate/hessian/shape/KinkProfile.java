package org.jiterate.hessian.shape;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/**
 * The profile of a parameter whose minimum is on a kink. It has no Hessian, so its error is the
 * distance at which χ², averaged over both sides, has risen by 1.
 *
 * @param unit the displacement of that error, with the other parameters following
 * @param withoutKink what they would add to their errors if the kink were not there
 */
public record KinkProfile(double[] unit, double[] withoutKink) {
  /** The least curvature assumed beside the kink: any real coupling then spoils an error. */
  private static final double LEAST_CURVATURE = 1e-4;

  /**
   * Measures it, with four calls for each axis of the other parameters.
   *
   * @param step a displacement of the kinked parameter alone, by about its error
   * @param others the other parameters' steps; there may be none
   * @param response turns the slopes along those steps into the z that minimises χ²
   * @param units the displacements of those z
   */
  public static KinkProfile measure(
      Chi2Function chi2,
      Evaluation minimum,
      double[] step,
      double[][] others,
      UnaryOperator<double[]> response,
      double[][] units) {
    double[][] half = {Vectors.scaled(0.5, step)};
    CentralDifference own =
        CentralDifference.withFar(chi2, CentralDifference.measure(chi2, k -> minimum, half))[0];
    double quadratic = 2 * (own.farSagitta() - 2 * own.sagitta());
    double linear = own.farSagitta() - quadratic;
    // The two sides of a kink may pull the others the same way, so the stronger side counts.
    double[] z = new double[units.length];
    for (int side : new int[] {1, -1}) {
      double[] ends = chi2.bothWays(Vectors.plus(minimum.at(), side, step), others, 1);
      double[] slopes = new double[others.length];
      Arrays.setAll(slopes, k -> side * (ends[2 * k] - ends[2 * k + 1]) / 2);
      double[] pulled = response.apply(slopes);
      z = Vectors.norm(pulled) <= Vectors.norm(z) ? z : pulled;
    }
    double[] following = Vectors.combine(z, units, step.length);
    double curvature = Math.max(LEAST_CURVATURE, quadratic - Vectors.dot(z, z));
    double distance = 2 / (linear + Math.sqrt(linear * linear + 4 * curvature));
    double[] unit = Vectors.scaled(distance, Vectors.plus(step, 1, following));
    return new KinkProfile(
        Vectors.isFinite(unit) ? unit : step, Vectors.scaled(1 / Math.sqrt(curvature), following));
  }
}
