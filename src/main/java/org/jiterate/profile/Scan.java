package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.profile.Objective.Term;
import org.jspecify.annotations.Nullable;

/** Points along the profile of one observable. */
final class Scan {
  /** The points on each side of an automatic scan. */
  static final int POINTS_A_SIDE = 5;

  /** F has no minimum if it falls this many times farther than the parabola says. */
  private static final double RUNAWAY = 1e4;

  /** Toward an unbounded end, the points cover this many linear errors. */
  private static final double UNBOUNDED_REACH = 4;

  private static final double[] X = {0, 1};

  private final Terrain terrain;
  private final Survey survey;
  private final Fit minimum;

  Scan(Terrain terrain, Survey survey, Fit minimum) {
    this.terrain = terrain;
    this.survey = survey;
    this.minimum = minimum;
  }

  /** Minimises χ² + λx for each λ, from the nearest smaller λ of its sign. The order is kept. */
  List<ProfilePoint> at(double[] lambdas) {
    ProfilePoint[] points = new ProfilePoint[lambdas.length];
    Site[] starts = {minimum.site(), minimum.site()};
    List<Integer> outward =
        IntStream.range(0, lambdas.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.abs(lambdas[i])))
            .toList();
    for (int i : outward) {
      int side = lambdas[i] > 0 ? 1 : 0;
      Objective objective = Objective.CHI2.with(new Term(X, 0, -lambdas[i], 0));
      Fit fit = lambdas[i] == 0 ? minimum : linearFit(objective, lambdas[i], starts[side]);
      starts[side] = fit.converged() ? fit.site() : starts[side];
      points[i] = new ProfilePoint(fit.outcome(), fit.sample(), objective);
    }
    return Arrays.asList(points);
  }

  /** Returns points from the minimum, which is left out, to the end on the side of this sign. */
  List<ProfilePoint> toEnd(double sign) {
    double[] weights = survey.normalised(Vectors.times(sign, X));
    Terrain side = terrain.at(terrain.level());
    EndSearch search = new EndSearch(side, survey, minimum, weights);
    End end = search.run();
    double reach = Vectors.dot(weights, end.sample().values);
    if (end.outcome() == Outcome.UNBOUNDED) {
      reach = UNBOUNDED_REACH * survey.scale(weights).step();
    }
    boolean stopped = end.outcome() == Outcome.OUT_OF_CALLS || end.outcome() == Outcome.INTERRUPTED;
    List<ProfilePoint> points = new ArrayList<>();
    boolean branches = end.outcome().isValid() && search.mayHaveRivals(end);
    Site from = minimum.site();
    for (int k = 1;
        k < POINTS_A_SIDE && !stopped && reach > 1e-6 * survey.scale(weights).step();
        k++) {
      double share = (double) k / POINTS_A_SIDE;
      double slope = 2 * Math.max(0, end.sample().chi2()) * share / reach;
      Term term = new Term(weights, share * reach, slope, 20 * terrain.level() / reach / reach);
      Fit fit = fitOnTheWay(Objective.CHI2.with(term), from, branches ? end.sample() : null);
      points.add(new ProfilePoint(fit.outcome(), fit.sample(), fit.objective()));
      from = fit.converged() ? fit.site() : from;
    }
    points.add(search.toPoint(end));
    return points;
  }

  /**
   * The end may lie on another branch than the one that leaves the minimum; the lower one counts.
   */
  private Fit fitOnTheWay(Objective objective, Site from, @Nullable Sample end) {
    Terrain here = terrain.at(terrain.level());
    // The stiff term turns a small miss in x into a large one in λ.
    here.resolve(terrain.level() / 100);
    try {
      Fit fit = Fitter.fit(here, objective, from);
      if (end != null) {
        Fit back = Fitter.fit(here, objective, end, minimum.site());
        fit =
            back.converged() && objective.at(back.sample()) < objective.at(fit.sample())
                ? back
                : fit;
      }
      return Fitter.check(here, fit);
    } catch (StoppedException e) {
      return new Fit(Outcome.of(e), objective, from.sample(), from, null, false);
    }
  }

  private Fit linearFit(Objective objective, double lambda, Site from) {
    double root =
        lambda
            * survey.scale(Vectors.times(-Math.signum(lambda), X)).step()
            / Math.sqrt(terrain.level())
            / 2;
    double expected = Math.max(1, root * root);
    Predicate<Sample> runaway = sample -> objective.at(sample) < -RUNAWAY * expected;
    try {
      Terrain far = terrain.at(expected);
      Fit fit = Fitter.fit(far, objective, from, runaway);
      double reached = Math.max(1, fit.sample().chi2());
      return reached > expected / 10
          ? Fitter.check(far, fit, runaway)
          : Fitter.check(far.at(reached), fit.unchecked(), runaway);
    } catch (StoppedException e) {
      return new Fit(Outcome.of(e), objective, from.sample(), from, null, false);
    }
  }
}
