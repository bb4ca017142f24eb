package org.jiterate.hessian;

import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/** The search for one axis's step. It proposes lengths; {@link AxisTuner} makes the calls. */
final class StepSearch {
  private static final int MAX_TRIES = 40;
  private static final double SHRINK_ON_NAN = 0.1;
  private static final double LARGEST_CHANGE = 1e6;

  /** The quartic term, over the noise, at which the two spoil a curvature about equally. */
  private static final double BALANCED_QUARTIC = 1.5;

  /** A higher discontinuity is a wall to keep away from, not noise to step over. */
  private static final double HIGHEST_JUMP = 100;

  /** A quartic share below this is not worth the calls of another try. */
  private static final double HARMLESS_SHARE = 1e-7;

  private final double[] unit;
  private final StepRule rule;
  private final boolean needsFar;
  private final double room;
  private final double shortest;
  private final double longest;
  private double length;
  private boolean curved;
  private boolean settled;
  private int tries;
  private @Nullable Axis tooShort;
  private @Nullable Axis tooLong;
  private double jump;
  private boolean blocked;

  StepSearch(Trial trial, StepRule rule, boolean needsFar, double[] origin, Bounds bounds) {
    this.unit = trial.unit();
    this.rule = rule;
    this.needsFar = needsFar;
    room = 0.499 * bounds.room(origin, unit);
    double most = trial.longest();
    double least = Double.MAX_VALUE;
    for (int i = 0; i < unit.length; i++) {
      double size = Math.abs(unit[i]);
      if (size > 0) {
        // Two steps each way must fit between the limits, and again further in.
        most = Math.min(most, Math.min(rule.longest()[i], bounds.width(i) / 8) / size);
        least = Math.min(least, Math.max(1e-140, 8 * Math.ulp(origin[i])) / size);
      }
    }
    longest = most;
    shortest = Math.min(least, most);
    double expected = withinLimits(Math.sqrt(rule.sagitta()));
    curved = rule.balanced() && needsFar && trial.hint() < expected;
    length = bounded(Math.min(expected, trial.hint()));
  }

  double length() {
    return length;
  }

  double[] step() {
    return Vectors.scaled(length, unit);
  }

  double jump() {
    return jump;
  }

  boolean isBlocked() {
    return blocked;
  }

  /** Whether the points at two steps are worth their calls, given those at one. */
  boolean wantsFar(Axis near) {
    return needsFar
        && !Double.isNaN(near.sagitta())
        && (settled || curved || tries >= MAX_TRIES || isClose(proposal(near)));
  }

  /** Takes the measurement at the present length, and returns whether that length stands. */
  boolean accepts(Axis axis) {
    boolean finite = !Double.isNaN(axis.sagitta()) && (axis.hasFar() || !wantsFar(axis));
    tries++;
    if ((settled && finite) || tries > 2 * MAX_TRIES || (!finite && length <= shortest)) {
      blocked |= !finite;
      return true;
    }
    double wanted = finite ? proposal(axis) : SHRINK_ON_NAN * length;
    if (finite && (isClose(wanted) || tries > MAX_TRIES) && (axis.hasFar() || !needsFar)) {
      settled = true;
      return true;
    }
    settled = false;
    narrowBracket(axis, wanted);
    length = bounded(withinBracket(wanted));
    return false;
  }

  private void narrowBracket(Axis axis, double wanted) {
    if (wanted > length) {
      tooShort = axis;
    } else {
      tooLong = axis;
      if (tooShort != null && (tooShort.length() >= length || isNewlyCurved(axis))) {
        tooShort = null;
      }
      curved |= axis.hasFar() && rule.balanced();
    }
  }

  /** A step that was too short for the sagitta may be too long for the quartic term. */
  private boolean isNewlyCurved(Axis axis) {
    return !curved && axis.hasFar();
  }

  private double proposal(Axis axis) {
    double rise = Math.max(Math.abs(axis.sagitta()), rule.noise());
    double wanted = withinLimits(length * Math.sqrt(rule.sagitta() / rise));
    double quartic = axis.clearQuartic(rule.noise()) - HARMLESS_SHARE * rise;
    if (rule.balanced() && quartic > 0) {
      double excess = quartic / (BALANCED_QUARTIC * rule.noise());
      wanted = Math.min(wanted, length / Math.sqrt(Math.sqrt(excess)));
      if (Math.abs(axis.farSagitta() - axis.sagitta()) < axis.sagitta() / 20 + 3 * rule.noise()
          && axis.sagitta() > 20 * rule.noise()) {
        // Both points are on the rim of a well, and say nothing of its width.
        wanted = Math.min(wanted, length / 30);
      }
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
    boolean needlesslyOneSided = length > room && wanted <= room;
    return !needlesslyOneSided && Math.max(ratio, 1 / ratio) <= Math.sqrt(rule.tolerance());
  }

  private double withinBracket(double wanted) {
    if (tooShort == null || tooLong == null) {
      return wanted;
    }
    double low = tooShort.length();
    double high = tooLong.length();
    boolean intoNaN = Double.isNaN(tooLong.sagitta()) || (curved && !tooLong.hasFar());
    if (high < low * (intoNaN ? 3 : Math.min(1.3, Math.sqrt(Math.sqrt(rule.tolerance()))))) {
      settleBefore(tooShort, tooLong);
      return low;
    }
    double margin = Math.sqrt(Math.sqrt(high / low));
    boolean usable = wanted > low && wanted < high;
    return usable ? Math.max(low * margin, Math.min(high / margin, wanted)) : Math.sqrt(low * high);
  }

  /** No length between the two fits the rule, so χ² jumps or ends between them. */
  private void settleBefore(Axis inside, Axis outside) {
    settled = true;
    blocked = Double.isNaN(outside.sagitta()) || (wantsFar(outside) && !outside.hasFar());
    double height = Math.max(Math.abs(outside.sagitta()), 12 * Math.abs(outside.quartic()));
    boolean useless = Math.abs(inside.sagitta()) < 300 * rule.noise();
    if (useless && height > 1000 * rule.noise() && height < HIGHEST_JUMP) {
      jump = height;
    }
  }
}
