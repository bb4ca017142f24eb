package org.jiterate.hessian.accuracy;

import java.util.function.BiPredicate;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Vectors;

/** The quadratic and the linear term along several lines, extrapolated to zero step. */
record LineCurvatures(Richardson[] curvatures, Richardson[] slopes) {
  /** Starts from lines that are known at one and two steps, and doubles those that are open. */
  static LineCurvatures of(
      Chi2Function chi2,
      CentralDifference[] lines,
      double noise,
      BiPredicate<Integer, Richardson> isOpen) {
    LineCurvatures all =
        new LineCurvatures(new Richardson[lines.length], new Richardson[lines.length]);
    for (int k = 0; k < lines.length; k++) {
      all.curvatures[k] =
          new Richardson(
              Richardson.Of.CURVATURE,
              lines[k].sagitta(),
              CentralDifference.SAGITTA_WEIGHTS * noise);
      all.slopes[k] =
          new Richardson(
              Richardson.Of.SLOPE, lines[k].slope(), CentralDifference.SLOPE_WEIGHTS * noise);
      all.add(k, lines[k].farPlus(), lines[k].farMinus(), 2);
    }
    for (int level = 2; level <= Richardson.MAX_LEVEL; level++) {
      double scale = 1 << level;
      int[] open =
          Vectors.where(
              lines.length,
              k -> isOpen.test(k, all.curvatures[k]) && lines[k].room(chi2.bounds()) >= scale);
      double[][] steps =
          Vectors.rows(open.length, i -> Vectors.scaled(scale, lines[open[i]].step()));
      CentralDifference[] longer =
          CentralDifference.measure(chi2, i -> lines[open[i]].centre(), steps);
      for (int i = 0; i < open.length; i++) {
        all.add(open[i], longer[i].plus(), longer[i].minus(), scale);
      }
    }
    return all;
  }

  private void add(int line, double plus, double minus, double scale) {
    curvatures[line].add((plus + minus) / (2 * scale * scale));
    slopes[line].add((plus - minus) / (2 * scale));
  }
}
