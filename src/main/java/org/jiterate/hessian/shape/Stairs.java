package org.jiterate.hessian.shape;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

/**
 * χ² that does not change at all with a parameter, and then jumps. The place of a step or of a cut
 * does that, since it matters only when it passes a data point.
 */
public final class Stairs {
  /** A stair is at least this share of the parameter's width; narrower ones count as noise. */
  private static final double NARROWEST = 0.02;

  /** The search for a stair's end grows by this factor a try. */
  private static final double GROWTH = 4;

  /** So many tries reach 10¹⁰ widths. */
  private static final int MAX_TRIES = 20;

  /** After these, a rise that begins smoothly is a millionth of what it was within the bracket. */
  private static final int BISECTIONS = 20;

  /** A higher jump is a penalty that keeps the fit out, and no stair. */
  private static final double PENALTY = 1e6;

  private Stairs() {}

  /**
   * Returns a displacement onto the next stair, if the point is on one.
   *
   * @param width a displacement of one parameter, by about its error
   */
  public static Optional<double[]> next(Chi2Function chi2, Evaluation at, double[] width) {
    return Stream.of(width, Vectors.scaled(-1, width))
        .flatMap(way -> end(chi2, at, way).stream().mapToObj(t -> Vectors.scaled(t, way)))
        .findFirst();
  }

  /** The multiple of a displacement that lies just beyond a jump, if χ² is level up to there. */
  private static OptionalDouble end(Chi2Function chi2, Evaluation at, double[] way) {
    double reach = chi2.bounds().reach(at.at(), way);
    double level = 0;
    double beyond = NARROWEST;
    double jump = chi2.moved(at, beyond, way).value() - at.value();
    for (int i = 0; jump == 0 && beyond < reach && i < MAX_TRIES; i++) {
      level = beyond;
      beyond *= GROWTH;
      jump = chi2.moved(at, beyond, way).value() - at.value();
    }
    if (level == 0) {
      return OptionalDouble.empty();
    }
    for (int i = 0; i < BISECTIONS && Math.abs(jump) > Well.SHALLOWEST; i++) {
      double middle = (level + beyond) / 2;
      double change = chi2.moved(at, middle, way).value() - at.value();
      if (change == 0) {
        level = middle;
      } else {
        beyond = middle;
        jump = change;
      }
    }
    boolean isAStair = Math.abs(jump) > Well.SHALLOWEST && Math.abs(jump) < PENALTY;
    return isAStair ? OptionalDouble.of(beyond) : OptionalDouble.empty();
  }
}
