package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;

/**
 * The points of finite differences along a metric's axes, all within the limits. The axes are
 * turned so that only the first few move the parameters that are near a limit. Those are stepped
 * inward only, by one step and two; the others by one step each way.
 */
final class DifferenceStencil {
  /** A parameter is near a limit if this many steps could reach it. */
  private static final double NEAR = 4;

  /** A direction that a second limit has bent by more than this says little about its axis. */
  private static final double LARGEST_BEND = 0.5;

  /** A step is shortened to no less than this share, on the way to a smooth piece. */
  private static final double SHORTEST = 1e-9;

  /** A step is not lengthened once the slope alone gives this many times h·√level. */
  private static final double STEEPEST = 4;

  final double[][] axes;

  /** The length of each step, in units of its axis. */
  final double[] lengths;

  private final Workspace work;
  private final Sample centre;
  private final double step;
  private final int oneSided;
  private final double[][] directions;
  private final boolean[] bent;
  private final boolean[] blocked;
  private final Sample[] first;
  private final Sample[] second;

  /** Lays out steps of length {@code step}; the first axes are those that move {@code held}. */
  DifferenceStencil(Workspace work, Sample centre, Metric metric, double step, int[] held) {
    this.work = work;
    this.centre = centre;
    this.step = step;
    int[] near = nearLimits(metric, held);
    oneSided = near.length;
    axes = metric.triangular(near).axes.clone();
    for (int j = 0; j < oneSided; j++) {
      double inward = work.bounds().inward(centre.at(), near[j]);
      axes[j] = Vectors.scaled(Math.copySign(1, inward * axes[j][near[j]]), axes[j]);
    }
    directions = axes.clone();
    bent = new boolean[axes.length];
    for (int k = 0; k < oneSided; k++) {
      bendInward(k, near);
    }
    lengths = new double[axes.length];
    Arrays.setAll(lengths, k -> Math.min(step, room(k)));
    blocked = new boolean[axes.length];
    first = new Sample[axes.length];
    second = new Sample[axes.length];
    Arrays.fill(first, centre);
    Arrays.fill(second, centre);
  }

  private int[] nearLimits(Metric metric, int[] held) {
    Bounds bounds = work.bounds();
    ToDoubleFunction<Integer> distance =
        i ->
            Arrays.binarySearch(held, i) >= 0
                ? -1
                : bounds.distanceToLimit(centre.at(), i) / metric.errors[i];
    return IntStream.range(0, work.size)
        .boxed()
        .filter(i -> distance.applyAsDouble(i) < NEAR * step)
        .sorted(Comparator.comparingDouble(distance))
        .mapToInt(i -> i)
        .toArray();
  }

  /** Adds as much of each later axis as keeps that axis's parameter from moving outward. */
  private void bendInward(int k, int[] near) {
    double[] direction = axes[k].clone();
    double bend = 0;
    for (int j = k + 1; j < oneSided; j++) {
      double share = -direction[near[j]] / axes[j][near[j]];
      if (share > 0) {
        Vectors.add(direction, share, axes[j]);
        direction[near[j]] = 0;
        bend = Math.hypot(bend, share);
      }
    }
    directions[k] = Vectors.scaled(1 / Math.hypot(1, bend), direction);
    bent[k] = bend > LARGEST_BEND;
  }

  /** Returns the longest step for which every corner is within the limits too. */
  private double room(int k) {
    return k < oneSided
        ? work.bounds().reach(centre.at(), directions[k]) / 4
        : work.bounds().room(centre.at(), directions[k]) / 2;
  }

  /** Returns where the second point of an axis lies, in units of its step. */
  double secondOffset(int k) {
    return k < oneSided ? 2 : -1;
  }

  boolean isBent(int k) {
    return bent[k];
  }

  /** Returns whether a jump or NaN kept the step of this axis too short. */
  boolean isBlocked(int k) {
    return blocked[k];
  }

  /** Returns the point at these multiples of two axes' steps. */
  double[] corner(int j, double alongJ, int k, double alongK) {
    return work.bounds()
        .clamp(
            Vectors.plus(
                centre.at(),
                alongJ * lengths[j],
                directions[j],
                alongK * lengths[k],
                directions[k]));
  }

  /** Returns the first point of each axis. */
  List<double[]> firstPoints() {
    return IntStream.range(0, axes.length).mapToObj(k -> corner(k, 1, k, 0)).toList();
  }

  /** Returns the second point of each axis. */
  List<double[]> secondPoints() {
    return IntStream.range(0, axes.length).mapToObj(k -> corner(k, secondOffset(k), k, 0)).toList();
  }

  Sample first(int k) {
    return first[k];
  }

  /** Takes the samples at the first and second points, and returns {@link #gradients()}. */
  double[][] centralGradients(List<Sample> atFirst, List<Sample> atSecond) {
    atFirst.toArray(first);
    atSecond.toArray(second);
    return gradients();
  }

  /** Returns gradients from the first points alone, less the rise that the metric expects. */
  double[][] forwardGradients(List<Sample> atFirst) {
    double[][] rises = Vectors.zeros(centre.values().length, axes.length);
    double[][] steps = new double[axes.length][];
    for (int k = 0; k < axes.length; k++) {
      steps[k] = Vectors.plus(atFirst.get(k).at(), -1, centre.at());
      for (int q = 0; q < rises.length; q++) {
        rises[q][k] = atFirst.get(k).values()[q] - centre.values()[q];
      }
      rises[0][k] -= lengths[k] * lengths[k];
    }
    return new Metric(steps).gradients(rises);
  }

  /**
   * Calls FCN at both points of each axis, and changes each step until the sagitta s of a height
   * has least·h² ≤ |s| ≤ most·h², or the axis is flat.
   */
  void adapt(ToDoubleFunction<Sample> height, double least, double most) {
    double goal = step * step;
    List<RaySearch> searches = new ArrayList<>();
    for (int k = 0; k < axes.length; k++) {
      double flat = step * Math.max(1, work.stretchToFlat(centre.at(), directions[k]));
      searches.add(new RaySearch(new RaySearch.Goal(goal, 0, step, flat, 0.5), room(k)));
    }
    RaySearch.runAll(
        searches,
        open -> {
          List<double[]> points = new ArrayList<>();
          for (int k : open) {
            double distance = searches.get(k).distance();
            points.add(work.moved(centre.at(), distance, directions[k]));
            points.add(work.moved(centre.at(), distance * secondOffset(k), directions[k]));
          }
          List<Sample> samples = work.sampler.at(points);
          double[] rises = new double[open.length];
          for (int i = 0; i < open.length; i++) {
            int k = open[i];
            Sample one = samples.get(2 * i);
            Sample two = samples.get(2 * i + 1);
            double size = Math.abs(sagitta(height, k, one, two));
            double rise = Math.abs(height.applyAsDouble(one) - height.applyAsDouble(centre));
            boolean steep = rise > STEEPEST * step * Math.sqrt(work.level);
            blocked[k] = !(size <= most * goal) && searches.get(k).distance() < SHORTEST * step;
            if (size <= most * goal || blocked[k]) {
              first[k] = one;
              second[k] = two;
              lengths[k] = searches.get(k).distance();
            }
            boolean fits = size <= most * goal && (size >= least * goal || steep);
            rises[i] = fits || blocked[k] ? goal : Rays.capped(size, goal);
          }
          return rises;
        });
    for (int k = 0; k < axes.length; k++) {
      blocked[k] |= searches.get(k).end() == RaySearch.End.UNDEFINED;
    }
  }

  /** Returns the quadratic part of a height's rise over the step of one axis. */
  double sagitta(ToDoubleFunction<Sample> height, int k) {
    return sagitta(height, k, first[k], second[k]);
  }

  private double sagitta(ToDoubleFunction<Sample> height, int k, Sample one, Sample two) {
    double base = height.applyAsDouble(centre);
    double offset = secondOffset(k);
    return ((height.applyAsDouble(two) - base) / offset - (height.applyAsDouble(one) - base))
        / (offset - 1);
  }

  /** Returns the gradient of each quantity, from the steps as rounding has left them. */
  double[][] gradients() {
    double[][] rises = Vectors.zeros(centre.values().length, axes.length);
    double[][] steps = new double[axes.length][];
    for (int k = 0; k < axes.length; k++) {
      double ofFirst = k < oneSided ? 2 : 0.5;
      steps[k] = difference(k, ofFirst, Sample::at);
      double[] change = difference(k, ofFirst, Sample::values);
      for (int q = 0; q < rises.length; q++) {
        rises[q][k] = change[q];
      }
    }
    return new Metric(steps).gradients(rises);
  }

  private double[] difference(int k, double ofFirst, Function<Sample, double[]> part) {
    double[] base = part.apply(centre);
    return Vectors.plus(
        Vectors.scaled(ofFirst, Vectors.plus(part.apply(first[k]), -1, base)),
        -0.5,
        Vectors.plus(part.apply(second[k]), -1, base));
  }
}
