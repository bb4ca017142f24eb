package org.jiterate.testing.ranges;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jiterate.functions.Jitter;

/** Hides a problem whose errors are of order 1 behind units, offsets and perhaps noise. */
record Disguise(SplittableRandom random, KnownRange range) {
  void apply(
      ToDoubleFunction<double[]> chi2, ToDoubleFunction<double[]> observable, boolean noisy) {
    int size = range.start.length;
    double[] units = new double[size];
    double[] origins = new double[size];
    for (int i = 0; i < size; i++) {
      units[i] = Math.pow(10, pick(random, 0, 1, 1) * random.nextDouble(-12, 12));
      origins[i] = units[i] * random.nextGaussian() * pick(random, 0, 1, 100, 1e4);
      range.start[i] = origins[i] + units[i] * range.start[i];
      range.lower[i] = origins[i] + units[i] * range.lower[i];
      range.upper[i] = origins[i] + units[i] * range.upper[i];
      range.steps[i] = units[i] * pick(random, 0.01, 0.1, 1);
    }
    double floor = pick(random, 0, 10, 1200, 1e6);
    double unit = Math.pow(10, pick(random, 0, 1) * random.nextDouble(-15, 15));
    double zero = pick(random, 0, 0, 1, 1000);
    int kind = noisy ? random.nextInt(3) : -1;
    double noise = noisy ? range.deltaChi2 * Math.pow(10, random.nextDouble(-7, -2.5)) : 0;
    ToDoubleFunction<double[]> smooth =
        p -> floor + chi2.applyAsDouble(standard(p, origins, units));
    range.fcn =
        p -> {
          double value = smooth.applyAsDouble(p);
          return range.errorDef
              * (kind == 1 ? noise * Math.floor(value / noise) : value + noise * Jitter.at(p));
        };
    double blur =
        kind == 2 ? noise / range.deltaChi2 / 10 * Math.min(1, range.greatest - range.least) : 0;
    range.observable =
        p ->
            unit
                * (zero
                    + observable.applyAsDouble(standard(p, origins, units))
                    + blur * Jitter.at(Jitter.at(p)));
    range.least = unit * (zero + range.least);
    range.greatest = unit * (zero + range.greatest);
    range.tolerance = noisy ? 0.02 : range.tolerance;
    range.describe("floor %.0f, zero %.0f, noise %.1e of kind %d", floor, zero, noise, kind);
  }

  private static double[] standard(double[] p, double[] origins, double[] units) {
    double[] u = new double[p.length];
    Arrays.setAll(u, i -> (p[i] - origins[i]) / units[i]);
    return u;
  }

  static double pick(SplittableRandom random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
