package org.jiterate.report;

import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Pipeline;
import org.jiterate.fit.Problem;
import org.jiterate.functions.TestFunction;
import org.jiterate.jminuit.States;

/** Short ways to set up a comparison. */
final class Fits {
  private Fits() {}

  /** Parameters p0, p1… with steps of 0.1. */
  static MnUserParameters startAt(double... values) {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < values.length; i++) {
      parameters.add("p" + i, values[i], 0.1);
    }
    return parameters;
  }

  static Comparison compare(FCNBase fcn, MnUserParameters start) {
    return compare(Problem.of("a fit", fcn), start);
  }

  static Comparison compare(TestFunction function) {
    return compare(problem(function), function.start());
  }

  static Problem problem(TestFunction function) {
    return Problem.of(function.name(), function)
        .withErrorDef(function.errorDef())
        .withExactErrors(function.exactErrors().orElseThrow())
        .withObservables(function.observables());
  }

  static Comparison compare(Problem problem, MnUserParameters start) {
    return Comparison.of(Pipeline.run(problem, States.parameters(start)));
  }
}
