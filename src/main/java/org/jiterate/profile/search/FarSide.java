package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.Bases;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ConstrainedFit;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Gradients;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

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
  private static final int MAX_NODES = 8;

  private FarSide() {}

  /** Returns the minimum of F on the far side, if the knots run off and that one is lower. */
  static Optional<LocalModel> lowerThan(
      EndProblem problem, Lagrangian objective, LocalModel last, List<Sample> knots) {
    Workspace work = problem.work();
    int runaway = work.farthest(last.at());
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
        node -> fit(problem.objective(node, 0, HELD * problem.reach(node)), node).sample());
    List<double[]> points = new ArrayList<>();
    for (int first = 0; first + NODES <= nodes.size(); first++) {
      points.add(mirrored(work, nodes.subList(first, first + NODES), runaway));
    }
    double lower = objective.at(last.sample()) - objective.tolerance(last.sample());
    return work.sampler.at(points).stream()
        .min(Comparator.comparingDouble(Sample::chi2))
        .filter(start -> start.chi2() < HOPELESS * work.level)
        .map(start -> fit(objective, start))
        .filter(beyond -> objective.at(beyond.sample()) < lower);
  }

  private static LocalModel fit(Lagrangian objective, Sample from) {
    Workspace work = objective.work().fork(objective.work().level);
    work.isRough = true;
    Lagrangian there = new Lagrangian(work, objective.constraints());
    return ConstrainedFit.measuredAt(there, Gradients.at(there, from, work.startMetric), false)
        .lowest();
  }

  /** Interpolates s·(p − centre) by a parabola in s, and returns p at minus the middle node's s. */
  private static double[] mirrored(Workspace work, List<Sample> nodes, int runaway) {
    double[][] ways =
        Vectors.rows(NODES, j -> Vectors.minus(nodes.get(j).at(), work.start.centre()));
    double[] s = Vectors.of(NODES, j -> 1 / ways[j][runaway]);
    double[] weights = Vectors.scaled(-1 / s[1], s);
    for (int j = 0; j < NODES; j++) {
      for (int k = 0; k < NODES; k++) {
        weights[j] *= k == j ? 1 : (-s[1] - s[k]) / (s[j] - s[k]);
      }
    }
    return work.moved(work.start.centre(), 1, Bases.displacement(weights, ways));
  }
}
