package org.jiterate.hessian.shape;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.Vectors;

/**
 * A discontinuity of χ², as where an adaptive integral switches its intervals. Steps stay short of
 * it if they can; otherwise it counts as noise, of half its height, and they step over it.
 */
public final class Jump {
  /** A higher one, ten standard errors' worth, is a wall to keep away from and not noise. */
  private static final double HIGHEST_AS_NOISE = 100;

  /** A higher one is no numerical accident, so a minimum beyond it is worth looking for. */
  private static final double HIGHEST_TO_STOP_AT = 1;

  /** A jump of fewer margins of the noise cannot be told from a step's own quartic term. */
  private static final double LEAST_IN_MARGINS = 20;

  /** A step is of no use if noise is more than this share of its rise. */
  private static final double USEFUL = 0.02;

  /** After these, even a rise as steep as 10ˣ over 40 units keeps little within the bracket. */
  private static final int BISECTIONS = 10;

  /** The share of its height that a jump keeps within every bracket; a smooth rise halves. */
  private static final double KEPT = 0.7;

  /** The obstacle of an axis lies within two steps that are up to 1.3 times as long as its own. */
  private static final double REACH = 2.6;

  private Jump() {}

  /** Returns the noise of a jump that kept an axis too short to be of use, or 0. */
  public static double noiseIn(Chi2Function chi2, Frame frame, double noise) {
    double[] heights = frame.obstacles();
    return Arrays.stream(Vectors.order(Vectors.scaled(-1, heights)))
        .filter(k -> isClear(heights[k], noise) && heights[k] < HIGHEST_AS_NOISE)
        .filter(k -> !Noise.isAbove(USEFUL * Math.abs(frame.axes()[k].sagitta()), noise))
        .filter(k -> isAbrupt(chi2, frame.axes()[k], heights[k]))
        .mapToDouble(k -> heights[k] / 2)
        .findFirst()
        .orElse(0);
  }

  /** Returns a displacement past the jump for each axis that is flat only as far as a jump. */
  public static List<double[]> pastStairs(Chi2Function chi2, Frame frame, double noise) {
    CentralDifference[] axes = frame.axes();
    double[] heights = frame.obstacles();
    return IntStream.range(0, axes.length)
        .filter(k -> isClear(heights[k], noise) && !axes[k].isCurved(noise))
        .filter(k -> isAbrupt(chi2, axes[k], heights[k]))
        .mapToObj(k -> Vectors.scaled(REACH, axes[k].step()))
        .toList();
  }

  private static boolean isClear(double height, double noise) {
    return Noise.isAbove(height / LEAST_IN_MARGINS, noise);
  }

  /** A plateau that ends in a steep but smooth rise stops a step as a jump does. */
  private static boolean isAbrupt(Chi2Function chi2, CentralDifference axis, double height) {
    LineFunction line = chi2.line(axis.centre(), axis.step());
    DoubleUnaryOperator excess =
        t -> Math.abs(line.risesAt(new double[] {t})[0] - t * (axis.slope() + t * axis.sagitta()));
    return DoubleStream.of(REACH, -REACH)
        .anyMatch(
            end ->
                survives(
                    t -> excess.applyAsDouble(t * end),
                    excess.applyAsDouble(end),
                    height,
                    BISECTIONS));
  }

  /**
   * Returns the rms of jumps that are too rare to show on a shorter line, or 0. Automatic steps can
   * stay between them; a fixed step cannot.
   */
  public static double noiseOfRare(LineFunction line) {
    // Out to two steps, what a quartic leaves of a smooth function is 32 times as large or more.
    double within = NoiseEstimate.scatter(NoiseEstimate.sample(line));
    double beyond = NoiseEstimate.scatter(NoiseEstimate.sample(line.scaled(2)));
    return beyond < 2 * NoiseEstimate.CHANCE * within ? within : 0;
  }

  /**
   * Returns whether one jump explains why χ² ends above its parabola. A minimiser often stops at
   * the foot of one, and creeping closer would only shorten the steps.
   *
   * @param excess χ² less the parabola, which is 0 at position 0
   * @param height the excess at position 1
   */
  public static boolean explains(DoubleUnaryOperator excess, double height, double noise) {
    return isClear(height, noise)
        && height < HIGHEST_TO_STOP_AT
        && survives(excess, height, height, BISECTIONS);
  }

  /** Whether a function that goes from 0 at 0 to {@code atOne} at 1 jumps by about this height. */
  public static boolean survives(
      DoubleUnaryOperator excess, double atOne, double height, int halvings) {
    double[] ends = {0, 1};
    double[] values = {0, atOne};
    for (int i = 0; i < halvings && values[1] - values[0] > KEPT * height; i++) {
      double middle = (ends[0] + ends[1]) / 2;
      double there = excess.applyAsDouble(middle);
      int side = there < height / 2 ? 0 : 1;
      ends[side] = middle;
      values[side] = there;
    }
    return values[1] - values[0] > KEPT * height;
  }
}
