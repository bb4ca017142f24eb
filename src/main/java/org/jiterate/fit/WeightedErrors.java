package org.jiterate.fit;

import java.util.List;
import java.util.Optional;
import org.jiterate.IterateResult;
import org.jiterate.data.JointCost;
import org.jiterate.data.Sandwich;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Vectors;

/** Gives a fit to weighted events the errors of the {@link Sandwich}. */
final class WeightedErrors {
  static final String METHOD =
      "The events have weights, so these are sandwich errors. Intervals allow for the weights too,"
          + " and both hold for many events.";

  private WeightedErrors() {}

  /** Measures the fit again on the adjusted cost; without that, no error stands. */
  static Fit corrected(JointCost data, Fit plain) {
    Optional<Sandwich> sandwich = sandwich(data, plain);
    if (sandwich.isEmpty()) {
      return plain.withoutErrors(
          plain.isValid()
              ? "The events are too few or too alike to give errors that allow for their weights."
              : "Errors that allow for the weights need a valid minimum, so none stands here.");
    }
    Problem problem = plain.problem();
    Problem adjusted = problem.withFcn(sandwich.get().adjusted(Fcn.of(problem.fcn())));
    Fit fit = Pipeline.once(adjusted, Fit.parametersOf(plain.iterate())).after(plain);
    return fit.with(fit.minima(), List.of(METHOD));
  }

  static Optional<Sandwich> sandwich(JointCost data, Fit plain) {
    if (!plain.isValid()) {
      return Optional.empty();
    }
    IterateResult result = plain.iterate();
    List<Parameter> parameters = Fit.parametersOf(result);
    int[] variables = Vectors.where(parameters.size(), i -> parameters.get(i).isVariable());
    double[] best = result.values();
    double[][] axes =
        Vectors.rows(
            variables.length,
            k -> Vectors.minus(result.toParameters(Vectors.unit(variables.length, k)), best));
    return Sandwich.at(data, best, variables, axes);
  }
}
