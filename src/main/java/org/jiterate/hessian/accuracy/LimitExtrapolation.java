package org.jiterate.hessian.accuracy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.hessian.stencil.CornerCount;
import org.jiterate.hessian.stencil.CrossTerm;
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

  /** The norm of the weights in the difference of two terms that have one corner each. */
  private static final double WEIGHTS_OF_A_CHANGE = Math.sqrt(2) * CornerCount.ONE.weights();

  private LimitExtrapolation() {}

  /** Returns the matrix at the frame's origin, which is the same one if no axis is one-sided. */
  static MeasuredHessian toOrigin(Chi2Function chi2, MeasuredHessian inside, double noise) {
    Stencil stencil = inside.stencil();
    Frame frame = stencil.frame();
    if (!frame.isShifted()) {
      return inside;
    }
    double[] shift = frame.shift();
    double[][] near = stencil.matrix();
    double[][] far = twiceAsFarInside(chi2, stencil);
    double[][] byCubicTerms = inside.changeOver(shift);
    double[][] matrix = Vectors.copy(inside.matrix());
    double[][] uncertainty = Vectors.copy(inside.uncertainty());
    double[] ofSlopes = inside.slopeUncertainty().clone();
    double[][] weights = Vectors.zeros(matrix.length, matrix.length);
    for (CrossTerm t : stencil.terms()) {
      Vectors.setBoth(weights, t.i(), t.j(), t.isComplete() ? t.weights() : WEIGHTS_OF_A_CHANGE);
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j :
          Vectors.where(matrix.length, frame.isOneSided(i) ? k -> true : frame::isOneSided)) {
        double change = near[i][j] - far[i][j];
        double scale = frame.scale(i, j) + noise;
        if (Double.isNaN(change)) {
          uncertainty[i][j] +=
              byCubicTerms[i][j]
                  + Assessment.UNSEEN_CUBIC * Vectors.norm(shift) * Math.pow(scale, 1.5);
          change = 0;
        } else {
          uncertainty[i][j] +=
              Math.abs(change) * Math.min(1, LEAST_BEND + BEND * Math.abs(change) / scale);
          uncertainty[i][j] +=
              i == j
                  ? ofDiagonal(stencil, shift, i, change, noise)
                  : Noise.uncertainty(noise, weights[i][j]);
        }
        matrix[i][j] += change;
        // The slopes are carried to the origin with M, and take on its errors.
        ofSlopes[i] +=
            frame.isOneSided(i)
                ? (uncertainty[i][j] + Math.abs(change) / 2) * Math.abs(shift[j])
                : 0;
      }
    }
    return new MeasuredHessian(
        stencil, matrix, uncertainty, inside.matrix(), inside.slopes(), ofSlopes);
  }

  /**
   * The steps are tuned until an axis's own points hide its quartic term, but it still shows as a
   * change of Mᵢᵢ that the cubic terms do not explain.
   */
  private static double ofDiagonal(
      Stencil stencil, double[] shift, int i, double change, double noise) {
    CentralDifference axis = stencil.frame().axes()[i];
    double unexplained = Math.abs(change + 3 * axis.cubic() * shift[i]);
    for (CrossTerm t : stencil.terms()) {
      unexplained -=
          Math.abs(
              t.i() == i
                  ? t.cubicOfI() * shift[t.j()]
                  : t.j() == i ? t.cubicOfJ() * shift[t.i()] : 0);
    }
    double ofSagitta = CentralDifference.SAGITTA_WEIGHTS;
    double weights =
        StrictMath.hypot(Math.sqrt(2) * ofSagitta, 3 * shift[i] * CentralDifference.CUBIC_WEIGHTS);
    double quartic = (unexplained - Noise.uncertainty(noise, weights)) / QUARTIC_CHANGE;
    return Noise.uncertainty(noise, ofSagitta)
        + QUARTIC_MISS * Math.max(quartic, axis.clearQuartic(2 * noise));
  }

  /** The one-sided elements of M once more; they are NaN if there is no room for that. */
  private static double[][] twiceAsFarInside(Chi2Function chi2, Stencil stencil) {
    Frame frame = stencil.frame();
    double[][] matrix = Vectors.rows(frame.size(), k -> Vectors.filled(frame.size(), Double.NaN));
    double[] further =
        Vectors.plus(frame.inner().at(), 1, Vectors.minus(frame.inner().at(), frame.origin().at()));
    // Two steps must fit, apart from rounding.
    if (Arrays.stream(frame.steps())
        .allMatch(step -> chi2.bounds().room(further, step) > 2 - 1e-9)) {
      Evaluation centre = chi2.point(further);
      int[] axes = Vectors.where(frame.size(), frame::isOneSided);
      CentralDifference[] lines =
          CentralDifference.measure(
              chi2, k -> centre, Vectors.rows(axes.length, k -> frame.axes()[axes[k]].step()));
      IntStream.range(0, axes.length).forEach(k -> matrix[axes[k]][axes[k]] = lines[k].sagitta());
      List<CrossTerm> crossing =
          stencil.terms().stream().filter(t -> frame.isOneSided(t.i(), t.j())).toList();
      stencil
          .remeasured(
              chi2, crossing.stream().filter(CrossTerm::isComplete).toList(), t -> centre, 1)
          .forEach(t -> Vectors.setBoth(matrix, t.i(), t.j(), t.value()));
      List<CrossTerm> rest = crossing.stream().filter(t -> !t.isComplete()).toList();
      double[] changes =
          stencil.changesAbout(chi2, rest, centre, k -> lines[Arrays.binarySearch(axes, k)]);
      for (int k = 0; k < changes.length; k++) {
        CrossTerm t = rest.get(k);
        Vectors.setBoth(matrix, t.i(), t.j(), t.value() + changes[k]);
      }
    }
    return matrix;
  }
}
