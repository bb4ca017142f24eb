package org.jiterate.numeric;

import org.jspecify.annotations.Nullable;

/** The search for one axis's step. It proposes lengths; {@link StepTuner} makes the calls. */
final class StepSearch {
  /** Enough to cross the range of a double at a decade or more a try. Then any step will do. */
  private static final int MAX_TRIES = 40;

  /** A value that is not finite says nothing of the distance, so the step falls by a decade. */
  private static final double SHRINK_ON_NAN = 0.1;

  /** A rise of 10¹² times the goal, or of 10⁻¹², is no guide to the parabola any more. */
  private static final double LARGEST_CHANGE = 1e6;

  /** A quartic share below this is far under full precision, and not worth another try. */
  private static final double HARMLESS_SHARE = 1e-7;

  /** The slope may change χ² over a step by this many times δχ², or else by 1. */
  private static final double STEEPEST = 10;

  /** The ratio at which a bracket is closed: there a parabola cannot straddle the tolerance. */
  private static final double CLOSED_BRACKET = 1.3;

  /** The same next to values that are not finite, where a longer step gains little. */
  private static final double CLOSED_BRACKET_AT_NAN = 3;

  /** Two steps each way fit a limit of this many steps' width, and again further inside. */
  private static final double STEPS_BETWEEN_LIMITS = 8;

  /** A shorter step has a square that underflows, with some decades to spare. */
  private static final double TINIEST = 1e-140;

  private record Try(double length, CentralDifference line, boolean finite) {}

  double length;

  /** See {@link Frame#obstacles()}. */
  double obstacle;

  private final double[] unit;
  private final StepRule rule;
  private final boolean needsFar;
  private final double steepest;
  private final double room;
  private final double shortest;
  private final double longest;

  private boolean curved;
  private boolean settled;
  private int tries;
  private @Nullable Try tooShort;
  private @Nullable Try tooLong;

  StepSearch(
      BasisVector vector, StepRule rule, boolean needsFar, Evaluation origin, Bounds bounds) {
    this.unit = vector.unit();
    this.rule = rule;
    this.needsFar = needsFar;
    // Far up a parabola that stays above 0, the slope is up to 2√(χ²·δχ²); twice that is allowed.
    steepest =
        Math.max(1, STEEPEST * rule.sagitta())
            + 4 * Math.sqrt(Math.abs(origin.value()) * rule.sagitta());
    // Just under a half, so that rounding cannot put the second step outside.
    room = 0.499 * bounds.room(origin.at(), unit);
    double most = vector.longest();
    double least = Double.MAX_VALUE;
    for (int i = 0; i < unit.length; i++) {
      double size = Math.abs(unit[i]);
      if (size > 0) {
        double widest = Math.min(rule.longest()[i], bounds.width(i) / STEPS_BETWEEN_LIMITS);
        most = Math.min(most, widest / size);
        // A step needs a few bits in at least one parameter.
        least = Math.min(least, Math.max(TINIEST, 8 * Math.ulp(origin.at()[i])) / size);
      }
    }
    longest = most;
    shortest = Math.min(least, most);
    double expected = withinLimits(Math.sqrt(rule.sagitta()));
    curved = rule.balanced() && needsFar && vector.hint() < expected;
    length = bounded(Math.min(expected, vector.hint()));
  }

  double[] step() {
    return Vectors.scaled(length, unit);
  }

  /** Whether the points at two steps are worth their calls, given those at one. */
  boolean wantsFar(CentralDifference near) {
    return needsFar
        && !Double.isNaN(near.sagitta())
        && (settled || curved || tries >= MAX_TRIES || isClose(proposal(near)));
  }

  /** Takes the measurement at the present length, and returns whether that length stands. */
  boolean accepts(CentralDifference line) {
    boolean finite = !Double.isNaN(line.sagitta()) && (line.hasFar() || !wantsFar(line));
    tries++;
    boolean isOver = finite ? settled && staysShortOfAJump(line) : length <= shortest;
    if (isOver || tries > 2 * MAX_TRIES) {
      obstacle = finite ? obstacle : Double.NaN;
      return true;
    }
    double wanted = finite ? proposal(line) : SHRINK_ON_NAN * length;
    settled = finite && (isClose(wanted) || tries > MAX_TRIES) && (line.hasFar() || !needsFar);
    if (settled) {
      return true;
    }
    narrowBracket(new Try(length, line, finite), wanted);
    length = bounded(withinBracket(wanted));
    return false;
  }

  /**
   * A step that stopped short of a jump may still cross it at two steps, once they are measured.
   */
  private boolean staysShortOfAJump(CentralDifference line) {
    return curved || proposal(line) >= length / 2;
  }

  private void narrowBracket(Try latest, double wanted) {
    CentralDifference line = latest.line;
    if (wanted > length) {
      tooShort = latest;
      return;
    }
    tooLong = latest;
    // A step that was too short for the sagitta may be too long for the quartic term.
    if (tooShort != null && (tooShort.length >= length || (!curved && line.hasFar()))) {
      tooShort = null;
    }
    curved |= line.hasFar() && rule.balanced();
  }

  private double proposal(CentralDifference line) {
    double rise = Math.max(Math.abs(line.sagitta()), rule.noise());
    double wanted = withinLimits(length * Math.sqrt(rule.sagitta() / rise));
    // A slope with no curvature must not lead the step away. A wall on one side is no such slope.
    double slope = Math.abs(line.slope()) - rise;
    wanted = slope > 0 ? Math.min(wanted, length * steepest / slope) : wanted;
    double quartic = line.clearQuartic(rule.noise()) - HARMLESS_SHARE * rise;
    if (rule.balanced() && quartic > 0) {
      // Noise and a quartic term of this size spoil a curvature about equally.
      double balanced = Noise.margin(rule.noise(), CentralDifference.QUARTIC_WEIGHTS);
      wanted = Math.min(wanted, length * Math.sqrt(Math.sqrt(balanced / quartic)));
    }
    return bounded(Math.max(length / LARGEST_CHANGE, Math.min(length * LARGEST_CHANGE, wanted)));
  }

  private double withinLimits(double wanted) {
    return Math.min(
        wanted, Math.max(room, wanted * Math.sqrt(rule.leastSagitta() / rule.sagitta())));
  }

  private double bounded(double wanted) {
    return Math.max(shortest, Math.min(longest, wanted));
  }

  private boolean isClose(double wanted) {
    double ratio = wanted / length;
    return Math.max(ratio, 1 / ratio) <= Math.sqrt(rule.tolerance());
  }

  private double withinBracket(double wanted) {
    if (tooShort == null || tooLong == null) {
      return wanted;
    }
    double low = tooShort.length;
    double high = tooLong.length;
    CentralDifference outside = tooLong.line;
    double closed = Math.min(CLOSED_BRACKET, Math.sqrt(Math.sqrt(rule.tolerance())));
    if (high < low * (tooLong.finite ? closed : CLOSED_BRACKET_AT_NAN)) {
      // No length between the two fits the rule, so χ² jumps or ends between them.
      settled = true;
      // A jump between one step and two shows in the quartic term, at a twelfth of its size.
      double smooth = tooShort.line.sagitta() * (high / low) * (high / low);
      double height =
          Math.max(Math.abs(outside.sagitta() - smooth), 12 * Math.abs(outside.quartic()));
      obstacle = tooLong.finite ? height : Double.NaN;
      return low;
    }

    return Math.sqrt(low * high);
  }
}
