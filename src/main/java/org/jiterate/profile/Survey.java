package org.jiterate.profile;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;

/**
 * What the observables do inside the Hessian's ellipsoid, learned without calling FCN: their noise,
 * their gradients in z, and probes that show where else an extreme may lie.
 */
final class Survey {
  /** Probes stay a little inside the level, so that on a parabola they are allowed points. */
  private static final double PROBE_RADIUS = 0.98;

  private static final int OBLIQUE_PROBES = 2;

  /** An observable is far from linear if a probe misses by this share of the largest offset. */
  private static final double FAR_FROM_LINEAR = 0.2;

  private final Terrain terrain;
  private final Sample centre;
  private final int size;
  private final double radius;
  private final Random random = new Random(1);
  private final List<Sample> probes = new ArrayList<>();
  private final List<double[]> probeCoordinates = new ArrayList<>();
  private final List<Sample> scatter = new ArrayList<>();
  private final List<Axis> axes = new ArrayList<>();

  Survey(Terrain terrain, Sample centre) {
    this.terrain = terrain;
    this.centre = centre;
    size = terrain.landscape().axes.length;
    radius = Math.sqrt(terrain.level());
    if (size == 0) {
      return;
    }
    double[] spacing = Vectors.times(1e-4 * radius, Vectors.randomDirection(size, random));
    terrain.noise().measureObservables(centre, terrain.landscape().displacement(spacing));
    for (int k = 0; k < size; k++) {
      probeBothWays(Vectors.unit(size, k));
    }
    for (int j = 0; j < Math.min(size - 1, OBLIQUE_PROBES); j++) {
      probeBothWays(Vectors.randomDirection(size, random));
    }
    measureGradients();
  }

  /** Returns the axes with the observables' slopes; those of χ² are 0. */
  List<Axis> axes() {
    return axes;
  }

  /** Returns the gradient in z of a weighted sum of the observables. */
  double[] gradient(double[] weights) {
    return axes.stream().mapToDouble(axis -> Vectors.dot(weights, axis.slopes)).toArray();
  }

  /** Returns whether nothing but noise was seen of it. */
  boolean isConstant(double[] weights) {
    double noise = 10 * terrain.noise().of(weights, centre);
    return probes.stream().allMatch(probe -> Math.abs(Vectors.dot(weights, probe.values)) <= noise)
        && !(Vectors.norm(gradient(weights)) * radius > 1e5 * noise);
  }

  /** Returns a first guess at its range: the linear one, unless it is stationary or undefined. */
  double scale(double[] weights) {
    double linear = Vectors.norm(gradient(weights)) * radius;
    double noise = 10 * terrain.noise().of(weights, centre);
    DoubleSummaryStatistics seen =
        probes.stream()
            .mapToDouble(probe -> Vectors.dot(weights, probe.values))
            .filter(Double::isFinite)
            .summaryStatistics();
    double probed = seen.getMax() > noise ? seen.getMax() : Math.max(noise, -seen.getMin() / 100);
    return linear > probed / 100 && Double.isFinite(linear) ? linear : probed;
  }

  boolean isFarFromLinear(double[] weights) {
    double[] gradient = gradient(weights);
    double allowed = FAR_FROM_LINEAR * Vectors.norm(gradient) * radius;
    for (int j = 0; j < probes.size(); j++) {
      double predicted = Vectors.dot(gradient, probeCoordinates.get(j));
      if (!(Math.abs(Vectors.dot(weights, probes.get(j).values) - predicted) <= allowed)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the probes, and for an observable that is far from linear some more. */
  List<Sample> probes(double[] weights) {
    List<Sample> all = new ArrayList<>(probes);
    if (isFarFromLinear(weights)) {
      while (scatter.size() < 16 + 8 * size) {
        // Every other point is on the surface, where most extremes are.
        double length = PROBE_RADIUS * radius * (scatter.size() % 2 == 0 ? 1 : random.nextDouble());
        double[] step = terrain.landscape().displacement(Vectors.randomDirection(size, random));
        scatter.add(terrain.sampler().observe(terrain.box().move(centre.point, step, length)));
      }
      all.addAll(scatter);
    }
    return all;
  }

  private double[] offsets(double[] weights) {
    return probes.stream()
        .mapToDouble(probe -> Math.abs(Vectors.dot(weights, probe.values)))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private void probeBothWays(double[] direction) {
    double[] step = terrain.landscape().displacement(direction);
    for (double sign : new double[] {1, -1}) {
      double wanted = sign * PROBE_RADIUS * radius;
      double room = terrain.box().room(centre.point, step, sign);
      double length = sign * Math.min(Math.abs(wanted), room);
      // With no room, the probe slides along the limits instead, and predicts nothing.
      boolean slides = room < radius / 100;
      probes.add(
          terrain
              .sampler()
              .observe(terrain.box().move(centre.point, step, slides ? wanted : length)));
      probeCoordinates.add(Vectors.times(slides ? wanted : length, direction));
    }
  }

  /** Beside a limit, the differences are taken a little way inside. */
  private void measureGradients() {
    Landscape landscape = terrain.landscape();
    double step = gradientStep();
    double[] inside = centre.point.clone();
    for (int i = 0; i < inside.length; i++) {
      double margin = Math.min(2 * step * landscape.spreads[i], terrain.box().width(i) / 2);
      double lacking = Math.max(0, margin - terrain.box().distance(centre.point, i));
      inside[i] += terrain.box().inward(centre.point, i) * lacking;
    }
    for (double[] axis : landscape.axes) {
      double room =
          Math.min(terrain.box().room(inside, axis, 1), terrain.box().room(inside, axis, -1));
      axes.add(new Axis(axis, slopes(inside, axis, Math.min(step, room)), Axis.FREE));
    }
  }

  private double[] slopes(double[] point, double[] axis, double firstStep) {
    double[] slopes = new double[0];
    for (double step = firstStep; slopes.length == 0 || step > firstStep * 1e-5; step /= 100) {
      Sample ahead = terrain.sampler().observe(terrain.box().move(point, axis, step));
      Sample behind = terrain.sampler().observe(terrain.box().move(point, axis, -step));
      slopes = Vectors.times(0.5 / step, Vectors.plus(ahead.values, -1, behind.values));
      slopes[0] = 0;
      if (Double.isFinite(Vectors.norm(slopes))) {
        break;
      }
    }
    return slopes;
  }

  /** Balances the noise of the noisiest observable against a cubic term of ordinary size. */
  private double gradientStep() {
    double share = 1e-4;
    for (int q = 1; q < centre.values.length; q++) {
      double[] offsets = offsets(Vectors.unit(centre.values.length, q));
      if (offsets.length > 0 && offsets[offsets.length - 1] > 0) {
        share =
            Math.max(
                share, 2 * Math.cbrt(terrain.noise().of(q, centre) / offsets[offsets.length - 1]));
      }
    }
    return Math.min(0.5, share) * radius;
  }
}
