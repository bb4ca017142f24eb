package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.DifferenceStencil;
import org.jiterate.profile.fit.LineNoise;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Rays;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * What the observables do inside the Hessian's ellipsoid, learned without calling FCN: their noise,
 * their gradients, and probes that show how far from linear they are.
 */
public final class ObservableSurvey {
  /** The noise is measured, and the gradient taken, over these shares of the radius. */
  private static final double NOISE_LINE = 1e-3;

  private static final double LEAST_STEP = 1e-4;

  /** An observable counts as linear if no probe is off by this share of its linear range. */
  private static final double LINEAR = 0.05;

  public final Sample centre;
  final double radius;

  /** The surface along each of {@link Rays#directions}, ahead and behind. */
  final List<Sample> probes = new ArrayList<>();

  /** The minimum with the observables' gradients, and 0 for that of χ². */
  public final LocalModel model;

  private final Workspace work;

  /** Surveys the ellipsoid around a minimum, and tells the workspace the observables' noise. */
  ObservableSurvey(Workspace work, Sample centre) {
    this.work = work;
    this.centre = centre;
    // Just inside, so that on a parabola a probe is a witness.
    radius = Math.sqrt(0.999 * Math.max(work.level - centre.chi2(), work.level / 100));
    for (double[] z : Rays.directions(work.size)) {
      probes.addAll(List.of(at(radius, z), at(-radius, z)));
    }
    double step = LEAST_STEP;
    double[] end = point(NOISE_LINE * radius, Vectors.mixture(work.size, 0));
    for (int q = 1; q < work.noise.length; q++) {
      work.noise[q] =
          LineNoise.between(work, q, centre, end, work.sampler.origin.rounding(q, centre));
      double span =
          changes(Vectors.unit(work.noise.length, q), probes)
              .filter(Double::isFinite)
              .max()
              .orElse(0);
      // This balances the noise against a cubic term of ordinary size.
      step = span > 0 ? Math.max(step, 2 * Math.cbrt(work.noise[q] / span)) : step;
    }
    double[][] gradients =
        new DifferenceStencil(work, centre, work.startMetric, Math.min(0.5, step) * radius)
            .measure(work.sampler::observe, true);
    gradients[0] = new double[work.size];
    model = new LocalModel(centre, gradients, work.startMetric);
  }

  /** Returns whether nothing but noise was seen of a weighted sum of the observables. */
  boolean isLostInNoise(double[] weights) {
    // The noise was measured on one line, which may have shown too little of it.
    double margin = Noise.margin(NoiseEstimate.CHANCE * work.noise(weights, centre));
    return changes(weights, probes).allMatch(change -> change <= margin);
  }

  /** Returns whether a weighted sum is so nearly linear that it has one extreme each way. */
  boolean isLinear(double[] weights) {
    double[] gradient = model.gradient(weights);
    double allowed = LINEAR * radius * work.startMetric.errorOf(gradient);
    return probes.stream()
        .mapToDouble(probe -> probe.sum(weights) - Vectors.dot(gradient, centre.stepTo(probe)))
        .allMatch(rest -> Math.abs(rest - centre.sum(weights)) <= allowed);
  }

  /** Returns the observables at factor·z, or at the nearest z within the limits. */
  Sample at(double factor, double[] z) {
    return work.sampler.observe(point(factor, z));
  }

  /** Returns the z of a sample. */
  double[] coordinates(Sample sample) {
    return work.startMetric.coordinates(centre.stepTo(sample));
  }

  private double[] point(double factor, double[] z) {
    return work.projected(centre.at(), factor, work.startMetric.step(z), work.startMetric);
  }

  private DoubleStream changes(double[] weights, List<Sample> samples) {
    return samples.stream()
        .mapToDouble(sample -> Math.abs(sample.sum(weights) - centre.sum(weights)));
  }
}
