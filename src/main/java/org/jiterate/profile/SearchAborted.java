package org.jiterate.profile;

/** Unwinds a search that may make no more calls, or has met a point below the minimum. */
final class SearchAborted extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Outcome outcome;

  SearchAborted(Outcome outcome) {
    super(outcome.name(), null, false, false);
    this.outcome = outcome;
  }

  /** Returns the outcome for one point; a lower minimum ends the whole question instead. */
  Outcome ofOnePoint() {
    if (outcome == Outcome.NEW_MINIMUM) {
      throw this;
    }
    return outcome;
  }
}
