package org.jiterate.profile.fit;

import org.jiterate.eval.internal.StoppedException;

/** How a search ended. {@code org.jiterate.LagrangeNotes} puts each into words. */
public enum Outcome {
  FOUND,
  AT_LIMIT,
  AT_EXTREMUM,
  UNBOUNDED,
  CONSTANT,
  NEW_MINIMUM,
  OUT_OF_CALLS,
  INTERRUPTED,
  UNDEFINED,
  TOO_NOISY,
  NOT_A_MINIMUM,
  STALLED,
  NOT_SMOOTH,
  SLANTED_WALL,
  OBSERVABLE_JUMPS,
  NO_PROGRESS,
  TOO_FLAT,
  HALF_A_PERIOD,
  TANGLED;

  /** Returns the outcome of a search that had to stop. */
  public static Outcome of(StoppedException stop) {
    return stop.reason() == StoppedException.Reason.CALL_LIMIT ? OUT_OF_CALLS : INTERRUPTED;
  }

  /** Returns whether the judge has confirmed that χ² is at the level, or that F has a minimum. */
  public boolean isFound() {
    return this == FOUND;
  }

  /** Returns whether the judge has confirmed that there is no end. */
  public boolean isUnbounded() {
    return this == UNBOUNDED;
  }

  /** Returns whether the search had to stop. */
  public boolean isCutShort() {
    return this == OUT_OF_CALLS || this == INTERRUPTED;
  }

  /** Returns whether the fits got no farther, as they might from another start. */
  public boolean isStalled() {
    return this == STALLED || this == NOT_SMOOTH || this == NO_PROGRESS;
  }

  /** Returns whether the point is the one that was asked for. */
  public boolean isValid() {
    return this == FOUND || this == AT_LIMIT || this == AT_EXTREMUM;
  }
}
