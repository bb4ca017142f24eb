package org.jiterate.profile;

/** Why a search gave no number, and what the user can do about it. */
enum Failure {
  NOT_SMOOTH(
      Outcome.NOT_CONVERGED,
      "The fits stall, as they do on several kinks at once. Make FCN smooth there, for example by"
          + " interpolating with a polynomial."),
  SLANTED_WALL(
      Outcome.NOT_CONVERGED,
      "FCN jumps at a wall that depends on several parameters. Choose parameters for which the wall"
          + " is a limit of one."),
  UNDEFINED(
      Outcome.UNDEFINED,
      "FCN or X is NaN in a region that depends on several parameters, or right beside the"
          + " minimum. Choose parameters for which limits exclude it."),
  OBSERVABLE_JUMPS(
      Outcome.NOT_CONVERGED,
      "X jumps, as an angle does at its cut. Define it so that it is continuous around the"
          + " minimum."),
  NO_PROGRESS(
      Outcome.NOT_CONVERGED,
      "The valley of chi2 bends too sharply to follow, or runs off to infinity. Set limits, or"
          + " choose parameters that straighten it."),
  TOO_FLAT(
      Outcome.NOT_CONVERGED,
      "The profile is almost flat where it meets the level, so the end could be anywhere. Ask for"
          + " another Delta chi2."),
  TOO_NOISY(
      Outcome.TOO_NOISY,
      "The noise hides where chi2 crosses the level. Ask for another Delta chi2, or make FCN more"
          + " precise.");

  final Outcome outcome;
  final String advice;

  Failure(Outcome outcome, String advice) {
    this.outcome = outcome;
    this.advice = advice;
  }
}
