package org.jiterate.profile;

/**
 * Where a path toward the level has ended.
 *
 * @param sample the point
 * @param stop why it ended there
 * @param slope the slope of the profile that the metric expects there
 */
record PredictorStep(Sample sample, Stop stop, double slope) {
  /** Why a path ended. */
  enum Stop {
    /** χ² is at the level. */
    LEVEL,
    /** A limit came first, or x levels off. */
    SHORT,
    /** A wall was found and has become a limit. */
    NEW_LIMIT,
    /** χ² jumps at a wall that is no limit; the step ends halfway there. */
    WALL,
    /** The same for NaN. */
    UNDEFINED,
    OBSERVABLE_JUMPS,
    UNBOUNDED
  }

  PredictorStep expecting(double other) {
    return new PredictorStep(sample, stop, other);
  }
}
