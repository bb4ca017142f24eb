package org.jiterate.script.command;

import static org.jiterate.io.InputException.quote;
import static org.jiterate.script.print.Fortran.brief;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.Diagnostic;
import org.jiterate.IterateResult;
import org.jiterate.jminuit.States;
import org.jiterate.script.command.Minimizer.Ending;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.Quality;
import org.jiterate.script.state.Session;

/**
 * ITERATE for a program that has not asked for it: after MIGRAD, and in place of HESSE. Its errors
 * replace MINUIT's where they are accurate. Elsewhere MINUIT's stay, and are called approximate.
 */
final class DefaultIterate {
  private final Session session;
  private final CurrentFit fit;

  /** The fit as MINUIT has left it. */
  private final CurrentFit before;

  private final boolean isNew;
  private final IterateResult result;

  /** Runs ITERATE, unless it has run at this minimum already. */
  private DefaultIterate(Session session) {
    this.session = session;
    fit = session.fit;
    before = fit.copy();
    Optional<IterateResult> standing = fit.findings().finalHessian();
    isNew = standing.isEmpty();
    result = standing.orElseGet(() -> new Hessians(session).measureUnasked());
  }

  static void afterMigrad(Session session) {
    new DefaultIterate(session).adopt();
  }

  /** Where ITERATE is not accurate, HESSE runs after all, so that the program is no worse off. */
  static Ending inPlaceOfHesse(Session session) {
    if (!Double.isFinite(session.fval())) {
      return Ending.UNDEFINED_AT_START;
    }
    DefaultIterate iterate = new DefaultIterate(session);
    Ending ending = iterate.result.isAccurate() ? Ending.OK : new Minimizer(session).hesse();
    iterate.adopt();
    return ending;
  }

  private void adopt() {
    List<Integer> accurate = fit.variableNumbers().stream().filter(this::isAccurate).toList();
    if (!accurate.isEmpty()) {
      installErrors();
    }
    if (result.isAccurate()) {
      fit.findings().errorsAreIterated = true;
    } else {
      fit.doubtErrors();
    }
    if (session.prints(0)) {
      sayWhoseErrors(accurate);
    }
    if (isNew) {
      warnOfChangedErrors(accurate);
      tellDiagnostics();
    }
  }

  private boolean isAccurate(int number) {
    return result.isAccurate(result.names().get(number - 1));
  }

  private void installErrors() {
    List<Integer> numbers = fit.variableNumbers();
    double[] iterated = result.errors();
    Optional<double[][]> minuits = fit.covariance();
    double[] errors = new double[numbers.size()];
    double[] deviations = new double[numbers.size()];
    for (int i = 0; i < errors.length; i++) {
      int number = numbers.get(i);
      errors[i] = isAccurate(number) ? iterated[number - 1] : fit.get(number).error();
      // For a variable with limits, MINUIT's error is not the root of its variance.
      boolean keepsVariance = !isAccurate(number) && minuits.isPresent();
      deviations[i] = keepsVariance ? Math.sqrt(minuits.get()[i][i]) : errors[i];
    }
    Optional<double[][]> correlated =
        result.hasCovariance() ? Optional.of(States.toArray(result.covariance())) : minuits;
    fit.setErrors(
        errors,
        correlated.map(matrix -> rescaled(matrix, deviations)).orElse(null),
        result.hasCovariance() ? Quality.ACCURATE : fit.quality());
  }

  /** Returns the covariance with the same correlations, and these standard deviations. */
  private static double[][] rescaled(double[][] covariance, double[] deviations) {
    int n = deviations.length;
    double[] factors = new double[n];
    for (int i = 0; i < n; i++) {
      factors[i] = deviations[i] / Math.sqrt(covariance[i][i]);
    }
    double[][] rescaled = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rescaled[i][j] = covariance[i][j] * (factors[i] * factors[j]);
      }
    }
    return rescaled;
  }

  private void sayWhoseErrors(List<Integer> accurate) {
    String cost = isNew ? "IN " + result.calls() + " CALLS" : "EARLIER AT THIS MINIMUM";
    if (result.isAccurate()) {
      BigDecimal percent = BigDecimal.valueOf(result.requiredAccuracy()).movePointRight(2);
      session.out.format(
          " THE ERRORS ARE THOSE OF ITERATE, MEASURED TO %s%% %s.", percent.toPlainString(), cost);
    } else if (accurate.isEmpty()) {
      session.out.line(" THE ERRORS ARE MINUIT'S OWN; ITERATE COULD CONFIRM NONE OF THEM.");
    } else {
      List<String> names = accurate.stream().map(number -> fit.get(number).name()).toList();
      session.out.line(
          " THE ERRORS ARE MINUIT'S OWN, BUT FOR THOSE OF ITERATE: " + String.join(", ", names));
    }
  }

  private void warnOfChangedErrors(List<Integer> accurate) {
    if (before.quality() == Quality.NONE) {
      return; // They were only steps.
    }
    for (int number : accurate) {
      double old = before.get(number).error();
      double now = fit.get(number).error();
      if (Math.abs(now / old - 1) > Hessians.TOLERATED) {
        session.warnings.note(
            "ITERATE has changed the error of %s from %s to %s"
                .formatted(quote(fit.get(number).name()), brief(old), brief(now)));
      }
    }
  }

  /** A program that has asked for no printout still hears what it could not expect of MINUIT. */
  private void tellDiagnostics() {
    List<Diagnostic> diagnostics = new ArrayList<>(result.diagnostics());
    if (!result.isAccurate()) {
      String cause = diagnostics.isEmpty() ? "" : ": " + diagnostics.remove(0).message();
      session.warnings.note("ITERATE cannot confirm all errors" + cause);
    }
    for (Diagnostic diagnostic : diagnostics) {
      if (diagnostic.kind() == Diagnostic.Kind.MINIMUM_MOVED) {
        session.warnings.note(
            Hessians.hasMinimum(result)
                ? "ITERATE: " + diagnostic.message()
                : "the parameters stay, but are no minimum: ITERATE has met FCN = "
                    + brief(result.fval()));
      } else if (session.prints(0)) {
        session.out.line(" NOTE: " + diagnostic.message());
      }
    }
  }
}
