package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Picks the probes that may lie near another local extreme of an observable that is far from
 * linear: those with no higher probe nearby, as in multi-level single linkage. It does not call
 * FCN.
 */
final class Summits {
  private static final int MAX_SUMMITS = 4;

  /** Probes within this share of the ellipsoid's radius are neighbours. */
  private static final double NEARBY = 0.5;

  /** A probe is too low to matter unless it reaches this share of the end. */
  private static final double HIGH_ENOUGH = 0.3;

  private static final double ALMOST = 0.9;

  /** Where to look on the line through the minimum and the end, in radii of the ellipsoid. */
  private static final double[] ON_THE_LINE = {-0.99, -0.7, -0.4, 0.4, 0.7, 0.99};

  private final Terrain terrain;
  private final Survey survey;
  private final double[] weights;
  private final UnaryOperator<double[]> coordinates;
  private final double radius;

  Summits(Terrain terrain, Survey survey, double[] weights) {
    this.terrain = terrain;
    this.survey = survey;
    this.weights = weights;
    coordinates = terrain.landscape().coordinates();
    radius = Math.sqrt(terrain.level());
  }

  /** Returns the summits other than the end's own, the highest first. */
  List<Sample> besides(Sample end) {
    List<Sample> probes = new ArrayList<>(survey.probes());
    probes.addAll(survey.scatter());
    probes.addAll(onTheLineTo(end));
    probes.removeIf(probe -> !(x(probe) > HIGH_ENOUGH * x(end) && Double.isFinite(x(probe))));
    probes.sort(Comparator.comparingDouble(this::x).reversed());
    List<double[]> higher = new ArrayList<>();
    List<double[]> higherElsewhere = new ArrayList<>();
    List<Sample> summits = new ArrayList<>();
    higher.add(coordinates.apply(end.point));
    for (int i = 0; i < probes.size() && summits.size() < MAX_SUMMITS; i++) {
      Sample probe = probes.get(i);
      double[] z = coordinates.apply(probe.point);
      // A probe that is almost as high as the end counts even if the end's own slope is near.
      boolean covered = isNearAny(z, x(probe) > ALMOST * x(end) ? higherElsewhere : higher);
      higher.add(z);
      if (!covered && !climbsTo(probe, end)) {
        higherElsewhere.add(z);
        summits.add(probe);
      }
    }
    return summits;
  }

  private double x(Sample sample) {
    return Vectors.dot(weights, sample.values);
  }

  private boolean isNearAny(double[] z, List<double[]> others) {
    return others.stream().anyMatch(other -> Vectors.distance(z, other) < NEARBY * radius);
  }

  /** The opposite side holds the second extreme of a square, and the far side that of a wave. */
  private List<Sample> onTheLineTo(Sample end) {
    double[] centre = terrain.landscape().centre;
    double[] way = Vectors.plus(end.point, -1, centre);
    double toSurface = radius / Vectors.norm(coordinates.apply(end.point));
    List<Sample> probes = new ArrayList<>();
    for (int i = 0; i < ON_THE_LINE.length && Double.isFinite(toSurface); i++) {
      probes.add(
          terrain.sampler().observe(terrain.box().move(centre, way, ON_THE_LINE[i] * toSurface)));
    }
    return probes;
  }

  /** Returns whether x rises all along the straight way from the probe to the end. */
  private boolean climbsTo(Sample probe, Sample end) {
    double[] way = Vectors.plus(end.point, -1, probe.point);
    double last = x(probe);
    for (double share : new double[] {0.1, 0.5}) {
      Sample next = terrain.sampler().observe(terrain.box().move(probe.point, way, share));
      if (!(x(next) >= last - 4 * terrain.noise().of(weights, next))) {
        return false;
      }
      last = x(next);
    }
    return true;
  }
}
