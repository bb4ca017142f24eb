package org.jiterate.profile;

import org.jspecify.annotations.Nullable;

/**
 * The result of minimising one objective.
 *
 * @param outcome {@code FOUND} if it converged
 * @param objective what was minimised
 * @param sample the best estimate of the minimum
 * @param site the last point with measured slopes, from which another fit can start
 * @param stencil the differences behind those slopes, if they were taken for this objective
 * @param checked whether the curvature has confirmed the minimum
 */
record Fit(
    Outcome outcome,
    Objective objective,
    Sample sample,
    Site site,
    @Nullable Stencil stencil,
    boolean checked) {
  boolean converged() {
    return outcome == Outcome.FOUND;
  }

  /** Returns the fit for a check at another scale. */
  Fit unchecked() {
    return new Fit(outcome, objective, sample, site, null, false);
  }
}
