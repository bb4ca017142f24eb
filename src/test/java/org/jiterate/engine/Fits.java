package org.jiterate.engine;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.jminuit.Engine;

/** Shorthand for the engine's tests, which use nothing but JMinuit's public API. */
final class Fits {
  private Fits() {}

  static void assumeOurs() {
    assumeTrue(Engine.isOurs(), "a fault of JMinuit 1.0.2 that only our engine mends");
  }

  /** Parameters p0, p1… with steps of 0.1. */
  static MnUserParameters start(double... values) {
    double[] steps = new double[values.length];
    Arrays.fill(steps, 0.1);
    return new MnUserParameters(values, steps);
  }

  static MnUserParameters limited(
      MnUserParameters parameters, int index, double lower, double upper) {
    parameters.setLimits(index, lower, upper);
    return parameters;
  }

  static FunctionMinimum migrad(FCNBase fcn, MnUserParameters parameters) {
    return new MnMigrad(fcn, parameters).minimize();
  }

  /** Neighbouring seeds give Random nearly the same first number, so they are scrambled. */
  static Random random(int seed) {
    return new Random(new Random(seed).nextLong());
  }

  static double square(double x) {
    return x * x;
  }

  static double rosenbrock(double[] p) {
    double sum = 0;
    for (int i = 1; i < p.length; i++) {
      sum += 100 * square(p[i] - square(p[i - 1])) + square(1 - p[i - 1]);
    }
    return sum;
  }

  static double median(List<Integer> counts) {
    int[] sorted = counts.stream().mapToInt(Integer::intValue).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2.0;
  }

  /** Prints a line under the engine's name, if {@code -Dscores=true} asks for it. */
  static void printScore(String format, Object... arguments) {
    if (Boolean.getBoolean("scores")) {
      System.out.println(Engine.name() + ": " + String.format(Locale.ROOT, format, arguments));
    }
  }
}
