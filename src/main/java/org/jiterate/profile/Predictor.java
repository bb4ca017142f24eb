package org.jiterate.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jiterate.numeric.Vectors;

/**
 * The predictor of the continuation: it chooses the path from a fit on the profile to the level.
 */
final class Predictor {
  /** The tangent's multiplier is sought within this factor of that of a parabola. */
  private static final double SLOPE_RANGE = 1e9;

  private final EndProblem problem;
  private final Workspace work;
  private final LocalModel from;
  private final double gap;
  private final double tolerance;
  private final double[] gradientOfX;
  private double slope;

  /** Prepares steps that may miss the level by {@code tolerance}. */
  Predictor(EndProblem problem, LocalModel from, double tolerance) {
    this.problem = problem;
    this.from = from;
    this.tolerance = tolerance;
    work = problem.work();
    gap = problem.gap(from.sample());
    gradientOfX = from.gradient(problem.weights());
  }

  /** Steps toward the greatest x that the quadratic model allows within the level and limits. */
  PredictorStep alongTangent() {
    Metric metric = problem.cost().metric(from);
    double[] gradient = problem.cost().gradient(from);
    double parabolic = 2 * Math.sqrt(work.level) / Vectors.safeNorm(metric.slopes(gradientOfX));
    if (!(parabolic > 0 && Double.isFinite(parabolic * SLOPE_RANGE))) {
      return new PredictorStep(from.sample(), PredictorStep.Stop.SHORT, 0);
    }
    double low = parabolic / SLOPE_RANGE;
    double high = parabolic * SLOPE_RANGE;
    double[] step = new double[work.size];
    while (high > low * (1 + 1 / SLOPE_RANGE)) {
      slope = Math.sqrt(low) * Math.sqrt(high);
      QuadraticStep model =
          QuadraticStep.of(
              from.at(), Vectors.plus(gradient, -slope, gradientOfX), metric, work.bounds());
      step = Vectors.plus(model.to(), -1, from.at());
      if (Vectors.dot(gradient, step) + Vectors.dot(model.coordinates(), model.coordinates())
          < gap) {
        low = slope;
      } else {
        high = slope;
      }
    }
    double[] direction = step;
    // If limits keep the model below the level, its best point is as far as x can get.
    double longest = high < parabolic * SLOPE_RANGE ? Double.POSITIVE_INFINITY : 1;
    return follow(
        distance -> work.projected(from.at(), Math.min(distance, longest), direction, metric));
  }

  /**
   * Steps along the polynomial in x through earlier fits, the last of which is the start. From
   * above the level it leads back to the one before.
   */
  PredictorStep alongCurve(List<Sample> knots) {
    double last = problem.x(from.sample());
    double spacing = Math.signum(gap) * (last - problem.x(knots.get(knots.size() - 2)));
    double[] nodes = knots.stream().mapToDouble(k -> (problem.x(k) - last) / spacing).toArray();
    return follow(
        distance -> {
          double[] step = new double[work.size];
          for (int j = 0; j < nodes.length - 1; j++) {
            double weight = lagrangeWeight(nodes, j, distance);
            Vectors.add(step, weight, Vectors.plus(knots.get(j).at(), -1, from.at()));
          }
          return work.projected(from.at(), 1, step, from.metric());
        });
  }

  /** Returns the weight of one node in the polynomial through all of them, at a position. */
  static double lagrangeWeight(double[] nodes, int node, double position) {
    double weight = 1;
    for (int k = 0; k < nodes.length; k++) {
      weight *= k == node ? 1 : (position - nodes[k]) / (nodes[node] - nodes[k]);
    }
    return weight;
  }

  /** Steps along the one parameter on which x depends most, as is right on a plateau. */
  PredictorStep alongParameter() {
    double[] gains = new double[work.size];
    Arrays.setAll(gains, i -> Math.abs(gradientOfX[i]) * work.scale(from.at(), i));
    int best = 0;
    for (int i = 0; i < gains.length; i++) {
      best = gains[i] > gains[best] ? i : best;
    }
    double length = Math.copySign(work.scale(from.at(), best), gradientOfX[best]);
    double[] step = Vectors.scaled(length, Vectors.unit(work.size, best));
    return follow(distance -> work.moved(from.at(), distance, step));
  }

  private PredictorStep follow(DoubleFunction<double[]> curve) {
    return new PathToLevel(problem, from, curve, tolerance).follow().expecting(slope);
  }
}
