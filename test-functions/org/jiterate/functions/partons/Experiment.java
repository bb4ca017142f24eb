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
 * @param reaction what it measures
 * @param lowestX its first bin; the bins are evenly spaced in √x or, at a collider, in ln x
 * @param highestX its last bin
 * @param bins the number of bins in x
 * @param scales the number of points in each bin, at different scales Q
 * @param pointError the relative error of each point
 * @param normalisationError the relative error that its points share
 */
record Experiment(
    Reaction reaction,
    double lowestX,
    double highestX,
    int bins,
    int scales,
    double pointError,
    double normalisationError) {

  /** Fifteen experiments with 1,295 points, in about the proportions of a real global analysis. */
  static final List<Experiment> ALL =
      List.of(
          new Experiment(PROTON_F2, 0.07, 0.75, 12, 14, 0.02, 0.03),
          new Experiment(DEUTERON_F2, 0.07, 0.75, 12, 13, 0.02, 0.03),
          new Experiment(PROTON_F2, 3e-4, 0.3, 16, 11, 0.06, 0.015),
          new Experiment(PROTON_F2, 5e-4, 0.4, 17, 11, 0.06, 0.02),
          new Experiment(PROTON_F2, 0.008, 0.5, 13, 8, 0.025, 0.02),
          new Experiment(DEUTERON_F2, 0.008, 0.5, 13, 8, 0.025, 0.02),
          new Experiment(DEUTERON_F2, 0.002, 0.7, 15, 6, 0.015, 0.01),
          new Experiment(NEUTRINO_F2, 0.015, 0.65, 13, 7, 0.03, 0.025),
          new Experiment(NEUTRINO_XF3, 0.015, 0.65, 13, 7, 0.04, 0.025),
          new Experiment(DRELL_YAN, 0.18, 0.45, 30, 1, 0.05, 0.1),
          new Experiment(DRELL_YAN, 0.05, 0.3, 20, 1, 0.03, 0.06),
          new Experiment(DRELL_YAN, 0.01, 0.1, 11, 1, 0.04, 0.04),
          new Experiment(JETS, 0.05, 0.5, 24, 1, 0.04, 0.06),
          new Experiment(JETS, 0.04, 0.45, 33, 1, 0.03, 0.04),
          new Experiment(JETS, 0.1, 0.55, 10, 1, 0.05, 0.06));

  /** The evolution times ±0.06 are about Q² = 7 and 70 GeV², around densities given at 20 GeV². */
  private static final double TIME_SPAN = 0.12;

  int points() {
    return bins * scales;
  }

  /** Returns the theory for every point. The points of one bin share their integral. */
  double[] predict(double[] p, Quadrature quadrature) {
    double[] theory = new double[points()];
    for (int bin = 0; bin < bins; bin++) {
      Reaction.Prediction prediction = reaction.predict(p, position(bin), quadrature);
      for (int scale = 0; scale < scales; scale++) {
        theory[bin * scales + scale] = prediction.at(TIME_SPAN * ((scale + 0.5) / scales - 0.5));
      }
    }
    return theory;
  }

  private double position(int bin) {
    double share = bin / (bins - 1.0);
    if (lowestX < 1e-3) {
      return lowestX * FastMath.exp(share * FastMath.log(highestX / lowestX));
    }
    double root = Math.sqrt(lowestX) + share * (Math.sqrt(highestX) - Math.sqrt(lowestX));
    return root * root;
  }
}
