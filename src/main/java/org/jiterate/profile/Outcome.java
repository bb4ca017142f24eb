package org.jiterate.profile;

import org.jiterate.eval.internal.StoppedException;

/**
 * How a search ended. {@code org.jiterate.LagrangeStatus} has the same names, and explains them.
 */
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
  NOT_CONVERGED;

  static Outcome of(StoppedException stop) {
    return stop.reason() == StoppedException.Reason.CALL_LIMIT ? OUT_OF_CALLS : INTERRUPTED;
  }

  boolean isCutShort() {
    return this == OUT_OF_CALLS || this == INTERRUPTED;
  }

  /** Returns whether the search gave the number that was asked for. */
  public boolean isValid() {
    return this == FOUND || this == AT_LIMIT || this == AT_EXTREMUM;
  }
}
