package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.Vectors;

/**
 * The continuation of a profile through infinity. Where two terms of a model become alike, as two
 * exponentials do when their lifetimes meet, their amplitudes run off to ±∞ and come back with the
 * opposite signs, while χ² stays smooth. No fit can follow that, but with s = 1/amplitude each
 * parameter is close to a/s + b + c·s, which can be continued to the other sign of s.
 */
final class FarSide {
  /** A parameter has run off if it has moved this many times its error at the level. */
  private static final double RUN_OFF = 12;

  /** Each fit through which the curve is laid is at least this much farther out than the last. */
  private static final double SPACING = 1.4;

  /** Those fits hold x to this share of its distance from the minimum. */
  private static final double HELD = 0.01;

  /** A continuation that is this many levels high is in no valley, and not worth a fit. */
  private static final double HOPELESS = 1e4;

  private static final int NODES = 3;
  private static final int MAX_NODES = 5;

  private FarSide() {}

  /**
   * Returns the minimum of F on the far side, if a parameter has run off and that one is lower.
   *
   * @param knots the fits on the way out
   */
  static Optional<LocalModel> lowerThan(
      EndProblem problem, Lagrangian objective, LocalModel last, List<Sample> knots) {
    Workspace work = problem.work();
    int runaway = 0;
    for (int i = 0; i < work.size; i++) {
      runaway = work.travel(last.at(), i) > work.travel(last.at(), runaway) ? i : runaway;
    }
    List<Sample> nodes = new ArrayList<>();
    double least = RUN_OFF / 4;
    for (Sample knot : knots) {
      if (nodes.size() < MAX_NODES && work.travel(knot.at(), runaway) > least) {
        nodes.add(knot);
        least = SPACING * work.travel(knot.at(), runaway);
      }
    }
    if (nodes.size() < NODES || work.travel(last.at(), runaway) < RUN_OFF) {
      return Optional.empty();
    }
    // The search's own fits are too rough to be extrapolated so far.
    nodes.replaceAll(
        node -> fit(work, problem.objective(node, 0, HELD * problem.reach(node)), node).sample());
    List<double[]> points = new ArrayList<>();
    for (int first = 0; first + NODES <= nodes.size(); first++) {
      points.add(
          work.bounds()
              .clamp(mirrored(work.start.centre(), nodes.subList(first, first + NODES), runaway)));
    }
    Sample start =
        Collections.min(work.sampler.at(points), Comparator.comparingDouble(Sample::chi2));
    if (!(start.chi2() < HOPELESS * work.level)) {
      return Optional.empty();
    }
    LocalModel beyond = fit(work, objective, start);
    double fall = objective.at(last.sample()) - objective.at(beyond.sample());
    return fall > work.tolerance(objective, last.sample()) ? Optional.of(beyond) : Optional.empty();
  }

  private static LocalModel fit(Workspace work, Lagrangian objective, Sample from) {
    Workspace there = work.fork(work.level);
    there.markRough();
    LocalModel start = Gradients.at(there, objective, from, work.startMetric);
    return new ConstrainedFit(there, objective, start).measuredFirst(false).lowest();
  }

  /** Interpolates s·(p − centre) by a parabola in s, and returns p at minus the middle node's s. */
  private static double[] mirrored(double[] centre, List<Sample> nodes, int runaway) {
    double[] s =
        nodes.stream().mapToDouble(node -> 1 / (node.at()[runaway] - centre[runaway])).toArray();
    double target = -s[1];
    double[] point = centre.clone();
    for (int j = 0; j < s.length; j++) {
      double weight = Predictor.lagrangeWeight(s, j, target) * s[j] / target;
      Vectors.add(point, weight, Vectors.plus(nodes.get(j).at(), -1, centre));
    }
    return point;
  }
}
