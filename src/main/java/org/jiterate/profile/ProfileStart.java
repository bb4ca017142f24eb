package org.jiterate.profile;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
  /** A flat axis moves no parameter by more than this many of its errors with the others fixed. */
  private static final double FLAT_AXIS_LENGTH = 100;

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
   * ITERATE follows a flat direction until only rounding is left. If other axes need its parameters
   * precisely, that would make every point noisy, so it is cut to a multiple of that precision.
   */
  public ProfileStart withShorterFlatAxes(IntPredicate isFlat) {
    if (IntStream.range(0, axes.length).noneMatch(isFlat)) {
      return this;
    }
    double[] errors = new Metric(axes).conditionalErrors();
    double[][] shorter = axes.clone();
    for (int k : Vectors.where(axes.length, isFlat)) {
      double longest = FLAT_AXIS_LENGTH;
      for (int i = 0; i < errors.length; i++) {
        longest = Math.max(longest, Math.abs(axes[k][i]) / errors[i]);
      }
      shorter[k] =
          Vectors.scaled(Double.isFinite(longest) ? FLAT_AXIS_LENGTH / longest : 1, axes[k]);
    }
    return withAxes(shorter);
  }

  ProfileStart withAxes(double[][] other) {
    return new ProfileStart(space, centre, fval, other, quality);
  }

  /** Returns a minimum of the same FCN that the judge has confirmed; its axes are not exact. */
  ProfileStart movedTo(double[] at, double value, double[][] newAxes) {
    Quality judged = new Quality(quality.errorDef, quality.noise, false, true, quality.hasGradient);
    return new ProfileStart(space, at, value, newAxes, judged);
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
