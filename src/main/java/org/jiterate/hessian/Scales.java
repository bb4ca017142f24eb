package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.hessian.shape.Kink;
import org.jiterate.hessian.shape.NoiseProbe;
import org.jiterate.hessian.shape.Well;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/**
 * The sizes of things around a point, for which the user's steps are only a hint.
 *
 * @param value χ² at that point
 * @param widths for each parameter, how far it alone can go until χ² changes by about 1
 * @param safeWidths the same, but no more than the hint for a parameter that seems to do nothing
 * @param farthest for each parameter, the distance at which it counts as having no effect
 * @param noise the rms noise of χ²
 * @param kinkScatter the scatter that a nearby kink causes, which is not counted as noise; or 0
 * @param ceiling what looks like noise of this size or more is known to be the function itself
 * @param revisions how often the noise has been raised
 */
record Scales(
    double value,
    double[] widths,
    double[] safeWidths,
    double[] farthest,
    double noise,
    double kinkScatter,
    double ceiling,
    int revisions) {

  /** No fit has a parameter whose error is more than this many times its value and its step. */
  private static final double FARTHEST = 1e20;

  /** Further than this many widths, times √noise, the rounding of a parameter shows in χ². */
  private static final double ROUNDING_HORIZON = 1e14;

  /** With {@link #TOLERANCE}, any rise from ½ to 200 will do: above noise, and still modest. */
  private static final double RISE = 10;

  private static final double TOLERANCE = 20;

  /** Inside a well, the search starts this far below the hints, so as not to leave it. */
  private static final double FROM_BELOW = 1e-4;

  /** Each revision at least doubles the noise. If it keeps growing with the steps, it is none. */
  private static final int MAX_REVISIONS = 4;

  static Scales unknown(double[] hints) {
    return new Scales(Double.NaN, hints, hints, hints, Double.NaN, 0, 0, 0);
  }

  static Scales around(Chi2Function chi2, Evaluation origin, double[] hints) {
    double rise = Math.max(1, StepRule.SIGNAL_TO_NOISE * Noise.rounding(origin.value()));
    return widths(chi2, origin, hints, RISE * rise, TOLERANCE, Double.POSITIVE_INFINITY)
        .withNoiseAlong(chi2, origin, i -> true, rise);
  }

  /** Measures on the floor of a well that passed for this noise. */
  static Scales inWell(Chi2Function chi2, Evaluation origin, double[] hints, double outerNoise) {
    double rise = Well.floorRise(outerNoise);
    return widths(chi2, origin, Vectors.scaled(FROM_BELOW, hints), rise, 3, 3 * rise)
        .withNoiseAlong(chi2, origin, i -> true, rise);
  }

  private static Scales widths(
      Chi2Function chi2,
      Evaluation origin,
      double[] hints,
      double rise,
      double tolerance,
      double ceiling) {
    int size = hints.length;
    double[] farthest = new double[size];
    Arrays.setAll(farthest, i -> FARTHEST * (1 + Math.abs(origin.at()[i]) + hints[i]));
    BasisVector[] basis =
        Arrays.stream(Vectors.diagonal(Vectors.scaled(1 / Math.sqrt(rise), hints)))
            .map(unit -> BasisVector.of(unit).turnedAlongLimits(unit))
            .toArray(BasisVector[]::new);
    StepRule rule = StepRule.rough(rise, tolerance, Noise.rounding(origin.value()), farthest);
    Frame frame = StepTuner.tune(chi2, origin, basis, rule, false);
    double[] widths = new double[size];
    double[] safeWidths = new double[size];
    for (int i = 0; i < size; i++) {
      CentralDifference axis = frame.axes()[i];
      double slope = Math.abs(axis.slope());
      // Far up a slope, rounding is larger than at the origin, and must not pass for a curvature.
      double rounding = Noise.rounding(Math.abs(axis.centre().value()) + slope);
      double change = axis.isCurved(2 * rounding) ? Math.sqrt(Math.abs(axis.sagitta())) : slope;
      boolean matters = Noise.isAbove(change, rounding);
      double step = axis.step()[i];
      // If χ² has levelled off, the step says nothing of where it rose.
      boolean levels = step > farthest[i] / 2;
      widths[i] = !matters ? step : levels ? hints[i] : step / change;
      safeWidths[i] = matters ? widths[i] : Math.min(widths[i], hints[i]);
    }
    return new Scales(origin.value(), widths, safeWidths, farthest, Double.NaN, 0, ceiling, 0);
  }

  /** Measures the noise on a line that moves these parameters, out to about this rise. */
  Scales withNoiseAlong(Chi2Function chi2, Evaluation origin, IntPredicate moves, double rise) {
    double[] direction = Vectors.mixture(widths.length, 0);
    Arrays.setAll(direction, i -> moves.test(i) ? direction[i] * safeWidths[i] : 0);
    NoiseProbe probe = NoiseProbe.along(chi2, origin, direction, farthest, rise);
    double found = Math.max(probe.noise(0), Jump.noiseIn(chi2, probe.frame(), probe.rounding()));
    double beside = found > Kink.LEAST_SCATTER ? Kink.noiseBeside(probe) : found;
    // Jumps and ripples vanish on a short line too, but the steps should cross those.
    boolean kinked =
        NoiseEstimate.CHANCE * beside < found
            && (kinkScatter > 0
                || IntStream.range(0, widths.length)
                    .filter(moves)
                    .anyMatch(i -> Kink.along(chi2, origin, unit(i), Kink.SLIGHT).isPresent()));
    return new Scales(
        origin.value(),
        widths,
        safeWidths,
        farthest,
        kinked ? beside : found,
        kinked ? found : 0,
        ceiling,
        0);
  }

  /** Whether this much noise is clearly more than is known; the steps are then out of date. */
  boolean isOutdatedBy(double newNoise) {
    return newNoise > 2 * noise && newNoise < ceiling && revisions < MAX_REVISIONS;
  }

  Scales revised(double newNoise) {
    return new Scales(
        value, widths, safeWidths, farthest, newNoise, kinkScatter, ceiling, revisions + 1);
  }

  /** For each parameter, the longest step that is worth trying. */
  double[] longestSteps() {
    double[] longest = new double[widths.length];
    double horizon = ROUNDING_HORIZON * Math.sqrt(noise);
    Arrays.setAll(longest, i -> Math.min(farthest[i], horizon * widths[i]));
    return longest;
  }

  StepRule automaticRule() {
    return StepRule.automatic(noise, longestSteps());
  }

  /** The displacement of one parameter by its width. */
  double[] unit(int parameter) {
    return Bases.alongParameter(parameter, widths[parameter], widths.length);
  }

  /** Whether two automatic steps of a parameter alone would cross one of its limits. */
  boolean isNearLimit(Bounds bounds, Evaluation point, int parameter) {
    double sagitta = StepRule.automatic(noise, farthest).sagitta();
    return bounds.distanceToLimit(point.at(), parameter)
        < 2 * Math.sqrt(sagitta) * widths[parameter];
  }
}
