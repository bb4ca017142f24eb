package org.jiterate.profile;

import java.util.ArrayList;
import java.util.List;

/**
 * A point with axes along which an objective is about |w|² plus a linear part: the paper's z
 * coordinates, carried along the profile. A parameter at a limit is moved by one held axis only, so
 * that a fit along the free axes leaves it there.
 *
 * @param sample the point
 * @param axes one for each variable parameter
 * @param shapedFor the objective whose stiffness the axes allow for
 */
record Site(Sample sample, List<Axis> axes, Objective shapedFor) {
  /** Taking stiffness away lengthens an axis at most tenfold, since what is left may be concave. */
  private static final double LEAST_CURVATURE = 0.01;

  Site with(List<Axis> newAxes) {
    return new Site(sample, newAxes, shapedFor);
  }

  /** Moves the axes to another point, where their slopes are yet to be measured. */
  Site movedTo(Sample other) {
    return new Site(other, axes, shapedFor);
  }

  boolean hasSlopes() {
    return axes.stream().allMatch(axis -> Double.isFinite(Vectors.norm(axis.slopes)));
  }

  List<Axis> freeAxes() {
    return axes.stream().filter(Axis::isFree).toList();
  }

  /** Returns the site with its free axes rescaled for the stiffness of another objective. */
  Site reshaped(Objective objective) {
    List<Axis> shaped = new ArrayList<>(axes);
    objective.terms().forEach(term -> stiffen(shaped, term, term.stiffness));
    shapedFor.terms().forEach(term -> stiffen(shaped, term, -term.stiffness));
    return new Site(sample, shaped, objective);
  }

  /** Returns the move that raises the term's x by 1 at the least cost; NaN if no free axis can. */
  Axis tangent(Objective.Term term) {
    Axis ascent = ascent(axes, term);
    return ascent.times(1 / term.x(ascent.slopes));
  }

  /** Holds each parameter that is within {@code margin} axis lengths of a limit, and no other. */
  Site holdingLimits(Box box, double margin) {
    List<Axis> held = new ArrayList<>(axes);
    boolean[] near = new boolean[sample.point.length];
    for (int i = 0; i < near.length; i++) {
      double longest = 0;
      for (Axis axis : axes) {
        longest = Math.max(longest, Math.abs(axis.step[i]));
      }
      near[i] =
          longest > 0
              && box.distance(sample.point, i) <= Math.min(margin * longest, box.width(i) / 100);
    }
    held.replaceAll(axis -> axis.isFree() || near[axis.holds] ? axis : axis.holding(Axis.FREE));
    for (int i = 0; i < near.length; i++) {
      if (near[i]) {
        hold(held, i, box.inward(sample.point, i));
      }
    }
    return with(held);
  }

  private static Axis ascent(List<Axis> axes, Objective.Term term) {
    Axis ascent = axes.get(0).holding(Axis.FREE).times(0);
    for (Axis axis : axes) {
      if (axis.isFree()) {
        ascent = ascent.plus(term.x(axis.slopes), axis);
      }
    }
    return ascent;
  }

  /** Applies (1 + stiffness·aaᵀ)^(−1/2), for a the slopes of x along the free axes. */
  private static void stiffen(List<Axis> axes, Objective.Term term, double stiffness) {
    Axis ascent = ascent(axes, term);
    double squared = term.x(ascent.slopes);
    double curvature = Math.max(LEAST_CURVATURE, 1 + stiffness * squared);
    double factor = (1 / Math.sqrt(curvature) - 1) / squared;
    if (Double.isFinite(factor) && factor != 0) {
      axes.replaceAll(
          axis -> axis.isFree() ? axis.plus(factor * term.x(axis.slopes), ascent) : axis);
    }
  }

  /** Rotates the free axes, which keeps them round, until only one of them moves the parameter. */
  private static void hold(List<Axis> axes, int parameter, double inward) {
    int pivot = pivot(axes, parameter);
    if (pivot < 0) {
      return;
    }
    Axis mover = axes.get(pivot);
    for (int k = 0; k < axes.size(); k++) {
      Axis axis = axes.get(k);
      if (k != pivot && axis.isFree() && axis.step[parameter] != 0) {
        double length = Math.hypot(mover.step[parameter], axis.step[parameter]);
        double cos = mover.step[parameter] / length;
        double sin = axis.step[parameter] / length;
        axes.set(k, axis.times(cos).plus(-sin, mover).without(parameter));
        mover = mover.times(cos).plus(sin, axis);
      }
    }
    for (int k = 0; k < axes.size(); k++) {
      Axis axis = axes.get(k);
      if (k != pivot && !axis.isFree()) {
        axes.set(
            k, axis.plus(-axis.step[parameter] / mover.step[parameter], mover).without(parameter));
      }
    }
    axes.set(pivot, mover.times(inward * Math.signum(mover.step[parameter])).holding(parameter));
  }

  /** Returns the axis that holds the parameter, or else the free one that moves it most. */
  private static int pivot(List<Axis> axes, int parameter) {
    int pivot = -1;
    double most = 0;
    for (int k = 0; k < axes.size(); k++) {
      Axis axis = axes.get(k);
      if (axis.holds == parameter) {
        return k;
      }
      if (axis.isFree() && Math.abs(axis.step[parameter]) > most) {
        most = Math.abs(axis.step[parameter]);
        pivot = k;
      }
    }
    return pivot;
  }
}
