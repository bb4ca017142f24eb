package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jiterate.IterateResult;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/**
 * The paper's z coordinates around ITERATE's minimum, without the directions in which χ² is flat or
 * falls. Displacements cover the variable parameters, and points all parameters.
 */
final class Eigenbasis {
  private final List<Parameter> parameters;
  private final int[] variables;
  private final double[] centre;
  private final double fval;
  private final double errorDef;
  private final List<double[]> unitSteps = new ArrayList<>();

  Eigenbasis(IterateResult result) {
    parameters = States.parameters(result.state());
    variables = HesseRun.variables(parameters);
    centre = result.values();
    fval = result.fval();
    errorDef = result.errorDef();
    double[] eigenvalues = result.eigenvalues();
    for (int k = 0; k < eigenvalues.length; k++) {
      if (eigenvalues[k] > 0 && Double.isFinite(eigenvalues[k])) {
        double root = Math.sqrt(eigenvalues[k]);
        unitSteps.add(Arrays.stream(result.eigenvector(k)).map(v -> v / root).toArray());
      }
    }
  }

  /** Returns the number of directions. */
  int size() {
    return unitSteps.size();
  }

  /** Returns the displacement for the first z coordinates, which are the steepest. */
  double[] displacement(double[] z) {
    double[] displacement = new double[variables.length];
    for (int k = 0; k < z.length; k++) {
      double[] step = unitSteps.get(k);
      for (int i = 0; i < step.length; i++) {
        displacement[i] += z[k] * step[i];
      }
    }
    return displacement;
  }

  /** Returns the multiple of a displacement that reaches the first limit. */
  double room(double[] displacement) {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < variables.length; i++) {
      Parameter parameter = parameters.get(variables[i]);
      if (displacement[i] != 0) {
        double limit = displacement[i] > 0 ? parameter.upper() : parameter.lower();
        room = Math.min(room, (limit - centre[variables[i]]) / displacement[i]);
      }
    }
    return room;
  }

  /** Returns the minimum plus a multiple of a displacement. Rounding never crosses a limit. */
  double[] point(double[] displacement, double multiple) {
    double[] point = centre.clone();
    for (int i = 0; i < variables.length; i++) {
      Parameter parameter = parameters.get(variables[i]);
      double moved = point[variables[i]] + multiple * displacement[i];
      point[variables[i]] = Math.max(parameter.lower(), Math.min(parameter.upper(), moved));
    }
    return point;
  }

  /** Returns the Δχ² of a value of FCN. */
  double rise(double value) {
    return (value - fval) / errorDef;
  }
}
