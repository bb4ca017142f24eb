package org.jiterate.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.jiterate.eval.internal.Calls;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jspecify.annotations.Nullable;

/**
 * What MIGRAD found.
 *
 * @param minimum where it ended; absent if it threw or ended at no number
 * @param calls its FCN calls
 */
record MigradRun(@Nullable FunctionMinimum minimum, long calls) {
  /** MIGRAD's own limit is too low for a poor start. */
  private static final int TIMES_THE_DEFAULT_LIMIT = 10;

  static MigradRun from(Problem problem, List<Parameter> start) {
    long size = start.stream().filter(Parameter::isVariable).count();
    long usual = 200 + 100 * size + 5 * size * size;
    int limit = (int) Math.min(Integer.MAX_VALUE, TIMES_THE_DEFAULT_LIMIT * usual);
    try (Calls calls = problem.open("MIGRAD", usual)) {
      MinuitCalls counted = new MinuitCalls(calls);
      Optional<FunctionMinimum> minimum =
          counted.run(
              () -> minimize(counted.like(problem.fcn()), start, problem.errorDef(), limit));
      return new MigradRun(minimum.filter(MigradRun::isFinite).orElse(null), calls.count());
    }
  }

  boolean isValid() {
    return minimum != null && minimum.isValid();
  }

  double fval() {
    return minimum == null ? Double.NaN : minimum.fval();
  }

  String status() {
    if (minimum == null) {
      return "FAILED, so the others began at the start";
    }
    return isValid() ? "converged" : "NOT CONVERGED";
  }

  private static FunctionMinimum minimize(
      FCNBase fcn, List<Parameter> start, double errorDef, int limit) {
    MnMigrad migrad = new MnMigrad(fcn, States.toUserParameters(start));
    migrad.setErrorDef(errorDef);
    return migrad.minimize(limit);
  }

  private static boolean isFinite(FunctionMinimum minimum) {
    return Double.isFinite(minimum.fval())
        && Arrays.stream(minimum.userState().params()).allMatch(Double::isFinite);
  }
}
