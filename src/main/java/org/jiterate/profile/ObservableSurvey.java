package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * What the observables do inside the Hessian's ellipsoid, learned without calling FCN: their noise,
 * their gradients, and probes that show where else an extreme may lie.
 */
final class ObservableSurvey {
  /** The noise is measured, and the gradient taken, over these shares of the radius. */
  private static final double NOISE_LINE = 1e-3;

  private static final double LEAST_STEP = 1e-4;

  /** An observable counts as linear if no probe is off by this share of its linear range. */
  private static final double LINEAR = 0.05;

  /** A long sum can be off by this many times the rounding of its result. */
  private static final double ROUNDINGS = 100;

  private static final int SCATTER_PER_PARAMETER = 60;
  private static final int MAX_SCATTER = 160;

  private final Workspace work;
  private final Sample centre;
  private final double radius;
  private final List<Sample> probes = new ArrayList<>();
  private final List<Sample> scatter = new ArrayList<>();
  private final List<double[]> corners = new ArrayList<>();
  private final LocalModel model;

  /** Surveys the ellipsoid around a minimum, and tells the workspace the observables' noise. */
  ObservableSurvey(Workspace work, Sample centre) {
    this.work = work;
    this.centre = centre;
    radius = Math.sqrt(Math.max(work.level - centre.chi2(), work.level / 100));
    for (int k = 0; k < work.size + (work.size > 1 ? 2 : 0); k++) {
      // A product of parameters vanishes on every axis, but not on a mixture of them.
      double[] z =
          k < work.size ? Vectors.unit(work.size, k) : Vectors.mixture(work.size, k - work.size);
      probes.add(at(Vectors.scaled(radius, z)));
      probes.add(at(Vectors.scaled(-radius, z)));
    }
    double step = LEAST_STEP;
    double[] line = Vectors.scaled(NOISE_LINE * radius, Vectors.mixture(work.size, 0));
    for (int q : Vectors.where(centre.values().length, q -> q > 0)) {
      double noise = noise(q, line);
      // The rise off a plateau can look like noise, but on one side only.
      noise =
          noise > ROUNDINGS * work.sampler.rounding(q, centre.values()[q])
              ? Math.min(noise, noise(q, Vectors.scaled(-1, line)))
              : noise;
      work.setNoise(q, noise);
      // This balances the noise against a cubic term of ordinary size.
      step = span(q) > 0 ? Math.max(step, 2 * Math.cbrt(noise / span(q))) : step;
    }
    model = gradients(Math.min(0.5, step) * radius);
  }

  /** Returns the minimum with the observables' gradients, and 0 for that of χ². */
  LocalModel model() {
    return model;
  }

  /** Returns whether a quantity has changed by no more than its noise, or a long sum's rounding. */
  boolean isConstant(int quantity, List<Sample> samples) {
    double rounding = ROUNDINGS * work.sampler.rounding(quantity, centre.values()[quantity]);
    return samples.stream()
        .allMatch(
            sample -> Math.abs(sample.values()[quantity] - centre.values()[quantity]) <= rounding);
  }

  /** Returns whether nothing but noise was seen of a weighted sum of the observables. */
  boolean isLostInNoise(double[] weights) {
    double margin = 2 * Noise.margin(work.noise(weights, centre));
    return probes.stream()
        .allMatch(probe -> Math.abs(probe.sum(weights) - centre.sum(weights)) <= margin);
  }

  /** Returns whether a weighted sum is so nearly linear that it has one extreme each way. */
  boolean isLinear(double[] weights) {
    double[] gradient = model.gradient(weights);
    double allowed = LINEAR * radius * Vectors.safeNorm(work.startMetric.slopes(gradient));
    return probes.stream()
        .allMatch(
            probe -> {
              double linear = Vectors.dot(gradient, Vectors.plus(probe.at(), -1, centre.at()));
              return Math.abs(probe.sum(weights) - centre.sum(weights) - linear) <= allowed;
            });
  }

  List<Sample> probes() {
    return probes;
  }

  /** Returns the probes and seeded random ones, most of them on the surface, as extremes are. */
  List<Sample> scatter() {
    if (scatter.isEmpty()) {
      Random random = new Random(1);
      scatter.addAll(probes);
      for (int i = 0; i < Math.min(MAX_SCATTER, SCATTER_PER_PARAMETER * work.size); i++) {
        double length = radius * (i % 4 > 0 && work.size > 1 ? 1 : random.nextDouble());
        scatter.add(at(Vectors.scaled(length, Vectors.randomDirection(work.size, random))));
      }
    }
    return scatter;
  }

  /**
   * Returns the point of the surface at which a quadratic through the probes is greatest. A sum may
   * rise above its first maximum only in a cone that is too narrow for any scatter to meet.
   */
  Sample peakOfQuadratic(double[] weights) {
    double[] linear = new double[work.size];
    double[][] squares = Vectors.zeros(work.size, work.size);
    double middle = centre.sum(weights);
    for (int j = 0, pair = 0; j < work.size; j++) {
      double ahead = probes.get(2 * j).sum(weights);
      linear[j] = (ahead - probes.get(2 * j + 1).sum(weights)) / 2;
      squares[j][j] = ahead - middle - linear[j];
      for (int k = 0; k < j; k++, pair++) {
        Sample side = probes.get(2 * k);
        if (corners.size() == pair) {
          double[] step = Vectors.plus(side.at(), -1, centre.at());
          corners.add(work.sampler.observe(work.moved(probes.get(2 * j).at(), 1, step)).values());
          corners.get(pair)[0] = 0; // χ² is not known there.
        }
        squares[j][k] =
            (Vectors.dot(corners.get(pair), weights) - ahead - side.sum(weights) + middle) / 2;
        squares[k][j] = squares[j][k];
      }
    }
    return QuadraticPeak.onUnitSphere(linear, squares)
        .map(z -> at(Vectors.scaled(radius, z)))
        .orElse(centre);
  }

  /** Returns the observables at these z, or at the nearest z within the limits. */
  Sample at(double[] z) {
    return work.sampler.observe(point(z));
  }

  /** Returns the z of a sample. */
  double[] coordinates(Sample sample) {
    return work.startMetric.coordinates(Vectors.plus(sample.at(), -1, centre.at()));
  }

  private double[] point(double[] z) {
    return work.projected(centre.at(), 1, work.startMetric.step(z), work.startMetric);
  }

  private double noise(int quantity, double[] line) {
    double rounding = work.sampler.rounding(quantity, centre.values()[quantity]);
    return LineNoise.between(
        work, centre.at(), point(line), work.sampler::observe, s -> s.values()[quantity], rounding);
  }

  private double span(int quantity) {
    return probes.stream()
        .mapToDouble(probe -> Math.abs(probe.values()[quantity] - centre.values()[quantity]))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  private LocalModel gradients(double firstStep) {
    for (double step = firstStep; ; step /= 100) {
      DifferenceStencil stencil =
          new DifferenceStencil(work, centre, work.startMetric, step, new int[0]);
      double[][] gradients =
          stencil.centralGradients(
              work.sampler.observe(stencil.firstPoints()),
              work.sampler.observe(stencil.secondPoints()));
      gradients[0] = new double[work.size];
      LocalModel found = new LocalModel(centre, gradients, work.startMetric);
      if (found.isFinite() || step < firstStep * LEAST_STEP) {
        return found;
      }
    }
  }
}
