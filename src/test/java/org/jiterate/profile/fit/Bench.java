package org.jiterate.profile.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.Minimisers;
import org.jiterate.eval.internal.Answer;
import org.jiterate.eval.internal.FcnSource;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/** A χ² whose minimum is said to be at the origin with unit errors, for tests of single parts. */
public final class Bench {
  public static final double[] X = {0, 1};

  public final Workspace work;
  public int calls;

  private Bench(int size, FCNBase chi2, ToDoubleFunction<double[]> x, Bounds bounds) {
    double[] centre = new double[size];
    ProfileStart start =
        new ProfileStart(
            new ParameterSpace(centre, IntStream.range(0, size).toArray(), bounds),
            centre,
            chi2.valueOf(centre),
            Vectors.diagonal(Vectors.filled(size, 1)),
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
    Origin origin = Origin.of(start, new double[0], List.of(x));
    work =
        new Workspace(
            new Sampler(source, origin, 1, Double.NEGATIVE_INFINITY), Minimisers.MIGRAD, start, 1);
  }

  public static Bench of(int size, FCNBase chi2, ToDoubleFunction<double[]> x) {
    return above(Vectors.filled(size, Double.NEGATIVE_INFINITY), chi2, x);
  }

  public static Bench above(double[] lower, FCNBase chi2, ToDoubleFunction<double[]> x) {
    return new Bench(
        lower.length,
        chi2,
        x,
        new Bounds(lower, Vectors.filled(lower.length, Double.POSITIVE_INFINITY)));
  }

  public Sample at(double... point) {
    return work.sampler.at(point);
  }

  public LocalModel model(Lagrangian objective, double... point) {
    return Gradients.at(objective, at(point), work.startMetric);
  }

  /** The problem of the upper end of X. */
  public EndProblem problem() {
    return new EndProblem(work.chi2, X, model(work.chi2, new double[work.size]));
  }
}
