package org.jiterate.hessian.shape;

import org.jiterate.numeric.Bases;
import org.jiterate.numeric.CentralDifference;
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

  /** Measures it along a displacement of the kinked parameter alone, by about its error. */
  public static KinkProfile measure(Relaxation others, Evaluation minimum, double[] step) {
    CentralDifference own =
        CentralDifference.measureWithFar(others.chi2(), minimum, Vectors.scaled(0.5, step));
    double quadratic = 2 * (own.farSagitta() - 2 * own.sagitta());
    double linear = own.farSagitta() - quadratic;
    // The two sides of a kink may pull the others the same way, so the stronger side counts.
    double[] ahead = others.from(Vectors.plus(minimum.at(), 1, step));
    double[] behind = Vectors.scaled(-1, others.from(Vectors.minus(minimum.at(), step)));
    double[] z = Vectors.norm(behind) <= Vectors.norm(ahead) ? ahead : behind;
    double[] following = Bases.displacement(z, others.units());
    double curvature = Math.max(LEAST_CURVATURE, quadratic - Vectors.dot(z, z));
    double distance = 2 / (linear + Math.sqrt(linear * linear + 4 * curvature));
    double[] unit = Vectors.sum(distance, step, distance, following);
    return new KinkProfile(
        Vectors.isFinite(unit) ? unit : step, Vectors.scaled(1 / Math.sqrt(curvature), following));
  }
}
