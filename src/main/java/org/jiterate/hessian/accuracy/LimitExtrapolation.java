package org.jiterate.hessian.accuracy;

import java.util.Arrays;
import org.jiterate.hessian.stencil.Pairs;
import org.jiterate.hessian.stencil.Stencil;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * If the minimum is on a limit, the elements of M that cross it are measured at two points just
 * inside, and extrapolated to the limit along the line through them.
 */
final class LimitExtrapolation {
  /** The share of a change that the line may miss, even if the change is small. */
  private static final double LEAST_BEND = 0.1;

  /** An element that changes by the share s may miss by this times s²; an exponential has 1. */
  private static final double BEND = 3;

  /** Over shifts of two and four steps, the line misses by 6·2·4 times an axis's quartic term. */
  private static final double QUARTIC_MISS = 48;

  /** Two steps from its centre, an axis's quartic term has added 6·2² times itself to M. */
  private static final double QUARTIC_CHANGE = 24;

  private LimitExtrapolation() {}

  /** Returns the matrix at the frame's origin, which is the same one if no axis is one-sided. */
  static MeasuredHessian toOrigin(Chi2Function chi2, MeasuredHessian inside, double noise) {
    Stencil stencil = inside.stencil();
    Frame frame = stencil.frame();
    if (!frame.isShifted()) {
      return inside;
    }
    boolean[] oneSided = frame.oneSided();
    double[] shift = frame.shift();
    double[][] near = stencil.cross().matrix();
    double[][] far = twiceAsFarInside(chi2, stencil);
    double[][] byCubicTerms = inside.changeOver(shift);
    double[][] matrix = Vectors.copy(inside.matrix());
    double[][] uncertainty = Vectors.copy(inside.uncertainty());
    double[] slopeUncertainty = inside.slopeUncertainty().clone();
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double change = near[i][j] - far[i][j];
        double scale = stencil.scale(i, j) + noise;
        double doubt = 0;
        if (Double.isNaN(change)) {
          double unseen = Assessment.UNSEEN_CUBIC * Vectors.norm(shift) * Math.pow(scale, 1.5);
          doubt = byCubicTerms[i][j] + unseen;
        } else if (oneSided[i] || oneSided[j]) {
          double weights =
              i == j ? CentralDifference.SAGITTA_WEIGHTS : stencil.cross().weights(i, j);
          doubt =
              Noise.uncertainty(noise, weights)
                  + Math.abs(change) * Math.min(1, LEAST_BEND + BEND * Math.abs(change) / scale)
                  + (i == j ? QUARTIC_MISS * quartic(stencil, shift, i, change, noise) : 0);
          MeasuredHessian.set(matrix, i, j, matrix[i][j] + change);
        }
        MeasuredHessian.set(uncertainty, i, j, uncertainty[i][j] + doubt);
      }
    }
    // The slopes are carried to the origin with M, and take on its errors.
    for (int i : Vectors.where(matrix.length, k -> oneSided[k])) {
      for (int j = 0; j < matrix.length; j++) {
        double change = Math.abs(matrix[i][j] - inside.matrix()[i][j]);
        slopeUncertainty[i] += (uncertainty[i][j] + change / 2) * Math.abs(shift[j]);
      }
    }
    return new MeasuredHessian(
        stencil, matrix, uncertainty, inside.matrix(), inside.slopes(), slopeUncertainty);
  }

  /**
   * The size of an axis's quartic term beyond the noise. The steps are tuned until the axis's own
   * points hide it, but it still shows as a change of Mᵢᵢ that the cubic terms do not explain.
   */
  private static double quartic(
      Stencil stencil, double[] shift, int i, double change, double noise) {
    CentralDifference axis = stencil.frame().axes()[i];
    double unexplained = Math.abs(change + 3 * axis.cubic() * shift[i]);
    for (int j = 0; j < shift.length; j++) {
      unexplained -= j == i ? 0 : Math.abs(stencil.cross().cubic(i, j) * shift[j]);
    }
    double weights =
        StrictMath.hypot(
            Math.sqrt(2) * CentralDifference.SAGITTA_WEIGHTS,
            3 * shift[i] * CentralDifference.CUBIC_WEIGHTS);
    double clear = (unexplained - Noise.uncertainty(noise, weights)) / QUARTIC_CHANGE;
    return Math.max(clear, axis.clearQuartic(2 * noise));
  }

  /** M with its one-sided elements measured again; they are NaN if there is no room for that. */
  private static double[][] twiceAsFarInside(Chi2Function chi2, Stencil stencil) {
    Frame frame = stencil.frame();
    boolean[] oneSided = frame.oneSided();
    int[] axes = Vectors.where(frame.size(), k -> oneSided[k]);
    Pairs pairs = Pairs.where(frame.size(), (i, j) -> oneSided[i] || oneSided[j]);
    double[] inner = frame.inner().at();
    double[] further = Vectors.plus(inner, 1, Vectors.plus(inner, -1, frame.origin().at()));
    double[] diagonal = new double[axes.length];
    double[] elements = new double[pairs.size()];
    Arrays.fill(diagonal, Double.NaN);
    Arrays.fill(elements, Double.NaN);
    // Two steps must fit, apart from rounding.
    if (chi2.bounds().contains(further)
        && Arrays.stream(frame.steps()).allMatch(s -> chi2.bounds().room(further, s) > 2 - 1e-9)) {
      Evaluation centre = chi2.point(further);
      double[][] steps =
          Arrays.stream(axes).mapToObj(k -> frame.axes()[k].step()).toArray(double[][]::new);
      CentralDifference[] lines = CentralDifference.measure(chi2, k -> centre, steps);
      Arrays.setAll(diagonal, k -> lines[k].sagitta());
      elements = stencil.cross().remeasure(pair -> further, pairs, 1);
    }
    double[][] matrix = Vectors.copy(stencil.cross().matrix());
    for (int k = 0; k < axes.length; k++) {
      matrix[axes[k]][axes[k]] = diagonal[k];
    }
    for (int pair = 0; pair < pairs.size(); pair++) {
      MeasuredHessian.set(matrix, pairs.first()[pair], pairs.second()[pair], elements[pair]);
    }
    return matrix;
  }
}
