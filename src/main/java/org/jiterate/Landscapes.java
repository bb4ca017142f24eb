package org.jiterate;

import java.util.List;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.Parameter;
import org.jiterate.profile.Landscape;

/** Turns ITERATE's result into the plain arrays from which a Lagrange search starts. */
final class Landscapes {

  private Landscapes() {}

  static Landscape of(FCNBase fcn, IterateResult hessian, double[] centre) {
    List<Parameter> parameters = hessian.parameters();
    int[] variable =
        IntStream.range(0, centre.length).filter(i -> parameters.get(i).isVariable()).toArray();
    double[] lower = centre.clone();
    double[] upper = centre.clone();
    double[][] factor = hessian.factor();
    double[][] axes = new double[variable.length][centre.length];
    for (int row = 0; row < variable.length; row++) {
      lower[variable[row]] = parameters.get(variable[row]).lower();
      upper[variable[row]] = parameters.get(variable[row]).upper();
      for (int k = 0; k < axes.length; k++) {
        axes[k][variable[row]] = factor[row][k];
      }
    }
    boolean hasGradient =
        Fcn.of(fcn).hasGradient()
            && hessian.isAccurate()
            && hessian.diagnostics().stream()
                .noneMatch(found -> found.kind() == Diagnostic.Kind.WRONG_GRADIENT);
    double noise = Double.isFinite(hessian.noise()) ? hessian.noise() : 0;
    Landscape.Quality quality =
        new Landscape.Quality(hessian.errorDef(), noise, hessian.isAccurate(), hasGradient);
    double[] eigenvalues = hessian.eigenvalues();
    return new Landscape(centre, lower, upper, axes, quality)
        .withShorterFlatAxes(k -> eigenvalues[k] == 0);
  }
}
