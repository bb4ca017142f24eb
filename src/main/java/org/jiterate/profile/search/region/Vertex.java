package org.jiterate.profile.search.region;

import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.judge.Outline;
import org.jiterate.profile.judge.Plane;
import org.jiterate.profile.search.ValleySearch;

/**
 * The end of one search for the boundary.
 *
 * @param pushed the weights of the sum that the search made as great as it could
 * @param normal the weights of the sum that is stationary along the boundary here, as far as known
 * @param valley where the search came from
 */
record Vertex(ProfilePoint point, double[] pushed, double[] normal, ValleySearch valley) {
  /** At the level the multipliers give the normal; at a limit, only the push is known. */
  Vertex(ProfilePoint point, double[] pushed, ValleySearch valley) {
    this(
        point,
        pushed,
        point.outcome().isFound() ? Vectors.scaled(-1, point.multipliers()) : pushed,
        valley);
  }

  Sample sample() {
    return point.sample();
  }

  boolean isValid() {
    return point.outcome().isValid();
  }

  boolean isAtLevel() {
    return point.outcome().isFound();
  }

  boolean isTooNoisy() {
    return point.outcome() == Outcome.TOO_NOISY;
  }

  /** Returns whether no further search can complete the region after this one. */
  boolean endsTheRegion() {
    return point.outcome().isCutShort() || point.outcome().isUnbounded();
  }

  /** Returns this search as one that did not find the boundary where it was to look. */
  Vertex failed() {
    return isValid() ? new Vertex(point.with(Outcome.TANGLED), pushed, valley) : this;
  }

  Outline.End end() {
    return new Outline.End(point, pushed);
  }

  /** Returns the angle from a direction to the boundary's outward normal here. */
  double tiltFrom(double[] direction, Plane plane) {
    double[] outward = plane.gradient(normal);
    return Math.atan2(
        direction[0] * outward[1] - direction[1] * outward[0], Vectors.dot(direction, outward));
  }
}
