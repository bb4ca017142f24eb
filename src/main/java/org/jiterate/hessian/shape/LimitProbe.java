package org.jiterate.hessian.shape;

import java.util.Arrays;
import org.jiterate.hessian.accuracy.Assessment;
import org.jiterate.numeric.BasisVector;
import org.jiterate.numeric.CentralDifference;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.StepRule;
import org.jiterate.numeric.StepTuner;
import org.jiterate.numeric.Vectors;

/**
 * χ² along one parameter, inward from its nearer limit.
 *
 * @param lowest the point on the limit if it is no higher than the one given, or else that one
 * @param isPressed whether χ² has a slope that presses the parameter against the limit
 * @param lacksParabola whether it has a slope or a plateau there, and no curvature to measure
 */
public record LimitProbe(Evaluation lowest, boolean isPressed, boolean lacksParabola) {

  /**
   * A slope presses if the parabola's minimum is this many errors beyond the limit. A smaller one
   * may only mean that the other parameters are a little off theirs.
   */
  private static final double LEAST_PRESSURE = 0.05;

  /** Steps that are a smaller share of the error have met a jump, not the end of a plateau. */
  private static final double SHORTEST_PLATEAU = 0.02;

  /** A curvature that grows only beyond this rise, a third of an error away, is no plateau's. */
  private static final double HIGHEST_PLATEAU = 0.1;

  /** Probes with a round's steps, along a displacement of the parameter by about its error. */
  public static LimitProbe of(Chi2Function chi2, Evaluation at, double[] inward, StepRule rule) {
    double gap = chi2.bounds().reach(at.at(), Vectors.scaled(-1, inward));
    // Twice the gap, so that the point is moved back exactly onto the limit.
    Evaluation onLimit = gap == 0 ? at : chi2.moved(at, -2 * gap, inward);
    Evaluation lowest = onLimit.value() <= at.value() ? onLimit : at;
    double noise = rule.noise();
    if (!(onLimit.value() - at.value() <= Noise.margin(noise))) {
      return new LimitProbe(at, false, false);
    }
    CentralDifference axis =
        StepTuner.tune(chi2, onLimit, BasisVector.basis(inward), rule, true).axes()[0];
    double[] f = {axis.farMinus(), axis.minus(), 0, axis.plus(), axis.farPlus()};
    if (!axis.hasFar() || Noise.isAbove(f[0] - Arrays.stream(f).min().orElseThrow(), noise)) {
      return new LimitProbe(lowest, false, false);
    }
    double[] sagittas = Vectors.of(3, k -> (f[k] - 2 * f[k + 1] + f[k + 2]) / 2);
    double curvature = 2 * sagittas[0] - sagittas[1];
    double change = Math.abs(sagittas[2] - sagittas[0]);
    // The roots are the norms of the weights that each of these sums gives the five values.
    boolean unresolved =
        Noise.uncertainty(noise, Math.sqrt(46) / 2) + change >= Assessment.UNRESOLVED * curvature;
    // Noise alone can hide a true parabola, whose correlations would still widen the other errors.
    // So a slope or a plateau must show, and without f₀, which may lie beyond a jump.
    double slope = (8 * f[2] - 5 * f[1] - 3 * f[3]) / 2;
    double bend = Math.abs(sagittas[1]);
    double explained = change + bend + 2 * LEAST_PRESSURE * Math.sqrt(bend);
    boolean pressed = slope - explained > Noise.margin(noise, Math.sqrt(98) / 2);
    double growth = sagittas[2] - sagittas[1];
    boolean plateau =
        Vectors.norm(axis.step()) > SHORTEST_PLATEAU * Vectors.norm(inward)
            && f[1] - f[0] < HIGHEST_PLATEAU
            && growth > Noise.margin(noise, Math.sqrt(20) / 2) + Math.abs(sagittas[0]);
    return new LimitProbe(lowest, pressed, unresolved && (pressed || plateau));
  }
}
