package org.jiterate.engine;

import org.jiterate.engine.Crossing.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Follows a profile along a line to where it has risen by a given amount. It seeks the root of
 * √(rise / rise sought) − 1, which is a straight line for a parabola, by safeguarded secants.
 */
final class CrossingSearch {
  private static final int MAX_TRIALS = 80;
  private static final double TOLERANCE = 1e-3;
  private static final double MAX_GROWTH = 4;

  /** A bracket narrower than this share of the distance holds a jump, not a crossing. */
  private static final double JUMP_WIDTH = 1e-4;

  /** A point this share of the rise below the minimum is a new minimum. */
  static final double NEW_MINIMUM = 0.01;

  /** Two values of FCN differ by up to this many times the noise: three for each. */
  private static final double NOISE_SPAN = 6;

  /** The share of a step that the next one goes when there was a wall or NaN at its end. */
  private static final double RETREAT = 0.3;

  /** After this many trials on the inside, the outer one may have been a fit that lost its way. */
  private static final int DOUBT = 3;

  /** Along a flat direction, rounding would fake a crossing some way beyond this many errors. */
  private static final double FLAT_REACH = 1e6;

  private final Profile profile;
  private final double[] origin;
  private final double[] direction;
  private final int callsBefore;

  /** The distance at which a held parameter meets its limit. */
  private final double end;

  private Trial inside;
  private @Nullable Trial outside;
  private @Nullable Trial previous;

  /**
   * A point of the profile.
   *
   * @param excess −1 at the minimum and 0 at the crossing; NaN where FCN is
   * @param reliable whether the other parameters were minimised
   */
  private record Trial(double distance, double[] values, double excess, boolean reliable) {}

  /**
   * Prepares a search from a point on the inside.
   *
   * @param direction the expected move of all parameters per unit of distance
   */
  CrossingSearch(Profile profile, double[] origin, double fval, double[] direction) {
    this.profile = profile;
    this.origin = origin;
    this.direction = direction;
    callsBefore = profile.calls();
    double nearest = Double.POSITIVE_INFINITY;
    for (int parameter : profile.held) {
      nearest = Math.min(nearest, distanceToLimit(parameter));
    }
    end = Math.max(0, nearest);
    inside = new Trial(0, origin, excess(fval), true);
  }

  Crossing run(double firstDistance) {
    double distance = Math.min(firstDistance, end);
    int insideRun = 0;
    for (int trials = 1; ; trials++) {
      Fit fit = checkedIfLast(distance, fitAt(distance));
      Trial trial = trial(distance, fit);
      Kind kind = unlessAtWall(verdict(trial, fit), trial, fit);
      if (kind != null || trials == MAX_TRIALS) {
        double[] values = kind == Kind.FOUND ? corrected(trial) : fit.values();
        return crossing(kind == null ? Kind.NOT_FOUND : kind, values, fit);
      }
      insideRun = trial.excess() < 0 ? insideRun + 1 : 0;
      keep(trial);
      Trial outer = outside;
      if (outer == null) {
        distance = Math.min(end, extrapolated());
      } else if (outer.distance() - inside.distance() < JUMP_WIDTH * outer.distance()) {
        if (insideRun == 0) {
          return crossing(kindOfJump(outer), inside.values(), fit);
        }
        distance = outer.distance();
      } else {
        boolean doubted = insideRun > 0 && insideRun % DOUBT == 0;
        distance = doubted ? outer.distance() : interpolated(outer, trials, insideRun > 0);
      }
    }
  }

  /** A predicted start can lie behind a wall that the profile itself stays clear of, or follows. */
  private Fit fitAt(double distance) {
    Fit fit = profile.roughlyAt(startAt(distance));
    if (fit.outcome().status() == Status.CONVERGED || excess(fit.outcome().fval()) < 1) {
      return fit;
    }
    double[] unpredicted = inside.values().clone();
    hold(unpredicted, distance);
    return profile
        .startBelow(unpredicted, halfwayTo(fit.outcome().fval()))
        .map(profile::at)
        .orElse(fit);
  }

  /** Returns the level halfway from the inside up to this value, or +∞ if that is NaN. */
  private double halfwayTo(double fval) {
    return Double.isNaN(fval) ? Double.POSITIVE_INFINITY : (fvalOf(inside) + fval) / 2;
  }

  private Trial trial(double distance, Fit fit) {
    return new Trial(distance, fit.values(), excess(fit.outcome().fval()), isReliable(fit));
  }

  /**
   * A fit that stopped too high would make the interval too short, so the last one is repeated with
   * care and checked.
   */
  private Fit checkedIfLast(double distance, Fit first) {
    Fit fit = first;
    if (verdict(trial(distance, fit), fit) == Kind.FOUND) {
      fit = profile.at(fit.values());
    }
    while (verdict(trial(distance, fit), fit) == Kind.FOUND) {
      double significant =
          Math.max(2 * TOLERANCE * profile.minimum.rise(), NOISE_SPAN * noise(fit));
      Fit checked = profile.checked(fit, significant);
      if (checked.equals(fit)) {
        break;
      }
      fit = checked;
    }
    return fit;
  }

  /** MIGRAD cannot slide along a wall, so a fit that ends against one is not on the profile. */
  private @Nullable Kind unlessAtWall(@Nullable Kind kind, Trial trial, Fit fit) {
    boolean matters = kind == Kind.FOUND || (kind == null && trial.excess() < 0);
    boolean doubtful = matters && fit.outcome().status() != Status.CONVERGED;
    return doubtful && profile.touchesWall(fit) ? Kind.AT_WALL : kind;
  }

  /** A jump between the inside and this trial is an end only if there is no way round it. */
  private Kind kindOfJump(Trial outer) {
    double[] behind = inside.values().clone();
    hold(behind, outer.distance());
    if (profile.hasWayRound(behind, halfwayTo(fvalOf(outer)))) {
      return Kind.AT_WALL;
    }
    boolean wall = outer.reliable() || outer.excess() == Double.POSITIVE_INFINITY;
    return wall ? Kind.FOUND : Kind.NOT_FOUND;
  }

  private double fvalOf(Trial trial) {
    double root = trial.excess() + 1;
    return profile.minimum.fval() + profile.minimum.rise() * root * root;
  }

  private double noise(Fit fit) {
    return Math.max(fit.outcome().noise(), profile.minimum.seed().noise());
  }

  private @Nullable Kind verdict(Trial trial, Fit fit) {
    Minimum minimum = profile.minimum;
    Outcome outcome = fit.outcome();
    double noise = noise(fit);
    if (outcome.fval() < minimum.fval() - NEW_MINIMUM * minimum.rise() - NOISE_SPAN * noise) {
      return Kind.NEW_MINIMUM;
    }
    if (outcome.status() == Status.OUT_OF_CALLS) {
      return Kind.OUT_OF_CALLS;
    }
    if (trial.reliable() && Math.abs(trial.excess()) < TOLERANCE + noise / minimum.rise()) {
      return noise < Noise.TOLERABLE * minimum.rise() ? Kind.FOUND : Kind.NOT_FOUND;
    }
    if (trial.excess() < 0 && trial.distance() >= end) {
      return Kind.AT_LIMIT;
    }
    boolean flat = minimum.seed().inverseHessian() == null && trial.distance() > FLAT_REACH;
    return flat || Problem.isRunaway(trial.values()) ? Kind.NOT_FOUND : null;
  }

  private boolean isReliable(Fit fit) {
    Outcome outcome = fit.outcome();
    return outcome.status().isAtMinimum() || outcome.edm() < TOLERANCE * profile.minimum.rise();
  }

  private void keep(Trial trial) {
    if (trial.excess() < 0) {
      previous = inside;
      inside = trial;
      if (outside != null && outside.distance() <= trial.distance()) {
        outside = null;
      }
    } else {
      outside = trial;
    }
  }

  private double extrapolated() {
    double farthest = MAX_GROWTH * inside.distance();
    double root = previous == null ? farthest : secant(previous, inside);
    return root > inside.distance() ? Math.min(root, farthest) : farthest;
  }

  /** Takes the secant, but every third time keeps well clear of the ends, so the bracket closes. */
  private double interpolated(Trial outer, int trials, boolean fellShort) {
    double width = outer.distance() - inside.distance();
    double share = (secant(inside, outer) - inside.distance()) / width;
    double margin = trials % 3 == 0 ? 0.25 : 0.01;
    // Secants creep up to a wall, whose height says nothing of where it is.
    boolean wall = !Double.isFinite(outer.excess()) || (fellShort && share < margin);
    share = wall ? RETREAT : Math.max(margin, Math.min(1 - margin, share));
    return inside.distance() + share * width;
  }

  private static double secant(Trial a, Trial b) {
    return b.distance() - b.excess() * (b.distance() - a.distance()) / (b.excess() - a.excess());
  }

  /** Removes most of what the tolerance left, unless the profile is too flat to say how. */
  private double[] corrected(Trial trial) {
    Trial other = outside != null && outside.excess() < -inside.excess() ? outside : inside;
    double root = secant(other, trial);
    double[] values = trial.values().clone();
    double span = Math.min(trial.distance(), Math.abs(other.distance() - trial.distance()));
    if (Math.abs(root - trial.distance()) < span / 2) {
      hold(values, Math.min(end, root));
    }
    return values;
  }

  /** Predicts the other parameters from the nearest points already fitted. */
  private double[] startAt(double distance) {
    boolean between = outside != null && outside.reliable() && outside.excess() < 1;
    Trial other = between && outside != null && outside.distance() > distance ? outside : previous;
    double[] start = inside.values().clone();
    Problem problem = profile.minimum.problem();
    for (int parameter : problem.variables()) {
      double rate =
          other == null
              ? direction[parameter]
              : (other.values()[parameter] - start[parameter])
                  / (other.distance() - inside.distance());
      double predicted = start[parameter] + rate * (distance - inside.distance());
      double allowed = problem.limits()[parameter].clamp(predicted);
      if (Double.isFinite(predicted)) {
        start[parameter] = allowed == predicted ? predicted : (start[parameter] + allowed) / 2;
      }
    }
    hold(start, distance);
    return start;
  }

  private void hold(double[] values, double distance) {
    for (int parameter : profile.held) {
      Limits limits = profile.minimum.problem().limits()[parameter];
      values[parameter] =
          distance >= distanceToLimit(parameter)
              ? limitAhead(parameter)
              : limits.clamp(origin[parameter] + distance * direction[parameter]);
    }
  }

  private double distanceToLimit(int parameter) {
    return direction[parameter] == 0
        ? Double.POSITIVE_INFINITY
        : (limitAhead(parameter) - origin[parameter]) / direction[parameter];
  }

  private double limitAhead(int parameter) {
    Limits limits = profile.minimum.problem().limits()[parameter];
    return direction[parameter] > 0 ? limits.upper() : limits.lower();
  }

  private double excess(double fval) {
    return Math.sqrt(Math.max(0, fval - profile.minimum.fval()) / profile.minimum.rise()) - 1;
  }

  private Crossing crossing(Kind kind, double[] values, Fit fit) {
    return new Crossing(kind, values, fit, profile.calls() - callsBefore);
  }
}
