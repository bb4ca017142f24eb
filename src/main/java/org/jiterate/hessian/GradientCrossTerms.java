package org.jiterate.hessian;

import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Vectors;

/** Cross terms from FCN's own gradient at both ends of each axis: 2n + 1 calls. */
final class GradientCrossTerms implements CrossTerms {
  private final Chi2Function objective;
  private final Axis[] axes;
  private final double[][] steps;

  /**
   * The slopes along every axis, at +axis k in row 2k, at −axis k in 2k + 1, at the centre last.
   */
  private final double[][] slopes;

  GradientCrossTerms(Chi2Function objective, Frame frame) {
    this.objective = objective;
    axes = frame.axes();
    steps = frame.steps();
    slopes = slopes(frame.centre().at(), 1, 2 * axes.length + 1);
  }

  private double[][] slopes(double[] centre, double scale, int count) {
    double[][] gradients =
        objective.gradients(
            count,
            index ->
                index == 2 * steps.length
                    ? centre.clone()
                    : Vectors.plus(centre, index % 2 == 0 ? scale : -scale, steps[index / 2]));
    double[][] result = Vectors.zeros(count, steps.length);
    for (int point = 0; point < count; point++) {
      for (int k = 0; k < steps.length; k++) {
        result[point][k] = Vectors.dot(gradients[point], steps[k]);
      }
    }
    return result;
  }

  private static double change(double[][] slopes, int moved, int along) {
    return (slopes[2 * moved][along] - slopes[2 * moved + 1][along]) / 4;
  }

  /** Returns an axis whose curvature by the gradient is not the one by the values, or −1. */
  int contradictedAxis(double noise) {
    for (int k = 0; k < axes.length; k++) {
      double quartic = axes[k].quartic();
      double allowed = 10 * noise + 3 * Math.abs(quartic) + 1e-3 * Math.abs(axes[k].sagitta());
      if (!(Math.abs(change(slopes, k, k) - axes[k].sagitta() - quartic) <= allowed)) {
        return k;
      }
    }
    return -1;
  }

  @Override
  public void complete() {
    // An early round and the last make the same calls.
  }

  @Override
  public double[][] matrix() {
    double[][] matrix = Vectors.zeros(axes.length, axes.length);
    for (int i = 0; i < axes.length; i++) {
      matrix[i][i] = axes[i].sagitta();
      for (int j = 0; j < i; j++) {
        matrix[i][j] = (change(slopes, i, j) + change(slopes, j, i)) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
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
  public double[] remeasure(double[] centre, Pairs pairs, double scale) {
    double[] elements = new double[pairs.size()];
    double[][] far = slopes(centre, scale, elements.length == 0 ? 0 : 2 * axes.length);
    for (int pair = 0; pair < elements.length; pair++) {
      int i = pairs.first()[pair];
      int j = pairs.second()[pair];
      elements[pair] = (change(far, i, j) + change(far, j, i)) / (2 * scale);
    }
    return elements;
  }
}
