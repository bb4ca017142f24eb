package org.jiterate.hessian.shape;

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

  /** Returns how the others follow a move that raises χ² by about 1, if that undoes the hold. */
  public static Optional<double[]> undoneBy(Relaxation others, Frame frame, double[] inward) {
    double rise = others.chi2().moved(frame.origin(), 1, inward).value() - frame.origin().value();
    double[] before = others.from(frame.inner().at());
    double[] z = Vectors.minus(others.from(Vectors.plus(frame.inner().at(), 1, inward)), before);
    return Optional.of(Bases.displacement(z, others.units()))
        .filter(move -> !(Vectors.dot(z, z) <= MOST_REGAINED * rise));
  }
}
