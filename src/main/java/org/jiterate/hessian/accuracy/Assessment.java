package org.jiterate.hessian.accuracy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jiterate.hessian.stencil.Convexity;
import org.jiterate.hessian.stencil.Spectrum;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Vectors;

/**
 * Which directions of the last round are known, and how good each parameter's error is.
 *
 * @param convexities what χ² does along each direction of the spectrum
 * @param profiles for each parameter, the unit vector in step units along which its profile runs
 * @param accuracy for each parameter, the estimated relative error of its error
 */
public record Assessment(Convexity[] convexities, double[][] profiles, double[] accuracy) {
  /** The largest relative error of an error that counts as accurate. */
  public static final double ACCURATE = 0.02;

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
    ErrorBounds bounds = new ErrorBounds(hessian.uncertainty(), hessian.changeOver(doubt));
    Convexity[] convexities = new Convexity[spectrum.size()];
    double[] magnification = new double[spectrum.size()];
    for (int k = 0; k < convexities.length; k++) {
      double uncertainty = bounds.along(spectrum.vectors()[k]);
      double size = Math.abs(spectrum.values()[k]);
      boolean resolved = Math.min(uncertainty, signDoubt) < UNRESOLVED * size;
      convexities[k] = resolved ? spectrum.convexity(k) : Convexity.FLAT;
      // The first order in an eigenvalue's uncertainty understates that of its inverse.
      magnification[k] = 1 / (1 - 2 * Math.min(UNRESOLVED, uncertainty / spectrum.floored(k)));
    }
    double[] variances = new double[units[0].length];
    for (int k : Vectors.where(units.length, k -> convexities[k] == Convexity.RISING)) {
      Arrays.setAll(variances, i -> variances[i] + units[k][i] * units[k][i]);
    }
    double[] unknown = sharesOfUnknownDirections(units, convexities, variances);
    double[][] profiles = new double[variances.length][];
    double[] accuracy = new double[variances.length];
    for (int i = 0; i < profiles.length; i++) {
      double[] weights = new double[units.length];
      double magnified = 0;
      for (int k = 0; k < units.length; k++) {
        if (convexities[k] == Convexity.RISING) {
          weights[k] = units[k][i] / Math.sqrt(spectrum.values()[k]);
          magnified += magnification[k] * units[k][i] * units[k][i] / variances[i];
        }
      }
      double[] profile = Vectors.combine(weights, spectrum.vectors());
      double length = Vectors.norm(profile);
      profiles[i] = Vectors.scaled(length > 0 ? 1 / length : 0, profile);
      double ofVariance = magnified * bounds.along(profiles[i]) * length * length / variances[i];
      accuracy[i] = length > 0 ? (ofVariance + unknown[i]) / 2 : Double.POSITIVE_INFINITY;
    }
    return new Assessment(convexities, profiles, accuracy);
  }

  /** What the directions without a known curvature may add to each variance, as a share of it. */
  private static double[] sharesOfUnknownDirections(
      double[][] units, Convexity[] convexities, double[] variances) {
    double[] total = new double[variances.length];
    for (int k : Vectors.where(units.length, k -> convexities[k] != Convexity.RISING)) {
      double[] shares = new double[variances.length];
      Arrays.setAll(shares, i -> units[k][i] == 0 ? 0 : units[k][i] * units[k][i] / variances[i]);
      double largest = Arrays.stream(shares).max().orElseThrow();
      Vectors.add(total, Math.max(1, DOMINANT / largest), shares);
    }
    return total;
  }

  /** Returns whether χ² rises in every direction. */
  public boolean isPositiveDefinite() {
    return Arrays.stream(convexities).allMatch(convexity -> convexity == Convexity.RISING);
  }

  /** Returns the worst accuracy of a parameter that varied; infinite unless positive definite. */
  public double worstAccuracy() {
    return isPositiveDefinite() ? accuracy[worstParameter()] : Double.POSITIVE_INFINITY;
  }

  /** Returns one step along the profile of the parameter whose error is least certain. */
  public double[] worstStep(Frame frame) {
    return Bases.displacement(profiles[worstParameter()], frame.steps());
  }

  private int worstParameter() {
    return IntStream.range(0, accuracy.length)
        .filter(i -> Vectors.norm(profiles[i]) > 0)
        .reduce((worst, i) -> accuracy[i] > accuracy[worst] ? i : worst)
        .orElse(0);
  }
}
