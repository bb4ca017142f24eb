package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jiterate.numeric.Vectors;

/**
 * Follows each parameter both ways from a minimum of F, to find those along which F is flat on one
 * side. An amount that is fitted as its logarithm has no gradient once it is tiny, even where F
 * would fall if it were large; only a fit from off the plateau can tell.
 */
final class Plateaus {
  /** A ray is lopsided if F rises this many times sooner one way than the other. */
  private static final double LOPSIDED = 10;

  private final Workspace work;
  private final LocalModel from;
  private final double rise;

  /** The change of each parameter that raises F: on the steep side, and on the gentle side. */
  private final double[] steep;

  private final double[] gentle;

  /** The shorter of the two changes of each parameter; 0 if F rises neither way. */
  private final double[] nearest;

  private Sample lowest;

  /** Follows the parameters until F has risen by up to this much, or visibly if that is more. */
  Plateaus(Workspace work, Lagrangian objective, LocalModel from, double least) {
    this.work = work;
    this.from = from;
    rise = Math.max(least, work.sagitta(objective, from.sample()));
    lowest = from.sample();
    steep = new double[work.size];
    gentle = new double[work.size];
    nearest = new double[work.size];
    List<Optional<Sample>> ends =
        Rays.follow(
            work,
            from.sample(),
            Rays.alongParameters(objective.metric(from), Math.sqrt(rise / 3)),
            sample -> noted(objective, sample),
            rise);
    for (int i = 0; i < work.size; i++) {
      double up = move(ends.get(2 * i), i).orElse(Double.POSITIVE_INFINITY);
      double down = move(ends.get(2 * i + 1), i).orElse(Double.NEGATIVE_INFINITY);
      double shorter = up < -down ? up : down;
      double longer = up < -down ? down : up;
      nearest[i] = Double.isFinite(shorter) ? shorter : 0;
      if (Double.isFinite(shorter) && LOPSIDED * Math.abs(shorter) < Math.abs(longer)) {
        steep[i] = shorter;
        gentle[i] = Double.isFinite(longer) ? longer : 0;
      }
    }
  }

  private double noted(Lagrangian objective, Sample sample) {
    lowest = objective.at(sample) < objective.at(lowest) ? sample : lowest;
    return objective.at(sample);
  }

  private Optional<Double> move(Optional<Sample> end, int parameter) {
    return end.map(sample -> sample.at()[parameter] - from.at()[parameter]);
  }

  /** Returns the lowest point on the rays. */
  Sample lowest() {
    return lowest;
  }

  /**
   * Returns the points at which all lopsided parameters have gone to their steep sides, and to
   * their gentle sides if F rises there at all. The gradients are still those of the start.
   */
  List<LocalModel> restarts() {
    List<LocalModel> restarts = new ArrayList<>();
    for (double[] moves : List.of(steep, gentle)) {
      if (Vectors.safeNorm(moves) > 0) {
        Sample sample = work.sampler.at(work.moved(from.at(), 1, moves));
        restarts.add(new LocalModel(sample, from.gradients(), decoupled(moves)));
      }
    }
    return restarts;
  }

  /** Returns the sample with each parameter that has a plateau on it again. */
  Sample putBack(Sample sample) {
    double[] point = sample.at().clone();
    Arrays.setAll(point, i -> steep[i] != 0 && gentle[i] == 0 ? from.at()[i] : point[i]);
    return work.sampler.at(work.bounds().clamp(point));
  }

  /**
   * Returns the metric with an axis of its own, as long as its ray, for each parameter that has a
   * plateau or that the metric gets wrong by far.
   */
  Metric metric() {
    double[] expected = from.metric().conditionalErrors();
    double[] moves = new double[work.size];
    for (int i = 0; i < moves.length; i++) {
      double length = Math.abs(nearest[i]);
      double ratio = length / (expected[i] * Math.sqrt(rise));
      boolean isOneSided = steep[i] != 0 && gentle[i] == 0;
      boolean isHeld = LOPSIDED * work.bounds().distanceToLimit(from.at(), i) < length;
      boolean isWrong = ratio > LOPSIDED || (isOneSided && (!isHeld || ratio < 1 / LOPSIDED));
      moves[i] = isWrong ? nearest[i] : 0;
    }
    return decoupled(moves);
  }

  private Metric decoupled(double[] moves) {
    int[] moved = Vectors.where(moves.length, i -> moves[i] != 0);
    return from.metric()
        .decoupled(
            moved, Arrays.stream(moved).mapToDouble(i -> moves[i] / Math.sqrt(rise)).toArray());
  }
}
