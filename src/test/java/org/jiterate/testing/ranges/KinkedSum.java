package org.jiterate.testing.ranges;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * χ² = Σ z² + s·max(0, |z| − c), with a slope s and a distance c for each coordinate. It is convex,
 * so the end of a linear observable is the minimum of χ² − λX for one λ.
 */
record KinkedSum(double[] slopes, double[] distances) {
  double chi2(double[] z) {
    return IntStream.range(0, z.length)
        .mapToDouble(k -> z[k] * z[k] + slopes[k] * Math.max(0, Math.abs(z[k]) - distances[k]))
        .sum();
  }

  /** Returns the greatest a·z within the level. */
  double greatest(double[] a, double level) {
    double[] z = new double[a.length];
    double exponent = 0;
    for (double step = 16; step > 1e-12; step /= 2) {
      double lambda = Math.exp(exponent);
      Arrays.setAll(z, k -> lowest(k, lambda * Math.abs(a[k])));
      exponent += chi2(z) < level ? step : -step;
    }
    return IntStream.range(0, z.length).mapToDouble(k -> Math.abs(a[k]) * z[k]).sum();
  }

  private double lowest(int k, double pull) {
    return Math.max(Math.min(pull / 2, distances[k]), (pull - slopes[k]) / 2);
  }
}
