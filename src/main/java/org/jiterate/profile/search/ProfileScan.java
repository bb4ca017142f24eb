package org.jiterate.profile.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.Lagrangian.Constraint;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.fit.Workspace;

/**
 * Points along the profile of one observable, on one side of the minimum. Each minimum starts a
 * branch of fits, each from the last; at each point the lowest branch counts.
 */
public final class ProfileScan {
  /** The points on each side of an automatic scan, the end included. */
  public static final int POINTS_A_SIDE = 5;

  /** F has no minimum if it falls this many times farther than the parabola says. */
  private static final double RUNAWAY = 1e4;

  /** Toward an unbounded end, the points cover this many linear errors. */
  private static final double UNBOUNDED_REACH = 4;

  /** The quadratic term of an automatic scan is this many times as curved as the profile. */
  private static final double STIFFNESS = 20;

  private static final double[] X = {0, 1};

  private record Branch(Basin basin, LocalModel last) {}

  private final List<Branch> branches = new ArrayList<>();
  private final double error;

  private ProfileScan(List<Basin> basins) {
    basins.forEach(basin -> branches.add(new Branch(basin, basin.minimum)));
    error = basins.get(0).work.startMetric.errorOf(basins.get(0).survey.model.gradient(X));
  }

  /** Minimises χ² + λX for each λ, from the nearest smaller λ of its sign. The order is kept. */
  public static List<ProfilePoint> at(List<Basin> basins, double[] lambdas) {
    ProfilePoint[] points = new ProfilePoint[lambdas.length];
    ProfileScan[] sides = {new ProfileScan(basins), new ProfileScan(basins)};
    for (int i : Vectors.order(Arrays.stream(lambdas).map(Math::abs).toArray())) {
      ProfileScan side = sides[lambdas[i] > 0 ? 1 : 0];
      Constraint term = new Constraint(X, 0, lambdas[i], Double.POSITIVE_INFINITY);
      points[i] =
          lambdas[i] == 0
              ? ProfilePoint.atMinimum(basins.get(0).survey.centre)
              : side.lowest(term, Math.pow(lambdas[i] * side.error / 2, 2));
    }
    return List.of(points);
  }

  /** Returns points from the minimum, which is left out, to the end on the side of this sign. */
  public static List<ProfilePoint> toEnd(List<Basin> basins, double sign, ProfilePoint end) {
    ProfileScan scan = new ProfileScan(basins);
    Basin first = basins.get(0);
    double level = first.work.level;
    double linear = Math.sqrt(level) * scan.error;
    double reach = end.outcome().isUnbounded() ? UNBOUNDED_REACH * linear : sign * end.offset(0);
    List<Constraint> terms = new ArrayList<>();
    for (int k = 1;
        k < POINTS_A_SIDE && !end.outcome().isCutShort() && reach > 1e-6 * linear;
        k++) {
      double share = (double) k / POINTS_A_SIDE;
      double slope = 2 * Math.max(0, end.sample().chi2()) * share / reach;
      double width = reach / Math.sqrt(STIFFNESS * level);
      terms.add(new Constraint(X, sign * share * reach, -sign * slope, width));
    }
    List<ProfilePoint> points = new ArrayList<>();
    terms.forEach(term -> points.add(scan.lowest(term, level)));
    if (end.outcome().isValid()) {
      scan.followInward(end.sample(), terms, points);
    }
    points.add(end);
    return points;
  }

  /**
   * The end may lie on another branch than the one that leaves the minimum. That branch is followed
   * inward for as long as it is the lower one, and its points take the place of the others.
   */
  private void followInward(Sample end, List<Constraint> terms, List<ProfilePoint> points) {
    Basin basin = branches.get(0).basin;
    double[][] unknown = Vectors.rows(2, q -> Vectors.filled(basin.work.size, Double.NaN));
    branches.add(new Branch(basin, new LocalModel(end, unknown, basin.minimum.metric())));
    for (int k = terms.size() - 1; k >= 0 && !points.get(k).outcome().isCutShort(); k--) {
      ProfilePoint outward = points.get(k);
      Lagrangian objective = new Lagrangian(basin.work, List.of(terms.get(k)));
      if (k == terms.size() - 1 && outward.outcome().isValid() && leadsTo(outward, end)) {
        return;
      }
      ProfilePoint inward = fit(branches.size() - 1, terms.get(k), basin.work.level);
      boolean isLower =
          objective.at(inward.sample()) < objective.at(outward.sample()) - objective.tolerance(end);
      boolean isBetter = isLower || (inward.outcome().isValid() && !outward.outcome().isValid());
      if (!isBetter && !inward.outcome().isCutShort()) {
        return;
      }
      points.set(k, inward);
    }
  }

  /** Returns whether the end is above the tangent at a point, as it is on one convex branch. */
  private static boolean leadsTo(ProfilePoint point, Sample end) {
    double byTangent = point.sample().chi2() - point.lambda(0) * (end.sum(X) - point.offset(0));
    return byTangent <= end.chi2();
  }

  private ProfilePoint lowest(Constraint term, double rise) {
    Lagrangian objective = new Lagrangian(branches.get(0).basin.work, List.of(term));
    return IntStream.range(0, branches.size())
        .mapToObj(k -> fit(k, term, rise))
        .reduce(
            (best, other) ->
                other.outcome().isCutShort()
                        || objective.at(other.sample()) < objective.at(best.sample())
                    ? other
                    : best)
        .orElseThrow();
  }

  /** Fits one branch, with tolerances for the rise that is expected, or reached if that is less. */
  private ProfilePoint fit(int index, Constraint term, double rise) {
    Branch branch = branches.get(index);
    boolean mayRunAway = Double.isInfinite(term.width());
    Workspace work =
        branch.basin.work.fork(mayRunAway && !(rise > 1 && Double.isFinite(rise)) ? 1 : rise);
    // The miss in X, and so in λ, is only the square root of that in F.
    work.resolve(rise / STIFFNESS);
    Lagrangian objective = new Lagrangian(work, List.of(term));
    JudgedFit fit;
    try {
      fit =
          JudgedFit.of(
              objective,
              branch.last,
              mayRunAway ? -RUNAWAY * work.level : Double.NEGATIVE_INFINITY);
    } catch (StoppedException stop) {
      fit = new JudgedFit(Outcome.of(stop), branch.last);
    }
    branches.set(index, fit.outcome().isValid() ? new Branch(branch.basin, fit.model()) : branch);
    Sample sample = fit.model().sample();
    return new ProfilePoint(fit.outcome(), sample, objective.multipliers(sample));
  }
}
