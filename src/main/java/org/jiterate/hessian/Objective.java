package org.jiterate.hessian;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jiterate.eval.internal.Calls;

/** FCN as the numerics see it: χ² of the variable parameters, never called outside the limits. */
public final class Objective {
  /** Beyond this, squares of differences overflow; no parabola reaches it, but penalties do. */
  private static final double HUGE = 1e100;

  private final Calls calls;
  private final Space space;
  private final double errorDef;

  /** Makes χ² = FCN / errorDef. */
  public Objective(Calls calls, Space space, double errorDef) {
    this.calls = calls;
    this.space = space;
    this.errorDef = errorDef;
  }

  Calls calls() {
    return calls;
  }

  Box box() {
    return space.box();
  }

  /** Returns χ² at one point; an infinite value becomes NaN. */
  public Point point(double[] at) {
    double[] inside = box().clamp(at.clone());
    double fcn = calls.value(space.external(inside));
    return new Point(inside, Double.isFinite(fcn) ? fcn / errorDef : Double.NaN, fcn);
  }

  /** Returns χ² at new arrays made by {@code points}; a huge or infinite value becomes NaN. */
  double[] values(int count, IntFunction<double[]> points) {
    double[] values = calls.values(count, index -> external(points.apply(index)));
    for (int i = 0; i < count; i++) {
      values[i] = Math.abs(values[i]) < HUGE * errorDef ? values[i] / errorDef : Double.NaN;
    }
    return values;
  }

  /** Returns χ² at centre + stepₖ and centre − stepₖ, as elements 2k and 2k + 1. */
  double[] bothWays(double[] centre, double[][] steps, double scale) {
    return values(
        2 * steps.length,
        index -> Vectors.plus(centre, index % 2 == 0 ? scale : -scale, steps[index / 2]));
  }

  /** Returns FCN's own gradients; one of the wrong length becomes NaN. */
  double[][] gradients(int count, IntFunction<double[]> points) {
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
    box().clamp(point);
    return point.length == space.externalSize() ? point : space.external(point);
  }
}
