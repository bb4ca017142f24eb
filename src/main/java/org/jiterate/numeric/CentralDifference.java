package org.jiterate.numeric;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The rise of χ² at ±1 and ±2 steps from a centre, as a polynomial in the number of steps. Those at
 * two steps are NaN if they are not known.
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
    return IntStream.range(0, steps.length)
        .mapToObj(
            k ->
                new CentralDifference(
                    centres.apply(k),
                    steps[k],
                    rises[2 * k],
                    rises[2 * k + 1],
                    Double.NaN,
                    Double.NaN))
        .toArray(CentralDifference[]::new);
  }

  /** Measures one line at one step and two. */
  public static CentralDifference measureWithFar(
      Chi2Function chi2, Evaluation centre, double[] step) {
    double[] f = chi2.line(centre, step).risesAt(new double[] {1, -1, 2, -2});
    return new CentralDifference(centre, step, f[0], f[1], f[2], f[3]);
  }

  /** Adds the points at two steps each way, in one batch. */
  public static CentralDifference[] withFar(Chi2Function chi2, CentralDifference... lines) {
    double[] far =
        rises(chi2, k -> lines[k].centre, Vectors.rows(lines.length, k -> lines[k].step), 2);
    return IntStream.range(0, lines.length)
        .mapToObj(k -> lines[k].withFar(far[2 * k], far[2 * k + 1]))
        .toArray(CentralDifference[]::new);
  }

  private CentralDifference withFar(double ahead, double behind) {
    return new CentralDifference(centre, step, plus, minus, ahead, behind);
  }

  private static double[] rises(
      Chi2Function chi2, IntFunction<Evaluation> centres, double[][] steps, double scale) {
    IntFunction<double[]> ends =
        k -> Vectors.plus(centres.apply(k / 2).at(), k % 2 == 0 ? scale : -scale, steps[k / 2]);
    double[] values = chi2.values(2 * steps.length, ends);
    return Vectors.of(values.length, k -> values[k] - centres.apply(k / 2).value());
  }

  /** Returns how many steps fit each way within the limits. */
  public double room(Bounds bounds) {
    return bounds.room(centre.at(), step);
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
