package org.jiterate.profile.search;

import java.util.function.DoubleFunction;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.QuadraticStep;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;
import org.jiterate.profile.search.PathEnd.Stop;

/** Chooses the path from a fit on the profile to the level, which it may miss by the tolerance. */
record Predictor(EndProblem problem, LocalModel from, double tolerance) {
  /** The tangent's multiplier is sought within this factor of that of a parabola. */
  private static final double SLOPE_RANGE = 1e9;

  /** Steps toward the greatest x that the quadratic model allows within the level and limits. */
  PathEnd alongTangent() {
    Workspace work = problem.work();
    Metric metric = problem.cost().metric(from);
    double[] gradient = problem.cost().gradient(from);
    double[] ofX = from.gradient(problem.weights());
    double parabolic = 2 * Math.sqrt(work.level) / metric.errorOf(ofX);
    if (!(parabolic > 0 && Double.isFinite(parabolic * SLOPE_RANGE))) {
      return new PathEnd(Stop.FALLS_SHORT, from.sample());
    }
    double low = parabolic / SLOPE_RANGE;
    double high = parabolic * SLOPE_RANGE;
    QuadraticStep model;
    do {
      double slope = Math.sqrt(low) * Math.sqrt(high);
      model = QuadraticStep.of(from.at(), Vectors.plus(gradient, -slope, ofX), metric, work.bounds);
      boolean isBelow =
          Vectors.dot(gradient, model.step()) + model.squaredLength() < problem.gap(from.sample());
      low = isBelow ? slope : low;
      high = isBelow ? high : slope;
    } while (high > low * (1 + 1 / SLOPE_RANGE));
    double[] step = model.step();
    // If limits keep the model below the level, its best point is as far as x can get.
    double longest = high < parabolic * SLOPE_RANGE ? Double.POSITIVE_INFINITY : 1;
    return follow(t -> work.projected(from.at(), Math.min(t, longest), step, metric));
  }

  /** Steps from above the level toward an earlier fit. */
  PathEnd backTo(Sample earlier) {
    return follow(t -> problem.work().moved(from.at(), t, from.sample().stepTo(earlier)));
  }

  /**
   * Steps along the one parameter on which x depends most, as is right on a plateau, unless another
   * step gets farther.
   */
  PathEnd alongParameterOr(PathEnd other) {
    Workspace work = problem.work();
    double[] ofX = from.gradient(problem.weights());
    int best = Vectors.greatest(work.size, i -> Math.abs(ofX[i]) * work.scale(from.at(), i));
    double length = Math.copySign(work.scale(from.at(), best), ofX[best]);
    PathEnd step = follow(t -> work.moved(from.at(), best, t * length));
    boolean isFarther = problem.x(step.sample()) > problem.x(other.sample());
    return switch (step.stop()) {
      case NEW_LIMIT -> step;
      case AT_LEVEL, FALLS_SHORT -> isFarther ? step : other;
      case BLOCKED, FINAL -> step.outcome().isUnbounded() ? step : other;
    };
  }

  private PathEnd follow(DoubleFunction<double[]> path) {
    return new PathToLevel(problem, from, path, tolerance).follow();
  }
}
