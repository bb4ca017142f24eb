package org.jiterate.hessian.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * χ² at one standard error each way along an axis, or at a limit if that is nearer.
 *
 * @param misses each side's rise over the parabola's, less 1; 0 where it was not probed
 * @param margins by how much noise can move those
 */
public record ParabolaProbe(double[] axis, double[] misses, double[] margins) {
  /** The share by which the rise may miss: 10% in distance. */
  private static final double PARABOLIC = 0.2;

  /** If the mean of the two sides is as close as this, no ripple has changed an error by 1%. */
  private static final double CONFIRMED = 0.02;

  /** A limit that is nearer than this, in standard errors, leaves nothing to learn. */
  private static final double LEAST_REACH = 0.1;

  /** Probes along these displacements, each of which should raise χ² by 1. */
  public static List<ParabolaProbe> of(
      Chi2Function chi2, Evaluation minimum, double[][] axes, double noise) {
    double[][] ways = Vectors.bothWays(axes);
    double[] lengths =
        Vectors.of(ways.length, end -> Math.min(1, chi2.bounds().reach(minimum.at(), ways[end])));
    int[] probed = Vectors.where(ways.length, end -> lengths[end] > LEAST_REACH);
    double[] rises =
        chi2.rises(
            minimum,
            probed.length,
            i -> Vectors.plus(minimum.at(), lengths[probed[i]], ways[probed[i]]));
    List<ParabolaProbe> probes =
        Arrays.stream(axes)
            .map(axis -> new ParabolaProbe(axis, new double[2], new double[2]))
            .toList();
    for (int i = 0; i < probed.length; i++) {
      double expected = lengths[probed[i]] * lengths[probed[i]];
      probes.get(probed[i] / 2).misses[probed[i] % 2] = rises[i] / expected - 1;
      probes.get(probed[i] / 2).margins[probed[i] % 2] = Noise.margin(noise) / expected;
    }
    return probes;
  }

  /** Returns whether χ² is near the parabola on both sides. */
  public boolean isParabolic() {
    return IntStream.of(0, 1).allMatch(side -> Math.abs(misses[side]) <= PARABOLIC + margins[side]);
  }

  /** Returns whether the curvature from short steps is seen to fail at one standard error. */
  public boolean refutesCurvature() {
    return meanMiss() >= CONFIRMED + margins[0];
  }

  /** Returns the share by which the mean of the two sides is off the parabola. */
  public double meanMiss() {
    return Math.abs(misses[0] + misses[1]) / 2;
  }
}
