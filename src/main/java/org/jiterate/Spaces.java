package org.jiterate;

import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.hessian.Box;
import org.jiterate.hessian.Space;
import org.jiterate.jminuit.Parameter;

/** Checks a fit's parameters and lays them out for the numerics. */
final class Spaces {
  private Spaces() {}

  static Space of(List<Parameter> parameters) {
    for (Parameter parameter : parameters) {
      if (parameter.isVariable() && !Double.isFinite(parameter.value())) {
        throw new IllegalArgumentException(
            "Parameter " + parameter.name() + " starts at " + parameter.value());
      }
    }
    List<Parameter> variables = parameters.stream().filter(Parameter::isVariable).toList();
    return new Space(
        parameters.stream().mapToDouble(Parameter::value).toArray(),
        IntStream.range(0, parameters.size()).filter(i -> parameters.get(i).isVariable()).toArray(),
        new Box(
            variables.stream().mapToDouble(Parameter::lower).toArray(),
            variables.stream().mapToDouble(Parameter::upper).toArray()));
  }

  /** The variable parameters' errors as first steps, with a guess for any that is not usable. */
  static double[] firstSteps(List<Parameter> parameters) {
    return parameters.stream()
        .filter(Parameter::isVariable)
        .mapToDouble(Spaces::firstStep)
        .toArray();
  }

  private static double firstStep(Parameter parameter) {
    double step = Math.abs(parameter.error());
    if (step > 0 && Double.isFinite(step)) {
      return step;
    }
    return parameter.value() == 0 ? 0.1 : 0.1 * Math.abs(parameter.value());
  }
}
