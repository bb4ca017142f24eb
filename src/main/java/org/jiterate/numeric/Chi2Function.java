package org.jiterate.numeric;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jiterate.eval.internal.Calls;

/** FCN as the numerics see it: χ² of the variable parameters, never called outside the limits. */
public record Chi2Function(Calls calls, ParameterSpace space, double errorDef) {
  /** Beyond this, squares of differences overflow; no parabola reaches it, but penalties do. */
  private static final double HUGE = 1e100;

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

  /** Returns χ² at from + factor·step. */
  public Evaluation moved(Evaluation from, double factor, double[] step) {
    return point(Vectors.plus(from.at(), factor, step));
  }

  /**
   * Takes a Newton step that promises this drop. If the value there puts the line's minimum more
   * than the tolerance away, as a share of the step, it goes there instead.
   */
  public Evaluation lowestAlong(Evaluation from, double[] step, double drop, double tolerance) {
    Evaluation next = moved(from, 1, step);
    double curvature = (next.value() - from.value()) / drop + 2;
    return curvature > 0.1 && Math.abs(curvature - 1) > tolerance
        ? moved(from, 1 / curvature, step)
        : next;
  }

  /** Returns χ² at new arrays made by {@code points}; a huge or infinite value becomes NaN. */
  public double[] values(int count, IntFunction<double[]> points) {
    double[] values = calls.values(count, index -> external(points.apply(index)));
    return Vectors.of(
        count, i -> Math.abs(values[i]) < HUGE * errorDef ? values[i] / errorDef : Double.NaN);
  }

  /** Returns χ² at those points less its value at the origin. */
  public double[] rises(Evaluation origin, int count, IntFunction<double[]> points) {
    double[] values = values(count, points);
    return Vectors.of(count, i -> values[i] - origin.value());
  }

  /** Returns χ² along the line origin + t·step. */
  public LineFunction line(Evaluation origin, double[] step) {
    return positions ->
        rises(origin, positions.length, i -> Vectors.plus(origin.at(), positions[i], step));
  }

  /** Returns FCN's own gradients; one of the wrong length becomes NaN. */
  public double[][] gradients(int count, IntFunction<double[]> points) {
    double[][] gradients = calls.gradients(count, index -> external(points.apply(index)));
    double[] unknown = Vectors.filled(space.all().length, Double.NaN);
    Arrays.setAll(gradients, i -> gradients[i].length == unknown.length ? gradients[i] : unknown);
    return Vectors.rows(count, i -> Vectors.scaled(1 / errorDef, space.variables(gradients[i])));
  }

  private double[] external(double[] point) {
    bounds().clamp(point);
    return point.length == space.all().length ? point : space.external(point);
  }
}
