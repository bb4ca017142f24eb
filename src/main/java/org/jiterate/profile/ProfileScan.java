package org.jiterate.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jiterate.numeric.Vectors;

/**
 * Points along the profile of one observable, on one side of the minimum. Each minimum starts a
 * branch of fits, each from the last; at each point the lowest branch counts.
 */
final class ProfileScan {
  /** The points on each side of an automatic scan, the end included. */
  static final int POINTS_A_SIDE = 5;

  /** F has no minimum if it falls this many times farther than the parabola says. */
  private static final double RUNAWAY = 1e4;

  /** Toward an unbounded end, the points cover this many linear errors. */
  private static final double UNBOUNDED_REACH = 4;

  /** The quadratic term of an automatic scan is this many times as curved as the profile. */
  private static final double STIFFNESS = 20;

  private static final double[] X = {0, 1};

  private final List<Basin> basins = new ArrayList<>();
  private final List<LocalModel> branches = new ArrayList<>();

  private ProfileScan(List<Basin> starts) {
    starts.forEach(basin -> addBranch(basin, basin.minimum));
  }

  /** Minimises χ² + λX for each λ, from the nearest smaller λ of its sign. The order is kept. */
  static List<ProfilePoint> at(List<Basin> basins, double[] lambdas) {
    ProfilePoint[] points = new ProfilePoint[lambdas.length];
    ProfileScan[] sides = {new ProfileScan(basins), new ProfileScan(basins)};
    double error = linearError(basins.get(0));
    IntStream.range(0, lambdas.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> Math.abs(lambdas[i])))
        .forEachOrdered(
            i -> {
              Lagrangian objective = linear(lambdas[i]);
              double rise = Math.pow(lambdas[i] * error / 2, 2);
              points[i] =
                  lambdas[i] == 0
                      ? new ProfilePoint(
                          Outcome.FOUND, basins.get(0).survey.model().sample(), objective)
                      : sides[lambdas[i] > 0 ? 1 : 0].lowest(objective, rise, true);
            });
    return Arrays.asList(points);
  }

  /** Returns χ² + λX. */
  static Lagrangian linear(double lambda) {
    return Lagrangian.CHI2.with(X, 0, lambda, Double.POSITIVE_INFINITY);
  }

  /** Returns points from the minimum, which is left out, to the end on the side of this sign. */
  static List<ProfilePoint> toEnd(List<Basin> basins, double sign, ProfilePoint end) {
    Basin first = basins.get(0);
    double level = first.workspace().level;
    double reach =
        end.outcome() == Outcome.UNBOUNDED
            ? UNBOUNDED_REACH * Math.sqrt(level) * linearError(first)
            : sign * end.offset(0);
    List<ProfilePoint> points = new ArrayList<>();
    ProfileScan scan = new ProfileScan(basins);
    if (end.outcome().isValid() && !first.survey.isLinear(X)) {
      // The end may lie on another branch than the one that leaves the minimum.
      scan.addBranch(first, new LocalModel(end.sample, new double[0][], first.minimum.metric()));
    }
    boolean hasWidth = reach > 1e-6 * Math.sqrt(level) * linearError(first);
    for (int k = 1; k < POINTS_A_SIDE && !end.outcome().isCutShort() && hasWidth; k++) {
      double share = (double) k / POINTS_A_SIDE;
      double slope = 2 * Math.max(0, end.chi2()) * share / reach;
      Lagrangian objective =
          Lagrangian.CHI2.with(
              Vectors.scaled(sign, X), share * reach, -slope, reach / Math.sqrt(STIFFNESS * level));
      points.add(scan.lowest(objective, level, false));
    }
    points.add(end);
    return points;
  }

  private static double linearError(Basin basin) {
    LocalModel model = basin.survey.model();
    return Vectors.safeNorm(model.metric().slopes(model.gradient(X)));
  }

  private void addBranch(Basin basin, LocalModel start) {
    basins.add(basin);
    branches.add(start);
  }

  private ProfilePoint lowest(Lagrangian objective, double rise, boolean mayRunAway) {
    ProfilePoint best = fit(0, objective, rise, mayRunAway);
    for (int branch = 1; branch < branches.size(); branch++) {
      ProfilePoint other = fit(branch, objective, rise, mayRunAway);
      best =
          other.outcome().isCutShort() || objective.at(other.sample) < objective.at(best.sample)
              ? other
              : best;
    }
    return best;
  }

  /** Fits one branch, with tolerances for the rise that is expected, or reached if that is less. */
  private ProfilePoint fit(int branch, Lagrangian objective, double rise, boolean mayRunAway) {
    Workspace work =
        basins.get(branch).workspace(mayRunAway && !(rise > 1 && Double.isFinite(rise)) ? 1 : rise);
    double floor = mayRunAway ? -RUNAWAY * work.level : Double.NEGATIVE_INFINITY;
    // The miss in X, and so in λ, is only the square root of that in F.
    work.resolve(rise / STIFFNESS);
    LocalModel model = branches.get(branch);
    try {
      if (model.gradients().length == 0) {
        work.markRough();
        model = Gradients.at(work, objective, model.sample(), model.metric());
      }
      JudgedFit fit = JudgedFit.of(work, objective, model, floor);
      Sample sample = fit.model().sample();
      if (objective.at(sample) < floor) {
        return new ProfilePoint(Outcome.UNBOUNDED, sample, objective);
      }
      if (fit.failure().isEmpty()) {
        branches.set(branch, fit.model());
      }
      return new ProfilePoint(
          fit.failure().map(cause -> cause.outcome).orElse(Outcome.FOUND),
          sample,
          objective.multipliers(sample),
          new ProfilePoint.Remarks(
              fit.failure(), List.copyOf(work.walls()), OptionalDouble.empty()));
    } catch (SearchAborted aborted) {
      return new ProfilePoint(aborted.ofOnePoint(), model.sample(), objective);
    }
  }
}
