package org.jiterate.profile;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Measures the gradients of χ² and the observables at a point, in one batch of calls: by forward
 * differences or FCN's own gradient while χ² is smooth and quiet, and else by central ones.
 */
final class Gradients {
  /** The rise h² at a forward step, as a share of the resolution and in units of the noise. */
  private static final double FORWARD_RISE = 1e-7;

  private static final double FORWARD_RISE_IN_NOISE = 3;

  /** At this h²/σ, the noise of a central gradient adds only n·σ/64 to the EDM. */
  private static final double CENTRAL_RISE_IN_NOISE = 8;

  /** A central step is shortened if its sagitta is more than this many times the expected one. */
  private static final double LARGEST_SAGITTA = 10;

  private static final int[] NONE = {};

  private Gradients() {}

  /**
   * Returns the model at a sample; its metric is the given one, less any axis that was too long.
   */
  static LocalModel at(Workspace work, Lagrangian objective, Sample sample, Metric metric) {
    double rise =
        Math.max(
            FORWARD_RISE * work.resolution(),
            FORWARD_RISE_IN_NOISE * work.noise(objective, sample));
    // An error of order 1 in the metric adds up to n·h² to the EDM.
    if (!work.isRough() && rise * work.size <= work.smoothTolerance()) {
      DifferenceStencil stencil =
          new DifferenceStencil(work, sample, metric, Math.sqrt(rise), NONE);
      LocalModel model =
          work.start.quality().hasGradient()
              ? fromOwnGradient(work, stencil, sample, metric)
              : new LocalModel(
                  sample, stencil.forwardGradients(work.sampler.at(stencil.firstPoints())), metric);
      if (model.isFinite()) {
        return model;
      }
      work.markRough();
    }
    return central(work, objective, sample, metric);
  }

  private static LocalModel central(
      Workspace work, Lagrangian objective, Sample sample, Metric metric) {
    // Longer steps would let the cubic terms of a bent valley into the gradient.
    double step =
        Math.sqrt(
            Math.max(
                work.smoothTolerance() / 2, CENTRAL_RISE_IN_NOISE * work.noise(objective, sample)));
    double[] multipliers = objective.multipliers(sample);
    ToDoubleFunction<Sample> height = point -> point.sum(multipliers);
    DifferenceStencil stencil = new DifferenceStencil(work, sample, metric, step, NONE);
    double[] asked = stencil.lengths.clone();
    stencil.adapt(height, 0, LARGEST_SAGITTA);
    double[][] axes = stencil.axes.clone();
    for (int k = 0; k < axes.length; k++) {
      if (stencil.lengths[k] < asked[k] && !stencil.isBlocked(k) && !stencil.isBent(k)) {
        double curved = stencil.lengths[k] / Math.sqrt(Math.abs(stencil.sagitta(height, k)));
        axes[k] = Vectors.scaled(Math.min(1, curved), axes[k]);
      }
    }
    return new LocalModel(sample, stencil.gradients(), new Metric(axes));
  }

  /** One call checks FCN's gradient; the result is NaN if that would spoil the EDM. */
  private static LocalModel fromOwnGradient(
      Workspace work, DifferenceStencil stencil, Sample sample, Metric metric) {
    List<double[]> points = stencil.firstPoints();
    double[][] gradients = stencil.forwardGradients(work.sampler.observe(points));
    gradients[0] = work.sampler.ownGradient(sample.at());
    double[] step = new double[work.size];
    double[] shares = Vectors.mixture(work.size, 0);
    for (int k = 0; k < step.length; k++) {
      Vectors.add(step, Math.abs(shares[k]), Vectors.plus(points.get(k), -1, sample.at()));
    }
    Sample check = work.sampler.at(work.moved(sample.at(), 1, step));
    double rise = metric.squaredDistance(sample.at(), check.at());
    double expected = Vectors.dot(gradients[0], Vectors.plus(check.at(), -1, sample.at())) + rise;
    double allowed =
        Math.sqrt(rise * work.smoothTolerance() / work.size)
            + Noise.margin(work.noise(Lagrangian.CHI2, sample));
    if (!(Math.abs(check.chi2() - sample.chi2() - expected) <= allowed)) {
      gradients[0][0] = Double.NaN;
    }
    return new LocalModel(sample, gradients, metric);
  }
}
