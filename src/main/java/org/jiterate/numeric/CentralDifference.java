package org.jiterate.numeric;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The rise of χ² at ±1 and ±2 steps from a centre, as a polynomial in the number of steps.
 *
 * @param centre the point from which the rises are measured
 * @param step the displacement of one step
 * @param plus the rise at +1
 * @param minus the rise at −1
 * @param farPlus the rise at +2, or NaN if it is not known
 * @param farMinus the rise at −2, or NaN if it is not known
 */
public record CentralDifference(
    Evaluation centre, double[] step, double plus, double minus, double farPlus, double farMinus) {

  /** The norm of the weights that the slope gives the values, as {@link Noise} takes it. */
  public static final double SLOPE_WEIGHTS = Math.sqrt(0.5);

  /** Likewise for the sagitta. */
  public static final double SAGITTA_WEIGHTS = Math.sqrt(1.5);

  /** Likewise for the cubic term. */
  public static final double CUBIC_WEIGHTS = Math.sqrt(10) / 12;

  /** Likewise for the quartic term. */
  public static final double QUARTIC_WEIGHTS = Math.sqrt(70) / 24;

  /** Measures at one step each way, in one batch. */
  public static CentralDifference[] measure(
      Chi2Function chi2, IntFunction<Evaluation> centres, double[][] steps) {
    double[] rises = rises(chi2, centres, steps, 1);
    CentralDifference[] lines = new CentralDifference[steps.length];
    Arrays.setAll(
        lines,
        k ->
            new CentralDifference(
                centres.apply(k),
                steps[k],
                rises[2 * k],
                rises[2 * k + 1],
                Double.NaN,
                Double.NaN));
    return lines;
  }

  /** Adds the points at two steps each way, in one batch. */
  public static CentralDifference[] withFar(Chi2Function chi2, CentralDifference... lines) {
    double[] far = risesAt(chi2, lines, 2);
    CentralDifference[] result = new CentralDifference[lines.length];
    for (int k = 0; k < lines.length; k++) {
      CentralDifference near = lines[k];
      result[k] =
          new CentralDifference(
              near.centre, near.step, near.plus, near.minus, far[2 * k], far[2 * k + 1]);
    }
    return result;
  }

  /** Returns the rises at ± this many steps along line k, as elements 2k and 2k + 1. */
  public static double[] risesAt(Chi2Function chi2, CentralDifference[] lines, double steps) {
    return rises(chi2, k -> lines[k].centre, stepsOf(lines), steps);
  }

  /** Returns the step of each line. */
  public static double[][] stepsOf(CentralDifference[] lines) {
    double[][] steps = new double[lines.length][];
    Arrays.setAll(steps, k -> lines[k].step);
    return steps;
  }

  private static double[] rises(
      Chi2Function chi2, IntFunction<Evaluation> centres, double[][] steps, double scale) {
    double[] rises =
        chi2.values(
            2 * steps.length,
            end ->
                Vectors.plus(
                    centres.apply(end / 2).at(), end % 2 == 0 ? scale : -scale, steps[end / 2]));
    for (int end = 0; end < rises.length; end++) {
      rises[end] -= centres.apply(end / 2).value();
    }
    return rises;
  }

  /** Returns whether χ² is known, and finite, at two steps. */
  public boolean hasFar() {
    return !Double.isNaN(farPlus + farMinus);
  }

  /** Returns the mean rise at one step: the quadratic term, plus the quartic one. */
  public double sagitta() {
    return (plus + minus) / 2;
  }

  /** Returns the mean rise at two steps. */
  public double farSagitta() {
    return (farPlus + farMinus) / 2;
  }

  /** Returns the linear term, plus the cubic one. */
  public double slope() {
    return (plus - minus) / 2;
  }

  /** Returns the cubic term, or 0 without the points at two steps. */
  public double cubic() {
    return hasFar() ? ((farPlus - farMinus) / 2 - 2 * slope()) / 6 : 0;
  }

  /** Returns the quartic term, or 0 without the points at two steps. */
  public double quartic() {
    return hasFar() ? (farSagitta() - 4 * sagitta()) / 12 : 0;
  }

  /** Returns the size of the quartic term beyond what noise of this rms explains. */
  public double clearQuartic(double noise) {
    return Math.max(0, Math.abs(quartic()) - Noise.margin(noise, QUARTIC_WEIGHTS));
  }

  /** Returns whether the sagitta, of either sign, is above noise of this rms. */
  public boolean isCurved(double noise) {
    return Math.abs(sagitta()) > Noise.margin(noise, SAGITTA_WEIGHTS);
  }
}
