package org.jiterate.hessian.accuracy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Convexity;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.Vectors;

/**
 * Which directions of the last round are known, and how good each parameter's error is.
 *
 * @param convexities what χ² does along each direction of the spectrum
 * @param profiles for each parameter, the unit vector in step units along which its profile runs
 * @param accuracy for each parameter, the estimated relative error of its error
 */
public record Assessment(Convexity[] convexities, double[][] profiles, double[] accuracy) {
  /**
   * The change of Φ, for each standard error that the minimum moves, that is allowed for even when
   * the axes show none. A Poisson count of 400 has as much.
   */
  public static final double UNSEEN_CUBIC = 0.1;

  /** A curvature whose uncertainty is this share of it cannot be told from zero. */
  public static final double UNRESOLVED = 0.4;

  /**
   * Something may have kept the step along such a direction short. So it is taken to be long enough
   * to multiply at least one variance by this, and its error by 10.
   */
  public static final double DOMINANT = 100;

  /**
   * Judges M.
   *
   * @param units the displacement that goes with each direction of the spectrum
   * @param doubt how far the true minimum may lie from the frame's origin, in steps along each axis
   * @param signDoubt the most by which an eigenvalue counts as uncertain, in deciding on its sign
   */
  public static Assessment of(
      MeasuredHessian hessian,
      Spectrum spectrum,
      double[][] units,
      double[] doubt,
      double signDoubt) {
    double[][] change = hessian.changeOver(doubt);
    double[][] bounds =
        Vectors.rows(units.length, k -> Vectors.plus(hessian.uncertainty()[k], 1, change[k]));
    Convexity[] convexities = new Convexity[units.length];
    double[] variances = new double[units[0].length];
    for (int k = 0; k < units.length; k++) {
      double uncertainty = Math.min(along(spectrum.vectors()[k], bounds), signDoubt);
      convexities[k] =
          uncertainty < UNRESOLVED * Math.abs(spectrum.values()[k])
              ? spectrum.convexity(k)
              : Convexity.FLAT;
      Vectors.add(variances, convexities[k] == Convexity.RISING ? 1 : 0, Vectors.squares(units[k]));
    }
    // What the directions without a known curvature may add to each variance, as a share of it.
    double[] unknown = new double[variances.length];
    for (int k : Vectors.where(units.length, k -> convexities[k] != Convexity.RISING)) {
      double[] shares =
          Vectors.of(
              variances.length,
              i -> units[k][i] == 0 ? 0 : units[k][i] * units[k][i] / variances[i]);
      Vectors.add(unknown, Math.max(1, DOMINANT / Vectors.largest(shares)), shares);
    }
    double[][] profiles = new double[variances.length][];
    double[] accuracy = new double[variances.length];
    for (int i : IntStream.range(0, variances.length).toArray()) {
      double[] weights =
          Vectors.of(
              units.length,
              k ->
                  convexities[k] == Convexity.RISING
                      ? units[k][i] / Math.sqrt(spectrum.values()[k])
                      : 0);
      double[] profile = Vectors.combine(weights, spectrum.vectors());
      double length = Vectors.norm(profile);
      profiles[i] = Vectors.scaled(length > 0 ? 1 / length : 0, profile);
      double share = along(profiles[i], bounds) * length * length / variances[i];
      // The first order in a curvature's uncertainty understates that of its inverse.
      double ofVariance = share / (1 - 2 * Math.min(UNRESOLVED, share));
      accuracy[i] = length > 0 ? (ofVariance + unknown[i]) / 2 : Double.POSITIVE_INFINITY;
    }
    return new Assessment(convexities, profiles, accuracy);
  }

  /**
   * Returns the uncertainty of vᵀMv from those of M's elements. The diagonal ones add up, since
   * they share the value at the centre; the others are independent.
   */
  private static double along(double[] direction, double[][] uncertainty) {
    double[] weights = Vectors.squares(direction);
    double diagonal = 0;
    double cross = 0;
    for (int i = 0; i < weights.length; i++) {
      diagonal += weights[i] * uncertainty[i][i];
      for (int j = 0; j < i; j++) {
        cross += weights[i] * weights[j] * uncertainty[i][j] * uncertainty[i][j];
      }
    }
    return diagonal + 2 * Math.sqrt(cross);
  }

  /** Returns whether χ² rises in every direction. */
  public boolean isPositiveDefinite() {
    return Arrays.stream(convexities).allMatch(convexity -> convexity == Convexity.RISING);
  }

  /** Returns the worst accuracy of a parameter that varied; infinite unless positive definite. */
  public double worstAccuracy() {
    return isPositiveDefinite() ? accuracy[worstParameter()] : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the worst accuracy of the parameters that no flat direction leaves without an error.
   */
  public double worstOutsideFlats() {
    return Arrays.stream(accuracy).filter(share -> share < 1).max().orElse(0);
  }

  /** Returns one step along the profile of the parameter whose error is least certain. */
  public double[] worstStep(Frame frame) {
    return Bases.displacement(profiles[worstParameter()], frame.steps());
  }

  private int worstParameter() {
    return Vectors.greatest(accuracy.length, i -> Vectors.norm(profiles[i]) > 0 ? accuracy[i] : -1);
  }
}
