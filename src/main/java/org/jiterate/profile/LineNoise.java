package org.jiterate.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.Vectors;

/**
 * Applies {@link NoiseEstimate} to lines that leave a point and do not pass through it, since a
 * kink at the point would look like noise.
 */
final class LineNoise {
  private static final int LINES = 3;

  /** A line is this many central steps long. */
  private static final double LENGTH_IN_STEPS = 4;

  /** Noise below this share of the level costs too little to be worth a second look. */
  private static final double NOTABLE = 1e-3;

  /** ITERATE's noise was a kink if a line beside the minimum shows this many times less. */
  private static final double UNCONFIRMED = 20;

  private LineNoise() {}

  /** Returns the noise that ITERATE has claimed, or far less if that was a kink. */
  static double confirmed(Workspace work) {
    ProfileStart start = work.start;
    double claimed = start.quality().noise();
    if (claimed <= NOTABLE * work.level) {
      return claimed;
    }
    double[] step = work.startMetric.step(Vectors.mixture(work.size, 0));
    double[] end =
        work.projected(start.centre(), Math.sqrt(work.level) / 4, step, work.startMetric);
    double found =
        between(
            work, start.centre(), end, work.sampler::at, Sample::chi2, work.sampler.rounding(0, 0));
    return found < claimed / UNCONFIRMED ? found : claimed;
  }

  /**
   * Measures the noise of χ² anew, and tells the workspace if it is well above what was known. A
   * single jump looks like noise, but on one side of the point only.
   */
  static boolean findsMore(Workspace work, Lagrangian objective, LocalModel model) {
    double known = work.noise(Lagrangian.CHI2, model.sample());
    double length = LENGTH_IN_STEPS * Math.sqrt(work.sagitta(objective, model.sample()));
    Metric metric = objective.metric(model);
    double[] step = metric.step(Vectors.mixture(work.size, 1));
    double found = Double.POSITIVE_INFINITY;
    for (double sign : new double[] {1, -1}) {
      double[] end = work.projected(model.at(), sign * length, step, metric);
      found =
          Math.min(found, between(work, model.at(), end, work.sampler::at, Sample::chi2, known));
      if (!(found > NoiseEstimate.CHANCE * known && found < work.level)) {
        return false;
      }
    }
    work.setNoise(0, found);
    return true;
  }

  /** Returns the rms noise of a height on the way from one point to another, or the floor. */
  static double between(
      Workspace work,
      double[] from,
      double[] to,
      Function<List<double[]>, List<Sample>> evaluate,
      ToDoubleFunction<Sample> height,
      double floor) {
    double[] half = Vectors.scaled(0.45, Vectors.plus(to, -1, from));
    double[] middle = work.moved(to, -1, half);
    double base = height.applyAsDouble(evaluate.apply(List.of(middle)).get(0));
    LineFunction line =
        positions ->
            evaluate
                .apply(Arrays.stream(positions).mapToObj(t -> work.moved(middle, t, half)).toList())
                .stream()
                .mapToDouble(sample -> height.applyAsDouble(sample) - base)
                .toArray();
    double[] rises = NoiseEstimate.sample(line);
    // The estimate expects rises of order 1, and an observable may have any unit.
    double unit = Vectors.safeNorm(rises);
    if (!(unit >= Double.MIN_NORMAL && Double.isFinite(unit))) {
      return floor;
    }
    LineFunction scaled = positions -> Vectors.scaled(1 / unit, line.risesAt(positions));
    double noise =
        unit
            * NoiseEstimate.measure(
                scaled, Vectors.scaled(1 / unit, rises), 0, floor / unit, LINES);
    return Double.isFinite(noise) ? noise : floor;
  }
}
