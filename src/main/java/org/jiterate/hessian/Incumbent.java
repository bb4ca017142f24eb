package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.hessian.shape.NoiseProbe;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * The best point so far. Every move goes through {@link #movedTo}, so that the result is never
 * above the start, beyond the noise there.
 *
 * @param start the point that was given
 * @param point the best point
 * @param jumpAhead the height of a jump in χ² between it and the parabola's minimum, or 0
 * @param blindMoves the moves so far that only the slopes called for, and χ² did not confirm
 */
record Incumbent(Evaluation start, Evaluation point, double jumpAhead, int blindMoves) {
  /** A rise of a thousandth of a standard error, squared, is not worth the calls to examine. */
  private static final double NEGLIGIBLE_RISE = 1e-6;

  /** The noise counts as the start's own within this share of the move. */
  private static final double NEAR_THE_START = 0.25;

  static Incumbent at(Evaluation start) {
    return new Incumbent(start, start, 0, 0);
  }

  /** Takes a point unless it is higher than the noise explains, in which case nothing changes. */
  Incumbent movedTo(Chi2Function chi2, Evaluation next, double noise) {
    if (next.value() <= point.value()) {
      return new Incumbent(start, next, jumpAhead, blindMoves);
    }
    double aboveStart = next.value() - start.value();
    boolean explained =
        Math.max(aboveStart, next.value() - point.value()) <= Noise.margin(noise)
            && (aboveStart < NEGLIGIBLE_RISE || !Noise.isAbove(aboveStart, noiseNear(chi2, next)));
    return explained ? new Incumbent(start, next, jumpAhead, blindMoves) : this;
  }

  /** The run's noise may come from far away, where χ² is larger or has other features. */
  private double noiseNear(Chi2Function chi2, Evaluation next) {
    LineFunction move = chi2.line(start, Vectors.plus(next.at(), -1, start.at()));
    double half = NEAR_THE_START / 2;
    return NoiseProbe.around(move, half, half, Noise.rounding(start.value()));
  }

  Incumbent beforeJump(double height) {
    return new Incumbent(start, point, height, blindMoves);
  }

  Incumbent afterBlindMove() {
    return new Incumbent(start, point, jumpAhead, blindMoves + 1);
  }

  boolean isAt(Evaluation other) {
    return Arrays.equals(point.at(), other.at());
  }
}
