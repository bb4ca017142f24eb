package org.jiterate.hessian.shape;

import java.util.Arrays;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * A well that is no deeper than about 1, as for a weakly measured phase. From outside it looks like
 * noise; but beyond noise χ² goes on rising, and beyond a well it stays level.
 */
public final class Well {
  /** Structure in χ² that is smaller than this is noise, whatever it looks like close up. */
  static final double SHALLOWEST = 0.02;

  /** Level: at this many times the distance where the noise hid the curvature, it still does. */
  private static final double FAR = 100;

  /** A rise of this share of the depth is well within the parabola of the well's floor. */
  public static final double FLOOR = 1.0 / 30;

  private Well() {}

  /**
   * Returns whether what was taken for noise may be a well.
   *
   * @param unresolved the directions in which no curvature was found, as the displacements that a
   *     curvature as large as the noise would make rise by 1
   */
  public static boolean isSuspected(
      Chi2Function chi2, Evaluation minimum, double[][] unresolved, double noise) {
    if (unresolved.length == 0 || !(noise > SHALLOWEST)) {
      return false;
    }
    double[][] far =
        Vectors.rows(unresolved.length, k -> Vectors.scaled(FAR * Math.sqrt(noise), unresolved[k]));
    return Arrays.stream(CentralDifference.measure(chi2, k -> minimum, far))
        .allMatch(line -> line.sagitta() < FAR * noise);
  }

  /** Returns whether χ² is smooth enough inside for the well to be measured. */
  public static boolean isConfirmed(double outerNoise, double innerNoise) {
    return StepRule.SIGNAL_TO_NOISE * innerNoise <= outerNoise;
  }
}
