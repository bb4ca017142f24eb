package org.jiterate.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.numeric.Vectors;

/**
 * The lowest minima that a search has found, which are equally low as far as it has seen.
 *
 * @param nearest the one nearest to the start
 * @param others the others, each behind a barrier, with the nearer ones first
 * @param isElsewhere whether a barrier lies between the nearest and the valley that MIGRAD was in
 */
record Minima(double[] nearest, List<double[]> others, boolean isElsewhere) {
  /**
   * Keeps those that are lowest by the real cost. The search has seen a sample of the rows, or a
   * histogram of the events, and that may not tell apart what the whole data do.
   *
   * @param tie the difference of two values that still counts as none, given the lower
   */
  Minima lowestBy(ToDoubleFunction<double[]> cost, DoubleUnaryOperator tie) {
    if (others.isEmpty()) {
      return this;
    }
    List<double[]> all = Stream.concat(Stream.of(nearest), others.stream()).toList();
    double[] values = all.stream().mapToDouble(cost).toArray();
    double least = Arrays.stream(values).filter(Double::isFinite).min().orElse(Double.NaN);
    int[] kept = Vectors.where(values.length, k -> values[k] <= least + tie.applyAsDouble(least));
    if (kept.length == 0) {
      return new Minima(nearest, List.of(), isElsewhere);
    }
    List<double[]> rest = IntStream.of(kept).skip(1).mapToObj(all::get).toList();
    return new Minima(all.get(kept[0]), rest, isElsewhere || kept[0] > 0);
  }
}
