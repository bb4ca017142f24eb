package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jiterate.hessian.shape.Jump;
import org.jiterate.hessian.shape.Kink;
import org.jiterate.hessian.shape.NoiseProbe;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * The widths of the parameters around a point, and the rms noise of χ² there.
 *
 * @param kinkScatter the scatter that a nearby kink causes, which is not counted as noise; or 0
 * @param ceiling what looks like noise of this size or more is known to be the function itself
 * @param revisions how often the noise has been raised
 */
record Scales(Widths widths, double noise, double kinkScatter, double ceiling, int revisions) {
  /** Further than this many widths, times √noise, the rounding of a parameter shows in χ². */
  private static final double ROUNDING_HORIZON = 1e14;

  /** Inside a well, the search starts this far below the hints, so as not to leave it. */
  private static final double FROM_BELOW = 1e-4;

  /** Each revision at least doubles the noise. If it keeps growing with the steps, it is none. */
  private static final int MAX_REVISIONS = 4;

  static Scales unknown(Widths widths, double ceiling) {
    return new Scales(widths, Double.NaN, 0, ceiling, 0);
  }

  static Scales around(Chi2Function chi2, Evaluation origin, double[] hints) {
    double rise = Math.max(1, StepRule.SIGNAL_TO_NOISE * Noise.rounding(origin.value()));
    // Any rise from ½ to 200 will do: above the noise, and still modest.
    Widths widths = Widths.measure(chi2, origin, hints, 10 * rise, 20);
    return unknown(widths, Double.POSITIVE_INFINITY).withNoiseAlong(chi2, origin, i -> true, rise);
  }

  /** Measures again at another point, with the widths so far as hints. */
  Scales renewedAt(Chi2Function chi2, Evaluation origin) {
    Scales fresh = around(chi2, origin, widths.safe());
    return new Scales(
        fresh.widths.withSizesOf(widths), fresh.noise, fresh.kinkScatter, fresh.ceiling, 0);
  }

  /** Measures on the floor of a well, within a factor 3 of this rise. */
  static Scales inWell(Chi2Function chi2, Evaluation origin, double[] hints, double rise) {
    Widths widths = Widths.measure(chi2, origin, Vectors.scaled(FROM_BELOW, hints), rise, 3);
    return unknown(widths, 3 * rise).withNoiseAlong(chi2, origin, i -> true, rise);
  }

  /** Measures the noise on a line that moves these parameters, out to about this rise. */
  Scales withNoiseAlong(Chi2Function chi2, Evaluation origin, IntPredicate moves, double rise) {
    double[] direction = Vectors.mixture(origin.at().length, 0);
    Arrays.setAll(direction, i -> moves.test(i) ? direction[i] * widths.safe()[i] : 0);
    NoiseProbe probe = NoiseProbe.along(chi2, origin, direction, widths.farthest(), rise);
    double rounding = Noise.rounding(probe.frame().inner().value());
    double found = Math.max(probe.noise(0), Jump.noiseIn(chi2, probe.frame(), rounding));
    double beside = Kink.noiseBeside(probe, found);
    // Jumps and ripples vanish on a short line too, but the steps should cross those.
    IntPredicate hasKink =
        i -> moves.test(i) && Kink.along(chi2, origin, unit(i), Kink.SLIGHT).isPresent();
    boolean kinked =
        NoiseEstimate.CHANCE * beside < found
            && (kinkScatter > 0 || IntStream.range(0, direction.length).anyMatch(hasKink));
    return new Scales(widths, kinked ? beside : found, kinked ? found : 0, ceiling, 0);
  }

  /** Whether this much noise is clearly more than is known; the steps are then out of date. */
  boolean isOutdatedBy(double newNoise) {
    return newNoise > 2 * noise && newNoise < ceiling && revisions < MAX_REVISIONS;
  }

  Scales revised(double newNoise) {
    return new Scales(widths, newNoise, kinkScatter, ceiling, revisions + 1);
  }

  StepRule automaticRule() {
    double horizon = ROUNDING_HORIZON * Math.sqrt(noise);
    return StepRule.automatic(
        noise,
        Vectors.of(
            widths.each().length, i -> Math.min(widths.farthest()[i], horizon * widths.each()[i])));
  }

  /** The displacement of one parameter by its width. */
  double[] unit(int parameter) {
    return Vectors.along(widths.each().length, parameter, widths.each()[parameter]);
  }

  double[][] units(int[] parameters) {
    return Vectors.rows(parameters.length, k -> unit(parameters[k]));
  }

  /** Whether two automatic steps of a parameter alone would cross one of its limits. */
  boolean isNearLimit(Bounds bounds, Evaluation point, int parameter) {
    double step =
        Math.sqrt(StepRule.automatic(noise, widths.farthest()).sagitta())
            * widths.each()[parameter];
    return bounds.distanceToLimit(point.at(), parameter) < 2 * step;
  }
}
