package org.jiterate.jminuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Fcn;
import org.junit.jupiter.api.Test;

/**
 * MIGRAD, HESSE and SIMPLEX return from synthetic fits whose starts are wrong by decades. {@code
 * -Dbad.starts=N} sets the number of fits.
 */
class BadStartsTest {
  private static final int FITS = Integer.getInteger("bad.starts", 100);
  private static final int POINTS = 25;
  private static final long CALLS = 5000;

  private interface Model {
    double at(double x, double[] p);
  }

  /** A model on 0 < x < 1, whose first parameter sets its height. */
  private record Curve(Model model, double... truth) {}

  private static final List<Curve> CURVES =
      List.of(
          new Curve((x, p) -> p[0] * Math.exp(-square((x - p[1]) / p[2]) / 2), 1, 0.5, 0.1),
          new Curve(
              (x, p) -> p[0] * Math.exp(-x / p[1]) + p[2] * Math.exp(-x / p[3]), 1, 0.1, 0.3, 0.5),
          new Curve((x, p) -> p[0] / (1 + Math.exp((p[1] - x) / p[2])), 1, 0.5, 0.1),
          new Curve((x, p) -> p[0] * x / (p[1] + x), 1, 1),
          new Curve((x, p) -> p[0] * Math.pow(x, p[1]) + p[2], 1, 1.5, 0.3),
          new Curve((x, p) -> p[0] * Math.sin(p[1] * x + p[2]), 1, 9, 1));

  @Test
  void everyRunReturns() {
    int runaways = 0;
    int faults = 0;
    for (int seed = 0; seed < FITS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      Curve curve = CURVES.get(seed % CURVES.size());
      double[] truth = curve.truth().clone();
      truth[0] *= Math.pow(10, random.nextDouble(-3, 12));
      FCNBase chi2 = chi2(curve.model(), truth, random);
      List<Parameter> start = badStart(truth, random);

      MinuitRun migrad = prepare(chi2, start);
      inTime(seed, migrad::migrad);
      MinuitRun hesse = prepare(chi2, Parameter.movedTo(start, migrad.lowestPoint()));
      inTime(seed, hesse::hesse);
      MinuitRun simplex = prepare(chi2, start);
      inTime(seed, simplex::simplex);
      for (MinuitRun run : List.of(migrad, hesse, simplex)) {
        runaways += run.ranAway() ? 1 : 0;
        faults += run.engineFault().isPresent() ? 1 : 0;
        if (Engine.isOurs()) {
          assertThat(run.engineFault()).as("seed %d", seed).isEmpty();
        }
      }
    }
    if (Boolean.getBoolean("scores")) {
      System.out.printf(
          "%s: all %d fits returned; %d runaways were ended, and the engine threw %d times%n",
          Engine.name(), FITS, runaways, faults);
    }
  }

  private static FCNBase chi2(Model model, double[] truth, SplittableRandom random) {
    double error = 0.03 * truth[0];
    double[] x = random.doubles(POINTS).toArray();
    double[] y = new double[POINTS];
    for (int i = 0; i < POINTS; i++) {
      y[i] = model.at(x[i], truth) + error * random.nextGaussian();
    }
    return p -> {
      double sum = 0;
      for (int i = 0; i < POINTS; i++) {
        sum += square((y[i] - model.at(x[i], p)) / error);
      }
      return sum;
    };
  }

  /** Each value is off by up to four decades, and one in four has the wrong sign. */
  private static List<Parameter> badStart(double[] truth, SplittableRandom random) {
    double decades = random.nextDouble(4);
    List<Parameter> start = new ArrayList<>();
    for (double right : truth) {
      double size = right * Math.pow(10, decades * random.nextDouble(-1, 1));
      double value = random.nextInt(4) == 0 ? -size : size;
      start.add(Parameter.free("p" + start.size(), value, size / 10));
    }
    return start;
  }

  private static MinuitRun prepare(FCNBase fcn, List<Parameter> start) {
    return new MinuitRun(
        Calls.limiting(Fcn.of(fcn), CALLS), MinuitSettings.of(1), States.start(start));
  }

  private static void inTime(int seed, Supplier<?> run) {
    assertTimeoutPreemptively(Duration.ofMinutes(1), run::get, "seed " + seed);
  }

  private static double square(double x) {
    return x * x;
  }
}
