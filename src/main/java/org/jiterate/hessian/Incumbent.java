package org.jiterate.hessian;

import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;

/**
 * The best point so far. Every move goes through {@link #movedTo}, so that the result is never
 * above the start, whatever the noise is thought to be.
 *
 * @param jumpAhead the height of a jump in χ² between it and the parabola's minimum, or 0
 * @param blindMoves the moves so far that only the slopes called for, and χ² did not confirm
 */
record Incumbent(Evaluation start, Evaluation point, double jumpAhead, int blindMoves) {
  /** A rise as small as the rounding in a large sum counts as none. */
  private static final double NEGLIGIBLE_RISE = 1e-9;

  static Incumbent at(Evaluation start) {
    return new Incumbent(start, start, 0, 0);
  }

  /** Takes a point, unless it is above the start, or above the best by more than the noise. */
  Incumbent movedTo(Evaluation next, double noise) {
    double allowed = Math.min(start.value() + NEGLIGIBLE_RISE, point.value() + Noise.margin(noise));
    return next.value() <= allowed ? new Incumbent(start, next, jumpAhead, blindMoves) : this;
  }

  Incumbent beforeJump(double height) {
    return new Incumbent(start, point, height, blindMoves);
  }

  Incumbent afterBlindMove() {
    return new Incumbent(start, point, jumpAhead, blindMoves + 1);
  }
}
