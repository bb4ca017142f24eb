package org.jiterate;

import java.util.List;

/**
 * Something that a user of an {@link IterateResult}, or of a Lagrange result, should know.
 *
 * @param kind what was noticed
 * @param parameters the names of the parameters involved
 * @param message the cause and what to try, in words; the wording may change
 */
public record Diagnostic(Kind kind, List<String> parameters, String message) {
  /** Copies the names. */
  public Diagnostic {
    parameters = List.copyOf(parameters);
  }

  /** What can be noticed. Later releases may add kinds. */
  public enum Kind {
    /** The call limit ended the run. */
    CALL_LIMIT,
    /** The thread's interrupt ended the run. */
    INTERRUPTED,
    /** The matrix or the minimum was still changing when the run ended. */
    NOT_CONVERGED,
    /**
     * Along some direction no curvature can be measured; errors in it are infinite. If it is that
     * of a parameter on its limit, the other errors are those with that parameter fixed.
     */
    FLAT_DIRECTION,
    /** Along some direction χ² falls, so this is no minimum; errors in it are NaN. */
    NEGATIVE_CURVATURE,
    /**
     * No step was both above the noise and within the parabola, so errors miss the required
     * accuracy.
     */
    IMPRECISE,
    /** The slope or the curvature jumps at the minimum. */
    NOT_SMOOTH,
    /** FCN is NaN or infinite close to the minimum, which shortened the steps. */
    NOT_FINITE,
    /** FCN's gradient disagrees with its values, and was not used. */
    WRONG_GRADIENT,
    /** The minimum lies on a limit. */
    AT_LIMIT,
    /** A limit is less than one error from the minimum. */
    ERROR_CROSSES_LIMIT,
    /** One error from the minimum, χ² is over 20% off the parabola. */
    NOT_PARABOLIC,
    /** The start was more than 0.05 standard errors from the minimum. */
    MINIMUM_MOVED,
    /** FCN is level in a parameter and then jumps, so that it has no curvature anywhere. */
    STAIRCASE,
    /** FCN falls up to a place beyond which it has no value, and no limit is declared there. */
    AT_EDGE,
    /** The start was no minimum, and no clear one was reached from it. Minimise again. */
    NOT_A_MINIMUM,
    /**
     * Some errors are not accurate because they depend on a parameter that is held, on a limit, a
     * kink or a stair. The diagnostic's parameters are the held ones.
     */
    HELD_PARAMETER,
    /** A Lagrange search found FCN lower than at the minimum that it started from. */
    NEW_MINIMUM,
    /** A jump, NaN or penalty in one parameter was taken as a limit. */
    WALL,
    /** A search met a jump whose place depends on several parameters. */
    SLANTED_WALL,
    /** The observable jumps. */
    OBSERVABLE_JUMPS,
    /** The allowed values of the observable are not one piece. */
    GAP,
    /** Other minima may widen the result. */
    MAY_BE_LOCAL,
    /** Noise hides where χ² crosses the level. */
    TOO_NOISY,
    /** The profile is almost flat at the level. */
    FLAT_PROFILE
  }

  @Override
  public String toString() {
    return kind + ": " + message;
  }
}
