package org.jiterate.jminuit;

import java.util.Arrays;
import java.util.List;
import org.jiterate.numeric.Bounds;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/** Checks a fit's parameters and lays them out for the numerics. */
public final class Spaces {
  private Spaces() {}

  /** Throws {@link IllegalArgumentException} if a variable parameter is not finite. */
  public static ParameterSpace of(List<Parameter> parameters) {
    int[] indices = variableIndices(parameters);
    double[] all = Parameter.values(parameters);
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
  public static double[] firstSteps(List<Parameter> parameters, ParameterSpace space) {
    double[] steps = new double[space.indices().length];
    Arrays.setAll(steps, i -> parameters.get(space.indices()[i]).step());
    return steps;
  }

  /** Returns the external indices of the variable parameters. */
  public static int[] variableIndices(List<Parameter> parameters) {
    return Vectors.where(parameters.size(), i -> parameters.get(i).isVariable());
  }
}
