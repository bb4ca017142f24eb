package org.jiterate.hessian;

import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Vectors;

/**
 * Cross terms from χ² at the corners of each pair's rectangle: two opposite corners at first, and
 * the paper's four when completed.
 */
final class Corners implements CrossTerms {
  private final Chi2Function objective;
  private final Frame frame;
  private final Axis[] axes;
  private final double[][] steps;
  private final Pairs pairs;

  /** For each pair, the rises at (+, s) and (−, −s), with s from {@link #sign}. */
  private final double[] firstDiagonal;

  /** Likewise at (+, −s) and (−, s); empty until completed. */
  private double[] secondDiagonal = new double[0];

  private double[][] matrix;

  Corners(Chi2Function objective, Frame frame) {
    this.objective = objective;
    this.frame = frame;
    axes = frame.axes();
    steps = frame.steps();
    pairs = Pairs.all(frame.size());
    firstDiagonal = diagonal(1);
    matrix = assemble();
  }

  /**
   * Which diagonal comes first. With two corners the noise of the centre and the axes enters every
   * element; erratic signs keep it from adding up in one eigenvalue.
   */
  private static int sign(int pair) {
    int hash = (pair + 1) * 0x9E3779B9;
    return (hash ^ (hash >>> 15)) * 0x85EBCA6B < 0 ? -1 : 1;
  }

  private double[] diagonal(int turn) {
    double[] centre = frame.centre().at();
    double[] rises =
        objective.values(
            2 * pairs.size(),
            index -> {
              int pair = index >> 1;
              int side = 1 - 2 * (index & 1);
              double[] first = steps[pairs.first()[pair]];
              double[] second = steps[pairs.second()[pair]];
              return Vectors.plus(centre, side, first, side * turn * sign(pair), second);
            });
    for (int i = 0; i < rises.length; i++) {
      rises[i] -= frame.centre().value();
    }
    return rises;
  }

  @Override
  public void complete() {
    if (secondDiagonal.length == 0) {
      secondDiagonal = diagonal(-1);
      matrix = assemble();
    }
  }

  @Override
  public double[][] matrix() {
    return matrix;
  }

  private double[][] assemble() {
    double[][] result = Vectors.zeros(axes.length, axes.length);
    int pair = 0;
    for (int i = 0; i < axes.length; i++) {
      result[i][i] = axes[i].sagitta();
      for (int j = 0; j < i; j++, pair++) {
        double element =
            secondDiagonal.length == 0
                ? (mean(firstDiagonal, pair) - result[i][i] - result[j][j]) / 2
                : (mean(firstDiagonal, pair) - mean(secondDiagonal, pair)) / 4;
        result[i][j] = sign(pair) * element;
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  @Override
  public double cubic(int squared, int linear) {
    int pair = index(squared, linear);
    double first = (firstDiagonal[2 * pair] - firstDiagonal[2 * pair + 1]) / 2;
    double second = (secondDiagonal[2 * pair] - secondDiagonal[2 * pair + 1]) / 2;
    double slope = linear > squared ? (first + second) / 2 : sign(pair) * (first - second) / 2;
    return slope - axes[linear].slope();
  }

  /**
   * The corners give the tᵢ²tⱼ² term, which cancels in Mᵢⱼ. In a sum of squares it bounds, with the
   * axes' quartic terms, those that do not cancel. It also shows a jump at a corner.
   */
  @Override
  public double truncation(int i, int j, double quartics, double noise) {
    int pair = index(i, j);
    double corners = (mean(firstDiagonal, pair) + mean(secondDiagonal, pair)) / 2;
    double mixed = Math.abs(corners - axes[i].sagitta() - axes[j].sagitta()) - 5 * noise;
    return mixed > 0 ? mixed / 4 + Math.sqrt(mixed * quartics) + quartics / 2 : quartics / 2;
  }

  @Override
  public double[] remeasure(double[] centre, Pairs which, double scale) {
    double[] values =
        objective.values(
            4 * which.size(),
            index ->
                Vectors.plus(
                    centre,
                    (index & 1) == 0 ? scale : -scale,
                    steps[which.first()[index >> 2]],
                    (index & 2) == 0 ? scale : -scale,
                    steps[which.second()[index >> 2]]));
    double[] elements = new double[which.size()];
    for (int pair = 0; pair < elements.length; pair++) {
      int at = 4 * pair;
      double twist = (values[at] - values[at + 1]) - (values[at + 2] - values[at + 3]);
      elements[pair] = twist / (8 * scale * scale);
    }
    return elements;
  }

  private static double mean(double[] diagonal, int pair) {
    return (diagonal[2 * pair] + diagonal[2 * pair + 1]) / 2;
  }

  private static int index(int i, int j) {
    return i > j ? i * (i - 1) / 2 + j : j * (j - 1) / 2 + i;
  }
}
