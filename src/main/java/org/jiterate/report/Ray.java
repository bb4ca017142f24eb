package org.jiterate.report;

/**
 * The search along one direction for the distance at which Δχ² is 5. It asks for one distance at a
 * time, so that a thousand searches can share each batch of FCN calls. Distances are in units of
 * the one that ITERATE predicts.
 */
final class Ray {
  /** The Δχ² of the paper's test. */
  static final double TARGET = 5;

  /** Beyond this distance the direction counts as one in which Δχ² stays below the target. */
  private static final double FARTHEST = 100;

  /** A bracket this narrow holds a jump: of noise, or into a region where FCN is undefined. */
  private static final double NARROW = 1.002;

  private static final int GUESSES_BEFORE_BISECTION = 6;
  private static final int MAX_CALLS = 40;

  /** How a search ended. */
  enum End {
    SEARCHING("in which the search goes on"),
    FOUND("in which the rise reaches 5"),
    AT_LIMIT("in which a limit comes first"),
    UNDEFINED("in which the fit function stops being finite first"),
    NEVER_REACHED("in which the rise stays below 5");

    final String words;

    End(String words) {
      this.words = words;
    }
  }

  private final double room;
  private final double tolerance;
  private End end = End.SEARCHING;
  private double distance;
  private double below;
  private double above = Double.POSITIVE_INFINITY;
  private boolean undefinedAbove;
  private double lastDistance = Double.NaN;
  private double lastRise = Double.NaN;
  private double lowestRise;
  private int calls;

  /** Takes the distance to the nearest limit, and how near the target a Δχ² must come. */
  Ray(double room, double tolerance) {
    this.room = room;
    this.tolerance = tolerance;
    distance = Math.min(1, room);
    if (!(room > 0)) {
      end = End.AT_LIMIT;
    }
  }

  End end() {
    return end;
  }

  /** Returns the distance to try next or, once it is found, the answer. */
  double distance() {
    return distance;
  }

  /** Returns the lowest Δχ² met, which is below 0 if the minimum is not the lowest. */
  double lowestRise() {
    return lowestRise;
  }

  /** Takes Δχ² at {@link #distance()}. */
  void accept(double rise) {
    calls++;
    lowestRise = rise < lowestRise ? rise : lowestRise;
    if (Math.abs(rise - TARGET) <= tolerance) {
      distance *= Math.sqrt(TARGET / rise);
      end = End.FOUND;
      return;
    }
    if (Double.isFinite(rise) && rise < TARGET) {
      below = distance;
    } else {
      above = distance;
      undefinedAbove = !Double.isFinite(rise);
    }
    if (below >= Math.min(room, FARTHEST)) {
      end = room <= FARTHEST ? End.AT_LIMIT : End.NEVER_REACHED;
    } else if (above < NARROW * below || calls == MAX_CALLS) {
      end = undefinedAbove ? End.UNDEFINED : End.FOUND;
    } else {
      double next = next(rise);
      lastDistance = distance;
      lastRise = rise;
      distance = Math.min(next, Math.min(room, FARTHEST));
    }
  }

  /** Follows the power law through the last two points, while that stays inside the bracket. */
  private double next(double rise) {
    double power = Math.log(rise / lastRise) / Math.log(distance / lastDistance);
    double guess = distance * Math.pow(TARGET / rise, 1 / (power > 1 ? power : 2));
    if (calls <= GUESSES_BEFORE_BISECTION && guess > below && guess < above) {
      return guess;
    }
    if (below == 0) {
      return above / 4;
    }
    return Double.isInfinite(above) ? 3 * below : Math.sqrt(below * above);
  }
}
