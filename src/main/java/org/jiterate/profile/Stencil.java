package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Differences along every axis of a site, at steps that suit the noise and the curvature. */
final class Stencil {
  private static final int MAX_TRIES = 12;

  /** A step suits the curvature if it is within this factor of the ideal one. */
  private static final double LEEWAY = 2;

  /** For a gradient alone, only a step this much too long is taken again. */
  private static final double GRADIENT_LEEWAY = 10;

  private static final double MAX_GROWTH = 30;

  private final Terrain terrain;
  private final Objective objective;
  private final Site site;
  private final double unitStep;
  private final double[] steps;
  private final double[] tooShort;
  private final double[] tooLong;
  private final double[] undefinedAt;
  private final Line[] lines;

  /** Measures, with the step along each axis shortened by its factor in {@code shortenings}. */
  Stencil(Terrain terrain, Objective objective, Site site, double[] shortenings) {
    this.terrain = terrain;
    this.objective = objective;
    this.site = site;
    int size = site.axes().size();
    unitStep = terrain.step(objective, site.sample());
    steps = Vectors.times(unitStep, shortenings);
    tooShort = new double[size];
    tooLong = filled(size, Double.POSITIVE_INFINITY);
    undefinedAt = tooLong.clone();
    lines = new Line[size];
    measure(IntStream.range(0, size).toArray());
    adjust(k -> !(idealStep(k) * GRADIENT_LEEWAY >= Math.abs(lines[k].a())));
  }

  Stencil(Terrain terrain, Objective objective, Site site) {
    this(terrain, objective, site, filled(site.axes().size(), 1));
  }

  static double[] filled(int size, double value) {
    double[] array = new double[size];
    Arrays.fill(array, value);
    return array;
  }

  /** Returns the site with the measured slopes. */
  Site site() {
    return site.with(
        IntStream.range(0, lines.length)
            .mapToObj(k -> site.axes().get(k).withSlopes(lines[k].slopes()))
            .toList());
  }

  Line line(int axis) {
    return lines[axis];
  }

  /** Returns whether the objective has a value at every sample. */
  boolean isDefined() {
    return Arrays.stream(lines).noneMatch(line -> Double.isNaN(line.curvature(objective)));
  }

  /** Returns whether the free axes have about the unit curvature that they should. */
  boolean isAsExpected() {
    return IntStream.range(0, lines.length)
        .filter(k -> site.axes().get(k).isFree())
        .allMatch(k -> stretch(k) < LEEWAY && stretch(k) > 1 / LEEWAY);
  }

  /** Returns the factor that gives an axis unit curvature. */
  double stretch(int axis) {
    Line line = lines[axis];
    return terrain.stretch(
        site.axes().get(axis),
        site.sample().point,
        line.slope(objective),
        line.curvature(objective));
  }

  /** Returns the shortenings with which to start at a point nearby. */
  double[] shortenings() {
    return IntStream.range(0, lines.length)
        .mapToDouble(k -> Math.min(1, LEEWAY * stretch(k)))
        .toArray();
  }

  /** Measures again until every step suits its axis, and returns whether that was achieved. */
  boolean calibrate() {
    return adjust(k -> !suits(k));
  }

  /** Measures these axes again, at a multiple of their steps. */
  List<Line> longerLines(int[] axes, double factor) {
    return linesAt(
        axes, Arrays.stream(lines).mapToDouble(line -> factor * Math.abs(line.a())).toArray());
  }

  private boolean suits(int axis) {
    double ideal = idealStep(axis);
    double taken = Math.abs(lines[axis].a());
    if (!(ideal * LEEWAY >= taken)) {
      return false;
    }
    boolean hemmedIn = taken < steps[axis] || undefinedAt[axis] <= GRADIENT_LEEWAY * taken;
    return ideal <= LEEWAY * taken || hemmedIn;
  }

  private double idealStep(int axis) {
    return unitStep * stretch(axis);
  }

  private boolean adjust(IntPredicate unsuitable) {
    for (int tries = 0; ; tries++) {
      int[] again = IntStream.range(0, lines.length).filter(unsuitable).toArray();
      if (again.length == 0 || tries == MAX_TRIES) {
        return again.length == 0;
      }
      for (int k : again) {
        steps[k] = nextStep(k);
      }
      measure(again);
    }
  }

  /**
   * Goes to the ideal step, or bisects where the rise is so far from quadratic that it overshoots.
   */
  private double nextStep(int axis) {
    double taken = Math.abs(lines[axis].a());
    double ideal = idealStep(axis);
    if (Double.isNaN(ideal)) {
      undefinedAt[axis] = taken;
      ideal = taken / GRADIENT_LEEWAY;
    }
    if (ideal > taken) {
      tooShort[axis] = taken;
    } else {
      tooLong[axis] = taken;
    }
    if (tooShort[axis] > 0 && Double.isFinite(tooLong[axis])) {
      return Math.sqrt(tooShort[axis]) * Math.sqrt(tooLong[axis]);
    }
    return Math.max(taken / (MAX_GROWTH * MAX_GROWTH), Math.min(taken * MAX_GROWTH, ideal));
  }

  private void measure(int[] axes) {
    List<Line> measured = linesAt(axes, steps);
    for (int j = 0; j < axes.length; j++) {
      lines[axes[j]] = measured.get(j);
    }
  }

  private List<Line> linesAt(int[] axes, double[] wanted) {
    double[] point = site.sample().point;
    List<double[]> nodes = new ArrayList<>();
    List<double[]> points = new ArrayList<>();
    for (int k : axes) {
      double[] step = site.axes().get(k).step;
      double[] pair = Line.nodes(terrain.box(), point, step, wanted[k]);
      nodes.add(pair);
      points.add(terrain.box().move(point, step, pair[0]));
      points.add(terrain.box().move(point, step, pair[1]));
    }
    List<Sample> samples = terrain.sampler().at(points);
    return IntStream.range(0, axes.length)
        .mapToObj(
            j ->
                new Line(
                    site.sample(),
                    nodes.get(j)[0],
                    samples.get(2 * j),
                    nodes.get(j)[1],
                    samples.get(2 * j + 1)))
        .toList();
  }
}
