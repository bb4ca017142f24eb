package org.jiterate.functions.partons;

import java.util.Arrays;
import java.util.Random;

/** The synthetic measurements of one experiment. */
final class SyntheticData {
  private final Experiment experiment;
  private final double[] measured;
  private final double[] errors;

  /** Scatters the true values by the experiment's normalisation error and its point errors. */
  SyntheticData(Experiment experiment, double[] truth, Random random) {
    this.experiment = experiment;
    measured = new double[truth.length];
    errors = new double[truth.length];
    double normalisation = 1 + experiment.normalisationError() * random.nextGaussian();
    for (int i = 0; i < truth.length; i++) {
      errors[i] = experiment.pointError() * truth[i];
      measured[i] = normalisation * truth[i] + errors[i] * random.nextGaussian();
    }
  }

  private SyntheticData(SyntheticData other, double shift) {
    experiment = other.experiment;
    errors = other.errors;
    measured = new double[errors.length];
    Arrays.setAll(measured, i -> other.measured[i] + shift * errors[i]);
  }

  /** Returns a copy whose points are higher by so many of their errors. */
  SyntheticData shifted(double shift) {
    return new SyntheticData(this, shift);
  }

  /**
   * Returns the pulls (D − N·T)/σ of the points, and last the pull (N − 1)/δ of the normalisation
   * N. The sum of their squares is a parabola in N, so N is put at its best value.
   */
  double[] pulls(PartonGrid partons, AdaptiveIntegrator quadrature) {
    double[] theory = experiment.predict(partons, quadrature);
    double shared = experiment.normalisationError();
    double overlap = 1 / (shared * shared);
    double norm = overlap;
    for (int i = 0; i < theory.length; i++) {
      double weighted = theory[i] / (errors[i] * errors[i]);
      overlap += weighted * measured[i];
      norm += weighted * theory[i];
    }
    double normalisation = overlap / norm;
    double[] pulls = new double[theory.length + 1];
    for (int i = 0; i < theory.length; i++) {
      pulls[i] = (measured[i] - normalisation * theory[i]) / errors[i];
    }
    pulls[theory.length] = (normalisation - 1) / shared;
    return pulls;
  }
}
