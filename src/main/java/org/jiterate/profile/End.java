package org.jiterate.profile;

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
    return new ProfilePoint(outcome, sample, knot.fit().objective());
  }
}
