package org.jiterate.engine;

/** How a minimisation or HESSE ended. */
public enum Status {
  /** It did what was asked. */
  CONVERGED("it converged"),
  /** FCN cannot be lowered, or HESSE finished, but there is no positive definite matrix. */
  SINGULAR("FCN is flat or not smooth in some direction, so there is no covariance"),
  /** No lower point was found, though the derivatives promise one. */
  STALLED("no lower point was found; FCN may be noisy, discontinuous or unbounded"),
  /** The call limit was reached. */
  OUT_OF_CALLS("the call limit was reached"),
  /** FCN is NaN or infinite at the start, or at every point around it. */
  NOT_FINITE("FCN is not finite at or around the parameters shown");

  private final String reason;

  Status(String reason) {
    this.reason = reason;
  }

  /** Returns the reason in words. */
  public String reason() {
    return reason;
  }

  /** Returns whether the run finished, with or without a positive definite matrix. */
  public boolean isAtMinimum() {
    return this == CONVERGED || this == SINGULAR;
  }
}
