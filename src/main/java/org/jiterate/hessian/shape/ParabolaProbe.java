package org.jiterate.hessian.shape;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * χ² at one standard error each way along each axis, or at a limit if that is nearer.
 *
 * @param ratios the rise over the parabola's, as elements 2k and 2k + 1; 1 where it was not probed
 * @param margins by how much noise can move each ratio
 */
public record ParabolaProbe(double[] ratios, double[] margins) {
  /** The share by which the rise may miss: 10% in distance. */
  private static final double PARABOLIC = 0.2;

  /** If the mean of the two sides is as close as this, no ripple has changed an error by 1%. */
  private static final double CONFIRMED = 0.02;

  /** A limit that is nearer than this, in standard errors, leaves nothing to learn. */
  private static final double LEAST_REACH = 0.1;

  /** Probes along these displacements, each of which should raise χ² by 1. */
  public static ParabolaProbe of(
      Chi2Function chi2, Evaluation minimum, double[][] axes, double noise) {
    double[] lengths = new double[2 * axes.length];
    for (int end = 0; end < lengths.length; end++) {
      double side = end % 2 == 0 ? 1 : -1;
      double reach = chi2.bounds().reach(minimum.at(), Vectors.scaled(side, axes[end / 2]));
      lengths[end] = reach > LEAST_REACH ? side * Math.min(1, reach) : 0;
    }
    int[] probed = Vectors.where(lengths.length, end -> lengths[end] != 0);
    double[] rises =
        chi2.rises(
            minimum,
            probed.length,
            i -> Vectors.plus(minimum.at(), lengths[probed[i]], axes[probed[i] / 2]));
    double[] ratios = new double[lengths.length];
    double[] margins = new double[lengths.length];
    Arrays.fill(ratios, 1);
    for (int i = 0; i < probed.length; i++) {
      double expected = lengths[probed[i]] * lengths[probed[i]];
      ratios[probed[i]] = rises[i] / expected;
      margins[probed[i]] = Noise.margin(noise) / expected;
    }
    return new ParabolaProbe(ratios, margins);
  }

  /** Returns the axes along which χ² is not the parabola. */
  public int[] nonParabolic() {
    return Vectors.where(ratios.length / 2, k -> misses(2 * k) || misses(2 * k + 1));
  }

  private boolean misses(int end) {
    return !(Math.abs(ratios[end] - 1) <= PARABOLIC + margins[end]);
  }

  /** Returns whether the curvature from short steps is seen to hold at one standard error. */
  public boolean confirmsCurvature() {
    return IntStream.range(0, ratios.length / 2)
        .noneMatch(
            k ->
                Math.abs((ratios[2 * k] + ratios[2 * k + 1]) / 2 - 1)
                    >= CONFIRMED + margins[2 * k]);
  }
}
