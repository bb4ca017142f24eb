package org.jiterate.profile;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jiterate.eval.internal.SharedBudget;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.jiterate.profile.fit.Sample;
import org.jiterate.profile.search.Basin;
import org.jiterate.profile.search.EndSearch;
import org.jiterate.profile.search.Pieces;
import org.jiterate.profile.search.ProfileScan;
import org.jiterate.profile.search.region.Region;
import org.jiterate.profile.search.region.Selection;

/**
 * What is asked of a {@link Profile}.
 *
 * @param level the rise of χ² to which the tolerances are relative
 * @param highestMinimum the χ² below which another minimum has a part in the answer
 * @param answer answers from those minima, the lowest first
 * @param unanswered gives the points of an answer for which no search could be made
 */
public record Question(
    double level,
    double highestMinimum,
    BiFunction<List<Basin>, SharedBudget, Reply> answer,
    Function<ProfilePoint, List<ProfilePoint>> unanswered) {
  /**
   * An answer.
   *
   * @param gaps pairs of offsets of X between which no value is allowed
   * @param outlines the points of a region, piece by piece, with any more that its shape needs
   */
  public record Reply(
      List<ProfilePoint> points, List<double[]> gaps, List<List<ProfilePoint>> outlines) {
    Reply(List<ProfilePoint> points) {
      this(points, List.of(), List.of());
    }
  }

  private record Ends(EndSearch lower, EndSearch upper) {}

  /** Asks for the lower and the upper end of the first observable's range within the level. */
  public static Question interval(double level) {
    return new Question(level, level, Question::interval, cause -> List.of(cause, cause));
  }

  /** Asks for the minimum of χ² + λ(X − X₀) for each λ. */
  public static Question scan(double[] lambdas) {
    return new Question(
        1,
        Double.POSITIVE_INFINITY,
        (basins, budget) -> {
          stage(budget, "Lagrange scan", basins.get(0), lambdas.length);
          return new Reply(ProfileScan.at(basins, lambdas));
        },
        cause ->
            Arrays.stream(lambdas)
                .mapToObj(
                    l -> new ProfilePoint(cause.outcome(), cause.sample(), new double[] {1, l}))
                .toList());
  }

  /** Asks for points in the order of X, from the lower end through the minimum to the upper end. */
  public static Question scanTo(double level) {
    return new Question(level, level, Question::scanTo, List::of);
  }

  /** Asks for {@code count} points around each piece of the region of two observables. */
  public static Question region(double level, int count) {
    return new Question(level, level, (basins, budget) -> region(basins, budget, count), List::of);
  }

  private static Reply interval(List<Basin> basins, SharedBudget budget) {
    List<Ends> searches = basins.stream().map(basin -> ends(basin, budget)).toList();
    List<Sample> recalled = basins.get(0).recalled();
    EndSearch lowest =
        Collections.min(searches, Comparator.comparingDouble(ends -> ends.lower.end.offset(0)))
            .lower;
    EndSearch highest =
        Collections.max(searches, Comparator.comparingDouble(ends -> ends.upper.end.offset(0)))
            .upper;
    lowest.heed(recalled);
    highest.heed(recalled);
    lowest.reconsider();

    List<List<ProfilePoint>> each =
        searches.stream().map(ends -> List.of(ends.lower.end, ends.upper.end)).toList();
    List<double[]> gaps =
        Pieces.gaps(each).stream().filter(gap -> holdsNone(gap, recalled)).toList();
    return new Reply(
        List.of(Pieces.outermost(each, -1), Pieces.outermost(each, 1)), gaps, List.of());
  }

  /** Returns whether no allowed point lies in a gap; one at its very edge is an earlier end. */
  private static boolean holdsNone(double[] gap, List<Sample> allowed) {
    double margin = (gap[1] - gap[0]) / 100;
    return allowed.stream()
        .mapToDouble(sample -> sample.values()[1])
        .noneMatch(offset -> offset > gap[0] + margin && offset < gap[1] - margin);
  }

  private static Reply scanTo(List<Basin> basins, SharedBudget budget) {
    Reply interval = interval(basins, budget);
    stage(budget, "Lagrange scan", basins.get(0), 2 * ProfileScan.POINTS_A_SIDE);
    List<ProfilePoint> points = ProfileScan.toEnd(basins, -1, interval.points.get(0));
    Collections.reverse(points);
    points.add(ProfilePoint.atMinimum(basins.get(0).survey.centre));
    points.addAll(ProfileScan.toEnd(basins, 1, interval.points.get(1)));
    return new Reply(points, interval.gaps, List.of());
  }

  private static Reply region(List<Basin> basins, SharedBudget budget, int count) {
    stage(budget, "Lagrange region", basins.get(0), count * basins.size());
    List<List<ProfilePoint>> outlines = new Region(basins, count).outlines();
    List<ProfilePoint> points =
        outlines.stream().flatMap(outline -> Selection.of(outline, count).stream()).toList();
    return new Reply(points, List.of(), outlines);
  }

  /** The lower end may spend half of the calls, and later whatever the upper end has left. */
  private static Ends ends(Basin basin, SharedBudget budget) {
    Supplier<EndSearch> downward = () -> new EndSearch(basin, new double[] {0, -1});
    stage(budget, "lower end", basin, 2);
    EndSearch lower = budget.onHalf(downward);
    stage(budget, "upper end", basin, 1);
    EndSearch upper = new EndSearch(basin, new double[] {0, 1});
    if (lower.end.outcome() == Outcome.OUT_OF_CALLS) {
      stage(budget, "lower end", basin, 1);
      lower = budget.again(downward);
    }
    lower.reconsider();
    upper.reconsider();
    return new Ends(lower, upper);
  }

  /** A point costs about six gradients. */
  private static void stage(SharedBudget budget, String name, Basin basin, int points) {
    budget.calls().stage(name, 6L * points * (basin.work.size + 2));
  }
}
