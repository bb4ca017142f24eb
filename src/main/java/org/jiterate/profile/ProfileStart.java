package org.jiterate.profile;

import java.util.function.IntPredicate;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/**
 * A minimum from which searches start.
 *
 * @param space the parameters and their limits
 * @param centre the variable parameters at the minimum
 * @param fval FCN there; NaN if it is not known
 * @param axes steps of the variable parameters in whose units z the rise of χ² is about Σz²
 * @param quality how FCN behaves
 */
public record ProfileStart(
    ParameterSpace space, double[] centre, double fval, double[][] axes, Quality quality) {

  /**
   * How FCN behaves.
   *
   * @param errorDef the rise of FCN that is one unit of χ²
   * @param noise the rms noise of χ²
   * @param accurate whether the centre is known to be a minimum, and the axes to be right
   * @param smooth whether ITERATE converged and met no kink, though the axes may be flat or rough
   * @param hasGradient whether FCN has a gradient of its own that can be believed
   */
  public record Quality(
      double errorDef, double noise, boolean accurate, boolean smooth, boolean hasGradient) {}

  /** Returns all parameters at the minimum, in a new array. */
  public double[] parameters() {
    return space.external(centre);
  }

  /**
   * ITERATE follows a flat direction until only rounding is left, and a search that set out with
   * such a step could not find its way back. This cuts each flat axis to the parameters' own sizes.
   *
   * @param sizes the magnitude or first step of each variable parameter
   */
  public ProfileStart withShorterFlatAxes(IntPredicate isFlat, double[] sizes) {
    double[][] shorter = axes.clone();
    for (int k : Vectors.where(axes.length, isFlat)) {
      double excess = 1;
      for (int i = 0; i < sizes.length; i++) {
        excess = Math.max(excess, Math.abs(axes[k][i]) / sizes[i]);
      }
      shorter[k] = Vectors.scaled(1 / excess, axes[k]);
    }
    return withAxes(shorter);
  }

  ProfileStart withAxes(double[][] other) {
    return new ProfileStart(space, centre, fval, other, quality);
  }

  /** Returns a minimum of the same FCN that the judge has confirmed; its axes are not exact. */
  public ProfileStart movedTo(double[] at, double value, double[][] newAxes) {
    Quality judged = new Quality(quality.errorDef, quality.noise, false, true, quality.hasGradient);
    return new ProfileStart(space, at, value, newAxes, judged);
  }

  /** Returns whether Σz² of these variable parameters is below a bound. */
  public boolean isNear(double[] point, double bound) {
    return axes.length == 0 || new Metric(axes).squaredDistance(centre, point) < bound;
  }

  ProfileStart withoutGradient() {
    return new ProfileStart(
        space,
        centre,
        fval,
        axes,
        new Quality(quality.errorDef, quality.noise, quality.accurate, quality.smooth, false));
  }

  ProfileStart withNoise(double noise) {
    return new ProfileStart(
        space,
        centre,
        fval,
        axes,
        new Quality(
            quality.errorDef, noise, quality.accurate, quality.smooth, quality.hasGradient));
  }
}
