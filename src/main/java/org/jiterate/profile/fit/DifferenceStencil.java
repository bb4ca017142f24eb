package org.jiterate.profile.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.RaySearch;
import org.jiterate.numeric.Vectors;

/**
 * The points of finite differences along a metric's axes, all within the limits. The axes are
 * turned so that only the first few move the parameters that are near a limit. Those are stepped
 * inward only, by one step and two; the others by one step each way.
 */
public final class DifferenceStencil {
  /** A parameter is near a limit if this many steps could reach it. */
  private static final double NEAR = 4;

  /** A direction that a second limit has bent by more than this says little about its axis. */
  private static final double LARGEST_BEND = 0.5;

  /** A step is shortened to no less than this share, on the way to a smooth piece. */
  private static final double SHORTEST = 1e-9;

  /** A step is not lengthened once the slope alone gives this many times h·√level. */
  private static final double STEEPEST = 4;

  /** The differences along one axis. */
  final class Line {
    final double[] axis;

    /** Where the second point lies, in steps. */
    final double offset;

    double[] direction;
    double length;
    boolean isBent;

    /** Whether a jump or NaN kept the step too short. */
    boolean isBlocked;

    Sample first = centre;
    Sample second = centre;

    Line(double[] axis, double offset) {
      this.axis = axis;
      this.offset = offset;
      direction = axis;
    }

    /** Returns the longest step for which every corner is within the limits too. */
    double room() {
      Bounds bounds = work.bounds;
      return offset > 0
          ? bounds.reach(centre.at(), direction) / 4
          : bounds.room(centre.at(), direction) / 2;
    }

    /** Returns the quadratic part of a height's rise over the step. */
    double sagitta(ToDoubleFunction<Sample> height) {
      return sagitta(height, first, second);
    }

    private double sagitta(ToDoubleFunction<Sample> height, Sample one, Sample two) {
      double base = height.applyAsDouble(centre);
      return ((height.applyAsDouble(two) - base) / offset - (height.applyAsDouble(one) - base))
          / (offset - 1);
    }
  }

  final List<Line> lines = new ArrayList<>();
  final Sample centre;

  private final Workspace work;
  private final double step;

  /** Lays out steps of length {@code step}; the first axes are those that move {@code held}. */
  public DifferenceStencil(Workspace work, Sample centre, Metric metric, double step, int... held) {
    this.work = work;
    this.centre = centre;
    this.step = step;
    double[] distances =
        Vectors.of(work.size, i -> work.bounds.distanceToLimit(centre.at(), i) / metric.errors[i]);
    Arrays.stream(held).forEach(i -> distances[i] = -1);
    int[] near =
        Arrays.stream(Vectors.order(distances)).filter(i -> distances[i] < NEAR * step).toArray();
    double[][] axes = Bases.triangularIn(near, metric.axes);
    for (int k = 0; k < axes.length; k++) {
      double inward =
          k < near.length ? work.bounds.inward(centre.at(), near[k]) * axes[k][near[k]] : 1;
      lines.add(
          new Line(Vectors.scaled(Math.copySign(1, inward), axes[k]), k < near.length ? 2 : -1));
    }
    for (int k = 0; k < near.length; k++) {
      bendInward(k, near);
    }
    lines.forEach(line -> line.length = Math.min(step, line.room()));
  }

  /** Adds as much of each later axis as keeps that axis's parameter from moving outward. */
  private void bendInward(int k, int[] near) {
    double[] direction = lines.get(k).axis.clone();
    double bend = 0;
    for (int j = k + 1; j < near.length; j++) {
      double share = -direction[near[j]] / lines.get(j).axis[near[j]];
      if (share > 0) {
        Vectors.add(direction, share, lines.get(j).axis);
        direction[near[j]] = 0;
        bend = Math.hypot(bend, share);
      }
    }
    lines.get(k).direction = Vectors.scaled(1 / Math.hypot(1, bend), direction);
    lines.get(k).isBent = bend > LARGEST_BEND;
  }

  /** Returns the point at these multiples of two lines' steps. */
  double[] corner(Line a, double alongA, Line b, double alongB) {
    return work.bounds.clamp(
        Vectors.plus(centre.at(), alongA * a.length, a.direction, alongB * b.length, b.direction));
  }

  /** Takes the first point of each line, and perhaps the second; returns {@link #gradients}. */
  public double[][] measure(Function<List<double[]>, List<Sample>> evaluate, boolean both) {
    List<Sample> samples = evaluate.apply(lines.stream().map(a -> corner(a, 1, a, 0)).toList());
    for (int k = 0; k < lines.size(); k++) {
      Line line = lines.get(k);
      line.first = samples.get(k);
      line.second =
          both ? evaluate.apply(List.of(corner(line, line.offset, line, 0))).get(0) : centre;
    }
    return gradients(both);
  }

  /**
   * Calls FCN at both points of each line, and changes each step until the sagitta s of a height
   * has least·h² ≤ |s| ≤ most·h², or the line is flat.
   */
  void adapt(ToDoubleFunction<Sample> height, double least, double most) {
    double goal = step * step;
    List<RaySearch> searches = new ArrayList<>();
    for (Line line : lines) {
      double flat = step * work.stretchToFlat(centre.at(), line.direction);
      searches.add(new RaySearch(new RaySearch.Goal(goal, 0, step, flat, 0.01), line.room()));
    }
    RaySearch.runAll(
        searches,
        open -> {
          List<double[]> points = new ArrayList<>();
          for (int k : open) {
            for (double offset : new double[] {1, lines.get(k).offset}) {
              points.add(
                  work.moved(
                      centre.at(), offset * searches.get(k).distance(), lines.get(k).direction));
            }
          }
          List<Sample> samples = work.sampler.at(points);
          double[] rises = new double[open.length];
          for (int i = 0; i < open.length; i++) {
            Line line = lines.get(open[i]);
            double distance = searches.get(open[i]).distance();
            Sample one = samples.get(2 * i);
            double size = Math.abs(line.sagitta(height, one, samples.get(2 * i + 1)));
            double rise = Math.abs(height.applyAsDouble(one) - height.applyAsDouble(centre));
            line.isBlocked = !(size <= most * goal) && distance < SHORTEST * step;
            boolean isUsable = size <= most * goal || line.isBlocked;
            if (isUsable) {
              line.first = one;
              line.second = samples.get(2 * i + 1);
              line.length = distance;
            }
            boolean mayGrow =
                size < least * goal && rise <= STEEPEST * step * Math.sqrt(work.level);
            rises[i] = isUsable && !mayGrow ? goal : Rays.capped(size, goal);
          }
          return rises;
        });
    for (int k = 0; k < lines.size(); k++) {
      lines.get(k).isBlocked |= searches.get(k).end() == RaySearch.End.UNDEFINED;
    }
  }

  /**
   * Returns the gradient of each quantity, from the steps as rounding has left them. With the first
   * points alone, the rise that the metric expects is taken off χ².
   */
  double[][] gradients(boolean both) {
    double[][] steps = new double[lines.size()][];
    double[][] rises = new double[lines.size()][];
    for (int k = 0; k < steps.length; k++) {
      Line line = lines.get(k);
      double ofFirst = !both ? 1 : line.offset > 0 ? 2 : 0.5;
      steps[k] = Vectors.sum(ofFirst, centre.stepTo(line.first), -0.5, centre.stepTo(line.second));
      double[] first = Vectors.minus(line.first.values(), centre.values());
      rises[k] =
          Vectors.sum(ofFirst, first, -0.5, Vectors.minus(line.second.values(), centre.values()));
      rises[k][0] -= both ? 0 : line.length * line.length;
    }
    double[][] inverse = Bases.inverse(steps);
    return Vectors.rows(
        centre.values().length, q -> Vectors.combine(Vectors.across(rises, q), inverse));
  }
}
