package org.jiterate.profile;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jiterate.numeric.Vectors;

/** What is asked of a {@link Profile}. */
public abstract class Question {
  private static final double[] X = {0, 1};

  /** The rise of χ² to which the tolerances are relative. */
  final double level;

  /**
   * An answer.
   *
   * @param points the points
   * @param gaps pairs of offsets of X between which no value is allowed
   * @param pieces how many separate outlines the points of a region form
   */
  public record Reply(List<ProfilePoint> points, List<double[]> gaps, int pieces) {
    Reply(List<ProfilePoint> points) {
      this(points, List.of(), 1);
    }
  }

  private Question(double level) {
    this.level = level;
  }

  /** Answers from these minima, the lowest first. */
  abstract Reply answer(List<Basin> basins, CallBudget budget);

  /** Returns the points of an answer for which no search could be made. */
  List<ProfilePoint> unanswered(ProfilePoint cause) {
    return List.of(cause);
  }

  /** Returns whether a minimum of this χ² has a part in the answer. */
  boolean concerns(double chi2) {
    return chi2 < level;
  }

  /** Asks for the lower and the upper end of the first observable's range within the level. */
  public static Question interval(double level) {
    return new Question(level) {
      @Override
      Reply answer(List<Basin> basins, CallBudget budget) {
        List<List<ProfilePoint>> each = basins.stream().map(basin -> ends(basin, budget)).toList();
        return new Reply(List.of(outermost(each, -1), outermost(each, 1)), Pieces.gaps(each), 1);
      }

      @Override
      List<ProfilePoint> unanswered(ProfilePoint cause) {
        return List.of(cause, cause);
      }
    };
  }

  /** Asks for the minimum of χ² + λ(X − X₀) for each λ. */
  public static Question scan(double[] lambdas) {
    return new Question(1) {
      @Override
      Reply answer(List<Basin> basins, CallBudget budget) {
        budget.stage("Lagrange scan", callsForFits(basins.get(0), lambdas.length));
        return new Reply(ProfileScan.at(basins, lambdas));
      }

      @Override
      List<ProfilePoint> unanswered(ProfilePoint cause) {
        return Arrays.stream(lambdas).mapToObj(l -> cause.with(ProfileScan.linear(l))).toList();
      }

      @Override
      boolean concerns(double chi2) {
        return true;
      }
    };
  }

  /** Asks for points in the order of X, from the lower end through the minimum to the upper end. */
  public static Question scanTo(double level) {
    return new Question(level) {
      @Override
      Reply answer(List<Basin> basins, CallBudget budget) {
        Reply interval = interval(level).answer(basins, budget);
        budget.stage("Lagrange scan", callsForFits(basins.get(0), 2 * ProfileScan.POINTS_A_SIDE));
        List<ProfilePoint> points = ProfileScan.toEnd(basins, -1, interval.points.get(0));
        Collections.reverse(points);
        points.add(
            new ProfilePoint(
                Outcome.FOUND, basins.get(0).survey.model().sample(), Lagrangian.CHI2));
        points.addAll(ProfileScan.toEnd(basins, 1, interval.points.get(1)));
        return new Reply(points, interval.gaps, 1);
      }
    };
  }

  /** Asks for up to {@code count} points around each minimum's region of two observables. */
  public static Question region(double level, int count) {
    return new Question(level) {
      @Override
      Reply answer(List<Basin> basins, CallBudget budget) {
        budget.stage("Lagrange region", callsForFits(basins.get(0), count * basins.size()));
        List<List<ProfilePoint>> outlines =
            Pieces.union(basins.stream().map(b -> new RegionBoundary(b).trace(count)).toList());
        return new Reply(
            outlines.stream().flatMap(List::stream).toList(), List.of(), outlines.size());
      }
    };
  }

  /** The lower end may spend half of the calls, and later whatever the upper end has left. */
  private static List<ProfilePoint> ends(Basin basin, CallBudget budget) {
    double[] down = Vectors.scaled(-1, X);
    budget.stage("lower end", callsForFits(basin, 2));
    EndSearch lower = budget.onHalf(() -> new EndSearch(basin, down).run());
    budget.stage("upper end", callsForFits(basin, 1));
    EndSearch upper = new EndSearch(basin, X).run();
    if (lower.point().outcome() == Outcome.OUT_OF_CALLS) {
      budget.stage("lower end", callsForFits(basin, 1));
      lower = budget.again(() -> new EndSearch(basin, down).run());
    }
    return List.of(lower.reconsidered().point(), upper.reconsidered().point());
  }

  private static ProfilePoint outermost(List<List<ProfilePoint>> intervals, int sign) {
    return Pieces.outermost(
        intervals.stream().map(ends -> ends.get(sign < 0 ? 0 : 1)).toList(), sign);
  }

  /** A point costs about six gradients. */
  private static long callsForFits(Basin basin, int fits) {
    return 6L * fits * (basin.minimum.at().length + 2);
  }
}
