package org.jiterate.numeric;

import org.hipparchus.special.Gamma;

/** The χ² distribution. */
public final class ChiSquared {
  private ChiSquared() {}

  /** Returns the chance of a χ² at least this large, with {@code ndf > 0} degrees of freedom. */
  public static double probability(double chi2, double ndf) {
    // The continued fraction can overflow far out in the tail, where the answer underflows anyway.
    return chi2 > 10 * ndf + 2000 ? 0 : Gamma.regularizedGammaQ(ndf / 2, chi2 / 2);
  }
}
