package org.jiterate.engine;

import static org.jiterate.engine.Fits.square;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;

/**
 * A synthetic fit that is set up as carelessly as real programs do it.
 *
 * @param bar a value that the minimum does not exceed: the exact one, or FCN at the true parameters
 */
record AwkwardFit(FCNBase fcn, MnUserParameters start, double bar) {
  private static final double TINY_STEP = 1e-4;
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final int BINS = 50;

  enum Kind {
    PEAK_FROM_LIMIT(random -> peak(random, 0, 0, 1e4, false)),
    PEAK_FROM_SINGLE_LIMIT(random -> peak(random, 0, 0, NONE, false)),
    PEAK_FROM_UPPER_LIMIT(random -> peak(random, 1e4, 0, 1e4, false)),
    PEAK_FROM_NEAR_LIMIT(
        random -> peak(random, Math.pow(10, random.nextDouble(-4, 1)), 0, 1e4, false)),
    PEAK_FROM_ABOVE(random -> peak(random, random.nextDouble(500, 5000), 0, 1e4, false)),
    PEAK_FROM_ZERO(random -> peak(random, 0, -NONE, NONE, false)),
    PEAK_FROM_ONE(random -> peak(random, 1, -NONE, NONE, false)),
    PEAK_ON_BACKGROUND(random -> peak(random, 0, 0, 1e4, true)),
    DECAY_FROM_LIMITS(AwkwardFit::decay),
    CUSPS(random -> cusps(random, false)),
    SLANTED_CUSPS(random -> cusps(random, true)),
    CROSSING_CUSPS(AwkwardFit::crossingCusps),
    WALL(random -> penalty(random, excess -> 1e20)),
    PENALTY(random -> penalty(random, excess -> 1e6 * square(excess))),
    PLATEAU(AwkwardFit::plateau),
    DECLARED_PRECISION(random -> declaredPrecision(random, false)),
    TRUE_PRECISION(random -> declaredPrecision(random, true));

    private final Function<Random, AwkwardFit> maker;

    Kind(Function<Random, AwkwardFit> maker) {
      this.maker = maker;
    }

    AwkwardFit make(int seed) {
      return maker.apply(Fits.random(seed));
    }
  }

  private interface Model {
    double at(double x, double[] parameters);
  }

  /** A Gaussian on about 5,000 entries, with a rough guess of its mean and width. */
  private static AwkwardFit peak(
      Random random, double amplitude, double lower, double upper, boolean background) {
    double unit = Math.pow(10, random.nextDouble(-1, 2));
    double mean = random.nextDouble(4, 6);
    double width = random.nextDouble(0.5, 1.5);
    double[] truth = {400 / width, mean * unit, width * unit, 30};
    Model model =
        (x, p) -> p[0] * Math.exp(-square((x * unit - p[1]) / p[2]) / 2) + (background ? p[3] : 0);
    FCNBase fcn = histogram(random, model, truth);
    MnUserParameters start = new MnUserParameters();
    add(start, amplitude, lower, upper);
    add(start, truth[1] + random.nextDouble(-1, 1) * truth[2], -NONE, NONE);
    boolean limitedWidth = random.nextBoolean();
    double guess = truth[2] * Math.pow(2, random.nextDouble(-1, 1));
    add(start, guess, limitedWidth ? 0 : -NONE, limitedWidth ? 10 * unit : NONE);
    if (background) {
      add(start, 0, 0, 1e3);
    }
    return new AwkwardFit(fcn, start, fcn.valueOf(truth));
  }

  private static AwkwardFit decay(Random random) {
    double[] truth = {random.nextDouble(200, 2000), random.nextDouble(0.3, 1.5), 30};
    FCNBase fcn = histogram(random, (x, p) -> p[0] * Math.exp(-p[1] * x) + p[2], truth);
    MnUserParameters start = new MnUserParameters();
    add(start, random.nextBoolean() ? 0 : 100, 0, 1e5);
    add(start, random.nextBoolean() ? 0 : 1, 0, random.nextBoolean() ? 10 : NONE);
    add(start, 0, 0, random.nextBoolean() ? 1e3 : NONE);
    return new AwkwardFit(fcn, start, fcn.valueOf(truth));
  }

  /** Returns the χ² of a histogram with Poisson contents on [0, 10], which skips empty bins. */
  private static FCNBase histogram(Random random, Model model, double[] truth) {
    double[] counts = new double[BINS];
    Arrays.setAll(counts, bin -> poisson(random, model.at(0.2 * bin + 0.1, truth)));
    return p -> {
      double sum = 0;
      for (int bin = 0; bin < BINS; bin++) {
        sum +=
            counts[bin] > 0 ? square(counts[bin] - model.at(0.2 * bin + 0.1, p)) / counts[bin] : 0;
      }
      return sum;
    };
  }

  private static int poisson(Random random, double mean) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  /** A bowl with cusps along its axes, which are the parameters or a shear of them. */
  private static AwkwardFit cusps(Random random, boolean slanted) {
    Bowl bowl = new Bowl(random);
    Arrays.setAll(
        bowl.weights, i -> i == 0 || random.nextInt(4) == 0 ? random.nextDouble(0.2, 4) : 0);
    double shear = slanted ? random.nextDouble(-2, 2) : 0;
    FCNBase fcn =
        p -> {
          double[] u = p.clone();
          u[0] += shear * p[1];
          return bowl.at(u);
        };
    return new AwkwardFit(
        fcn, Fits.start(random.doubles(bowl.size, -2, 2).toArray()), bowl.at(bowl.minimum()));
  }

  /** Two cusps in random directions that cross near the bottom of a bowl. */
  private static AwkwardFit crossingCusps(Random random) {
    Bowl bowl = new Bowl(random);
    double[] bottom = bowl.minimum();
    double[] crossing = Matrices.sum(bottom, 1, random.doubles(bowl.size, -1, 1).toArray());
    double[][] normals = new double[2][];
    Arrays.setAll(normals, k -> random.doubles(bowl.size, -2, 2).toArray());
    FCNBase fcn =
        p -> {
          double[] offset = Matrices.sum(p, -1, crossing);
          return bowl.at(p)
              + Arrays.stream(normals).mapToDouble(n -> Math.abs(Matrices.dot(n, offset))).sum();
        };
    // Each cusp acts as a tilt of up to ±1 times its normal; ascent in those two numbers is exact.
    double[][] shifts = new double[2][];
    Arrays.setAll(shifts, k -> Matrices.sum(bowl.minimum(normals[k]), -1, bottom));
    double[] best = bottom.clone();
    double[] tilts = new double[2];
    for (int sweep = 0; sweep < 2000; sweep++) {
      int k = sweep % 2;
      Matrices.add(best, -tilts[k], shifts[k]);
      double excess = Matrices.dot(normals[k], Matrices.sum(best, -1, crossing));
      tilts[k] = Math.max(-1, Math.min(1, -excess / Matrices.dot(normals[k], shifts[k])));
      Matrices.add(best, tilts[k], shifts[k]);
    }
    double[] start = random.doubles(bowl.size, -2, 2).toArray();
    return new AwkwardFit(fcn, Fits.start(start), fcn.valueOf(best));
  }

  /** A bowl whose first parameter is kept positive by a penalty, and is often best at 0. */
  private static AwkwardFit penalty(Random random, DoubleUnaryOperator penalty) {
    Bowl bowl = new Bowl(random);
    bowl.lower[0] = 0;
    return new AwkwardFit(
        p -> bowl.at(p) + (p[0] < 0 ? penalty.applyAsDouble(-p[0]) : 0),
        Fits.start(random.doubles(bowl.size, 0.1, 2).toArray()),
        bowl.at(bowl.minimum()));
  }

  /** A bowl in which one amount is fitted as its logarithm, from far too low a start. */
  private static AwkwardFit plateau(Random random) {
    Bowl bowl = new Bowl(random);
    bowl.lower[0] = 0;
    FCNBase fcn =
        p -> {
          double[] u = p.clone();
          u[0] = Math.pow(10, p[0]);
          return bowl.at(u);
        };
    double[] values = random.doubles(bowl.size, -2, 2).toArray();
    values[0] = random.nextDouble(-10, 0);
    return new AwkwardFit(fcn, Fits.start(values), bowl.at(bowl.minimum()));
  }

  /** An FCN that is declared to have 4 to 8 digits, and is exact or else rounded to those. */
  private static AwkwardFit declaredPrecision(Random random, boolean rounded) {
    AwkwardFit fit = peak(random, 200, -NONE, NONE, true);
    for (int i = 0; i < 4; i++) {
      fit.start.setError(i, 0.1 * Math.max(1, fit.start.value(i)));
    }
    int digits = random.nextInt(4, 9);
    fit.start.setPrecision(Math.pow(10, -digits));
    FCNBase coarse =
        p -> {
          double exact = fit.fcn.valueOf(p);
          double grain = Math.pow(10, Math.floor(Math.log10(exact)) - digits);
          return grain * Math.rint(exact / grain);
        };
    return rounded ? new AwkwardFit(coarse, fit.start, fit.bar) : fit;
  }

  private static void add(MnUserParameters start, double value, double lower, double upper) {
    int index = start.variableParameters();
    start.add("p" + index, value, TINY_STEP);
    if (upper < NONE) {
      start.setLimits(index, lower, upper);
    } else if (lower > -NONE) {
      start.setLowerLimit(index, lower);
    }
  }
}
