package org.jiterate.script.command;

import org.jiterate.script.command.Minimizer.Ending;
import org.jiterate.script.print.ResultBlock;
import org.jiterate.script.print.ResultBlock.Layout;
import org.jiterate.script.state.Session;
import org.jiterate.script.state.StandingFailures;

/** MIGRAD, MINIMIZE, SIMPLEX and HESSE. */
final class FitCommands {
  private final Session session;
  private final Minimizer minimizer;

  FitCommands(Session session) {
    this.session = session;
    minimizer = new Minimizer(session);
  }

  void migrad(CommandArguments arguments) {
    requireVariables("MIGRAD");
    migrad(
        arguments.count(minimizer.defaultCalls()),
        arguments.positive(minimizer.defaultTolerance()));
  }

  /** Runs MIGRAD for a command that needs a minimum, unless the fit is at one. */
  void findMinimum() {
    if (!session.fit.isAtMinimum()) {
      migrad(minimizer.defaultCalls(), minimizer.defaultTolerance());
    }
  }

  void minimize(CommandArguments arguments) {
    requireVariables("MIGRAD");
    int calls = arguments.count(minimizer.defaultCalls());
    double tolerance = arguments.positive(minimizer.defaultTolerance());
    Ending ending = migrad(calls, tolerance);
    if (!ending.isGood() && ending != Ending.CALL_LIMIT && ending != Ending.UNDEFINED_AT_START) {
      simplex(left(calls), tolerance);
      migrad(left(calls), tolerance);
    }
  }

  void simplex(CommandArguments arguments) {
    requireVariables("SIMPLEX");
    simplex(
        arguments.count(minimizer.defaultCalls()),
        arguments.positive(minimizer.defaultTolerance()));
  }

  void hesse() {
    requireVariables("HESSE");
    Ending ending =
        session.settings.iteratesByDefault
            ? DefaultIterate.inPlaceOfHesse(session)
            : minuitsHesse();
    conclude("HESSE", ending, StandingFailures.ERRORS, "COVARIANCE MATRIX CALCULATED SUCCESSFULLY");
    ResultBlock.reportWithMatrices(session, "HESSE", ending.status(), Layout.INTERNAL_VALUES);
  }

  private Ending minuitsHesse() {
    Ending ending = minimizer.hesse();
    if (ending.isGood()) {
      minimizer.checkLongSteps();
    }
    return ending;
  }

  /** People fix all parameters to get FCN at a point, and programs read it from the block. */
  private void requireVariables(String origin) {
    session.fcn.start();
    if (session.fit.variables().isEmpty()) {
      session.fval();
      ResultBlock.report(session, origin, "UNCHANGED", Layout.LIMITS);
    }
    Minimizer.requireVariables(session);
  }

  private Ending migrad(int calls, double tolerance) {
    Ending ending = minimizer.migrad(calls, tolerance);
    if (ending.isGood()) {
      session.failures.makeFitGood();
    }
    conclude("MIGRAD", ending, StandingFailures.MINIMUM, "MIGRAD MINIMIZATION HAS CONVERGED.");
    if (ending.isGood() && session.settings.iteratesByDefault) {
      DefaultIterate.afterMigrad(session);
    }
    ResultBlock.reportWithMatrices(session, "MIGRAD", ending.status(), Layout.DERIVATIVES);
    return ending;
  }

  private void simplex(int calls, double tolerance) {
    double before = session.fval();
    Ending ending = minimizer.simplex(calls, tolerance);
    conclude("SIMPLEX", ending, StandingFailures.SIMPLEX, "SIMPLEX MINIMIZATION HAS CONVERGED.");
    String progress = session.fit.fval() < before ? "PROGRESS" : "UNCHANGED";
    ResultBlock.report(
        session,
        "SIMPLEX",
        ending.isGood() ? progress : ending.status(),
        Layout.of(session.fit.quality()));
  }

  private int left(int calls) {
    return (int) Math.max(1, calls - session.fcn.countInCommand());
  }

  private void conclude(String command, Ending ending, String subject, String success) {
    if (!ending.isGood()) {
      session.fail(subject, command + " failed: " + ending.reason());
      return;
    }
    session.failures.makeGood(subject);
    if (session.prints(0)) {
      session.out.line(" " + success);
    }
  }
}
