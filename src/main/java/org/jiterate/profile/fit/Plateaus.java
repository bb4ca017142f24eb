package org.jiterate.profile.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;

/**
 * Follows each parameter both ways from a minimum of F, to find those along which F is flat on one
 * side. An amount that is fitted as its logarithm has no gradient once it is tiny, even where F
 * would fall if it were large. The sign of F's first change, at the plateau's edge, tells which.
 */
public final class Plateaus {
  /** A ray is lopsided if F rises this many times sooner one way than the other. */
  private static final double LOPSIDED = 10;

  /** The edge is where F has changed by this share of the rise, or visibly if that is more. */
  private static final double FIRST_CHANGE = 1e-5;

  /** A parameter that stays on its plateau gets an axis of this share of the way to the rise. */
  private static final double STILL = 0.01;

  private static final int BISECTIONS_FOR_A_DIP = 12;

  /** The changes of one parameter that raise F, the shorter first; infinite if there is none. */
  private record Walls(double shorter, double longer, boolean isPlateau) {
    boolean isLopsided() {
      return Double.isInfinite(longer) || Math.abs(longer) > LOPSIDED * Math.abs(shorter);
    }
  }

  /** The first of the lowest points on the rays; later ones lie far out. */
  public Sample lowest;

  private final Workspace work;
  private final Lagrangian objective;
  private final LocalModel from;
  private final double rise;
  private final double noise;
  private final List<double[]> steps;
  private final List<Walls> walls = new ArrayList<>();

  /** Follows the parameters until F has risen by up to this much, or visibly if that is more. */
  public Plateaus(Lagrangian objective, LocalModel from, double least) {
    this.objective = objective;
    this.from = from;
    work = objective.work();
    lowest = from.sample();
    rise = Math.max(least, objective.sagitta(lowest));
    noise = Noise.margin(objective.noise(lowest));
    steps = Rays.alongParameters(work, objective.metric(from), from.at(), Math.sqrt(rise / 3));
    List<Optional<Sample>> ends = Rays.follow(work, lowest, steps, sample -> noted(sample) / rise);
    for (int i = 0; i < work.size; i++) {
      walls.add(walls(i, ends.get(2 * i), ends.get(2 * i + 1)));
    }
  }

  /** Follows these steps both ways too, and returns the lowest point so far. */
  public Sample lowestAlong(List<double[]> more) {
    Rays.follow(work, from.sample(), more, sample -> noted(sample) / rise);
    return lowest;
  }

  private double noted(Sample sample) {
    lowest =
        change(sample) < change(lowest) - work.smoothTolerance() / LOPSIDED - noise
            ? sample
            : lowest;
    return change(sample);
  }

  private double change(Sample sample) {
    return objective.at(sample) - objective.at(from.sample());
  }

  private Walls walls(int i, Optional<Sample> above, Optional<Sample> below) {
    double up = above.map(end -> end.at()[i] - from.at()[i]).orElse(Double.POSITIVE_INFINITY);
    double down = below.map(end -> end.at()[i] - from.at()[i]).orElse(Double.NEGATIVE_INFINITY);
    double shorter = up < -down ? up : down;
    boolean isPlateau = above.isEmpty() || below.isEmpty();
    if (isPlateau && Double.isFinite(shorter)) {
      // Beside a limit or NaN, F rises on one side only too, but there a third of the way gives a
      // ninth.
      Sample third = work.sampler.at(work.moved(from.at(), i, shorter / 3));
      isPlateau =
          Math.abs(change(third)) < change(above.or(() -> below).orElseThrow()) / (3 * LOPSIDED);
    }
    return new Walls(shorter, up < -down ? down : up, isPlateau);
  }

  /** Returns whether any parameter is on a plateau, or rises far sooner one way than the other. */
  public boolean isAnyLopsided() {
    return walls.stream()
        .anyMatch(w -> w.isPlateau || (w.isLopsided() && Double.isFinite(w.longer)));
  }

  /** Returns the metric with an axis of its own for each parameter that it gets wrong. */
  public Metric metric() {
    Metric ofF = objective.metric(from);
    double[] lengths = Vectors.of(work.size, i -> Math.abs(walls.get(i).shorter) / Math.sqrt(rise));
    IntPredicate isWrong =
        i -> lengths[i] > LOPSIDED * ofF.conditionalError(i) || walls.get(i).isPlateau;
    return from.metric()
        .decoupled(
            Vectors.of(
                work.size, i -> isWrong.test(i) && Double.isFinite(lengths[i]) ? lengths[i] : 0));
  }

  /** Returns the start with that metric, and keeps each parameter away from its plateau's edge. */
  public LocalModel stilled() {
    for (int i = 0; i < work.size; i++) {
      double shorter = Math.abs(walls.get(i).shorter);
      double length = Double.isFinite(shorter) ? STILL * shorter : steps.get(i)[i];
      work.stillAxes[i] = walls.get(i).isPlateau ? length / Math.sqrt(rise) : 0;
    }
    return from.with(metric().decoupled(work.stillAxes));
  }

  /** Returns the points at which all parameters with a kink have gone to one side of it. */
  public List<LocalModel> sidesOfKinks(LocalModel model) {
    List<LocalModel> sides = new ArrayList<>();
    for (ToDoubleFunction<Walls> side :
        List.<ToDoubleFunction<Walls>>of(Walls::shorter, Walls::longer)) {
      double[] moves =
          walls.stream()
              .mapToDouble(
                  w -> w.isLopsided() && Double.isFinite(w.longer) ? side.applyAsDouble(w) : 0)
              .toArray();
      if (Vectors.safeNorm(moves) > 0) {
        Metric metric = model.metric().decoupled(Vectors.scaled(1 / Math.sqrt(rise), moves));
        sides.add(model.movedTo(work.sampler.at(work.moved(from.at(), 1, moves))).with(metric));
      }
    }
    return sides;
  }

  /** Returns the lowest point of each dip that may lie just past the edge of a plateau. */
  public List<LocalModel> dips(LocalModel model) {
    int[] flat = Vectors.where(work.size, i -> walls.get(i).isLopsided());
    double first = Math.max(FIRST_CHANGE * rise, LOPSIDED * noise);
    List<double[]> theirs = Arrays.stream(flat).mapToObj(steps::get).toList();
    List<Optional<Sample>> edges =
        Rays.follow(work, from.sample(), theirs, s -> Math.abs(change(s)) / first);
    List<LocalModel> dips = new ArrayList<>();
    for (int k = 0; k < edges.size(); k++) {
      int i = flat[k / 2];
      Walls both = walls.get(i);
      double wall = (k % 2 == 0) == (both.shorter > 0) ? both.shorter : both.longer;
      // Noise can hide a dip of one parameter alone, which is deep once the others follow.
      boolean isHidden = both.isPlateau && first > work.smoothTolerance();
      edges
          .get(k)
          .filter(
              edge ->
                  (change(edge) < 0 || isHidden)
                      && (Double.isFinite(wall) || Double.isInfinite(both.shorter)))
          .ifPresent(edge -> dips.add(dip(model, i, edge, wall)));
    }
    return dips;
  }

  /** Goes on from the edge by bisection while F falls, up to where it has risen. */
  private LocalModel dip(LocalModel model, int parameter, Sample edge, double wall) {
    work.stillAxes[parameter] = 0;
    Sample deepest = edge;
    double move = edge.at()[parameter] - from.at()[parameter];
    double width = Double.isFinite(wall) ? wall - move : move;
    for (int i = 1; i <= BISECTIONS_FOR_A_DIP; i++) {
      Sample next = work.sampler.at(work.moved(deepest.at(), parameter, Math.scalb(width, -i)));
      deepest = change(next) < change(deepest) ? next : deepest;
    }
    double[] length = Vectors.along(work.size, parameter, Math.abs(width) / Math.sqrt(rise));
    return model.movedTo(deepest).with(model.metric().decoupled(length));
  }
}
