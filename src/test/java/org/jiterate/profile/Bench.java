package org.jiterate.profile;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.MinuitSettings;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/** A χ² whose minimum is said to be at the origin with unit errors, for tests of single parts. */
final class Bench {
  static final double[] X = {0, 1};

  final Workspace work;
  int calls;

  private Bench(int size, FCNBase chi2, ToDoubleFunction<double[]> x, Bounds bounds) {
    double[] centre = new double[size];
    ProfileStart start =
        new ProfileStart(
            new ParameterSpace(centre, IntStream.range(0, size).toArray(), bounds),
            centre,
            chi2.valueOf(centre),
            Vectors.diagonal(filled(size, 1)),
            new ProfileStart.Quality(1, 0, true, true, false));
    FcnSource source =
        points -> {
          calls += points.size();
          if (!points.stream().allMatch(bounds::contains)) {
            throw new AssertionError("FCN was called outside the limits");
          }
          return points.stream()
              .map(p -> new Answer(chi2.valueOf(p), new double[0]))
              .toArray(Answer[]::new);
        };
    Sampler.Origin origin =
        new Sampler.Origin(
            start,
            new Answer(start.fval(), new double[0]),
            List.of(x),
            new double[] {x.applyAsDouble(centre)});
    work =
        new Workspace(
            new Sampler(source, origin, 1, Double.NEGATIVE_INFINITY), Bench::migrad, start, 1);
  }

  static Bench of(int size, FCNBase chi2, ToDoubleFunction<double[]> x) {
    return above(filled(size, Double.NEGATIVE_INFINITY), chi2, x);
  }

  static Bench above(double[] lower, FCNBase chi2, ToDoubleFunction<double[]> x) {
    return new Bench(
        lower.length, chi2, x, new Bounds(lower, filled(lower.length, Double.POSITIVE_INFINITY)));
  }

  static double[] filled(int size, double value) {
    double[] array = new double[size];
    Arrays.fill(array, value);
    return array;
  }

  Sample at(double... point) {
    return work.sampler.at(point);
  }

  LocalModel model(Lagrangian objective, double... point) {
    return Gradients.at(work, objective, at(point), work.startMetric);
  }

  /** The problem of the upper end of X. */
  EndProblem problem() {
    return new EndProblem(work, Lagrangian.CHI2, X, model(Lagrangian.CHI2, new double[work.size]));
  }

  private static void migrad(Minimiser.Function function, int size) {
    FCNGradientBase fcn =
        new FCNGradientBase() {
          @Override
          public double valueOf(double[] w) {
            return function.value(w);
          }

          @Override
          public double[] gradient(double[] w) {
            return function.gradient(w);
          }
        };
    List<Parameter> origin =
        IntStream.range(0, size).mapToObj(k -> Parameter.free("w" + k, 0, 1)).toList();
    new MinuitRun(
            Calls.limiting(Fcn.of(fcn), Integer.MAX_VALUE),
            new MinuitSettings(1, 0, 1e-8, 0, false),
            States.start(origin, Vectors.diagonal(filled(size, 1))))
        .migrad();
  }
}
