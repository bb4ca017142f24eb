package org.jiterate.script.command;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Session;

/**
 * The variables on which FCN does not depend, such as the width of a peak whose height is fixed at
 * 0. They leave MIGRAD and HESSE without a matrix, though the fit of the others is sound.
 */
final class UnusedVariables {
  /** A plateau looks unused too, until a step is long enough to leave it. */
  private static final int DECADES_OF_STEPS = 7;

  /** In steps. It is no round number, so that a probe does not land on 0 and divide by it. */
  private static final double SHORTEST_MOVE = 0.618;

  private final Session session;
  private final CurrentFit fit;
  private final long lastCall;

  /** The unused variables by their numbers, with their values and steps from before the run. */
  private final Map<Integer, Parameter> unused = new TreeMap<>();

  private UnusedVariables(Session session, long mostCalls) {
    this.session = session;
    fit = session.fit;
    lastCall = session.fcn.count() + mostCalls;
  }

  /**
   * Looks for them after a failed run, in at most so many calls, and warns of each.
   *
   * @param before the fit before that run, whose steps it has not spoiled
   */
  static UnusedVariables find(Session session, CurrentFit before, long mostCalls) {
    UnusedVariables found = new UnusedVariables(session, mostCalls);
    found.probe(before);
    return found;
  }

  /** Returns whether there are any, and other variables are left to fit. */
  boolean explainFailure() {
    return !unused.isEmpty() && unused.size() < fit.variables().size();
  }

  /** Runs a command on the other variables. Each unused one keeps its value and its step. */
  <T> T whileHeld(Supplier<T> command) {
    CurrentFit free = fit.copy();
    unused.forEach(
        (number, variable) -> {
          fit.define(number, variable);
          fit.fix(number);
        });
    fit.setFval(free.fval());
    fit.setMinimum(free.isAtMinimum(), free.edm());
    try {
      return command.get();
    } finally {
      release();
    }
  }

  private void probe(CurrentFit before) {
    // Beside the present point, where a free height of exactly 0 no longer hides a width.
    double[] beside = fit.point();
    for (int number : fit.variableNumbers()) {
      Parameter variable = before.get(number);
      double move = SHORTEST_MOVE * variable.step();
      double up = variable.clamp(beside[number - 1] + move);
      beside[number - 1] = up < variable.upper() ? up : variable.clamp(beside[number - 1] - move);
    }
    double value = valueAt(beside);
    for (int number : fit.variableNumbers()) {
      if (Double.isFinite(value) && hasNoEffect(number, before.get(number), beside, value)) {
        unused.put(number, before.get(number));
        session.warnings.note(
            "FCN does not depend on " + fit.describe(number) + ", so its error means nothing");
      }
    }
  }

  private boolean hasNoEffect(int number, Parameter variable, double[] point, double value) {
    double[] probe = point.clone();
    for (int decade = 0; decade < DECADES_OF_STEPS; decade++) {
      double move = SHORTEST_MOVE * variable.step() * Math.pow(10, decade);
      for (int sign = 1; sign >= -1; sign -= 2) {
        probe[number - 1] = variable.clamp(point[number - 1] + sign * move);
        if (valueAt(probe) != value) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns NaN, which equals no value, once the calls are spent. */
  private double valueAt(double[] point) {
    return session.fcn.count() < lastCall ? session.fcn.value(point) : Double.NaN;
  }

  /** Makes them variable again, and keeps what was found of the others. */
  private void release() {
    CurrentFit held = fit.copy();
    unused.forEach(fit::define);
    fit.setErrors(
        new double[0],
        held.covariance().map(others -> widened(others, held.variableNumbers())).orElse(null),
        held.quality());
    fit.doubtErrors();
    fit.setMinimum(held.isAtMinimum(), held.edm());
    fit.findings().derivatives.putAll(held.findings().derivatives);
  }

  /** Gives each unused variable its step as an error, and no correlation. */
  private double[][] widened(double[][] covariance, List<Integer> others) {
    List<Integer> all = fit.variableNumbers();
    double[][] whole = new double[all.size()][all.size()];
    for (int i = 0; i < others.size(); i++) {
      int row = all.indexOf(others.get(i));
      for (int j = 0; j < others.size(); j++) {
        whole[row][all.indexOf(others.get(j))] = covariance[i][j];
      }
    }
    unused.forEach(
        (number, variable) -> {
          int i = all.indexOf(number);
          whole[i][i] = variable.step() * variable.step();
        });
    return whole;
  }
}
