package org.jiterate.profile.search;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Workspace;

/**
 * Limits that keep a search within one period of χ². Where a profile flattens toward the pass
 * between a minimum and its copy, a step can leap the pass, and the search would go on from copy to
 * copy.
 *
 * @param open the limits without the fence
 * @param bounds those limits, narrowed to half a period on each side of the minimum
 */
record Fence(Bounds open, Bounds bounds) {
  /** A period is sought only for a parameter that is this many times as far as on a parabola. */
  private static final double FAR = 2;

  /** x repeats too if a period changes it by less than this share of what a part of one does. */
  private static final double REPEATS = 0.1;

  /** Returns the fence that shuts a point out, if it lies in another period and x shows that. */
  static Optional<Fence> against(double[] point, Basin basin, EndProblem problem) {
    Workspace work = basin.work;
    double[] centre = work.start.centre();
    Bounds bounds = work.bounds;
    for (int i = 0; i < work.size; i++) {
      double offset = point[i] - centre[i];
      boolean mayBeInACopy = work.travel(point, i) > FAR && changeOfX(problem, i, offset) > 0;
      OptionalDouble period =
          mayBeInACopy ? basin.periods.passedBy(i, offset) : OptionalDouble.empty();
      if (period.isPresent() && !repeats(problem, i, Math.copySign(period.getAsDouble(), offset))) {
        double half = period.getAsDouble() / 2;
        bounds =
            bounds
                .withLimit(i, work.moved(centre, i, -half)[i], false)
                .withLimit(i, work.moved(centre, i, half)[i], true);
      }
    }
    return Optional.of(new Fence(work.bounds, bounds))
        .filter(fence -> !fence.bounds.contains(point));
  }

  /** Returns whether the fence, and no limit of the fit's own, has stopped a parameter. */
  boolean stops(double[] point) {
    return IntStream.range(0, point.length)
        .anyMatch(i -> bounds.isOn(point, i) && !open.isOn(point, i));
  }

  private static boolean repeats(EndProblem problem, int parameter, double period) {
    double within =
        Math.max(
            changeOfX(problem, parameter, period / 2), changeOfX(problem, parameter, period / 4));
    return changeOfX(problem, parameter, period) <= REPEATS * within;
  }

  /** Returns by how much x changes if one parameter of the minimum does; FCN is not called. */
  private static double changeOfX(EndProblem problem, int parameter, double change) {
    Workspace work = problem.work();
    double[] centre = work.start.centre();
    double[] moved =
        work.start
            .space()
            .bounds()
            .clamp(Vectors.plus(centre, change, Vectors.unit(work.size, parameter)));
    return Math.abs(
        problem.x(work.sampler.observe(moved)) - problem.x(work.sampler.observe(centre)));
  }
}
