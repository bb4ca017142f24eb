package org.jiterate.hessian.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.Bases;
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
   * Returns how the others follow each of these moves, which raise χ² by about 1, if that undoes
   * its hold.
   */
  public static List<Optional<double[]>> undoneBy(
      Relaxation others, Frame frame, double[][] inward) {
    if (inward.length == 0) {
      return List.of();
    }
    double[] before = others.from(frame.inner().at());
    List<Optional<double[]>> valleys = new ArrayList<>();
    for (double[] move : inward) {
      double rise = others.chi2().moved(frame.origin(), 1, move).value() - frame.origin().value();
      double[] z = Vectors.minus(others.from(Vectors.plus(frame.inner().at(), 1, move)), before);
      boolean holds = Vectors.dot(z, z) <= MOST_REGAINED * rise;
      valleys.add(holds ? Optional.empty() : Optional.of(Bases.displacement(z, others.units())));
    }
    return valleys;
  }

  /** Returns how the others follow any move of a held parameter. */
  public static double[] following(Relaxation others, Frame frame, double[] move) {
    double[] before = others.from(frame.inner().at());
    double[] after = others.from(Vectors.plus(frame.inner().at(), 1, move));
    return Bases.displacement(Vectors.minus(after, before), others.units());
  }
}
