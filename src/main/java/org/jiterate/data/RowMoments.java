package org.jiterate.data;

/**
 * How one row's deviance would vary over repeated experiments, and how it goes with the row's
 * value. Below, d is the deviance less its mean, and z is (value − its mean)/sigma.
 *
 * @param sigma the standard deviation of the value
 * @param mean the mean deviance
 * @param dd the mean of d²
 * @param dz the mean of d·z
 * @param ddd the mean of d³
 * @param ddz the mean of d²·z
 * @param dzz the mean of d·z²
 * @param zzz the mean of z³
 */
record RowMoments(
    double sigma,
    double mean,
    double dd,
    double dz,
    double ddd,
    double ddz,
    double dzz,
    double zzz) {
  /** Those of a pull, whose deviance is z². */
  static final RowMoments OF_PULL = gaussian(1, 1);

  /** From this mean on, the deviance is as good as a χ² with Bartlett's correction. */
  private static final double LARGE_MEAN = 20;

  /** Below that mean, no count above this has a probability of 1e-12. */
  private static final int GREATEST_COUNT = 63;

  private static final double NEGLIGIBLE = 1e-12;

  /** Infinitely many trials make the count Poisson's. */
  static RowMoments ofCount(double mean, double trials) {
    double rare = Math.min(mean, trials - mean);
    if (!(rare > 0)) {
      return gaussian(0, 0);
    }
    double p = rare / trials;
    double sigma = Math.sqrt(rare * (1 - p));
    if (rare >= LARGE_MEAN) {
      return gaussian(sigma, 1 + (1 - p + p * p) / (6 * rare * (1 - p)));
    }
    double[] chances = new double[GREATEST_COUNT + 1];
    double[] deviances = new double[chances.length];
    double[] pulls = new double[chances.length];
    double chance = Math.exp(p == 0 ? -rare : trials * Math.log1p(-p));
    int n = 0;
    for (; n <= Math.min(trials, GREATEST_COUNT) && (n <= rare + 1 || chance > NEGLIGIBLE); n++) {
      chances[n] = chance;
      deviances[n] = p == 0 ? Deviance.poisson(n, rare) : Deviance.binomial(n, trials, p);
      // Where failures are the rare outcome, n counts those.
      pulls[n] = (rare == mean ? n - rare : rare - n) / sigma;
      chance *= (rare - n * p) / ((n + 1) * (1 - p));
    }
    return ofOutcomes(sigma, n, chances, deviances, pulls);
  }

  private static RowMoments ofOutcomes(
      double sigma, int outcomes, double[] chances, double[] deviances, double[] pulls) {
    double mean = 0;
    for (int n = 0; n < outcomes; n++) {
      mean += chances[n] * deviances[n];
    }
    double dd = 0;
    double dz = 0;
    double ddd = 0;
    double ddz = 0;
    double dzz = 0;
    double zzz = 0;
    for (int n = 0; n < outcomes; n++) {
      double d = deviances[n] - mean;
      double z = pulls[n];
      dd += chances[n] * d * d;
      dz += chances[n] * d * z;
      ddd += chances[n] * d * d * d;
      ddz += chances[n] * d * d * z;
      dzz += chances[n] * d * z * z;
      zzz += chances[n] * z * z * z;
    }
    return new RowMoments(sigma, mean, dd, dz, ddd, ddz, dzz, zzz);
  }

  /** For a normal value, whose deviance is factor·z². */
  private static RowMoments gaussian(double sigma, double factor) {
    double square = factor * factor;
    return new RowMoments(sigma, factor, 2 * square, 0, 8 * square * factor, 0, 2 * factor, 0);
  }

  /**
   * Returns the row's part of the deviance once the parameters have been fitted; see {@link
   * FittedDeviance}.
   *
   * @param slope b, such that the fitted values foretell b·z of the deviance
   * @param leverage h, the share of a parameter that this row determines
   */
  Expectation afterFit(double slope, double leverage) {
    double b = slope;
    double ee = dd - 2 * b * dz + b * b;
    double eee = ddd - 3 * b * ddz + 3 * b * b * dzz - b * b * b * zzz;
    double ezz = dzz - b * zzz;
    return new Expectation(mean - leverage * ezz / 2, (1 - leverage) * ee, (1 - leverage) * eee);
  }
}
