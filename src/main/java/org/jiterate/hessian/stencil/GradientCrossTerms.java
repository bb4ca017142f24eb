package org.jiterate.hessian.stencil;

import java.util.Optional;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Cross terms from FCN's own gradient at both ends of each axis: 2n + 1 calls. Its noise is not
 * known, so it is taken to be that of four corners.
 *
 * @param slopes those along every axis: at +axis k in row 2k, at −axis k in 2k + 1, at the centre
 *     last
 */
record GradientCrossTerms(double[][] slopes, double scale) {
  /** A smaller share of a curvature harms no error, and float32 gradients come close to it. */
  private static final double HARMLESS_SHARE = 1e-3;

  static GradientCrossTerms measure(
      Chi2Function chi2, double[][] steps, Evaluation centre, double scale) {
    double[][] gradients =
        chi2.gradients(
            2 * steps.length + 1,
            k ->
                k == 2 * steps.length
                    ? centre.at().clone()
                    : Vectors.plus(centre.at(), k % 2 == 0 ? scale : -scale, steps[k / 2]));
    return new GradientCrossTerms(
        Vectors.rows(gradients.length, k -> Vectors.times(steps, gradients[k])), scale);
  }

  CrossTerm of(CrossTerm pair) {
    int i = pair.i();
    int j = pair.j();
    double asymmetry = Math.abs(change(i, j) - change(j, i));
    double value = (change(i, j) + change(j, i)) / 2;
    return new CrossTerm(
        i, j, value, cubic(i, j), cubic(j, i), asymmetry, CornerCount.FOUR, Double.NaN);
  }

  /** Returns the step of an axis along which the gradient and the values disagree, if any. */
  Optional<double[]> contradiction(CentralDifference[] axes, double noise) {
    for (int k = 0; k < axes.length; k++) {
      // The slopes hold the quartic term twice, the sagitta once; the next order may be as large.
      double smooth =
          3 * Math.abs(axes[k].quartic()) + HARMLESS_SHARE * Math.abs(axes[k].sagitta());
      double miss = Math.abs(change(k, k) - axes[k].sagitta() - axes[k].quartic());
      if (!(miss <= smooth + Noise.margin(noise, 2 * CentralDifference.SAGITTA_WEIGHTS))) {
        return Optional.of(axes[k].step());
      }
    }
    return Optional.empty();
  }

  private double change(int moved, int along) {
    return (slopes[2 * moved][along] - slopes[2 * moved + 1][along]) / (4 * scale);
  }

  private double cubic(int squared, int linear) {
    double mean = (slopes[2 * squared][linear] + slopes[2 * squared + 1][linear]) / 2;
    return mean - slopes[slopes.length - 1][linear];
  }
}
