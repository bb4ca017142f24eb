package org.jiterate.engine;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Jitter;

/**
 * A synthetic fit in which the other parameters are hard to minimise along the first one's profile.
 *
 * @param rise the exact profile of the first parameter, less its minimum
 * @param noise the amplitude of FCN's noise
 */
record AwkwardProfile(FCNBase fcn, MnUserParameters start, DoubleUnaryOperator rise, double noise) {
  enum Kind {
    SLANTED_WALL(random -> wall(random, true)),
    WALL_IN_ANOTHER(random -> wall(random, false)),
    NOISE_BESIDE_LIMITS(AwkwardProfile::noisyLimits),
    PLATEAUS(AwkwardProfile::plateaus),
    CUSPS(AwkwardProfile::cusps);

    private final Function<Random, AwkwardProfile> maker;

    Kind(Function<Random, AwkwardProfile> maker) {
      this.maker = maker;
    }

    AwkwardProfile make(int seed) {
      return maker.apply(Fits.random(seed));
    }
  }

  /** Returns whether FCN has risen by 1 there, to 1% of the distance or what the noise allows. */
  boolean isEnd(double first) {
    return Math.abs(rise.applyAsDouble(first) - 1) < 0.02 + 6 * noise;
  }

  private static AwkwardProfile wall(Random random, boolean slanted) {
    Bowl bowl = new Bowl(random);
    double[] best = bowl.minimum();
    double[] normal = random.doubles(bowl.size, -1, 1).toArray();
    if (!slanted) {
      Arrays.setAll(normal, i -> i == 1 ? 1 : 0);
    }
    double edge = Matrices.dot(normal, best) + random.nextDouble(0.02, 0.5);
    double beyond =
        new double[] {1e20, 1e3, Double.POSITIVE_INFINITY, Double.NaN}[random.nextInt(4)];
    DoubleUnaryOperator rise =
        first -> {
          // The lowest point moves in proportion to a tilt, until it meets the wall.
          double[] free = bowl.profile(first, new double[bowl.size]);
          double[] shift = Matrices.sum(bowl.profile(first, normal), -1, free);
          double excess = Math.max(0, Matrices.dot(normal, free) - edge);
          return bowl.at(Matrices.sum(free, -excess / Matrices.dot(normal, shift), shift))
              - bowl.at(best);
        };
    return new AwkwardProfile(
        p -> Matrices.dot(normal, p) > edge ? beyond : bowl.at(p), Fits.start(best), rise, 0);
  }

  private static AwkwardProfile noisyLimits(Random random) {
    Bowl bowl = new Bowl(random);
    double noise = Math.pow(10, random.nextDouble(-5, -2));
    double[] values = random.doubles(bowl.size, 0.1, 2).toArray();
    MnUserParameters start = Fits.start(values);
    for (int i = 1; i < bowl.size; i++) {
      bowl.lower[i] = 0;
      if (random.nextBoolean()) {
        start.setLowerLimit(i, 0);
      } else {
        start.setLimits(i, 0, 100);
      }
    }
    return new AwkwardProfile(p -> bowl.at(p) + noise * Jitter.at(p), start, riseOf(bowl), noise);
  }

  /** Amounts that are fitted as their logarithms, and are often best at 0. */
  private static AwkwardProfile plateaus(Random random) {
    Bowl bowl = new Bowl(random);
    int amounts = Math.min(bowl.size - 1, random.nextInt(1, 3));
    Arrays.fill(bowl.lower, 1, 1 + amounts, 0);
    FCNBase fcn =
        p -> {
          double[] u = p.clone();
          for (int i = 1; i <= amounts; i++) {
            u[i] = Math.pow(10, p[i]);
          }
          return bowl.at(u);
        };
    return new AwkwardProfile(
        fcn, Fits.start(random.doubles(bowl.size, -2, 0.5).toArray()), riseOf(bowl), 0);
  }

  private static AwkwardProfile cusps(Random random) {
    Bowl bowl = new Bowl(random);
    Arrays.setAll(
        bowl.weights, i -> i == 1 || random.nextBoolean() ? random.nextDouble(0.2, 4) : 0);
    return new AwkwardProfile(
        bowl::at, Fits.start(random.doubles(bowl.size, -2, 2).toArray()), riseOf(bowl), 0);
  }

  private static DoubleUnaryOperator riseOf(Bowl bowl) {
    double lowest = bowl.at(bowl.minimum());
    return first -> bowl.at(bowl.profile(first, new double[bowl.size])) - lowest;
  }
}
