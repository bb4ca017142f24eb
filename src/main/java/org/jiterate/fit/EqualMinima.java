package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/** Checks, on the real cost, the minima that a search on a sample has found to be equally low. */
final class EqualMinima {
  /** The advice names this many. One more tells it that there are others. */
  static final int MOST_NAMED = 4;

  private EqualMinima() {}

  /** Returns those candidates that are as low as the best minimum, and not the same. */
  static List<double[]> confirmed(
      List<double[]> candidates, MigradRun best, Problem problem, double variance) {
    double level = best.fval() + MinuitRun.EQUALLY_LOW * variance * problem.errorDef();
    List<double[]> equal = new ArrayList<>();
    int descents = 0;
    for (double[] candidate : candidates) {
      if (problem.valueAt(candidate) <= level) {
        equal.add(candidate);
      } else if (descents++ <= MOST_NAMED) {
        // A sample's minimum lies a little beside that of the whole.
        List<Parameter> from = Parameter.movedTo(best.parameters(), candidate);
        MigradRun descent = MigradRun.of(problem, variance, States.start(from), 0);
        double[] end = Parameter.values(descent.parameters());
        if (descent.fval() <= level
            && equal.stream().allMatch(known -> areApart(known, end, best))) {
          equal.add(end);
        }
      }
    }
    double[] minimum = Parameter.values(best.parameters());
    return equal.stream().filter(point -> areApart(point, minimum, best)).toList();
  }

  private static boolean areApart(double[] one, double[] other, MigradRun best) {
    return IntStream.range(0, one.length)
        .anyMatch(i -> Math.abs(one[i] - other[i]) > best.parameters().get(i).error());
  }
}
