package org.jiterate.engine;

/**
 * Where the profile of FCN has risen by a given amount, or why that was not found.
 *
 * @param kind how the search ended
 * @param values all external parameters at the crossing, or where the search ended
 * @param fit the last fit of the other parameters
 * @param calls the calls of FCN
 */
public record Crossing(Kind kind, double[] values, Fit fit, int calls) {

  /** How a search can end. */
  public enum Kind {
    /** At the crossing. */
    FOUND,
    /** At a parameter's limit, before FCN had risen enough. */
    AT_LIMIT,
    /** At the call limit. */
    OUT_OF_CALLS,
    /** At a point below the minimum. */
    NEW_MINIMUM,
    /** At a wall in FCN that involves the other parameters; MIGRAD cannot minimise along it. */
    AT_WALL,
    /** FCN never rose enough, became NaN first, or could not be minimised on the way. */
    NOT_FOUND
  }

  /** Returns whether the values lie on the edge of the allowed region. */
  public boolean isOnEdge() {
    return kind == Kind.FOUND || kind == Kind.AT_LIMIT;
  }
}
