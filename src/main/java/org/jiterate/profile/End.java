package org.jiterate.profile;

import java.util.OptionalDouble;

/**
 * Where a walk along the profile ended.
 *
 * @param outcome why it ended
 * @param sample the end, or the farthest allowed point if the outcome is not valid
 * @param knot the last fit on the way there
 */
record End(Outcome outcome, Sample sample, Knot knot) {
  End(Outcome outcome, Knot knot) {
    this(outcome, knot.fit().sample(), knot);
  }

  ProfilePoint toPoint() {
    return toPoint(OptionalDouble.empty());
  }

  /** The multipliers are the last fit's: its stiff term would magnify the step onto the level. */
  ProfilePoint toPoint(OptionalDouble allowedBeyond) {
    Fit fit = knot.fit();
    return new ProfilePoint(
        outcome, sample, fit.objective().multipliers(fit.sample()), allowedBeyond);
  }
}
