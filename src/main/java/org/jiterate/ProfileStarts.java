package org.jiterate;

import java.util.Arrays;
import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.Spaces;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.ProfileStart;

/** Turns ITERATE's result into the plain arrays from which a Lagrange search starts. */
final class ProfileStarts {

  private ProfileStarts() {}

  static ProfileStart of(FCNBase fcn, IterateResult hessian) {
    ParameterSpace space = Spaces.of(hessian.parameters());
    double[][] factor = hessian.factor();
    double[][] axes = new double[factor.length][];
    Arrays.setAll(axes, k -> Vectors.across(factor, k));
    List<Diagnostic.Kind> kinds = hessian.diagnostics().stream().map(Diagnostic::kind).toList();
    boolean hasGradient =
        Fcn.of(fcn).hasGradient()
            && hessian.isAccurate()
            && !kinds.contains(Diagnostic.Kind.WRONG_GRADIENT);
    boolean smooth =
        hessian.status() == IterateResult.Status.CONVERGED
            && !kinds.contains(Diagnostic.Kind.NOT_SMOOTH);
    double noise = Double.isFinite(hessian.noise()) ? hessian.noise() : 0;
    ProfileStart.Quality quality =
        new ProfileStart.Quality(
            hessian.errorDef(), noise, hessian.isAccurate(), smooth, hasGradient);
    double[] eigenvalues = hessian.eigenvalues();
    return new ProfileStart(space, space.variables(hessian.values()), hessian.fval(), axes, quality)
        .withShorterFlatAxes(k -> eigenvalues[k] == 0);
  }
}
