package org.jiterate.profile;

import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Vectors;

/**
 * Newton's step: the minimum of a quadratic model within the limits.
 *
 * @param to where it ends
 * @param coordinates the step along the metric's axes
 * @param edm the fall that it promises, MINUIT's estimated distance to the minimum
 * @param held the parameters that are on a limit, and stay there
 */
record QuadraticStep(double[] to, double[] coordinates, double edm, int[] held) {
  static QuadraticStep of(Lagrangian objective, LocalModel model, Bounds bounds) {
    return of(model.at(), objective.gradient(model), objective.metric(model), bounds);
  }

  static QuadraticStep of(double[] from, double[] gradient, Metric metric, Bounds bounds) {
    double[] free = Vectors.scaled(-0.5, metric.slopes(gradient));
    double[] target = Vectors.plus(from, 1, metric.step(free));
    if (bounds.contains(target)) {
      return new QuadraticStep(target, free, Vectors.dot(free, free), new int[0]);
    }
    double[] to = bounds.nearest(target, metric.axes).at();
    double[] step = Vectors.plus(to, -1, from);
    double[] coordinates = metric.coordinates(step);
    return new QuadraticStep(
        to,
        coordinates,
        Math.abs(Vectors.dot(gradient, step) + Vectors.dot(coordinates, coordinates)),
        Vectors.where(to.length, i -> step[i] == 0 && bounds.distanceToLimit(from, i) == 0));
  }
}
