package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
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

  private static final int SCATTER_A_PARAMETER = 20;
  private static final int MAX_SCATTER = 120;
  private static final int CANDIDATES = 8;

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
    if (size > 1) {
      // A product of parameters vanishes on every axis.
      probeBothWays(diagonal(1));
      probeBothWays(diagonal(-1));
    }
    if (size > 2) {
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
  boolean isLostInNoise(double[] weights) {
    return !(scale(weights).span() > 10 * terrain.noise().of(weights, centre))
        && Double.isFinite(nonlinearity(weights));
  }

  /** Returns whether the quantity has changed by no more than a long sum's rounding. */
  boolean isConstant(int quantity) {
    double rounding = 100 * terrain.sampler().rounding(quantity, 0);
    return probes.stream().allMatch(probe -> Math.abs(probe.values[quantity]) <= rounding);
  }

  /** Returns the weights times a power of 2 that makes x of order 1, so that x² cannot overflow. */
  double[] normalised(double[] weights) {
    return Vectors.times(Math.scalb(1.0, -Math.getExponent(scale(weights).step())), weights);
  }

  /** Returns a first guess at its range: the linear one, unless it is stationary or undefined. */
  Scale scale(double[] weights) {
    double linear = Vectors.norm(gradient(weights)) * radius;
    double noise = 10 * terrain.noise().of(weights, centre);
    DoubleSummaryStatistics seen =
        probes.stream()
            .mapToDouble(probe -> Vectors.dot(weights, probe.values))
            .filter(Double::isFinite)
            .summaryStatistics();
    double probed = seen.getMax() > noise ? seen.getMax() : Math.max(noise, -seen.getMin() / 100);
    // Beside a pole or a bound, the linear range is far more than any probe sees.
    boolean overshoots =
        seen.getMax() > noise
            && linear > 3 * Math.sqrt(size) * probed
            && nonlinearity(weights) > linear / 2;
    boolean usable = linear > probed / 100 && Double.isFinite(linear) && !overshoots;
    return new Scale(
        usable ? linear : probed, Math.max(0, Math.max(seen.getMax(), -seen.getMin())));
  }

  /** Returns the most by which a probe is off the linear prediction, beyond noise and rounding. */
  double nonlinearity(double[] weights) {
    double[] gradient = gradient(weights);
    double worst = 0;
    for (int j = 0; j < probes.size(); j++) {
      double miss =
          Vectors.dot(weights, probes.get(j).values)
              - Vectors.dot(gradient, probeCoordinates.get(j));
      worst = Double.isNaN(miss) ? Double.POSITIVE_INFINITY : Math.max(worst, Math.abs(miss));
    }
    double explained =
        1e-3 * Vectors.norm(gradient) * radius + 10 * terrain.noise().of(weights, centre);
    return worst <= explained ? 0 : worst;
  }

  List<Sample> probes() {
    return probes;
  }

  /** Returns more probes, for an observable that is far from linear. */
  List<Sample> scatter() {
    List<double[]> taken = new ArrayList<>(probeCoordinates);
    while (scatter.size() < Math.min(MAX_SCATTER, SCATTER_A_PARAMETER * size)) {
      // Most are on the surface, where most extremes are.
      double[] z = loneliest(taken, scatter.size() % 4 > 0);
      taken.add(z);
      scatter.add(observeAt(z));
    }
    return scatter;
  }

  /**
   * Of a few random points, takes the one farthest from those taken (Mitchell's best candidate).
   */
  private double[] loneliest(List<double[]> taken, boolean onSurface) {
    double[] best = new double[size];
    double most = -1;
    for (int i = 0; i < CANDIDATES; i++) {
      double length = PROBE_RADIUS * radius * (onSurface ? 1 : random.nextDouble());
      double[] z =
          terrain
              .landscape()
              .withinLimits(Vectors.times(length, Vectors.randomDirection(size, random)));
      double distance =
          taken.stream().mapToDouble(other -> Vectors.distance(z, other)).min().orElseThrow();
      if (distance > most) {
        best = z;
        most = distance;
      }
    }
    return best;
  }

  private double[] offsets(double[] weights) {
    return probes.stream()
        .mapToDouble(probe -> Math.abs(Vectors.dot(weights, probe.values)))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private double[] diagonal(double signOfEveryOther) {
    double[] direction = new double[size];
    Arrays.setAll(direction, k -> (k % 2 == 0 ? 1 : signOfEveryOther) / Math.sqrt(size));
    return direction;
  }

  private void probeBothWays(double[] direction) {
    for (double sign : new double[] {1, -1}) {
      double[] z =
          terrain.landscape().withinLimits(Vectors.times(sign * PROBE_RADIUS * radius, direction));
      probes.add(observeAt(z));
      probeCoordinates.add(z);
    }
  }

  private Sample observeAt(double[] z) {
    return terrain
        .sampler()
        .observe(terrain.box().move(centre.point, terrain.landscape().displacement(z), 1));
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
