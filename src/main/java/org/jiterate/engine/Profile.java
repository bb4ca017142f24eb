package org.jiterate.engine;

import java.util.Arrays;

/** FCN as a function of a few held parameters, minimised over all the others. */
final class Profile {
  final Minimum minimum;
  final int[] held;
  private final Problem rest;
  private final Seed seed;
  private final double[][] covariance;
  private int calls;

  /** Takes the external indices of one or two parameters to hold. */
  Profile(Minimum minimum, int... held) {
    this.minimum = minimum;
    this.held = held;
    Problem problem = minimum.problem();
    double[][] inverseHessian = minimum.seed().inverseHessian();
    for (int parameter : held) {
      if (inverseHessian != null) {
        inverseHessian = Covariances.conditioned(inverseHessian, problem.variableOf(parameter));
      }
      problem = problem.fixing(parameter);
    }
    rest = problem;
    seed = new Seed(inverseHessian, minimum.seed().trusted(), minimum.seed().noise());
    covariance = minimum.covariance();
  }

  int calls() {
    return calls;
  }

  /** Minimises over the other parameters, starting from these values. */
  Fit at(double[] values) {
    Settings settings = minimum.settings().withMaxCalls(minimum.settings().maxCalls() - calls);
    // This tolerance puts EDM below 10⁻⁴ of the rise.
    double tolerance = minimum.rise() / settings.errorDef();
    Fit fit = Migrad.run(rest.at(values), settings, seed, tolerance, false);
    calls += fit.outcome().calls();
    return fit;
  }

  /**
   * Returns how all parameters move, by the covariance, when the held ones move along this
   * direction far enough to give the rise sought.
   */
  double[] errorAlong(double... direction) {
    Problem problem = minimum.problem();
    double[][] rows =
        Arrays.stream(held)
            .mapToObj(p -> covariance[problem.variableOf(p)])
            .toArray(double[][]::new);
    double[] weights = solve(rows, direction);
    double scale = 1 / Math.sqrt(Matrices.dot(weights, direction));
    double[] move = new double[problem.values().length];
    for (int k = 0; k < held.length; k++) {
      for (int i = 0; i < problem.size(); i++) {
        move[problem.variables()[i]] += scale * weights[k] * rows[k][i];
      }
    }
    for (int k = 0; k < held.length; k++) {
      move[held[k]] = scale * direction[k];
    }
    return move;
  }

  /** Divides by the held parameters' own covariance. */
  private double[] solve(double[][] rows, double[] direction) {
    double first = rows[0][minimum.problem().variableOf(held[0])];
    if (held.length == 1) {
      return new double[] {direction[0] / first};
    }
    int other = minimum.problem().variableOf(held[1]);
    double second = rows[1][other];
    double mixed = rows[0][other];
    double determinant = Math.max(first * second - mixed * mixed, Math.ulp(first * second));
    return new double[] {
      (second * direction[0] - mixed * direction[1]) / determinant,
      (first * direction[1] - mixed * direction[0]) / determinant
    };
  }
}
