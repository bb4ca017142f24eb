package org.jiterate.real;

import org.freehep.math.minuit.FCNBase;

/** −2 ln L of two Keplerian orbits on the radial velocities of HD 164922. Thread-safe. */
final class PlanetsFcn implements FCNBase {
  private static final int PER_PLANET = 5;
  private static final int FIRST_OFFSET = 10;
  private static final int FIRST_JITTER = 13;

  private final double[] times = RealData.column("planets/data.tsv", "time");
  private final double[] velocities = RealData.column("planets/data.tsv", "velocity");
  private final double[] errors = RealData.column("planets/data.tsv", "error");
  private final double[] telescopes = RealData.column("planets/data.tsv", "telescope");

  @Override
  public double valueOf(double[] p) {
    Orbit first = new Orbit(p, 0);
    Orbit second = new Orbit(p, PER_PLANET);
    double sum = 0;
    for (int i = 0; i < times.length; i++) {
      int telescope = (int) telescopes[i];
      double model =
          p[FIRST_OFFSET + telescope] + first.velocity(times[i]) + second.velocity(times[i]);
      double jitter = p[FIRST_JITTER + telescope];
      double variance = errors[i] * errors[i] + jitter * jitter;
      double residual = velocities[i] - model;
      sum += residual * residual / variance + Math.log(2 * Math.PI * variance);
    }
    return sum;
  }

  /** The first planet's e·cos ω. */
  static double ecosw1(double[] p) {
    return p[2] * Math.cos(p[3]);
  }

  private static final class Orbit {
    /** Newton's method doubles the digits, so after a step this short none is wrong. */
    private static final double LAST_STEP = 1e-8;

    private static final int MOST_STEPS = 50;

    private final double period;
    private final double conjunction;
    private final double eccentricity;
    private final double axisRatio;
    private final double cosOmega;
    private final double sinOmega;
    private final double amplitude;
    private final double meanAnomalyAtConjunction;

    Orbit(double[] p, int first) {
      period = p[first];
      conjunction = p[first + 1];
      eccentricity = p[first + 2];
      axisRatio = Math.sqrt(1 - eccentricity * eccentricity);
      cosOmega = Math.cos(p[first + 3]);
      sinOmega = Math.sin(p[first + 3]);
      amplitude = p[first + 4];
      // The true anomaly is π/2 − ω, so its sine is cos ω and its cosine sin ω.
      double eccentric = Math.atan2(axisRatio * cosOmega, eccentricity + sinOmega);
      meanAnomalyAtConjunction = eccentric - eccentricity * Math.sin(eccentric);
    }

    /** Solves Kepler's equation, E − e sin E = M, by Newton's method. */
    double velocity(double time) {
      double turns = (time - conjunction) / period + meanAnomalyAtConjunction / (2 * Math.PI);
      double mean = 2 * Math.PI * (turns - Math.rint(turns));
      // E lies between M and M ± e. From the far end, Newton's steps never overshoot.
      double anomaly = Math.copySign(Math.min(Math.PI, Math.abs(mean) + eccentricity), mean);
      for (int i = 0; i < MOST_STEPS; i++) {
        double sin = Math.sin(anomaly);
        double cos = Math.cos(anomaly);
        double step = (mean - anomaly + eccentricity * sin) / (1 - eccentricity * cos);
        if (Math.abs(step) < LAST_STEP) {
          return velocityAt(sin + step * cos, cos - step * sin);
        }
        anomaly += step;
      }
      return Double.NaN;
    }

    /** From the sine and cosine of the eccentric anomaly. */
    private double velocityAt(double sin, double cos) {
      double distance = 1 - eccentricity * cos;
      double cosTrue = (cos - eccentricity) / distance;
      double sinTrue = axisRatio * sin / distance;
      return amplitude * ((cosTrue + eccentricity) * cosOmega - sinTrue * sinOmega);
    }
  }
}
