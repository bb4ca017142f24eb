package org.jiterate.hessian.stencil;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Cross terms from FCN's own gradient at both ends of each axis: 2n + 1 calls. All axes must have
 * the same centre.
 */
final class GradientCrossTerms implements CrossTerms {
  /** The gradient's own noise is not known, so it is taken to be that of four corners. */
  private static final double WEIGHTS = 0.25;

  /** A smaller share of a curvature harms no error, and float32 gradients come close to it. */
  private static final double HARMLESS_SHARE = 1e-3;

  private final Chi2Function chi2;
  private final CentralDifference[] axes;
  private final double[][] steps;

  /**
   * The slopes along every axis, at +axis k in row 2k, at −axis k in 2k + 1, at the centre last.
   */
  private final double[][] slopes;

  private final double[][] matrix;

  GradientCrossTerms(Chi2Function chi2, Frame frame) {
    this.chi2 = chi2;
    axes = frame.axes();
    steps = frame.steps();
    slopes = slopes(frame.inner().at(), 1, 2 * axes.length + 1);
    matrix = Vectors.zeros(axes.length, axes.length);
    for (int i = 0; i < axes.length; i++) {
      matrix[i][i] = axes[i].sagitta();
      for (int j = 0; j < i; j++) {
        matrix[i][j] = (change(slopes, i, j) + change(slopes, j, i)) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
  }

  private double[][] slopes(double[] centre, double scale, int count) {
    double[][] gradients =
        chi2.gradients(
            count,
            index ->
                index == 2 * steps.length
                    ? centre.clone()
                    : Vectors.plus(centre, index % 2 == 0 ? scale : -scale, steps[index / 2]));
    return Arrays.stream(gradients).map(g -> Vectors.times(steps, g)).toArray(double[][]::new);
  }

  private static double change(double[][] slopes, int moved, int along) {
    return (slopes[2 * moved][along] - slopes[2 * moved + 1][along]) / 4;
  }

  @Override
  public Optional<double[]> contradiction(double noise) {
    for (int k = 0; k < axes.length; k++) {
      // The slopes hold the quartic term twice, the sagitta once; the next order may be as large.
      double quartic = axes[k].quartic();
      double allowed =
          Noise.margin(noise, 2 * CentralDifference.SAGITTA_WEIGHTS)
              + 3 * Math.abs(quartic)
              + HARMLESS_SHARE * Math.abs(axes[k].sagitta());
      if (!(Math.abs(change(slopes, k, k) - axes[k].sagitta() - quartic) <= allowed)) {
        return Optional.of(steps[k]);
      }
    }
    return Optional.empty();
  }

  @Override
  public double[][] matrix() {
    return matrix;
  }

  @Override
  public boolean isComplete(int i, int j) {
    return true;
  }

  @Override
  public CrossTerms completed(Pairs.Test wanted) {
    return this;
  }

  @Override
  public double weights(int i, int j) {
    return WEIGHTS;
  }

  @Override
  public double cubic(int squared, int linear) {
    double mean = (slopes[2 * squared][linear] + slopes[2 * squared + 1][linear]) / 2;
    return mean - slopes[2 * axes.length][linear];
  }

  @Override
  public double truncation(int i, int j, double quartics, double noise) {
    double asymmetry = Math.abs(change(slopes, i, j) - change(slopes, j, i));
    return asymmetry + quartics;
  }

  @Override
  public double[] remeasure(IntFunction<double[]> centres, Pairs pairs, double scale) {
    double[] elements = new double[pairs.size()];
    if (elements.length > 0) {
      double[][] far = slopes(centres.apply(0), scale, 2 * axes.length);
      for (int pair = 0; pair < elements.length; pair++) {
        int i = pairs.first()[pair];
        int j = pairs.second()[pair];
        elements[pair] = (change(far, i, j) + change(far, j, i)) / (2 * scale);
      }
    }
    return elements;
  }
}
