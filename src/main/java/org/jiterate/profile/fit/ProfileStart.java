package org.jiterate.profile.fit;

import org.jiterate.numeric.Metric;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/**
 * A minimum from which searches start.
 *
 * @param fval FCN at its centre
 * @param axes steps of the variable parameters in whose units z the rise of χ² is about Σz²
 */
public record ProfileStart(
    ParameterSpace space, double[] centre, double fval, double[][] axes, Quality quality) {
  /**
   * How FCN behaves.
   *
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

  /** Returns a minimum of the same FCN that the judge has confirmed; its axes are not exact. */
  public ProfileStart movedTo(double[] at, double value, double[][] newAxes) {
    Quality judged = new Quality(quality.errorDef, quality.noise, false, true, quality.hasGradient);
    return new ProfileStart(space, at, value, newAxes, judged);
  }

  /** Returns whether Σz² of these variable parameters is below a bound. */
  public boolean isNear(double[] point, double bound) {
    return axes.length == 0 || new Metric(axes).squaredLength(Vectors.minus(point, centre)) < bound;
  }

  /** Returns the rise of χ² from here to a value of FCN. */
  public double riseTo(double value) {
    return (value - fval) / quality.errorDef;
  }

  /** Returns the value of FCN at which χ² has risen by this much from here. */
  public double fvalAt(double rise) {
    return fval + rise * quality.errorDef;
  }

  /** Returns the same centre with another value of FCN, other axes and another noise. */
  public ProfileStart with(double value, double[][] newAxes, double noise) {
    Quality same =
        new Quality(quality.errorDef, noise, quality.accurate, quality.smooth, quality.hasGradient);
    return new ProfileStart(space, centre, value, newAxes, same);
  }
}
