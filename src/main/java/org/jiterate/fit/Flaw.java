package org.jiterate.fit;

import java.util.Optional;
import org.jiterate.IterateResult;

/**
 * What ITERATE cannot know, and what leaves none of its errors standing, however accurate the
 * curvature is. The names are statuses of the JSON.
 */
public enum Flaw {
  /** A search has met a point below the minimum. */
  NEW_MINIMUM,

  /** The rise of FCN does not measure uncertainty. */
  NO_ERRORS,

  /** The curvature is accurate, but at a point that is not the minimum. */
  NOT_CONVERGED;

  /** Returns the flaw of a fit whose ranges have been sought, if it has one. */
  public static Optional<Flaw> of(Predictions found) {
    Fit fit = found.fit();
    if (found.foundLowerMinimum()) {
      return Optional.of(NEW_MINIMUM);
    }
    return switch (fit.validity()) {
      case VALID -> Optional.empty();
      case NO_ERRORS -> Optional.of(NO_ERRORS);
      case NOT_VALID -> fit.iterate().isAccurate() ? Optional.of(NOT_CONVERGED) : Optional.empty();
    };
  }

  /** Returns whether a parameter's error can be quoted, even if the fit is not valid. */
  public static boolean errorStands(Optional<Flaw> flaw, IterateResult result, String name) {
    return flaw.isEmpty() && result.isAccurate(name);
  }

  /** Returns whether linear errors of observables can, which may rest on any parameter's. */
  public static boolean allErrorsStand(Optional<Flaw> flaw, IterateResult result) {
    return flaw.isEmpty() && result.isAccurate();
  }

  /** Returns whether intervals and limits can. Around a point that is too high, they cannot. */
  public static boolean rangesStand(Optional<Flaw> flaw) {
    return !flaw.equals(Optional.of(NEW_MINIMUM));
  }
}
