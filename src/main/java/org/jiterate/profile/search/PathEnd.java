package org.jiterate.profile.search;

import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.Sample;

/**
 * Where a path from a fit has ended, and why.
 *
 * @param outcome the status of an end at which the search stops for that reason
 */
record PathEnd(Stop stop, Sample sample, Outcome outcome) {
  /** Why a path ends. */
  enum Stop {
    /** χ² has reached the level. */
    AT_LEVEL,
    /** x rises less than its gradient promises, or a limit comes first. */
    FALLS_SHORT,
    /** A wall has become a limit; the sample is the path's start. */
    NEW_LIMIT,
    /** FCN jumps, or has no value, at a wall that is not across one parameter. */
    BLOCKED,
    /** The search can go no farther: x jumps, or the judge has found it unbounded. */
    FINAL
  }

  /** Makes a step after which the search should go on. */
  PathEnd(Stop stop, Sample sample) {
    this(stop, sample, Outcome.NO_PROGRESS);
  }
}
