package org.jiterate.hessian.shape;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.Vectors;

/**
 * A smooth ripple on χ². Short steps measure the curvature of its trough, which is not the fit's,
 * so it must count as noise although it vanishes on a short enough line.
 */
public final class Ripple {
  /** A ripple that fits into a line and changes a curvature by 1% has this quartic term or more. */
  private static final double LEAST_QUARTIC = 0.02;

  /** The line reaches this rise, beyond the usual 1, to cross several crests. */
  private static final double RISE = 5;

  /** On a line this much longer, smooth terms are thousands of times as large. */
  private static final double LENGTHENING = 5;

  /** Scatters of one ripple differ by more than those of noise, since few crests are sampled. */
  private static final double ALIKE = 2 * NoiseEstimate.CHANCE;

  private Ripple() {}

  /** Returns the rms of a ripple along the frame's least parabolic axis, or the known noise. */
  public static double noise(Chi2Function chi2, Evaluation minimum, Frame frame, StepRule rule) {
    double known = rule.noise();
    CentralDifference suspect =
        Collections.max(
            Arrays.asList(frame.axes()), Comparator.comparingDouble(axis -> quartic(axis, known)));
    if (quartic(suspect, known) < LEAST_QUARTIC) {
      return known;
    }
    double[] unit = Vectors.scaled(1 / Math.sqrt(rise(suspect, known)), suspect.step());
    NoiseProbe probe = NoiseProbe.along(chi2, minimum, unit, rule.longest(), RISE);
    double found = probe.noise(known);
    return found > known ? found : broad(probe, chi2.bounds(), known);
  }

  /** The quartic term at Δχ² = 1. */
  private static double quartic(CentralDifference axis, double noise) {
    return axis.clearQuartic(noise) / (rise(axis, noise) * rise(axis, noise));
  }

  private static double rise(CentralDifference axis, double noise) {
    return Math.abs(axis.sagitta()) + noise;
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
    boolean level = longerScatter < ALIKE * scatter && !NoiseEstimate.isWell(longer);
    return level && onAParabola && isAtBothEnds(probe.line(), scale, scatter)
        ? NoiseEstimate.pooled(scatter, longerScatter)
        : known;
  }

  /** A function that only changes its form near the minimum, as an interpolation may, is not. */
  private static boolean isAtBothEnds(LineFunction line, double reach, double scatter) {
    return Stream.of(reach - 1, 1 - reach)
        .map(centre -> NoiseEstimate.sample(NoiseProbe.part(line, centre, 1)))
        .allMatch(rises -> ALIKE * NoiseEstimate.scatter(rises) > scatter);
  }
}
