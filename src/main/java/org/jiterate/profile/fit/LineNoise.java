package org.jiterate.profile.fit;

import java.util.Arrays;
import java.util.List;
import org.jiterate.numeric.LineFunction;
import org.jiterate.numeric.Metric;
import org.jiterate.numeric.NoiseEstimate;
import org.jiterate.numeric.Vectors;

/**
 * Applies {@link NoiseEstimate} to lines that leave a point and do not pass through it, since a
 * kink at the point would look like noise.
 */
public final class LineNoise {
  private static final int LINES = 3;

  /** A line is this many central steps long. */
  private static final double LENGTH_IN_STEPS = 4;

  /** Noise below this share of the level costs too little to be worth a second look. */
  private static final double NOTABLE = 1e-3;

  /** ITERATE's noise was a kink if a line beside the minimum shows this many times less. */
  private static final double UNCONFIRMED = 4;

  private LineNoise() {}

  /** Returns the start with the noise that ITERATE has claimed, or far less if that was a kink. */
  public static ProfileStart confirmed(Workspace work) {
    ProfileStart start = work.start;
    Sample centre = work.sampler.origin.sample();
    double[] step = work.startMetric.step(Vectors.mixture(work.size, 0));
    double[] end =
        work.projected(start.centre(), Math.sqrt(work.level) / 4, step, work.startMetric);
    double claimed = start.quality().noise();
    double found =
        claimed > NOTABLE * work.level
            ? between(work, 0, centre, end, work.sampler.origin.rounding(0, centre))
            : claimed;
    return found < claimed / UNCONFIRMED ? start.with(start.fval(), start.axes(), found) : start;
  }

  /**
   * Measures the noise of χ² anew, and tells the workspace if it is well above what was known. A
   * single jump looks like noise, but on one side of the point only.
   */
  static boolean findsMore(Lagrangian objective, LocalModel model) {
    Workspace work = objective.work();
    double known = work.chi2.noise(model.sample());
    Metric metric = objective.metric(model);
    double[] step = metric.step(Vectors.mixture(work.size, 1));
    // A stalled fit's metric can be far too wide, and the shape of χ² would then pass for noise.
    double longest =
        1 / Vectors.largest(Vectors.of(work.size, i -> step[i] / work.scale(model.at(), i)));
    double length =
        Math.min(LENGTH_IN_STEPS * Math.sqrt(objective.sagitta(model.sample())), longest);
    double found = Double.POSITIVE_INFINITY;
    for (double signed : new double[] {length, -length}) {
      double[] end = work.projected(model.at(), signed, step, metric);
      found = Math.min(found, between(work, 0, model.sample(), end, known));
      if (!(found > NoiseEstimate.CHANCE * known && found < work.level)) {
        return false;
      }
    }
    work.noise[0] = found;
    return true;
  }

  /** Returns the rms noise of a quantity on the way from one point to another, or the floor. */
  public static double between(
      Workspace work, int quantity, Sample from, double[] to, double floor) {
    double[] way = Vectors.minus(to, from.at());
    LineFunction whole =
        positions -> {
          List<double[]> points =
              Arrays.stream(positions).mapToObj(t -> work.moved(from.at(), t, way)).toList();
          List<Sample> samples =
              quantity == 0 ? work.sampler.at(points) : work.sampler.observe(points);
          return samples.stream().mapToDouble(sample -> sample.values()[quantity]).toArray();
        };
    LineFunction line = whole.around(0.55, 0.45);
    double[] rises = NoiseEstimate.sample(line);
    // The estimate expects rises of order 1, and an observable may have any unit.
    double unit = Vectors.safeNorm(rises);
    if (!(unit >= Double.MIN_NORMAL && Double.isFinite(unit))) {
      return floor;
    }
    LineFunction scaled = positions -> Vectors.scaled(1 / unit, line.risesAt(positions));
    double noise =
        NoiseEstimate.measure(scaled, Vectors.scaled(1 / unit, rises), 0, floor / unit, LINES);
    return Double.isFinite(noise) ? unit * noise : floor;
  }
}
