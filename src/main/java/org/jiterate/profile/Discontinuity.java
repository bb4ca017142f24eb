package org.jiterate.profile;

import java.util.Optional;
import org.jiterate.numeric.Vectors;

/**
 * A jump of x between two points, as at a pole or at an angle's cut: a rise that does not shrink
 * when its bracket is halved. Finding it costs no FCN call.
 *
 * @param before x just before the jump
 */
record Discontinuity(double before) {
  /** A witness on a plateau can be 2¹⁰⁰ times as far out as the edge is wide. */
  private static final int BISECTIONS = 160;

  /** After this many bisections, a bracket is too narrow for any smooth x to dip in it. */
  private static final int NARROW = 20;

  /** Bisects for the x halfway between those of a lower and a higher point. */
  static Optional<Discontinuity> between(EndProblem problem, Sample lower, Sample higher) {
    double rise = problem.x(higher) - problem.x(lower);
    if (!Double.isFinite(rise)) {
      // Right on a pole, the sign of infinity says nothing about the way there.
      double before =
          problem.x(onTheWay(problem.work(), lower, higher, 1 - Math.scalb(1.0, -NARROW)));
      return before < problem.x(lower) ? Optional.of(new Discontinuity(before)) : Optional.empty();
    }
    double middle = problem.x(lower) + rise / 2;
    double least = rise / 4 + problem.noiseMargin(higher);
    Sample below = lower;
    Sample above = higher;
    for (int i = 0; i < BISECTIONS; i++) {
      if (problem.x(above) - problem.x(below) < least) {
        return Optional.empty();
      }
      Sample half = onTheWay(problem.work(), below, above, 0.5);
      // Right at a pole, rounding can blur the jump itself, but not the plunge before it.
      if (problem.x(half) < problem.x(lower) - least && i > NARROW) {
        return Optional.of(new Discontinuity(problem.x(half)));
      }
      if (problem.x(half) < middle) {
        below = half;
      } else {
        above = half;
      }
    }
    return Optional.of(new Discontinuity(problem.x(below)));
  }

  private static Sample onTheWay(Workspace work, Sample from, Sample to, double share) {
    return work.sampler.observe(work.moved(from.at(), share, Vectors.plus(to.at(), -1, from.at())));
  }
}
