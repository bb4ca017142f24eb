package org.jiterate.script.command;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.eval.internal.Calls;
import org.jiterate.jminuit.EngineFault;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.MinuitSettings;
import org.jiterate.jminuit.States;
import org.jiterate.numeric.Covariances;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.FitStates;
import org.jiterate.script.state.Quality;
import org.jiterate.script.state.Refusal;
import org.jiterate.script.state.Session;

/** Runs the engine's MIGRAD, SIMPLEX and HESSE on the fit, and checks what they return. */
final class Minimizer {
  /** How a run ended. */
  enum Ending {
    CONVERGED("CONVERGED", ""),
    OK("OK", ""),
    CALL_LIMIT("CALL LIMIT", "it reached the call limit"),
    NOT_POSITIVE("NOT POSDEF", "the matrix is not positive definite; try ITERATE"),
    NO_MATRIX("FAILED", "it found no positive definite matrix; try ITERATE"),
    NOT_CONVERGED("FAILED", "it did not converge; if FCN is noisy, try ITERATE"),
    RAN_AWAY("FAILED", "the parameters ran away; try limits, or another start"),
    ENGINE_FAULT("FAILED", "the engine threw an exception; try another start, or ITERATE"),
    TOO_COARSE("FAILED", "at the precision of SET EPS it stopped short of a minimum; try ITERATE"),
    UNDEFINED_NEARBY("FAILED", "FCN is NaN or infinite nearby; try limits, or ITERATE"),
    UNDEFINED_AT_START("FAILED", "FCN is NaN or infinite at the present parameters");

    private final String status;
    private final String reason;

    Ending(String status, String reason) {
      this.status = status;
      this.reason = reason;
    }

    boolean isGood() {
      return reason.isEmpty();
    }

    String status() {
      return status;
    }

    String reason() {
      return reason;
    }
  }

  /** In UP. Over longer steps FCN is seldom a parabola: at 5, errors have been 50% off. */
  private static final double MOST_SAGITTA = 0.1;

  private final Session session;
  private final CurrentFit fit;

  /** What the engine threw in the last run. */
  private Optional<EngineFault> fault = Optional.empty();

  Minimizer(Session session) {
    this.session = session;
    this.fit = session.fit;
  }

  /** Returns the number of variables, refusing a fit that has none. */
  static int requireVariables(Session session) {
    session.fcn.start();
    int n = session.fit.variables().size();
    if (n == 0) {
      throw new Refusal("there are no variable parameters");
    }
    return n;
  }

  int defaultCalls() {
    return MinuitSettings.defaultCalls(fit.variables().size());
  }

  double defaultTolerance() {
    return 0.1 * fit.errorDef();
  }

  Ending migrad(int calls, double tolerance) {
    return despiteUnusedVariables(calls, left -> migradOnce(left, tolerance));
  }

  /** Runs a method with a call limit, and again if unused variables have made it fail. */
  private Ending despiteUnusedVariables(int calls, IntFunction<Ending> method) {
    if (!Double.isFinite(session.fval())) {
      return Ending.UNDEFINED_AT_START;
    }
    CurrentFit before = fit.copy();
    long lastCall = session.fcn.count() + calls;
    Ending ending = method.apply(calls);
    if (!ending.isGood()) {
      UnusedVariables unused =
          UnusedVariables.find(session, before, lastCall - session.fcn.count());
      int left = (int) (lastCall - session.fcn.count());
      if (unused.explainFailure() && left > 0) {
        ending = unused.whileHeld(() -> method.apply(left));
      }
    }
    showFault();
    return ending;
  }

  private void showFault() {
    fault.ifPresent(e -> session.warnings.send(session.warnings.place().locate(e.getMessage())));
  }

  private Ending migradOnce(int calls, double tolerance) {
    boolean withGradient = FcnGradientCheck.allowsGradient(session);
    ObservedFcn fcn = new ObservedFcn(session, withGradient);
    long before = session.fcn.count();
    // The engine aims at a tenth of the script's EDM < 0.001·tolerance, and accepts that.
    MinuitRun run = prepare(fcn, calls, tolerance, true);
    Optional<FunctionMinimum> found = minimize(run, fcn, run::migrad);
    Ending ending = found.map(minimum -> install(minimum, fcn)).orElse(Ending.NOT_CONVERGED);
    if (found.isEmpty()) {
      keepBest(run, fcn);
      fit.doubtErrors();
      fit.setMinimum(false, Double.NaN);
    }
    Ending explained = explained(ending, run);
    if (session.settings.precision > 0 && !run.isOutOfCalls()) {
      explained = finished(explained, calls - (session.fcn.count() - before), tolerance);
    }
    fcn.completeDerivatives(calls - (session.fcn.count() - before));
    fcn.keepDerivatives();
    return explained;
  }

  /**
   * Told of a coarse precision, JMinuit's MIGRAD takes long steps, and claims a minimum at an EDM
   * far above both its goal and FCN's rounding. ITERATE, which measures the noise, goes the rest of
   * the way.
   */
  private Ending finished(Ending ending, long callsLeft, double tolerance) {
    double rounding = session.settings.precision * Math.abs(fit.fval());
    boolean arrived = ending.isGood() && fit.edm() <= Math.max(0.001 * tolerance, rounding);
    if (arrived && !hasLongSteps()) {
      return ending;
    }
    fit.doubtErrors();
    fit.setMinimum(arrived, fit.edm());
    if (callsLeft > 0 && new Hessians(session).finishMinimum((int) callsLeft)) {
      return Ending.CONVERGED;
    }
    fit.setMinimum(arrived, fit.edm());
    return ending.isGood() && !arrived ? Ending.TOO_COARSE : ending;
  }

  /** On either engine, HESSE aims at a sagitta of at most 16·√precision·(|FCN| + UP). */
  private boolean hasLongSteps() {
    double share = 16 * Math.sqrt(session.settings.precision);
    return share * (Math.abs(fit.fval()) / fit.errorDef() + 1) > MOST_SAGITTA;
  }

  /** Has ITERATE check the errors from long steps, or else marks them as approximate. */
  void checkLongSteps() {
    if (!hasLongSteps()) {
      return;
    }
    if (!fit.isAtMinimum() || !new Hessians(session).asStart().isAccurate()) {
      fit.doubtErrors();
      session.out.line(" NOTE: SET EPS makes HESSE's steps long, so its errors are approximate.");
    }
  }

  Ending simplex(int calls, double tolerance) {
    if (!Double.isFinite(session.fval())) {
      return Ending.UNDEFINED_AT_START;
    }
    ObservedFcn fcn = new ObservedFcn(session, false);
    MinuitRun run = prepare(fcn, calls, tolerance, false);
    Optional<FunctionMinimum> found = minimize(run, fcn, run::simplex);
    showFault();
    keepBest(run, fcn);
    if (!fit.isAtMinimum()) {
      fit.setMinimum(
          false, found.map(minimum -> minimum.edm() * fit.errorDef()).orElse(Double.NaN));
    }
    boolean converged = found.filter(FunctionMinimum::isValid).isPresent();
    return explained(converged ? Ending.CONVERGED : Ending.NOT_CONVERGED, run);
  }

  Ending hesse() {
    return despiteUnusedVariables(defaultCalls(), this::hesseOnce);
  }

  private Ending hesseOnce(int calls) {
    long n = fit.variables().size();
    ObservedFcn fcn = new ObservedFcn(session, false);
    MinuitRun run = prepare(fcn, calls, defaultTolerance(), false);
    session.fcn.expect(n * (n + 9) / 2);
    Optional<MnUserParameterState> found = run.hesse();
    fault = run.engineFault();
    Optional<double[][]> covariance = found.flatMap(Minimizer::covariance);
    fcn.keepDerivatives();
    if (covariance.isPresent()) {
      fit.setErrors(found.orElseThrow().errors(), covariance.get(), Quality.ACCURATE);
      fit.setMinimum(fit.isAtMinimum(), found.orElseThrow().edm() * fit.errorDef());
      return Ending.OK;
    }
    if (found.isPresent() && fcn.leftTheAxes()) {
      fit.setErrors(found.get().errors(), null, Quality.NOT_POSITIVE);
      return Ending.NOT_POSITIVE;
    }
    // The errors that JMinuit gives now are made up, so those from before stay.
    fit.setErrors(new double[0], fit.covariance().orElse(null), Quality.APPROXIMATE);
    return causeOf(Ending.NO_MATRIX, run);
  }

  private MinuitRun prepare(ObservedFcn fcn, int calls, double tolerance, boolean withCovariance) {
    session.fcn.expect(Math.min(calls, defaultCalls()));
    double up = fit.errorDef();
    return new MinuitRun(
        Calls.limiting(fcn, calls),
        new MinuitSettings(
            up, session.settings.strategy, tolerance / up, session.settings.precision, false),
        FitStates.engineStart(fit, withCovariance));
  }

  /** Keeps the best point if FCN throws, or the user interrupts. */
  private Optional<FunctionMinimum> minimize(
      MinuitRun run, ObservedFcn fcn, Supplier<Optional<FunctionMinimum>> method) {
    try {
      Optional<FunctionMinimum> found = method.get();
      fault = run.engineFault();
      return found;
    } catch (RuntimeException stop) {
      keepBest(run, fcn);
      throw stop;
    }
  }

  private void keepBest(MinuitRun run, ObservedFcn fcn) {
    if (run.lowestValue() < fit.fval()) {
      fit.moveTo(fcn.toPoint(run.lowestPoint()), run.lowestValue());
    }
  }

  private Ending install(FunctionMinimum minimum, ObservedFcn fcn) {
    MnUserParameterState state = minimum.userState();
    Optional<double[][]> covariance = covariance(state);
    boolean converged = minimum.isValid() && covariance.isPresent();
    fit.moveTo(fcn.toPoint(state.params()), state.fval() * fit.errorDef());
    Quality unconverged = covariance.isPresent() ? Quality.APPROXIMATE : Quality.NOT_POSITIVE;
    fit.setErrors(
        state.errors(), covariance.orElse(null), converged ? Quality.ACCURATE : unconverged);
    fit.setMinimum(converged, state.edm() * fit.errorDef());
    if (converged) {
      return Ending.CONVERGED;
    }
    return covariance.isPresent() ? Ending.NOT_CONVERGED : Ending.NO_MATRIX;
  }

  private Ending explained(Ending ending, MinuitRun run) {
    if (ending.isGood()) {
      return ending;
    }
    if (run.isOutOfCalls()) {
      if (fit.quality() == Quality.NOT_POSITIVE) {
        fit.setErrors(new double[0], null, Quality.APPROXIMATE);
      }
      return Ending.CALL_LIMIT;
    }
    return causeOf(ending, run);
  }

  private static Ending causeOf(Ending failure, MinuitRun run) {
    if (run.ranAway()) {
      return Ending.RAN_AWAY;
    }
    if (run.metUndefined()) {
      return Ending.UNDEFINED_NEARBY;
    }
    return run.engineFault().isPresent() ? Ending.ENGINE_FAULT : failure;
  }

  private static Optional<double[][]> covariance(MnUserParameterState state) {
    return States.covariance(state).filter(Covariances::isUsable);
  }
}
