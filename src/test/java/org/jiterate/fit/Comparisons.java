package org.jiterate.fit;

import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.TestFunction;
import org.jiterate.jminuit.States;

/** Short ways to set up a comparison. */
public final class Comparisons {
  private Comparisons() {}

  /** Parameters p0, p1… with steps of 0.1. */
  public static MnUserParameters startAt(double... values) {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < values.length; i++) {
      parameters.add("p" + i, values[i], 0.1);
    }
    return parameters;
  }

  public static Comparison compare(FCNBase fcn, MnUserParameters start) {
    return compare(Problem.of("a fit", fcn), start);
  }

  public static Comparison compare(TestFunction function) {
    return compare(problem(function), function.start());
  }

  public static Problem problem(TestFunction function) {
    return Problem.of(function.name(), function)
        .withErrorDef(function.errorDef())
        .withExactErrors(function.exactErrors().orElseThrow())
        .withObservables(function.observables());
  }

  public static Comparison compare(Problem problem, MnUserParameters start) {
    return Comparison.of(Pipeline.run(problem, States.parameters(start)));
  }
}
