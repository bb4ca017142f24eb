package org.jiterate.data;

import org.jiterate.numeric.Vectors;

/** Twice the log of the likelihood ratio of counts, between the best model possible and ours. */
final class Deviance {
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

  /** Returns the pulls of Poisson counts. */
  static double[] signedRoots(double[] counts, double[] means) {
    return Vectors.of(
        counts.length, i -> signedRoot(poisson(counts[i], means[i]), counts[i], means[i]));
  }
}
