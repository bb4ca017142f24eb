package org.jiterate.hessian.shape;

import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.Vectors;

/**
 * How the free parameters answer a displacement, by the parabola of a round with these steps.
 *
 * @param units the displacement that goes with each direction of the spectrum
 */
public record Relaxation(Chi2Function chi2, double[][] steps, Spectrum spectrum, double[][] units) {
  /** Returns the move along the units that cancels the slopes at a point; two calls an axis. */
  public double[] from(double[] point) {
    double[] ends =
        chi2.values(2 * steps.length, k -> Vectors.plus(point, k % 2 == 0 ? 1 : -1, steps[k / 2]));
    double[] slopes = Vectors.of(steps.length, k -> (ends[2 * k] - ends[2 * k + 1]) / 2);
    return Vectors.of(
        steps.length,
        k -> -Vectors.dot(spectrum.vectors()[k], slopes) / (2 * Math.sqrt(spectrum.floored(k))));
  }
}
