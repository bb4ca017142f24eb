package org.jiterate.profile.judge;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jiterate.profile.fit.Conditions;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * The evidence that a point is on the boundary of a region though χ² is below the level, where a
 * limit or an observable's own extreme stops it along a curve. F holds one sum of the observables
 * in place, and its last term pulls another, x, with a multiplier λ. If F has a minimum there, then
 * all the χ² that is left could raise x by only (level − χ²)/λ.
 */
public final class PressedEnd {
  private PressedEnd() {}

  /** Returns the claimed point, which is valid if x can rise by no more than the given gain. */
  public static ProfilePoint judged(
      Conditions conditions, Claim.Minimum claim, double allowedGain) {
    Workspace work = new Workspace(conditions);
    Sample point = claim.fit().sample();
    Lagrangian.Constraint pull = claim.terms().get(claim.terms().size() - 1);
    double lambda = 2 * (pull.target() - point.sum(pull.weights())) / (pull.width() * pull.width());
    double gain = (work.level - point.chi2()) / lambda;
    if (!(point.chi2() <= work.level && lambda > 0 && gain <= allowedGain)) {
      return new ProfilePoint(Outcome.NO_PROGRESS, point);
    }
    Outcome ofMinimum = new Judge(conditions).hear(claim).outcome();
    boolean isHeld = IntStream.range(0, work.size).anyMatch(i -> work.bounds.isOn(point.at(), i));
    Outcome stopped = isHeld ? Outcome.AT_LIMIT : Outcome.AT_EXTREMUM;
    return new ProfilePoint(
        ofMinimum.isFound() ? stopped : ofMinimum,
        point,
        new Lagrangian(work, claim.terms()).multipliers(point),
        gain,
        OptionalDouble.empty());
  }
}
