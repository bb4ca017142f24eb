package org.jiterate.hessian.shape;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * A smooth ripple on χ². Short steps measure the curvature of its trough, which is not the fit's,
 * so it must count as noise although it vanishes on a short enough line.
 */
public final class Ripple {
  /** A ripple that fits into a line and changes a curvature by 1% has higher terms of this size. */
  private static final double LEAST_TERM = 0.02;

  /** The line reaches this rise, beyond the usual 1, to cross several crests. */
  private static final double RISE = 5;

  /** On a line this much longer, smooth terms are thousands of times as large. */
  private static final double LENGTHENING = 5;

  /**
   * The factor between the lengths of two lines: half of the noise estimate's, in its logarithm.
   */
  private static final double RUNG = Math.sqrt(8);

  /** The last line rises by 0.01. Finer structure shows on the noise estimate's own lines. */
  private static final int RUNGS = 3;

  /** From rung to rung smooth terms fall 180-fold, and a jump of the curvature falls 8-fold. */
  private static final double FALL_OF_WRINKLES = 6;

  /** Less scatter changes the curvature on the last line by under 1%. */
  private static final double LEAST_WRINKLE = 1e-5;

  /** A curvature that is off by less gives an error within a quarter of what is accurate. */
  private static final double HARMLESS = 0.01;

  private Ripple() {}

  /** Returns the frame's least parabolic axis, out to a rise of 1, if it may cross a ripple. */
  public static Optional<double[]> suspectIn(Frame frame, double noise) {
    return worstAxis(frame, noise, axis -> quartic(axis, noise));
  }

  /** Returns the same by the cubic term, which shows at shorter steps except in a trough. */
  public static Optional<double[]> lopsidedIn(Frame frame, double noise) {
    double margin = Noise.margin(noise, CentralDifference.CUBIC_WEIGHTS);
    return worstAxis(
        frame, noise, axis -> (Math.abs(axis.cubic()) - margin) / Math.pow(rise(axis, noise), 1.5));
  }

  private static Optional<double[]> worstAxis(
      Frame frame, double noise, ToDoubleFunction<CentralDifference> term) {
    return Arrays.stream(frame.axes())
        .max(Comparator.comparingDouble(term))
        .filter(axis -> term.applyAsDouble(axis) >= LEAST_TERM)
        .map(axis -> Vectors.scaled(1 / Math.sqrt(rise(axis, noise)), axis.step()));
  }

  /** Returns the rms of a ripple along a displacement of about one error, or the known noise. */
  public static double noise(Chi2Function chi2, Evaluation minimum, double[] unit, StepRule rule) {
    double known = rule.noise();
    NoiseProbe probe = NoiseProbe.along(chi2, minimum, unit, rule.longest(), RISE);
    // If χ² levels off below the rise, its shallow well is the function itself.
    double wrinkles = probe.frame().axes()[0].sagitta() < 1 ? 0 : wrinkles(probe);
    if (wrinkles > known) {
      return wrinkles;
    }
    double found = probe.noise(known);
    if (found > known) {
      return NoiseEstimate.isAtBothEnds(probe.line(), NoiseEstimate.OUTER_PART, found)
          ? found
          : known;
    }
    return broad(probe, chi2.bounds(), known);
  }

  /** The quartic term at Δχ² = 1. */
  private static double quartic(CentralDifference axis, double noise) {
    return axis.clearQuartic(noise) / (rise(axis, noise) * rise(axis, noise));
  }

  private static double rise(CentralDifference axis, double noise) {
    return Math.abs(axis.sagitta()) + noise;
  }

  /**
   * Returns the rms of shallow, irregular structure, such as an adaptive solver leaves, or 0. It
   * spans too few scales for the noise estimate's lines, so these shorten in smaller steps.
   */
  private static double wrinkles(NoiseProbe probe) {
    double scatter = Double.POSITIVE_INFINITY;
    double secant = Double.NaN;
    for (int rung = 1; rung <= RUNGS && scatter > LEAST_WRINKLE; rung++) {
      double scale = Math.pow(RUNG, -rung);
      double[] rises = NoiseEstimate.sample(probe.line().scaled(scale));
      double expected = Math.pow(scale * probe.frame().lengths()[0], 2);
      double shorterScatter = NoiseEstimate.scatter(rises);
      double shorterSecant = (rises[1] + rises[2]) / 2 / expected;
      // Jumps nearby leave the curvature right, and short steps then do better than long ones.
      double curvature = shorterSecant + (shorterSecant - secant) / (RUNG * RUNG - 1);
      double mismatch = (Math.abs(curvature - 1) - HARMLESS) * expected;
      if (scatter < Well.SHALLOWEST
          && shorterScatter > scatter / FALL_OF_WRINKLES
          && Noise.isAbove(mismatch, shorterScatter)) {
        return Math.max(scatter, shorterScatter);
      }
      scatter = shorterScatter;
      secant = shorterSecant;
    }
    return 0;
  }

  /** A ripple that is too broad to outlast a shorter line stays level on a longer one. */
  private static double broad(NoiseProbe probe, Bounds bounds, double known) {
    CentralDifference axis = probe.frame().axes()[0];
    double scale = Math.min(LENGTHENING, bounds.room(axis.centre().at(), axis.step()));
    double scatter = NoiseEstimate.scatter(probe.rises());
    if (!Noise.isAbove(scatter, known) || scale < 2) {
      return known;
    }
    double[] longer = NoiseEstimate.sample(probe.line().scaled(scale));
    // A periodic parameter is level too, but lies on no parabola, not even a quarter as steep.
    boolean onAParabola = (longer[1] + longer[2]) / 2 > scale * scale / 4 * axis.sagitta();
    double longerScatter = NoiseEstimate.scatter(longer);
    boolean level = longerScatter < NoiseEstimate.ALIKE * scatter && !NoiseEstimate.isWell(longer);
    return level
            && onAParabola
            && NoiseEstimate.isAtBothEnds(probe.line().scaled(scale), 1 / scale, scatter)
        ? NoiseEstimate.pooled(scatter, longerScatter)
        : known;
  }
}
