package org.jiterate.profile;

import java.util.List;

/**
 * A point of the profile, as seen from one end's search.
 *
 * @param x the observable's offset, positive outward
 * @param chi2 the profile there
 * @param slope its slope dχ²/dx
 * @param fit where it came from
 */
record Knot(double x, double chi2, double slope, Fit fit) {
  /** A slope this many times the chord's is a limit's resistance, not the profile's shape. */
  private static final double STEEPEST = 5;

  private static final int BISECTIONS = 50;

  /**
   * Where a fit is sent.
   *
   * @param x the offset at which it should end
   * @param slope the profile's expected slope there
   */
  record Aim(double x, double slope) {}

  /** Reads a fit whose last term is the walk's own. */
  static Knot of(Fit fit) {
    List<Objective.Term> terms = fit.objective().terms();
    Objective.Term term = terms.get(terms.size() - 1);
    return new Knot(term.x(fit.sample().values), fit.sample().chi2(), term.pull(fit.sample()), fit);
  }

  /** Aims where the cubic through this knot and one beyond the level reaches the level. */
  Aim between(Knot outer, double level) {
    double width = outer.x - x;
    double rise = outer.chi2 - chi2;
    double first = Math.max(0, Math.min(STEEPEST * rise, slope * width));
    double last = Math.max(0, Math.min(STEEPEST * rise, outer.slope * width));
    double square = 3 * rise - 2 * first - last;
    double cube = first + last - 2 * rise;
    double low = 0;
    double high = 1;
    for (int i = 0; i < BISECTIONS; i++) {
      double u = (low + high) / 2;
      if (chi2 + u * (first + u * (square + u * cube)) < level) {
        low = u;
      } else {
        high = u;
      }
    }
    return new Aim(x + low * width, (first + low * (2 * square + 3 * low * cube)) / width);
  }

  /**
   * Aims where a parabola from here reaches the level. Its curvature is the change of slope since
   * an earlier knot, and none where the profile is concave.
   */
  Aim beyond(Knot earlier, double level, double longestStep, double steepestSlope) {
    double here = Math.max(0, slope);
    double curvature =
        slope > earlier.slope ? (slope - earlier.slope) / Math.max(0, x - earlier.x) : 0;
    double rest = level - chi2;
    double there = Math.min(steepestSlope, Math.sqrt(here * here + 2 * curvature * rest));
    double step = 2 * rest / (here + there);
    return step <= longestStep
        ? new Aim(x + step, there)
        : new Aim(x + longestStep, here + (there - here) * longestStep / step);
  }
}
