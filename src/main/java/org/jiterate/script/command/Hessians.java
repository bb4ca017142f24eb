package org.jiterate.script.command;

import static org.jiterate.script.print.Fortran.brief;

import java.util.List;
import java.util.Optional;
import org.jiterate.Diagnostic;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.IterateResult.Status;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Covariances;
import org.jiterate.script.print.Fortran;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.FitStates;
import org.jiterate.script.state.Limits;
import org.jiterate.script.state.Printer;
import org.jiterate.script.state.Quality;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;
import org.jiterate.script.state.Settings;
import org.jiterate.script.state.StandingFailures;

/** The ITERATE command, and the iterated Hessian for the commands that start from it. */
final class Hessians {
  /** The share by which an error may be off before the user is told. */
  static final double TOLERATED = 0.05;

  private final Session session;
  private final CurrentFit fit;

  Hessians(Session session) {
    this.session = session;
    fit = session.fit;
  }

  /** With a number of rounds it is the authors' command, whose steps raise FCN by UP. */
  void iterate(CommandArguments arguments) {
    Minimizer.requireVariables(session);
    int rounds = arguments.count(0);
    if (!Double.isFinite(session.fval())) {
      session.fail(
          StandingFailures.ERRORS,
          "ITERATE failed: " + Minimizer.Ending.UNDEFINED_AT_START.reason());
      ResultBlock.report(session, "ITERATE", "FAILED", Layout.INTERNAL_VALUES);
      return;
    }
    if (rounds == 0) {
      iterate(session.settings.iterateAtAccuracy());
      return;
    }
    IterateResult result =
        iterate(session.settings.iterate.withDeltaChi2(1).withMaxIterations(rounds));
    fit.findings().cutShort = result.isAccurate() ? null : result;
  }

  /** Returns the Hessian at the present point, after MIGRAD and ITERATE if there is none. */
  IterateResult standing() {
    return atMinimum().orElseGet(() -> iterate(session.settings.iterateAtAccuracy()));
  }

  /**
   * As {@link #standing}, for a command that only starts from the Hessian: ITERATE prints nothing,
   * and errors that MINUIT calls accurate stay unless it finds them wrong. The parameters are left
   * at the Hessian's minimum.
   */
  IterateResult asStart() {
    IterateResult result = atMinimum().orElseGet(() -> measure(unasked()));
    moveTo(result);
    if (result.isAccurate() && fit.quality() != Quality.ACCURATE) {
      install(result);
    } else if (result.isAccurate() && disagreement(result) > TOLERATED) {
      session.out.format(
          " NOTE: The parabolic errors were up to %.0f%% off; ITERATE's replace them.",
          100 * disagreement(result));
      install(result);
    }
    return result;
  }

  /**
   * Seeks the minimum silently from the present point, in at most so many calls, and returns
   * whether it has been found with accurate errors.
   */
  boolean finishMinimum(int calls) {
    IterateResult result = measure(unasked().withMaxCalls(calls));
    if (result.isAccurate()) {
      install(result);
    } else if (result.fval() < fit.fval()) {
      fit.moveTo(result.values(), result.fval());
    }
    return result.isAccurate();
  }

  /** Runs ITERATE silently, and moves the fit to its minimum if it has one. The errors stay. */
  IterateResult measureUnasked() {
    IterateResult result = measure(unasked());
    if (hasMinimum(result)) {
      moveTo(result);
    } else {
      fit.findings().hessian = result;
    }
    return result;
  }

  /** From a saddle ITERATE can run far, and a program that has not asked for it must not follow. */
  static boolean hasMinimum(IterateResult result) {
    return result.status() == Status.CONVERGED
        || result.variableNames().stream().anyMatch(result::isAccurate);
  }

  /** Returns the command for an ITERATE that another command needs. */
  private IterateCommand unasked() {
    Settings settings = session.settings;
    return settings.iteratesByDefault
        ? settings.iterate.withAccuracy(settings.unaskedAccuracy())
        : settings.iterateAtAccuracy();
  }

  /** Makes the Hessian's minimum, errors and covariance those of the fit. */
  void install(IterateResult result) {
    moveTo(result);
    double[] all = result.errors();
    double[] errors = fit.variableNumbers().stream().mapToDouble(k -> all[k - 1]).toArray();
    if (result.hasCovariance()) {
      Quality quality = result.isAccurate() ? Quality.ACCURATE : Quality.APPROXIMATE;
      fit.setErrors(errors, States.toArray(result.covariance()), quality);
    } else if (result.history().isEmpty()) {
      fit.doubtErrors();
    } else {
      fit.setErrors(errors, null, Quality.NOT_POSITIVE);
    }
    fit.findings().derivatives.clear();
    fit.findings().errorsAreIterated = !result.history().isEmpty();
    if (result.isAccurate()) {
      session.failures.makeFitGood();
    }
  }

  /** Records that the numbers just printed cannot be believed if their Hessian cannot. */
  void requireAccurate(IterateResult result) {
    if (result.isAccurate()) {
      return;
    }
    if (fit.findings().errorsAreIterated && session.failures.has(StandingFailures.ERRORS)) {
      session.out.line(" THESE NUMBERS COME FROM AN ITERATE THAT IS NOT ACCURATE");
    } else {
      fail(result);
    }
  }

  private void fail(IterateResult result) {
    List<Diagnostic> diagnostics = result.diagnostics();
    String cause = diagnostics.isEmpty() ? "" : ": " + diagnostics.get(0).message();
    session.fail(StandingFailures.ERRORS, "ITERATE is not accurate" + cause);
  }

  /**
   * Returns the largest share by which an error from the fit's covariance is off the Hessian's.
   * MINUIT's transformation holds a variable that is at a limit, so the Hessian's must do so too.
   */
  private double disagreement(IterateResult result) {
    double[][] covariance = fit.covariance().orElse(new double[0][]);
    double[][] iterated = States.toArray(result.covariance());
    List<Parameter> variables = fit.variables();
    for (int i = covariance.length - 1; i >= 0; i--) {
      if (Limits.isAtLimit(variables.get(i))) {
        covariance = Covariances.conditioned(covariance, i);
        iterated = Covariances.conditioned(iterated, i);
      }
    }
    double worst = 0;
    for (int i = 0; i < covariance.length; i++) {
      worst = Math.max(worst, Math.abs(Math.sqrt(covariance[i][i] / iterated[i][i]) - 1));
    }
    return worst;
  }

  /** Returns the word for the result block. */
  static String status(IterateResult result) {
    if (result.isAccurate()) {
      return "CONVERGED";
    }
    return switch (result.status()) {
      case CALL_LIMIT -> "CALL LIMIT";
      case NOT_CONVERGED, INTERRUPTED -> "FAILED";
      case CONVERGED -> result.hasCovariance() ? "IMPRECISE" : "NOT POSDEF";
    };
  }

  /** Finds the minimum unless there is a Hessian, and returns the Hessian if there is one then. */
  private Optional<IterateResult> atMinimum() {
    if (fit.findings().hessian == null) {
      findMinimum();
    }
    return Optional.ofNullable(fit.findings().hessian);
  }

  private void findMinimum() {
    Minimizer.requireVariables(session);
    new FitCommands(session).findMinimum();
    if (!Double.isFinite(session.fval())) {
      throw new Refusal(Minimizer.Ending.UNDEFINED_AT_START.reason());
    }
  }

  private IterateResult iterate(IterateCommand command) {
    Printer out = session.out;
    out.line(" ITERATE BEGINNING");
    out.flush();
    IterateResult result = measure(command);
    install(result);
    for (IterateResult.Round round : result.history()) {
      out.format(
          " End of iteration%3d:%7d calls, steps of%s UP, off the unit matrix by%s",
          round.number(),
          round.calls(),
          Fortran.e(round.deltaChi2(), 9, 2),
          Fortran.e(round.deviation(), 9, 2));
    }
    out.format(
        " ITERATE finished: FCN=%s NFCN=%9d", Fortran.g(result.fval(), 15, 7), session.fcn.count());
    if (result.hasCovariance()) {
      out.format(
          " ESTIMATED RELATIVE ERROR OF THE ERRORS: %s; NOISE OF FCN: %s",
          brief(result.accuracy()), brief(result.noise() * fit.errorDef()));
    }
    if (!result.isAccurate()) {
      fail(result);
      printErrorsThatStand(result);
    }
    result.diagnostics().stream()
        .skip(result.isAccurate() ? 0 : 1)
        .forEach(diagnostic -> out.line(" NOTE: " + diagnostic.message()));
    ResultBlock.reportWithMatrices(session, "ITERATE", status(result), Layout.INTERNAL_VALUES);
    return result;
  }

  private void printErrorsThatStand(IterateResult result) {
    List<String> standing = result.variableNames().stream().filter(result::isAccurate).toList();
    if (!standing.isEmpty()) {
      session.out.line(" THESE ERRORS STAND ALL THE SAME: " + String.join(", ", standing));
    }
  }

  private IterateResult measure(IterateCommand command) {
    IterateResult result =
        command
            .withErrorDef(fit.errorDef())
            .withListener(session.fcn::countDirectCall)
            .run(session.fcn.direct(), FitStates.start(fit));
    if (result.status() == Status.INTERRUPTED && !result.history().isEmpty()) {
      install(result);
      fit.setStatus("ITERATE", status(result), session.fcn.countInCommand());
    }
    StoppedException.checkInterrupt();
    return result;
  }

  private void moveTo(IterateResult result) {
    boolean wasAtMinimum = fit.isAtMinimum();
    fit.moveTo(result.values(), result.fval());
    boolean converged = result.status() == Status.CONVERGED;
    fit.setMinimum(result.isAccurate() || (wasAtMinimum && converged), result.edm());
    fit.findings().hessian = result.status() == Status.INTERRUPTED ? null : result;
  }
}
