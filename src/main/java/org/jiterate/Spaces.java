package org.jiterate;

import java.util.Arrays;
import java.util.List;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/** Checks a fit's parameters and lays them out for the numerics. */
final class Spaces {
  private Spaces() {}

  static ParameterSpace of(List<Parameter> parameters) {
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
    return new ParameterSpace(all, indices, new Bounds(lower, upper));
  }

  /** The variable parameters' errors as first steps, with a guess for any that is not usable. */
  static double[] firstSteps(List<Parameter> parameters, ParameterSpace space) {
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
