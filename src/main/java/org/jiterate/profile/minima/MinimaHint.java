package org.jiterate.profile.minima;

import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.search.Basin;

/**
 * Tells from the end of an interval, at no further call, whether other minima are worth a search.
 *
 * <p>A residual z + εz² has a second zero, behind a pass at Δχ² = 1/(16ε²). Near the first zero all
 * that shows of this is that χ² is off its parabola by the share 2ε for each standard error.
 */
public final class MinimaHint {
  /** χ² is suspect if it is off by this share for each error: the pass is then below Δχ² ≈ 6. */
  private static final double OFF_PER_ERROR = 0.2;

  /** It is suspect at any distance if it is off by this share. */
  private static final double FAR_OFF = 0.5;

  private MinimaHint() {}

  /** Returns whether χ² at an end is far from the parabola around the basin's minimum. */
  public static boolean isOffParabola(Basin basin, ProfilePoint end) {
    if (!end.outcome().isFound()) {
      return false;
    }
    double rise = end.sample().chi2();
    double parabola = basin.parabola(end.sample());
    double errors = Math.sqrt(Math.max(1, rise));
    double factor = 1 + Math.min(FAR_OFF, OFF_PER_ERROR * errors);
    return parabola > factor * rise || rise > factor * parabola;
  }
}
