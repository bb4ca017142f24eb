package org.jiterate.profile.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Measures the gradients of χ² and the observables at a point, in one batch of calls: by forward
 * differences or FCN's own gradient while χ² is smooth and quiet, and else by central ones.
 */
public final class Gradients {
  /** The rise h² at a forward step, as a share of the resolution and in units of the noise. */
  private static final double FORWARD_RISE = 1e-7;

  private static final double FORWARD_RISE_IN_NOISE = 3;

  /** At this h²/σ, the noise of a central gradient adds only n·σ/64 to the EDM. */
  private static final double CENTRAL_RISE_IN_NOISE = 8;

  /** A central step is shortened if its sagitta is more than this many times the expected one. */
  private static final double LARGEST_SAGITTA = 10;

  private Gradients() {}

  /** Returns the model at a sample, with the given metric less any axis that was too long. */
  public static LocalModel at(Lagrangian objective, Sample sample, Metric metric) {
    Workspace work = objective.work();
    double noise = objective.noise(sample);
    double rise = Math.max(FORWARD_RISE * work.resolution, FORWARD_RISE_IN_NOISE * noise);
    // An error of order 1 in the metric adds up to n·h² to the EDM.
    if (!work.isRough && rise * work.size <= work.smoothTolerance()) {
      LocalModel model = forward(work, sample, metric, Math.sqrt(rise));
      if (model.isFinite()) {
        return model;
      }
      work.isRough = true;
    }
    // Longer steps would let the cubic terms of a bent valley into the gradient.
    double step = Math.sqrt(Math.max(work.smoothTolerance() / 2, CENTRAL_RISE_IN_NOISE * noise));
    double[] multipliers = objective.multipliers(sample);
    DifferenceStencil stencil = new DifferenceStencil(work, sample, metric, step);
    stencil.adapt(point -> point.sum(multipliers), 0, LARGEST_SAGITTA);
    List<double[]> axes = new ArrayList<>();
    for (DifferenceStencil.Line line : stencil.lines) {
      boolean isTooLong =
          line.length < Math.min(step, line.room()) && !line.isBlocked && !line.isBent;
      double curved =
          line.length / Math.sqrt(Math.abs(line.sagitta(point -> point.sum(multipliers))));
      axes.add(Vectors.scaled(isTooLong ? Math.min(1, curved) : 1, line.axis));
    }
    return new LocalModel(
        sample, stencil.gradients(true), new Metric(axes.toArray(double[][]::new)));
  }

  /** One call checks FCN's own gradient; the result is NaN if that would spoil the EDM. */
  private static LocalModel forward(Workspace work, Sample sample, Metric metric, double length) {
    DifferenceStencil stencil = new DifferenceStencil(work, sample, metric, length);
    Optional<double[]> own = work.sampler.ownGradient(sample.at());
    double[][] gradients =
        stencil.measure(own.isPresent() ? work.sampler::observe : work.sampler::at, false);
    if (own.isPresent()) {
      double[] mixed = metric.step(Vectors.mixture(work.size, 0));
      Sample check = work.sampler.at(work.projected(sample.at(), length, mixed, metric));
      double rise = metric.squaredLength(sample.stepTo(check));
      double miss =
          check.chi2() - sample.chi2() - Vectors.dot(own.get(), sample.stepTo(check)) - rise;
      double allowed =
          Math.sqrt(rise * work.smoothTolerance() / work.size)
              + Noise.margin(work.chi2.noise(sample));
      gradients[0] = Vectors.scaled(Math.abs(miss) <= allowed ? 1 : Double.NaN, own.get());
    }
    return new LocalModel(sample, gradients, metric);
  }
}
