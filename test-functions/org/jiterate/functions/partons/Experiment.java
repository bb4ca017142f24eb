package org.jiterate.functions.partons;

import static org.jiterate.functions.partons.Collision.DRELL_YAN;
import static org.jiterate.functions.partons.Collision.JETS;
import static org.jiterate.functions.partons.Scattering.DEUTERON_F2;
import static org.jiterate.functions.partons.Scattering.NEUTRINO_F2;
import static org.jiterate.functions.partons.Scattering.NEUTRINO_XF3;
import static org.jiterate.functions.partons.Scattering.PROTON_F2;

import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The layout of one invented experiment.
 *
 * @param name its name
 * @param reaction what it measures
 * @param lowestX its first point; the points are even in √x or, if they reach below 0.001, in ln x
 * @param highestX its last point
 * @param points the number of points
 * @param pointError the relative error of each point
 * @param normalisationError the relative error that its points share
 */
record Experiment(
    String name,
    Reaction reaction,
    double lowestX,
    double highestX,
    int points,
    double pointError,
    double normalisationError) {

  /** Fifteen experiments with 1,295 points, in about the proportions of a real global analysis. */
  static final List<Experiment> ALL =
      List.of(
          new Experiment("F2 proton A", PROTON_F2, 0.07, 0.75, 168, 0.02, 0.03),
          new Experiment("F2 deuteron A", DEUTERON_F2, 0.07, 0.75, 156, 0.02, 0.03),
          new Experiment("F2 proton B", PROTON_F2, 3e-4, 0.3, 176, 0.06, 0.015),
          new Experiment("F2 proton C", PROTON_F2, 5e-4, 0.4, 187, 0.06, 0.02),
          new Experiment("F2 proton D", PROTON_F2, 0.008, 0.5, 104, 0.025, 0.02),
          new Experiment("F2 deuteron B", DEUTERON_F2, 0.008, 0.5, 104, 0.025, 0.02),
          new Experiment("F2 deuteron C", DEUTERON_F2, 0.002, 0.7, 90, 0.015, 0.01),
          new Experiment("F2 neutrino", NEUTRINO_F2, 0.015, 0.65, 91, 0.03, 0.025),
          new Experiment("xF3 neutrino", NEUTRINO_XF3, 0.015, 0.65, 91, 0.04, 0.025),
          new Experiment("Drell-Yan A", DRELL_YAN, 0.18, 0.45, 30, 0.05, 0.1),
          new Experiment("Drell-Yan B", DRELL_YAN, 0.05, 0.3, 20, 0.03, 0.06),
          new Experiment("Drell-Yan C", DRELL_YAN, 0.01, 0.1, 11, 0.04, 0.04),
          new Experiment("jets A", JETS, 0.05, 0.5, 24, 0.04, 0.06),
          new Experiment("jets B", JETS, 0.04, 0.45, 33, 0.03, 0.04),
          new Experiment("jets C", JETS, 0.1, 0.55, 10, 0.05, 0.06));

  /** The evolution times ±0.06 are about Q² = 7 and 70 GeV², around densities given at 20 GeV². */
  private static final double TIME_SPAN = 0.12;

  /** The fractional parts of its multiples cover an interval evenly. */
  private static final double GOLDEN_RATIO = 1.618033988749895;

  /** Returns the theory for every point. */
  double[] predict(PartonGrid partons, AdaptiveIntegrator quadrature) {
    double[] theory = new double[points];
    for (int i = 0; i < points; i++) {
      double time = TIME_SPAN * (i * GOLDEN_RATIO - Math.rint(i * GOLDEN_RATIO));
      theory[i] = reaction.predict(partons, position(i), time, quadrature);
    }
    return theory;
  }

  private double position(int point) {
    double share = point / (points - 1.0);
    if (lowestX < 1e-3) {
      return lowestX * FastMath.exp(share * FastMath.log(highestX / lowestX));
    }
    double root = Math.sqrt(lowestX) + share * (Math.sqrt(highestX) - Math.sqrt(lowestX));
    return root * root;
  }
}
