package org.jiterate.profile.judge;

import java.util.Arrays;
import java.util.Optional;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * The parameters that a search has carried onto a limit or a plateau. Beyond Δχ² = 1 its steps are
 * long enough to land in another valley than the one that leaves the minimum, and a weakly
 * determined parameter that has run as far as it can is the sign of that.
 */
record StrandedParameters(Lagrangian objective, Sample claim) {
  /** A parameter is weakly determined if its limits are no more than this many errors apart. */
  private static final double WEAK = 4;

  /** A parameter may be on a plateau if it has moved this many errors. */
  private static final double FAR = 3;

  /** Returns the claim with those parameters as they are at the minimum, if there are any. */
  Optional<Sample> putBack() {
    Workspace work = objective.work();
    double[] point = claim.at().clone();
    for (int i = 0; i < work.size && work.level > 1; i++) {
      if (isOnALimit(i) || isOnAPlateau(i)) {
        point[i] = work.start.centre()[i];
      }
    }
    return Arrays.equals(point, claim.at())
        ? Optional.empty()
        : Optional.of(work.sampler.at(work.bounds.clamp(point)));
  }

  private boolean isOnALimit(int i) {
    Workspace work = objective.work();
    boolean isWeak = work.bounds.width(i) < WEAK * work.scale(work.start.centre(), i);
    return isWeak && work.bounds.isOn(claim.at(), i);
  }

  /** On a plateau, going as far again hardly changes F. */
  private boolean isOnAPlateau(int i) {
    Workspace work = objective.work();
    if (work.travel(claim.at(), i) <= FAR) {
      return false;
    }
    Sample asFarAgain =
        work.sampler.at(work.moved(claim.at(), i, claim.at()[i] - work.start.centre()[i]));
    return Math.abs(objective.at(asFarAgain) - objective.at(claim))
        < IdleParameters.IDLE * work.level;
  }
}
