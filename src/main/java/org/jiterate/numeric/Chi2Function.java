package org.jiterate.numeric;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jiterate.eval.internal.Calls;

/** FCN as the numerics see it: χ² of the variable parameters, never called outside the limits. */
public final class Chi2Function {
  /** Beyond this, squares of differences overflow; no parabola reaches it, but penalties do. */
  private static final double HUGE = 1e100;

  private final Calls calls;
  private final ParameterSpace space;
  private final double errorDef;

  /** Makes χ² = FCN / errorDef. */
  public Chi2Function(Calls calls, ParameterSpace space, double errorDef) {
    this.calls = calls;
    this.space = space;
    this.errorDef = errorDef;
  }

  /** Returns the calls behind it, for their count and their stages. */
  public Calls calls() {
    return calls;
  }

  /** Returns where the variable parameters sit among all. */
  public ParameterSpace space() {
    return space;
  }

  /** Returns the limits of the variable parameters. */
  public Bounds bounds() {
    return space.bounds();
  }

  /** Returns χ² at one point; an infinite value becomes NaN. */
  public Evaluation point(double[] at) {
    double[] inside = bounds().clamp(at.clone());
    double fcn = calls.value(space.external(inside));
    return new Evaluation(inside, Double.isFinite(fcn) ? fcn / errorDef : Double.NaN, fcn);
  }

  /** Returns χ² at new arrays made by {@code points}; a huge or infinite value becomes NaN. */
  public double[] values(int count, IntFunction<double[]> points) {
    double[] values = calls.values(count, index -> external(points.apply(index)));
    for (int i = 0; i < count; i++) {
      values[i] = Math.abs(values[i]) < HUGE * errorDef ? values[i] / errorDef : Double.NaN;
    }
    return values;
  }

  /** Returns χ² at those points less its value at the origin. */
  public double[] rises(Evaluation origin, int count, IntFunction<double[]> points) {
    double[] rises = values(count, points);
    for (int i = 0; i < count; i++) {
      rises[i] -= origin.value();
    }
    return rises;
  }

  /** Returns χ² along the line origin + t·step. */
  public LineFunction line(Evaluation origin, double[] step) {
    return positions ->
        rises(origin, positions.length, i -> Vectors.plus(origin.at(), positions[i], step));
  }

  /** Returns χ² at centre + stepₖ and centre − stepₖ, as elements 2k and 2k + 1. */
  public double[] bothWays(double[] centre, double[][] steps, double scale) {
    return values(
        2 * steps.length,
        index -> Vectors.plus(centre, index % 2 == 0 ? scale : -scale, steps[index / 2]));
  }

  /** Returns FCN's own gradients; one of the wrong length becomes NaN. */
  public double[][] gradients(int count, IntFunction<double[]> points) {
    double[][] gradients = calls.gradients(count, index -> external(points.apply(index)));
    for (int i = 0; i < count; i++) {
      if (gradients[i].length != space.externalSize()) {
        gradients[i] = new double[space.externalSize()];
        Arrays.fill(gradients[i], Double.NaN);
      }
      gradients[i] = Vectors.scaled(1 / errorDef, space.variables(gradients[i]));
    }
    return gradients;
  }

  private double[] external(double[] point) {
    bounds().clamp(point);
    return point.length == space.externalSize() ? point : space.external(point);
  }
}
