package org.jiterate.fit;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.IterateResult;
import org.jiterate.eval.internal.Calls;
import org.jiterate.jminuit.Spaces;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;

/**
 * The paper's z coordinates around ITERATE's minimum, without the directions in which χ² is flat or
 * falls. Vectors cover the variable parameters.
 */
final class RisingDirections {
  private final ParameterSpace space;
  private final Evaluation minimum;
  private final double errorDef;
  private final double[][] unitSteps;

  RisingDirections(IterateResult result) {
    space = Spaces.of(States.parameters(result.state()));
    errorDef = result.errorDef();
    minimum =
        new Evaluation(space.variables(result.values()), result.fval() / errorDef, result.fval());
    double[] eigenvalues = result.eigenvalues();
    List<double[]> steps = new ArrayList<>();
    for (int k = 0; k < eigenvalues.length; k++) {
      if (eigenvalues[k] > 0 && Double.isFinite(eigenvalues[k])) {
        steps.add(Vectors.scaled(1 / Math.sqrt(eigenvalues[k]), result.eigenvector(k)));
      }
    }
    unitSteps = steps.toArray(double[][]::new);
  }

  /** Returns the number of directions. */
  int size() {
    return unitSteps.length;
  }

  Evaluation minimum() {
    return minimum;
  }

  Chi2Function chi2(Calls calls) {
    return new Chi2Function(calls, space, errorDef);
  }

  /** Returns the displacement for the first z coordinates, which are the steepest. */
  double[] displacement(double[] z) {
    return Vectors.combine(z, unitSteps, minimum.at().length);
  }

  /** Returns the multiple of a displacement that reaches the first limit. */
  double reach(double[] displacement) {
    return space.bounds().reach(minimum.at(), displacement);
  }
}
