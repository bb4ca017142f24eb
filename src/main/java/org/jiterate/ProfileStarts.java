package org.jiterate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.Spaces;
import org.jiterate.numeric.ParameterSpace;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.ProfileStart;

/** Turns ITERATE's result into the plain arrays from which a Lagrange search starts. */
final class ProfileStarts {
  /** A minimum within this Σz² of the start is the start. */
  private static final double SAME = 0.01;

  private ProfileStarts() {}

  /**
   * Returns the start and the other minima, lowest first.
   *
   * @throws IllegalArgumentException if a minimum belongs to a fit with other parameters or limits
   */
  static List<ProfileStart> of(FCNBase fcn, IterateResult hessian, List<LocalMinimum> minima) {
    ProfileStart given = of(fcn, hessian);
    ParameterSpace space = given.space();
    List<ProfileStart> starts = new ArrayList<>(List.of(given));
    for (LocalMinimum minimum : minima) {
      ProfileStart other = minimum.start();
      if (!Arrays.equals(other.space().indices(), space.indices())
          || !Arrays.equals(other.parameters(), space.external(other.centre()))
          || !space.bounds().contains(other.centre())) {
        throw new IllegalArgumentException(
            "This minimum belongs to a fit with other parameters, fixed values or limits: "
                + minimum);
      }
      if (starts.stream().noneMatch(known -> known.isNear(other.centre(), SAME))) {
        starts.add(given.movedTo(other.centre(), other.fval(), other.axes()));
      }
    }
    starts.sort(Comparator.comparingDouble(ProfileStart::fval));
    return starts;
  }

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
            && !kinds.contains(Diagnostic.Kind.NOT_SMOOTH)
            && !kinds.contains(Diagnostic.Kind.STAIRCASE);
    double noise = Double.isFinite(hessian.noise()) ? hessian.noise() : 0;
    ProfileStart.Quality quality =
        new ProfileStart.Quality(
            hessian.errorDef(), noise, hessian.isAccurate(), smooth, hasGradient);
    double[] sizes = Spaces.firstSteps(hessian.parameters(), space);
    Arrays.setAll(sizes, i -> Math.max(sizes[i], Math.abs(space.all()[space.indices()[i]])));
    double[] eigenvalues = hessian.eigenvalues();
    Arrays.setAll(axes, k -> eigenvalues[k] > 0 ? axes[k] : within(sizes, axes[k]));
    return new ProfileStart(
        space, space.variables(hessian.values()), hessian.fval(), axes, quality);
  }

  /**
   * ITERATE follows a flat direction until only rounding is left, and a search that set out with
   * such a step could not find its way back. This cuts it to the parameters' own sizes.
   */
  private static double[] within(double[] sizes, double[] axis) {
    double excess = Math.max(1, Vectors.largest(Vectors.of(sizes.length, i -> axis[i] / sizes[i])));
    return Vectors.scaled(1 / excess, axis);
  }
}
