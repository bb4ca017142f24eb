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

  // Weights for the five values of χ², from the limit inward, one step apart.

  /** The sagittas about the second, third and fourth point. */
  private static final double[][] SAGITTAS = {
    {0.5, -1, 0.5, 0, 0}, {0, 0.5, -1, 0.5, 0}, {0, 0, 0.5, -1, 0.5}
  };

  /** The first two sagittas, extrapolated to the limit. */
  private static final double[] CURVATURE_AT_LIMIT = Vectors.sum(2, SAGITTAS[0], -1, SAGITTAS[1]);

  /** The slope at the limit, from the parabola through the three middle points. */
  private static final double[] SLOPE_AT_LIMIT = {0, -2.5, 4, -1.5, 0};

  /** By how much the last sagitta exceeds the one before. */
  private static final double[] GROWTH = Vectors.minus(SAGITTAS[2], SAGITTAS[1]);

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
    // Noise alone can hide a true parabola, whose correlations would still widen the other errors.
    // So a slope or a plateau must show, and without f₀, which may lie beyond a jump.
    boolean pressed = isPressed(f, noise);
    boolean isLongEnough = Vectors.norm(axis.step()) > SHORTEST_PLATEAU * Vectors.norm(inward);
    boolean plateau = isLongEnough && isPlateau(f, noise);
    return new LimitProbe(lowest, pressed, !hasCurvature(f, noise) && (pressed || plateau));
  }

  private static boolean hasCurvature(double[] f, double noise) {
    double uncertainty = Noise.uncertainty(noise, Vectors.norm(CURVATURE_AT_LIMIT)) + drift(f);
    return uncertainty < Assessment.UNRESOLVED * Vectors.dot(CURVATURE_AT_LIMIT, f);
  }

  private static boolean isPressed(double[] f, double noise) {
    double bend = Math.abs(Vectors.dot(SAGITTAS[1], f));
    double explained = drift(f) + bend + 2 * LEAST_PRESSURE * Math.sqrt(bend);
    double excess = Vectors.dot(SLOPE_AT_LIMIT, f) - explained;
    return excess > Noise.margin(noise, Vectors.norm(SLOPE_AT_LIMIT));
  }

  private static boolean isPlateau(double[] f, double noise) {
    double excess = Vectors.dot(GROWTH, f) - Math.abs(Vectors.dot(SAGITTAS[0], f));
    return f[1] - f[0] < HIGHEST_PLATEAU && excess > Noise.margin(noise, Vectors.norm(GROWTH));
  }

  /** How much the sagitta changes across the points, which a parabola's does not. */
  private static double drift(double[] f) {
    return Math.abs(Vectors.dot(SAGITTAS[2], f) - Vectors.dot(SAGITTAS[0], f));
  }
}
