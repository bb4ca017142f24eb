package org.jiterate.profile.fit;

import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Vectors;

/**
 * Newton's step: the minimum of a quadratic model within the limits.
 *
 * @param squaredLength its |w|² in the metric
 * @param edm the fall that it promises, MINUIT's estimated distance to the minimum
 * @param held the parameters that are on a limit, and stay there
 */
public record QuadraticStep(double[] step, double squaredLength, double edm, int[] held) {
  /** Returns the step from a point at which a function has this gradient and metric. */
  public static QuadraticStep of(double[] from, double[] gradient, Metric metric, Bounds bounds) {
    double[] free = Vectors.scaled(-0.5, metric.slopes(gradient));
    double[] target = Vectors.plus(from, 1, metric.step(free));
    boolean isFree = bounds.contains(target);
    Bounds.Projection allowed = bounds.nearest(target, metric);
    double[] step = Vectors.minus(allowed.at(), from);
    double[] coordinates = Vectors.plus(free, 1, allowed.offset());
    double square = Vectors.dot(coordinates, coordinates);
    double edm = isFree ? square : Math.abs(Vectors.dot(gradient, step) + square);
    int[] held = Vectors.where(step.length, i -> !isFree && step[i] == 0 && bounds.isOn(from, i));
    return new QuadraticStep(step, square, edm, held);
  }
}
