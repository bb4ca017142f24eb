package org.jiterate.real;

import java.util.function.DoubleUnaryOperator;
import org.freehep.math.minuit.FCNBase;

/** The Poisson deviance of two Crystal Balls and an exponential on CMS's Υ(1S). Thread-safe. */
final class UpsilonFcn implements FCNBase {
  private static final double MIDDLE_MASS = 9.35;

  private final double[] masses = RealData.column("upsilon/data.tsv", "mass");
  private final double[] counts = RealData.column("upsilon/data.tsv", "count");

  @Override
  public double valueOf(double[] p) {
    double signal = p[0];
    double mean = p[1];
    double fraction = p[4];
    double alpha = p[5];
    double power = p[6];
    double background = p[7];
    double[] first = shares(mass -> crystalBall((mass - mean) / p[2], alpha, power));
    double[] second = shares(mass -> crystalBall((mass - mean) / p[3], alpha, power));
    double[] continuum = shares(mass -> Math.exp(p[8] * (mass - MIDDLE_MASS)));
    double sum = 0;
    for (int i = 0; i < counts.length; i++) {
      double peak = fraction * first[i] + (1 - fraction) * second[i];
      double expected = signal * peak + background * continuum[i];
      sum += expected - counts[i] + counts[i] * Math.log(counts[i] / expected);
    }
    return 2 * sum;
  }

  /** The root mean square of the two widths. */
  static double sigmaEff(double[] p) {
    return Math.sqrt(p[4] * p[2] * p[2] + (1 - p[4]) * p[3] * p[3]);
  }

  /** A shape at the bins' centres, normalised to a sum of 1. */
  private double[] shares(DoubleUnaryOperator shape) {
    double[] shares = new double[masses.length];
    double sum = 0;
    for (int i = 0; i < shares.length; i++) {
      shares[i] = shape.applyAsDouble(masses[i]);
      sum += shares[i];
    }
    for (int i = 0; i < shares.length; i++) {
      shares[i] /= sum;
    }
    return shares;
  }

  private static double crystalBall(double t, double alpha, double power) {
    return t > -alpha
        ? Math.exp(-t * t / 2)
        : Math.exp(-alpha * alpha / 2 - power * Math.log(1 - alpha * (alpha + t) / power));
  }
}
