package org.jiterate.hessian.shape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * A point where the slope of χ² jumps, as that of |x| does. Its second difference falls in
 * proportion to the step h, whereas a smooth function's falls as h², and that of noise not at all.
 *
 * @param position where it is on the line that was searched
 * @param isMinimum whether χ² rises on both sides of it
 */
public record Kink(double position, boolean isMinimum) {
  /** The search covers this share of a standard error each way; further out a kink does no harm. */
  static final double REACH = 0.25;

  /** A smaller jump of the slope, per standard error, changes an error by under 1%. */
  public static final double SLIGHT = 0.04;

  /** A smaller jump does not show at the steps that a smooth function gets. */
  public static final double INVISIBLE = 1e-7;

  /** The scatter about a quartic that a slight kink causes is above this. */
  private static final double LEAST_SCATTER = SLIGHT / 400;

  /** A line this short seldom meets a kink, even if each of 100 parameters has one. */
  private static final double BESIDE = 0.005;

  /** The second difference over h varies by up to 3, with the kink's place among the points. */
  private static final double STEADY = 4;

  /** Over these, noise grows 64-fold, and cannot look steady by chance. */
  private static final int CONVINCING_HALVINGS = 7;

  /** A side counts as rising unless it falls by this share of the jump; it may well be level. */
  private static final double LEVEL = 0.05;

  /** These locate a kink to 10⁻⁷ of a standard error. */
  private static final int ENOUGH_HALVINGS = 20;

  /** At this share of an error, smooth terms are small beside all but the slightest kinks. */
  private static final double SHORT = 1e-3;

  /** Kinks cancel if together they lose this share of their rises, more than smooth terms can. */
  private static final double CANCELLED = 0.1;

  /** A cubic term, as a share of the sagitta, from which a jump of the curvature could matter. */
  private static final double LOPSIDED = 0.003;

  /** The cubic term must also be this many margins of the noise, to show at an eighth of a step. */
  private static final double LOPSIDED_IN_MARGINS = 128;

  /** Returns the noise on a part of a line that is off its centre, and too short to hold a kink. */
  public static double noiseBeside(NoiseProbe probe, double found) {
    return found > LEAST_SCATTER ? probe.around(3 * REACH, BESIDE).noise(0) : found;
  }

  /** Looks for a jump of the slope above {@code least}, along a displacement of about one error. */
  public static Optional<Kink> along(
      Chi2Function chi2, Evaluation at, double[] unit, double least) {
    double reach = Math.min(REACH, chi2.bounds().room(at.at(), unit));
    return reach > 0 ? find(chi2.line(at, unit), reach, least) : Optional.empty();
  }

  /** Looks for a kink within {@code reach} each way by bisection, with two calls a halving. */
  static Optional<Kink> find(LineFunction line, double reach, double leastJump) {
    double step = reach / 2;
    double centre = 0;
    double[] ends = line.risesAt(new double[] {-2 * step, -step, step, 2 * step});
    double[] f = {ends[0], ends[1], 0, ends[2], ends[3]};
    double least = Double.POSITIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    int steady = 0;
    boolean isMinimum = false;
    while (steady < ENOUGH_HALVINGS) {
      double[] known = f;
      double[] bends = Vectors.of(3, k -> known[k] - 2 * known[k + 1] + known[k + 2]);
      // The point that is nearest to a kink. A cubic term does not draw it off the middle.
      int sharpest = bends[0] + bends[2] <= 2 * bends[1] ? 2 : bends[0] > bends[2] ? 1 : 3;
      // A kink shows in at most two of the three differences, a parabola in all.
      double jump = (bends[sharpest - 1] - Arrays.stream(bends).min().orElseThrow()) / step;
      if (!(jump > leastJump)) {
        return Optional.empty();
      }
      if (jump > STEADY * least) {
        // The noise, or a jump of χ² itself, has taken over.
        break;
      }
      boolean falls = jump < most / STEADY;
      steady = falls ? 1 : steady + 1;
      least = falls ? jump : Math.min(least, jump);
      most = falls ? jump : Math.max(most, jump);
      if (steady < CONVINCING_HALVINGS) {
        boolean rises = Math.min(f[0] - f[1], f[4] - f[3]) > -LEVEL * jump * step;
        isMinimum = steady > CONVINCING_HALVINGS / 2 && (isMinimum || rises);
      }
      centre += (sharpest - 2) * step;
      step /= 2;
      double[] between = line.risesAt(new double[] {centre - step, centre + step});
      f = new double[] {f[sharpest - 1], between[0], f[sharpest], between[1], f[sharpest + 1]};
    }
    return steady < CONVINCING_HALVINGS
        ? Optional.empty()
        : Optional.of(new Kink(centre, isMinimum));
  }

  /**
   * Returns whether each of these displacements from a point crosses a kink of its own. Then their
   * rises add up, whereas two that cross the same kink cancel for one choice of signs.
   */
  public static boolean areSeparate(
      Chi2Function chi2, Evaluation at, double[][] units, double noise) {
    if (units.length < 2) {
      return true;
    }
    double[][] steps = Vectors.zeros(units.length + 2, units[0].length);
    for (int k = 0; k < units.length; k++) {
      steps[k] = Vectors.scaled(SHORT, units[k]);
      Vectors.add(steps[units.length], 1, steps[k]);
      Vectors.add(steps[units.length + 1], k % 2 == 0 ? 1 : -1, steps[k]);
    }
    double[] rises =
        Arrays.stream(CentralDifference.measure(chi2, k -> at, steps))
            .mapToDouble(CentralDifference::sagitta)
            .toArray();
    double sum = Arrays.stream(rises, 0, units.length).sum();
    double together = Math.min(rises[units.length], rises[units.length + 1]);
    return (1 - CANCELLED) * sum - together <= Noise.margin(noise, units.length);
  }

  /** Returns the axes on whose two sides the curvature differs, however short the step. */
  public static List<CentralDifference> ofCurvature(Chi2Function chi2, Frame frame, double noise) {
    double visible = LOPSIDED_IN_MARGINS * Noise.margin(noise, CentralDifference.CUBIC_WEIGHTS);
    List<CentralDifference> lopsided =
        Arrays.stream(frame.axes())
            .filter(a -> Math.abs(a.cubic()) > Math.max(LOPSIDED * Math.abs(a.sagitta()), visible))
            .toList();
    double[][] steps =
        lopsided.stream().map(a -> Vectors.scaled(1.0 / 8, a.step())).toArray(double[][]::new);
    CentralDifference[] shorter =
        CentralDifference.withFar(
            chi2, CentralDifference.measure(chi2, k -> lopsided.get(k).centre(), steps));
    // A true cubic term falls 512-fold with the step; here it falls 64-fold, like the sagitta.
    return IntStream.range(0, shorter.length)
        .filter(k -> shorter[k].cubic() / lopsided.get(k).cubic() > 1.0 / 128)
        .mapToObj(lopsided::get)
        .toList();
  }
}
