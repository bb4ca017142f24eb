package org.jiterate.profile.judge;

import java.util.List;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Lagrangian.Constraint;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Sample;

/**
 * What a search asks the {@link Judge} to confirm. A claim does not change. Its samples are facts,
 * since FCN was called there; its gradients and metric are hints on where to look.
 */
public sealed interface Claim {
  /** F, which is χ² with these terms, is lowest at this fit. */
  record Minimum(List<Constraint> terms, LocalModel fit) implements Claim {}

  /** F has no minimum, since it is below this floor at a point. */
  record Bottomless(List<Constraint> terms, Sample point, double floor) implements Claim {}

  /**
   * The profile crosses the level at a point.
   *
   * @param fit the last fit, a short step before the point
   * @param slope dχ²/dx there, which is −λ
   * @param width the w of the quadratic term that holds x in place
   */
  record Crossing(
      EndProblem.Statement problem, Sample point, LocalModel fit, double slope, double width)
      implements Claim {}

  /** x can rise no farther than at this point, though χ² is below the level. */
  record Extreme(EndProblem.Statement problem, Sample point) implements Claim {}

  /** x is infinite at this point, which is allowed. */
  record Infinite(EndProblem.Statement problem, Sample point) implements Claim {}

  /**
   * x diverges between two neighbouring points of a path.
   *
   * @param start where the path set out
   * @param approach a point a thousandth of the way before the two
   */
  record Pole(
      EndProblem.Statement problem, LocalModel start, double[] approach, Sample last, Sample past)
      implements Claim {}

  /** χ² stays level and x keeps rising along a ray through two samples and a far later point. */
  record EndlessRay(EndProblem.Statement problem, Sample earlier, Sample last, double[] farther)
      implements Claim {}

  /** Parameters that carry x run on to infinity along these fits, while χ² stands still. */
  record Runaway(EndProblem.Statement problem, List<Sample> earlier, LocalModel last)
      implements Claim {}

  /** An observable has the value that it has at this minimum wherever χ² is within the level. */
  record Constant(int quantity, Sample minimum) implements Claim {}
}
