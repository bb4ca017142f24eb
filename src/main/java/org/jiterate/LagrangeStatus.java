package org.jiterate;

/**
 * How the search for one end of an interval, or for one point of a scan or region, ended. Only
 * {@link #FOUND}, {@link #AT_LIMIT} and {@link #AT_EXTREMUM} are valid.
 */
public enum LagrangeStatus {
  /** χ² has risen by the amount asked for; in a scan over given λ, the fit has converged. */
  FOUND("found"),

  /**
   * A parameter's limit stops the observable before χ² has risen by the full amount. The end is
   * valid: it is the true end of the observable's range within the limits.
   */
  AT_LIMIT("at a limit"),

  /**
   * The observable reaches its own least or greatest value, as x² does at 0, before χ² has risen by
   * the full amount; or comes within 10⁻⁵ of its range of an asymptote. The end is valid.
   */
  AT_EXTREMUM("at the observable's own extreme"),

  /**
   * χ² levels off below the amount asked for while the observable grows without bound. In a scan
   * over given λ: F has no minimum for this λ.
   */
  UNBOUNDED("unbounded"),

  /** The observable did not change at any point tried, or no parameter varies. */
  CONSTANT("the observable does not depend on the variable parameters"),

  /** FCN is lower elsewhere than at the given minimum, so no rise above that has any meaning. */
  NEW_MINIMUM("new minimum found"),

  /** The call limit was reached. */
  OUT_OF_CALLS("out of calls"),

  /** The thread was interrupted. Its interrupt flag is still set. */
  INTERRUPTED("interrupted"),

  /** FCN or the observable is NaN or infinite where the search has to go. */
  UNDEFINED("FCN or the observable is NaN or infinite on the way; exclude that region with limits"),

  /** The noise of FCN or of the observable is too large beside the amount asked for. */
  TOO_NOISY("too noisy; ask for a larger Delta chi2"),

  /** The fits did not converge, as at a jump of FCN or of the observable; a note says why. */
  NOT_CONVERGED("the fit did not converge");

  private final String description;

  LagrangeStatus(String description) {
    this.description = description;
  }

  /** Returns whether the search gave the number that was asked for. */
  public boolean isValid() {
    return this == FOUND || this == AT_LIMIT || this == AT_EXTREMUM;
  }

  /** Returns a few words for a person; the wording may change. */
  public String description() {
    return description;
  }
}
