package org.jiterate.data;

import java.util.Arrays;
import java.util.function.Function;
import org.jiterate.numeric.Vectors;

/** The derivatives of a number in each row, along some directions of the parameters. */
final class Slopes {
  /** The step as a share of an error; it balances rounding against the cubic term. */
  private static final double STEP = 1e-3;

  private final Cost.ByRow here;
  private final Cost.ByRow[] ahead;
  private final Cost.ByRow[] behind;

  /**
   * Prepares the derivatives at a point.
   *
   * @param numbers gives the rows' numbers at any parameters
   * @param directions changes of the parameters, each about one error long
   */
  Slopes(Function<double[], Cost.ByRow> numbers, double[] point, double[][] directions) {
    here = numbers.apply(point);
    ahead = new Cost.ByRow[directions.length];
    behind = new Cost.ByRow[directions.length];
    Arrays.setAll(ahead, k -> numbers.apply(Vectors.plus(point, STEP, directions[k])));
    Arrays.setAll(behind, k -> numbers.apply(Vectors.plus(point, -STEP, directions[k])));
  }

  /** Returns those of some consecutive rows, as [row][direction]. */
  double[][] of(int first, int count) {
    double[][] slopes = new double[count][ahead.length];
    double[] middle = here.of(first, count);
    for (int k = 0; k < ahead.length; k++) {
      double[] after = ahead[k].of(first, count);
      double[] before = behind[k].of(first, count);
      for (int i = 0; i < count; i++) {
        slopes[i][k] = difference(before[i], middle[i], after[i]) / STEP;
      }
    }
    return slopes;
  }

  /** At the edge of the model's domain, one side must do. */
  private static double difference(double before, double middle, double after) {
    if (!Double.isFinite(before)) {
      return after - middle;
    }
    return Double.isFinite(after) ? (after - before) / 2 : middle - before;
  }
}
