package org.jiterate.profile.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Tells what a fit has stalled on. A χ² from adaptive integrals is smooth between small jumps, as
 * the paper's is. The jumps are too far apart for a measurement of the noise to see them, but a fit
 * that meets one would chase its edge for ever. So they are taken as noise from then on.
 */
public final class Roughness {
  /** A jump of F is small below this share of the level. */
  static final double SMALL_JUMP = 0.05;

  /** A rise is a jump if this many halvings of its bracket leave it this share of its size. */
  private static final int HALVINGS = 12;

  private static final double LEAST_LEFT = 0.25;

  /** A jump of twice the noise is what that noise stands for; one of this many times is news. */
  private static final double KNOWN = 3;

  /** A kink is looked for with a step that should raise F by this share of the level… */
  private static final double KINK_RISE = 0.01;

  /** …and with one that is shorter by this factor. */
  private static final double SHORTER = 8;

  private Roughness() {}

  /**
   * Looks between two samples for a small jump that could keep a fit from ending. If there is one,
   * the noise becomes half of it, so that differences step over it and a fit ends within it.
   *
   * @param near a model that gives the smooth part of F there
   */
  public static boolean findsSmallJump(
      Lagrangian objective, LocalModel near, Sample from, Sample to) {
    Workspace work = objective.work();
    double[] gradient = objective.gradient(near);
    Metric metric = objective.metric(near);
    ToDoubleFunction<Sample> rough =
        sample -> {
          double[] step = near.sample().stepTo(sample);
          return objective.at(sample) - Vectors.dot(gradient, step) - metric.squaredLength(step);
        };
    ToDoubleBiFunction<Sample, Sample> rise =
        (a, b) -> Math.abs(rough.applyAsDouble(b) - rough.applyAsDouble(a));

    double jump = rise.applyAsDouble(from, to);
    double largest = SMALL_JUMP * work.level;
    // A jump spoils every difference that crosses it, so one below the tolerance can matter too.
    double harmless = objective.tolerance(from) / Math.sqrt(work.size);
    double explained =
        Math.max(Noise.margin(work.start.quality().noise()), KNOWN * objective.noise(from));
    double least = Math.max(LEAST_LEFT * jump, Math.max(harmless, explained));
    Bracket bracket = new Bracket(from, to);
    while (jump > least && least < largest && bracket.halvings < HALVINGS) {
      Sample middle = work.sampler.at(bracket.middle());
      bracket.narrow(
          middle,
          rise.applyAsDouble(bracket.inside, middle) < rise.applyAsDouble(middle, bracket.outside));
      jump = rise.applyAsDouble(bracket.inside, bracket.outside);
    }
    boolean isSmallJump = jump > least && jump < largest;
    if (isSmallJump) {
      work.noise[0] = Math.max(work.noise[0], jump / 2);
    }
    return isSmallJump;
  }

  /** Looks for such a jump among the differences at a point, on the line that bends most oddly. */
  static boolean findsSmallJumpAround(Lagrangian objective, LocalModel model) {
    Workspace work = objective.work();
    double step = Math.sqrt(objective.sagitta(model.sample()));
    DifferenceStencil stencil =
        new DifferenceStencil(work, model.sample(), objective.metric(model), step);
    stencil.measure(work.sampler::at, true);
    DifferenceStencil.Line oddest =
        Collections.max(
            stencil.lines,
            Comparator.comparingDouble(
                line -> Math.abs(line.sagitta(objective::at) - line.length * line.length)));

    return findsSmallJump(objective, model, model.sample(), oddest.first)
        || findsSmallJump(objective, model, model.sample(), oddest.second);
  }

  /**
   * Returns why a fit has stalled at a point, as far as four calls can tell. When a step h shrinks,
   * F(h) + F(−h) − 2F(0) falls as h² if F is smooth, no faster than h on a kink, and not at a wall.
   */
  static Outcome causeOfStall(Lagrangian objective, Sample point) {
    Workspace work = objective.work();
    double[] step =
        Vectors.scaled(
            Math.sqrt(KINK_RISE * work.level),
            work.startMetric.step(Vectors.mixture(work.size, 0)));
    // A limit would look like a kink.
    Arrays.setAll(
        step, i -> Math.abs(step[i]) < work.bounds.distanceToLimit(point.at(), i) ? step[i] : 0);
    double longer = secondDifference(objective, point, step);
    double shorter = secondDifference(objective, point, Vectors.scaled(1 / SHORTER, step));
    double ifSmooth = longer / (SHORTER * SHORTER);
    if (Double.isNaN(shorter)) {
      return Outcome.UNDEFINED;
    }
    if (shorter > Math.max(work.level, longer / 2)) {
      return Outcome.SLANTED_WALL;
    }
    return Noise.isAbove(shorter - 2 * ifSmooth, objective.noise(point))
        ? Outcome.NOT_SMOOTH
        : Outcome.STALLED;
  }

  private static double secondDifference(Lagrangian objective, Sample point, double[] step) {
    Workspace work = objective.work();
    List<Sample> ends =
        work.sampler.at(List.of(work.moved(point.at(), 1, step), work.moved(point.at(), -1, step)));
    return Math.abs(
        objective.at(ends.get(0)) + objective.at(ends.get(1)) - 2 * objective.at(point));
  }
}
