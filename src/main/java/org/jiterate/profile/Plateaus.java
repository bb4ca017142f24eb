package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Follows each parameter both ways from a minimum of F, to find those along which F is flat on one
 * side. An amount that is fitted as its logarithm has no gradient once it is tiny, even where F
 * would fall if it were large. The sign of F's first change, at the plateau's edge, tells which.
 */
final class Plateaus {
  /** A ray is lopsided if F rises this many times sooner one way than the other. */
  private static final double LOPSIDED = 10;

  /** The edge is where F has changed by this share of the rise, or visibly if that is more. */
  private static final double FIRST_CHANGE = 1e-5;

  /** A parameter that stays on its plateau gets an axis of this share of the way to the rise. */
  private static final double STILL = 0.01;

  private static final int BISECTIONS_FOR_A_DIP = 12;

  private final Workspace work;
  private final Lagrangian objective;
  private final LocalModel from;
  private final double rise;
  private final List<double[]> steps;

  /** The change of each parameter, up and down, that raises F; infinite if there is none. */
  private final double[] up;

  private final double[] down;
  private final boolean[] isPlateau;
  private Sample lowest;

  /** Follows the parameters until F has risen by up to this much, or visibly if that is more. */
  Plateaus(Workspace work, Lagrangian objective, LocalModel from, double least) {
    this.work = work;
    this.objective = objective;
    this.from = from;
    rise = Math.max(least, work.sagitta(objective, from.sample()));
    lowest = from.sample();
    steps = Rays.alongParameters(objective.metric(from), from.at(), Math.sqrt(rise / 3));
    List<Optional<Sample>> ends = Rays.follow(work, from.sample(), steps, this::noted, rise);
    up = new double[work.size];
    down = new double[work.size];
    Arrays.setAll(up, i -> ends.get(2 * i).map(s -> move(s, i)).orElse(Double.POSITIVE_INFINITY));
    Arrays.setAll(
        down, i -> ends.get(2 * i + 1).map(s -> move(s, i)).orElse(Double.NEGATIVE_INFINITY));
    isPlateau = new boolean[work.size];
    for (int i = 0; i < work.size; i++) {
      isPlateau[i] = isPlateau(i, ends);
    }
  }

  /** Keeps the first of points that are about equally low, since later ones lie far out. */
  private double noted(Sample sample) {
    double least =
        work.smoothTolerance() / LOPSIDED + Noise.margin(work.noise(objective, from.sample()));
    lowest = objective.at(sample) < objective.at(lowest) - least ? sample : lowest;
    return change(sample);
  }

  private double change(Sample sample) {
    return objective.at(sample) - objective.at(from.sample());
  }

  private double move(Sample end, int parameter) {
    return end.at()[parameter] - from.at()[parameter];
  }

  private double shorter(int parameter) {
    return up[parameter] < -down[parameter] ? up[parameter] : down[parameter];
  }

  private double longer(int parameter) {
    return up[parameter] < -down[parameter] ? down[parameter] : up[parameter];
  }

  private boolean isOpen(int parameter) {
    return Double.isInfinite(longer(parameter));
  }

  private boolean isLopsided(int parameter) {
    return Math.abs(longer(parameter)) > LOPSIDED * Math.abs(shorter(parameter));
  }

  /** Returns the lowest point on the rays. */
  Sample lowest() {
    return lowest;
  }

  /** Returns the start with an axis of its own for each parameter that its metric gets wrong. */
  LocalModel model() {
    double[] expected = objective.metric(from).conditionalErrors();
    double[] lengths = new double[work.size];
    for (int i = 0; i < lengths.length; i++) {
      double length = Math.abs(shorter(i)) / Math.sqrt(rise);
      boolean isWrong = length > LOPSIDED * expected[i] || isPlateau[i];
      lengths[i] = isWrong && Double.isFinite(length) ? length : 0;
    }
    return from.with(decoupled(from.metric(), lengths));
  }

  /**
   * As {@link #model}, and tells the workspace to keep those on a plateau well away from its edge.
   */
  LocalModel stilled() {
    double[] lengths = new double[work.size];
    for (int i = 0; i < lengths.length; i++) {
      double length =
          Math.abs(Double.isFinite(shorter(i)) ? shorter(i) : steps.get(i)[i] / STILL)
              / Math.sqrt(rise);
      lengths[i] = isPlateau[i] ? STILL * length : 0;
    }
    work.keepStill(lengths.clone());
    return from.with(decoupled(model().metric(), lengths));
  }

  /** Beside a limit F rises on one side only too, but there a third of the way gives a ninth. */
  private boolean isPlateau(int parameter, List<Optional<Sample>> ends) {
    double move = shorter(parameter);
    double[] away = Vectors.scaled(-Math.signum(move), Vectors.unit(work.size, parameter));
    if (!isOpen(parameter)
        || Double.isInfinite(move)
        || Double.isInfinite(work.bounds().reach(from.at(), away))) {
      return isOpen(parameter);
    }
    Sample end = ends.get(2 * parameter + (move > 0 ? 0 : 1)).orElseThrow();
    Sample third =
        work.sampler.at(work.moved(from.at(), move / 3, Vectors.unit(work.size, parameter)));
    return Math.abs(change(third)) < change(end) / (3 * LOPSIDED);
  }

  /** Returns the points at which all parameters with a kink have gone to one side of it. */
  List<LocalModel> sidesOfKinks(LocalModel model) {
    List<LocalModel> sides = new ArrayList<>();
    int[] kinked = Vectors.where(work.size, i -> isLopsided(i) && !isOpen(i));
    for (int side = 0; kinked.length > 0 && side < 2; side++) {
      double[] moves = new double[work.size];
      for (int i : kinked) {
        moves[i] = side == 0 ? shorter(i) : longer(i);
      }
      Metric metric = decoupled(model.metric(), Vectors.scaled(1 / Math.sqrt(rise), moves));
      sides.add(
          new LocalModel(
              work.sampler.at(work.moved(from.at(), 1, moves)), from.gradients(), metric));
    }
    return sides;
  }

  /** Returns the lowest point of each dip that may lie just past the edge of a plateau. */
  List<LocalModel> dips(LocalModel model) {
    int[] flat = Vectors.where(work.size, i -> isOpen(i) || isLopsided(i));
    double first =
        Math.max(
            FIRST_CHANGE * rise, LOPSIDED * Noise.margin(work.noise(objective, from.sample())));
    List<double[]> theirs = Arrays.stream(flat).mapToObj(steps::get).toList();
    List<Optional<Sample>> edges =
        Rays.follow(work, from.sample(), theirs, s -> Math.abs(change(s)), first);
    List<LocalModel> dips = new ArrayList<>();
    for (int k = 0; k < edges.size(); k++) {
      int i = flat[k / 2];
      double wall = k % 2 == 0 ? up[i] : down[i];
      // Noise can hide a dip of one parameter alone, which is deep once the others follow.
      boolean isHidden = isPlateau[i] && first > work.smoothTolerance();
      edges
          .get(k)
          .filter(edge -> change(edge) < 0 || isHidden)
          .filter(edge -> Double.isFinite(wall) || Double.isInfinite(shorter(i)))
          .ifPresent(edge -> dips.add(dip(model, i, edge, wall)));
    }
    return dips;
  }

  /** Goes on from the edge by bisection while F falls, up to where it has risen. */
  private LocalModel dip(LocalModel model, int parameter, Sample edge, double wall) {
    work.release(parameter);
    Sample deepest = edge;
    double width = Double.isFinite(wall) ? wall - move(edge, parameter) : move(edge, parameter);
    double[] along = Vectors.unit(work.size, parameter);
    double step = width / 2;
    for (int i = 0; i < BISECTIONS_FOR_A_DIP; i++, step /= 2) {
      Sample next = work.sampler.at(work.moved(deepest.at(), step, along));
      deepest = change(next) < change(deepest) ? next : deepest;
    }
    Metric metric =
        decoupled(model.metric(), Vectors.scaled(Math.abs(width) / Math.sqrt(rise), along));
    return new LocalModel(deepest, from.gradients(), metric);
  }

  private static Metric decoupled(Metric metric, double[] lengths) {
    int[] own = Vectors.where(lengths.length, i -> lengths[i] != 0);
    return metric.decoupled(own, Arrays.stream(own).mapToDouble(i -> lengths[i]).toArray());
  }
}
