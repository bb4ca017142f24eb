package org.jiterate.data;

/** Twice the log of the likelihood ratio of counts, between the best model possible and ours. */
final class Deviance {
  /** From this mean on, the deviance is as good as a χ² with a small correction. */
  private static final double LARGE_MEAN = 20;

  private Deviance() {}

  /**
   * Returns 2(μ − n + n·log(n/μ)). A mean that has underflowed to 0 counts as the least double, so
   * that a poor start has a cost from which a search can go on.
   */
  static double poisson(double count, double mean) {
    if (!(mean >= 0)) {
      return Double.NaN;
    }
    if (count == 0) {
      return 2 * mean;
    }
    double excess = (mean - count) / count;
    double log =
        excess > -0.5
            ? Math.log1p(excess)
            : Math.log(Math.max(mean, Double.MIN_VALUE)) - Math.log(count);
    return Math.max(0, 2 * count * (excess - log));
  }

  /** The linear terms of the successes and of the failures cancel. */
  static double binomial(double successes, double trials, double probability) {
    if (!(probability >= 0 && probability <= 1)) {
      return Double.NaN;
    }
    // Just below 1 the doubles end; a step from there to the least double would be a cliff.
    double failure = Math.max(1 - probability, successes < trials ? Math.ulp(1.0) / 4 : 0);
    return poisson(successes, trials * probability) + poisson(trials - successes, trials * failure);
  }

  static double signedRoot(double deviance, double count, double mean) {
    return Math.copySign(Math.sqrt(deviance), count - mean);
  }

  /** Returns the deviance's mean and variance; infinitely many trials make counts Poisson's. */
  static Expectation expected(double mean, double trials) {
    double rare = Math.min(mean, trials - mean);
    if (!(rare > 0)) {
      return new Expectation(0, 0);
    }
    double p = rare / trials;
    if (rare >= LARGE_MEAN) {
      double bartlett = 1 + (1 - p + p * p) / (6 * rare * (1 - p));
      return new Expectation(bartlett, 2 * bartlett * bartlett);
    }
    double weight = Math.exp(p == 0 ? -rare : trials * Math.log1p(-p));
    double first = 0;
    double second = 0;
    for (int n = 0; n <= trials && (n <= rare + 1 || weight > 1e-9); n++) {
      double deviance = p == 0 ? poisson(n, rare) : binomial(n, trials, p);
      first += weight * deviance;
      second += weight * deviance * deviance;
      weight *= (rare - n * p) / ((n + 1) * (1 - p));
    }
    return new Expectation(first, second - first * first);
  }
}
