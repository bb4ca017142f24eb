package org.jiterate.hessian.shape;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Frame;
import org.jiterate.numeric.Vectors;

/**
 * Checks that a limit really holds a parameter. {@link LimitProbe} sees only its own axis, where
 * the wall of a narrow valley can pass for a slope or for the end of a plateau. Unlike those, a
 * wall is gone once the other parameters follow.
 */
public final class Hold {
  /** Of a parabola's rise they regain the squared global correlation, so this allows one of ½. */
  private static final double MOST_REGAINED = 0.25;

  private Hold() {}

  /**
   * Returns how the other parameters follow, if that undoes the hold. It takes four calls for each
   * of their axes.
   *
   * @param others their axes
   * @param inward a displacement of the held parameter alone that raises χ² by about 1
   * @param response turns the slopes along those axes into the z that minimises χ²
   * @param units the displacements of those z
   */
  public static Optional<double[]> undoneBy(
      Chi2Function chi2,
      Frame others,
      double[] inward,
      UnaryOperator<double[]> response,
      double[][] units) {
    double rise = chi2.line(others.origin(), inward).risesAt(new double[] {1})[0];
    double[] centre = others.inner().at();
    double[] before = chi2.bothWays(centre, others.steps(), 1);
    double[] after = chi2.bothWays(Vectors.plus(centre, 1, inward), others.steps(), 1);
    double[] change = Vectors.plus(after, -1, before);
    double[] slopes = new double[others.size()];
    Arrays.setAll(slopes, k -> (change[2 * k] - change[2 * k + 1]) / 2);
    double[] z = response.apply(slopes);
    return Vectors.dot(z, z) <= MOST_REGAINED * rise
        ? Optional.empty()
        : Optional.of(Vectors.combine(z, units, inward.length));
  }
}
