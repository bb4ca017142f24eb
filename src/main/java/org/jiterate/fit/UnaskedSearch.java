package org.jiterate.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jiterate.LocalMinimum;
import org.jiterate.MinimaSearch;
import org.jiterate.data.JointCost;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.numeric.Vectors;

/**
 * The search for other minima that a fit of tables makes by itself, when ranges are asked of it and
 * χ² is no parabola. Unlike {@code --find-minima} it has a budget, and its intervals do not reach
 * over to a minimum that predicts the same data, such as that of a negative width.
 */
final class UnaskedSearch {
  /** Over n² for n parameters, about how many calls the search needs. */
  private static final long USUAL_CALLS = 100;

  /** Over (n + 1)², how many it may have. */
  private static final long MOST_CALLS = 1_000;

  /** Operations of the formula in all its calls, which take about five seconds. */
  private static final double MOST_OPERATIONS = 2e9;

  /** The rows on which two minima's predictions are compared. */
  private static final int SAMPLE = 2_000;

  private final JointCost data;

  UnaskedSearch(JointCost data) {
    this.data = data;
  }

  /** Returns the fit with the minima that were found, or with a note that the budget ran out. */
  Fit around(Fit fit) {
    long n = fit.iterate().variableNames().size();
    long budget =
        Math.min(MOST_CALLS * (n + 1) * (n + 1), (long) (MOST_OPERATIONS / data.costOfACall()));
    if (budget < USUAL_CALLS * n * n) {
      return unfinished(fit, budget);
    }
    // The fit's own command would remember the twins, and stretch its intervals to them.
    MinimaSearch search = fit.problem().lagrange(fit.iterate()).withMaxCalls(budget).searchMinima();
    StoppedException.checkInterrupt();
    Fit found = withDistinct(fit, search.minima());
    return search.isComplete() ? found : unfinished(found, budget);
  }

  /** A search that has not ended cannot say that it has found none. */
  private static Fit unfinished(Fit fit, long budget) {
    String note =
        "The search for other minima needs more than its budget of %s calls, so the ranges may"
            + " miss one. --find-minima searches with no budget.";
    List<LocalMinimum> others = fit.minima().size() > 1 ? fit.minima() : List.of();
    return fit.with(others, List.of(note.formatted(budget)));
  }

  /** Of minima that predict the same data, the nearest to the fit stands for all. */
  private Fit withDistinct(Fit fit, List<LocalMinimum> minima) {
    UnaryOperator<double[]> pulls = data.pullsOfSample(SAMPLE);
    double[] here = fit.iterate().values();
    List<LocalMinimum> nearestFirst = new ArrayList<>(minima);
    nearestFirst.sort(
        Comparator.comparingDouble(other -> Vectors.norm(Vectors.minus(other.parameters(), here))));
    List<LocalMinimum> distinct = new ArrayList<>();
    List<double[]> twinsOfTheFit = new ArrayList<>();
    for (LocalMinimum minimum : nearestFirst) {
      int twin = indexOfTwin(minimum, distinct, pulls, fit.scale());
      if (twin < 0) {
        distinct.add(minimum);
      } else if (twin == 0) {
        twinsOfTheFit.add(minimum.parameters());
      }
    }
    distinct.sort(Comparator.comparingDouble(LocalMinimum::deltaChi2));
    return fit.with(distinct, List.of()).withEqualMinima(twinsOfTheFit);
  }

  /** Returns the index of the one that is as low and has the same pulls, or −1. */
  private static int indexOfTwin(
      LocalMinimum minimum, List<LocalMinimum> known, UnaryOperator<double[]> pulls, double scale) {
    double[] own = pulls.apply(minimum.parameters());
    for (int k = 0; k < known.size(); k++) {
      double distance =
          Vectors.norm(Vectors.minus(own, pulls.apply(known.get(k).parameters()))) / scale;
      double rise = Math.abs(minimum.deltaChi2() - known.get(k).deltaChi2());
      if (distance * distance < MinuitRun.EQUALLY_LOW && rise < MinuitRun.EQUALLY_LOW) {
        return k;
      }
    }
    return -1;
  }
}
