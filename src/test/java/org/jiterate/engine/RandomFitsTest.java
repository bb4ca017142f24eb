package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.square;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MinosError;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnMinos;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Jitter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random correlated quadratics in random units, with random limits and steps. */
class RandomFitsTest {
  private static final int SWEEPS = 600;

  /** F = offset + |A(u − centre)|², where u is the parameters over their units. */
  private static final class Quadratic implements FCNBase {
    private final double[][] matrix;
    private final double[] centre;
    private final double[] units;
    private final double[] lower;
    private final double[] upper;
    private final double offset;
    private final MnUserParameters parameters = new MnUserParameters();

    Quadratic(int size, Random random) {
      matrix = new double[size + 2][];
      Arrays.setAll(matrix, row -> random.doubles(size, -1, 1).toArray());
      centre = random.doubles(size, -5, 5).toArray();
      units = random.doubles(size, -6, 6).map(exponent -> Math.pow(10, exponent)).toArray();
      offset = Math.pow(10, random.nextDouble(-2, 6));
      lower = new double[size];
      upper = new double[size];
      for (int i = 0; i < size; i++) {
        double start = random.nextDouble(-5, 5);
        lower[i] = random.nextInt(3) == 0 ? start - random.nextDouble(6) : Double.NEGATIVE_INFINITY;
        upper[i] = random.nextInt(3) == 0 ? start + random.nextDouble(6) : Double.POSITIVE_INFINITY;
        parameters.add(
            "p" + i,
            start * units[i],
            units[i] * Math.pow(10, random.nextDouble(-3, 1)),
            lower[i] * units[i],
            upper[i] * units[i]);
      }
    }

    @Override
    public double valueOf(double[] p) {
      double[] scaled = new double[p.length];
      for (int i = 0; i < p.length; i++) {
        if (!(p[i] >= lower[i] * units[i] && p[i] <= upper[i] * units[i])) {
          throw new AssertionError("called outside the limits: " + Arrays.toString(p));
        }
        scaled[i] = p[i] / units[i];
      }
      return heightAt(scaled);
    }

    private double heightAt(double[] scaled) {
      double sum = offset;
      for (double[] row : matrix) {
        sum += square(residual(row, scaled));
      }
      return sum;
    }

    private double residual(double[] row, double[] scaled) {
      double residual = 0;
      for (int i = 0; i < scaled.length; i++) {
        residual += row[i] * (scaled[i] - centre[i]);
      }
      return residual;
    }

    /** The exact minimum over the parameters from {@code first} on, by coordinate descent. */
    double lowest(int first, double firstValue) {
      double[] scaled = centre.clone();
      scaled[0] = firstValue / units[0];
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        for (int i = first; i < scaled.length; i++) {
          double slope = 0;
          double curvature = 0;
          for (double[] row : matrix) {
            slope += row[i] * residual(row, scaled);
            curvature += square(row[i]);
          }
          scaled[i] = Math.max(lower[i], Math.min(upper[i], scaled[i] - slope / curvature));
        }
      }
      return heightAt(scaled);
    }
  }

  @Test
  void migradAndMinosAgreeWithCoordinateDescent() {
    assumeOurs();
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      Quadratic fcn = new Quadratic(1 + seed % 6, random);
      FunctionMinimum minimum = new MnMigrad(fcn, fcn.parameters, 1 + seed / 6 % 2).minimize();
      assertThat(minimum.isValid()).as("seed %d: %s", seed, minimum).isTrue();
      assertThat(minimum.fval()).as("seed %d", seed).isCloseTo(fcn.lowest(0, 0), within(1e-3));
      MinosError error = new MnMinos(fcn, minimum).minos(0);
      assertEnd(
          seed, fcn.lowest(1, error.min() + error.lower()) - minimum.fval(), error.atLowerLimit());
      assertEnd(
          seed, fcn.lowest(1, error.min() + error.upper()) - minimum.fval(), error.atUpperLimit());
    }
  }

  /** Seeds with a parameter of size 10⁵ or more that is at, or passes, its only limit. */
  @ParameterizedTest
  @ValueSource(ints = {2133, 2236, 2486, 3470})
  void aSingleLimitIsNoTrapForALargeParameter(int seed) {
    assumeOurs();
    Quadratic fcn = new Quadratic(1 + seed % 6, new Random(seed));
    assertThat(new MnMigrad(fcn, fcn.parameters).minimize().fval())
        .isCloseTo(fcn.lowest(0, 0), within(1e-3));
  }

  @Test
  void noiseSeldomDefeatsMigradAndDoesNotFoolIt() {
    assumeOurs();
    int valid = 0;
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      Quadratic fcn = new Quadratic(1 + seed % 6, random);
      double noise = Math.pow(10, random.nextDouble(-9, -2));
      FCNBase noisy =
          seed / 6 % 2 == 0
              ? p -> fcn.valueOf(p) + noise * Jitter.at(p)
              : p -> noise * Math.floor(fcn.valueOf(p) / noise);
      FunctionMinimum minimum = new MnMigrad(noisy, fcn.parameters).minimize();
      if (minimum.isValid()) {
        valid++;
        assertThat(minimum.fval())
            .as("seed %d", seed)
            .isCloseTo(fcn.lowest(0, 0), within(1e-3 + 20 * noise));
      }
    }
    assertThat(valid).isGreaterThan(285);
  }

  @Test
  void manyCuspsAreNotTakenForNoise() {
    assumeOurs();
    for (int seed = 0; seed < 50; seed++) {
      Random random = Fits.random(seed);
      double[] y = new double[15];
      Arrays.setAll(y, x -> 1 + 0.5 * x + random.nextGaussian());
      FCNBase fcn =
          p ->
              IntStream.range(0, y.length).mapToDouble(x -> Math.abs(y[x] - p[0] - p[1] * x)).sum();
      // The line of least absolute residuals passes through two of the points.
      double lowest = Double.POSITIVE_INFINITY;
      for (int j = 0; j < y.length; j++) {
        for (int k = 0; k < j; k++) {
          double slope = (y[j] - y[k]) / (j - k);
          lowest = Math.min(lowest, fcn.valueOf(new double[] {y[j] - slope * j, slope}));
        }
      }
      FunctionMinimum minimum = Fits.migrad(fcn, Fits.start(0, 0));
      assertThat(minimum.isValid() && minimum.fval() > lowest + 0.05).as("seed %d", seed).isFalse();
    }
  }

  private static void assertEnd(int seed, double rise, boolean atLimit) {
    assertThat(rise).as("seed %d", seed).isBetween(atLimit ? -1e-3 : 0.995, 1.005);
  }
}
