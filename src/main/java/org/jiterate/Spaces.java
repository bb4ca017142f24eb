package org.jiterate;

import java.util.Arrays;
import java.util.List;
import org.jiterate.hessian.Box;
import org.jiterate.hessian.Space;
import org.jiterate.hessian.Vectors;
import org.jiterate.jminuit.Parameter;

/** Checks a fit's parameters and lays them out for the numerics. */
final class Spaces {
  private Spaces() {}

  static Space of(List<Parameter> parameters) {
    int[] indices = Vectors.where(parameters.size(), i -> parameters.get(i).isVariable());
    double[] all = new double[parameters.size()];
    Arrays.setAll(all, i -> parameters.get(i).value());
    double[] lower = new double[indices.length];
    double[] upper = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      Parameter parameter = parameters.get(indices[i]);
      if (!Double.isFinite(parameter.value())) {
        throw new IllegalArgumentException(
            "Parameter " + parameter.name() + " starts at " + parameter.value());
      }
      lower[i] = parameter.lower();
      upper[i] = parameter.upper();
    }
    return new Space(all, indices, new Box(lower, upper));
  }

  /** The variable parameters' errors as first steps, with a guess for any that is not usable. */
  static double[] firstSteps(List<Parameter> parameters, Space space) {
    double[] steps = new double[space.indices().length];
    Arrays.setAll(steps, i -> firstStep(parameters.get(space.indices()[i])));
    return steps;
  }

  private static double firstStep(Parameter parameter) {
    double step = Math.abs(parameter.error());
    if (step > 0 && Double.isFinite(step)) {
      return step;
    }
    return parameter.value() == 0 ? 0.1 : 0.1 * Math.abs(parameter.value());
  }
}
