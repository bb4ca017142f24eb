package org.jiterate.hessian.stencil;

import java.util.Optional;
import java.util.function.IntFunction;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Cross terms from χ² at the corners of each pair's rectangle. Two opposite corners are as accurate
 * in the step as the paper's four, but have three times their noise and leave the tᵢ²tⱼ² term in.
 */
final class Corners implements CrossTerms {
  /** Four corners, each of weight ⅛. */
  private static final double WEIGHTS_OF_FOUR = 0.25;

  /** Two corners and the four ends of the axes, each of weight ¼, and the centre of weight ½. */
  private static final double WEIGHTS_OF_TWO = Math.sqrt(10) / 4;

  /** The tᵢ²tⱼ² term: four corners of weight ¼, four ends of weight ½, and the centre. */
  private static final double WEIGHTS_OF_MIXED_QUARTIC = 1.5;

  private final Chi2Function chi2;
  private final Frame frame;
  private final CentralDifference[] axes;
  private final boolean[] oneSided;

  /** For each pair, the rises at (+, s) and (−, −s), with s from {@link #sign}. */
  private final double[] firstDiagonal;

  /** Likewise at (+, −s) and (−, s), for the complete pairs. */
  private final double[] secondDiagonal;

  private final boolean[] complete;
  private final double[][] matrix;

  private Corners(
      Chi2Function chi2, Frame frame, double[] first, double[] second, boolean[] complete) {
    this.chi2 = chi2;
    this.frame = frame;
    this.complete = complete;
    axes = frame.axes();
    oneSided = frame.oneSided();
    firstDiagonal = first;
    secondDiagonal = second;
    matrix = assemble();
  }

  /** Measures two corners of each pair, and all four if its axes have different centres. */
  static CrossTerms measure(Chi2Function chi2, Frame frame) {
    Pairs all = Pairs.where(frame.size(), Pairs.Test.ALL);
    double[] first = diagonal(chi2, frame, all, 1);
    Corners two =
        new Corners(chi2, frame, first, new double[first.length], new boolean[all.size()]);
    return two.completed(two::hasTwoCentres);
  }

  /**
   * Which diagonal comes first. With two corners the noise of the centre and the axes enters every
   * element; erratic signs, from a multiplicative hash, keep it from adding up in one eigenvalue.
   */
  private static int sign(int pair) {
    int hash = (pair + 1) * 0x9E3779B9;
    return (hash ^ (hash >>> 15)) * 0x85EBCA6B < 0 ? -1 : 1;
  }

  private static double[] diagonal(Chi2Function chi2, Frame frame, Pairs pairs, int turn) {
    double[][] steps = frame.steps();
    boolean[] oneSided = frame.oneSided();
    IntFunction<Evaluation> centres =
        pair ->
            oneSided[pairs.first()[pair]] || oneSided[pairs.second()[pair]]
                ? frame.inner()
                : frame.origin();
    double[] rises =
        chi2.values(
            2 * pairs.size(),
            corner -> {
              int i = pairs.first()[corner / 2];
              int j = pairs.second()[corner / 2];
              int side = corner % 2 == 0 ? 1 : -1;
              int across = side * turn * sign(Pairs.index(i, j));
              return Vectors.plus(centres.apply(corner / 2).at(), side, steps[i], across, steps[j]);
            });
    for (int corner = 0; corner < rises.length; corner++) {
      rises[corner] -= centres.apply(corner / 2).value();
    }
    return rises;
  }

  private boolean hasTwoCentres(int i, int j) {
    return oneSided[i] != oneSided[j];
  }

  @Override
  public boolean isComplete(int i, int j) {
    return complete[Pairs.index(i, j)];
  }

  @Override
  public CrossTerms completed(Pairs.Test wanted) {
    Pairs open = Pairs.where(axes.length, (i, j) -> !isComplete(i, j) && wanted.holds(i, j));
    if (open.size() == 0) {
      return this;
    }
    double[] rises = diagonal(chi2, frame, open, -1);
    double[] second = secondDiagonal.clone();
    boolean[] done = complete.clone();
    for (int k = 0; k < open.size(); k++) {
      int pair = Pairs.index(open.first()[k], open.second()[k]);
      System.arraycopy(rises, 2 * k, second, 2 * pair, 2);
      done[pair] = true;
    }
    return new Corners(chi2, frame, firstDiagonal, second, done);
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
            complete[pair]
                ? (even(firstDiagonal, pair) - even(secondDiagonal, pair)) / 4
                : (even(firstDiagonal, pair) - result[i][i] - result[j][j]) / 2;
        result[i][j] = sign(pair) * element;
        result[j][i] = result[i][j];
      }
    }
    return result;
  }

  @Override
  public double weights(int i, int j) {
    return isComplete(i, j) ? WEIGHTS_OF_FOUR : WEIGHTS_OF_TWO;
  }

  @Override
  public double cubic(int squared, int linear) {
    int pair = Pairs.index(squared, linear);
    double first = odd(firstDiagonal, pair);
    if (!complete[pair]) {
      // Two corners give only the sum of the pair's two cubic terms, which stands for each.
      return first
          - axes[Math.max(squared, linear)].slope()
          - sign(pair) * axes[Math.min(squared, linear)].slope();
    }
    if (oneSided[squared] && !oneSided[linear]) {
      // The slope along that axis is not known about the corners' centre.
      return 0;
    }
    double second = odd(secondDiagonal, pair);
    double slope = linear > squared ? (first + second) / 2 : sign(pair) * (first - second) / 2;
    return slope - axes[linear].slope();
  }

  /**
   * Four corners give the tᵢ²tⱼ² term, which cancels in Mᵢⱼ. In a sum of squares it bounds, with
   * the axes' quartic terms, those that do not cancel. It also shows a jump at a corner.
   */
  @Override
  public double truncation(int i, int j, double quartics, double noise) {
    int pair = Pairs.index(i, j);
    if (!complete[pair] || hasTwoCentres(i, j)) {
      return quartics;
    }
    double corners = (even(firstDiagonal, pair) + even(secondDiagonal, pair)) / 2;
    double mixed =
        Math.abs(corners - axes[i].sagitta() - axes[j].sagitta())
            - Noise.margin(noise, WEIGHTS_OF_MIXED_QUARTIC);
    return mixed > 0 ? mixed / 4 + Math.sqrt(mixed * quartics) + quartics / 2 : quartics / 2;
  }

  @Override
  public double[] remeasure(IntFunction<double[]> centres, Pairs which, double scale) {
    double[] values =
        chi2.values(
            4 * which.size(),
            corner ->
                Vectors.plus(
                    centres.apply(corner / 4),
                    (corner & 1) == 0 ? scale : -scale,
                    axes[which.first()[corner / 4]].step(),
                    (corner & 2) == 0 ? scale : -scale,
                    axes[which.second()[corner / 4]].step()));
    double[] elements = new double[which.size()];
    for (int pair = 0; pair < elements.length; pair++) {
      int at = 4 * pair;
      double twist = (values[at] - values[at + 1]) - (values[at + 2] - values[at + 3]);
      elements[pair] = twist / (8 * scale * scale);
    }
    return elements;
  }

  @Override
  public Optional<double[]> contradiction(double noise) {
    return Optional.empty();
  }

  private static double even(double[] diagonal, int pair) {
    return (diagonal[2 * pair] + diagonal[2 * pair + 1]) / 2;
  }

  private static double odd(double[] diagonal, int pair) {
    return (diagonal[2 * pair] - diagonal[2 * pair + 1]) / 2;
  }
}
