package org.jiterate.profile.search;

import org.jiterate.numeric.Spectrum;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * The greatest value of b·z + z·Az for |z| = 1, as in the trust-region problem. An observable may
 * rise above its first maximum only in a cone that is too narrow for any scatter to meet.
 */
final class QuadraticPeak {
  private static final int BISECTIONS = 50;

  private QuadraticPeak() {}

  /** Returns the peak on the surface of the quadratic in x through a survey's probes. */
  static Sample of(EndProblem problem, ObservableSurvey survey) {
    Workspace work = problem.work();
    double[] ends =
        survey.probes.stream().mapToDouble(s -> problem.x(s) - problem.x(survey.centre)).toArray();
    double[] linear = Vectors.of(work.size, j -> (ends[2 * j] - ends[2 * j + 1]) / 2);
    double[][] squares = Vectors.diagonal(Vectors.of(work.size, j -> ends[2 * j] - linear[j]));
    for (int j = 0; j < work.size; j++) {
      for (int k = 0; k < j; k++) {
        double[] corner =
            work.moved(
                survey.probes.get(2 * j).at(), 1, survey.centre.stepTo(survey.probes.get(2 * k)));
        double there = problem.x(work.sampler.observe(corner)) - problem.x(survey.centre);
        squares[j][k] = (there - ends[2 * j] - ends[2 * k]) / 2;
        squares[k][j] = squares[j][k];
      }
    }
    double unit = Vectors.safeNorm(ends);
    double[][] scaled = Vectors.rows(work.size, j -> Vectors.scaled(1 / unit, squares[j]));
    return Vectors.isFinite(scaled)
        ? survey.at(
            survey.radius, onUnitSphere(Vectors.scaled(1 / unit, linear), Spectrum.of(scaled, 1)))
        : survey.centre;
  }

  /** Along an eigenvector z is b/2(μ − a), for one μ that is at most |b|/2 above the greatest a. */
  private static double[] onUnitSphere(double[] linear, Spectrum squares) {
    double[] values = squares.values();
    double[] slopes = Vectors.times(squares.vectors(), linear);
    double[] z = new double[linear.length];
    double above = Vectors.norm(linear) / 2;
    double step = above / 2;
    for (int i = 0; i < BISECTIONS && step > 0; i++, step /= 2) {
      for (int k = 0; k < z.length; k++) {
        z[k] = slopes[k] / (2 * (values[0] - values[k] + above));
      }
      above += Vectors.norm(z) > 1 ? step : -step;
    }
    // The first eigenvector, that of the greatest a, takes what is left even if it has no slope.
    z[0] = 0;
    z[0] = Math.copySign(Math.sqrt(Math.max(0, 1 - Vectors.dot(z, z))), slopes[0]);
    return Vectors.combine(z, squares.vectors());
  }
}
