package org.jiterate.script.command;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnApplication;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnSimplex;
import org.freehep.math.minuit.MnStrategy;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.jminuit.States;
import org.jiterate.script.state.CurrentFit;
import org.jiterate.script.state.FitStates;
import org.jiterate.script.state.Matrices;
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

  private final Session session;
  private final CurrentFit fit;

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
    long n = fit.variables().size();
    return (int) Math.min(Integer.MAX_VALUE, 200 + 100 * n + 5 * n * n);
  }

  double defaultTolerance() {
    return 0.1 * fit.errorDef();
  }

  Ending migrad(int calls, double tolerance) {
    if (!Double.isFinite(session.fval())) {
      return Ending.UNDEFINED_AT_START;
    }
    boolean withGradient = FcnGradientCheck.allowsGradient(session);
    EngineFcn fcn = new EngineFcn(session, calls);
    FCNBase function = withGradient ? fcn.withGradient() : fcn;
    MnMigrad migrad = new MnMigrad(function, FitStates.engineStart(fit, true), strategy());
    migrad.setCheckAnalyticalDerivatives(false);
    // The engine aims at a tenth of the script's EDM < 0.001·tolerance, and accepts that.
    Optional<FunctionMinimum> found = minimize(migrad, fcn, calls, tolerance);
    Optional<MnUserParameterState> state = found.map(FunctionMinimum::userState);
    boolean sound = state.filter(Minimizer::isSound).isPresent();
    Ending ending = sound ? install(found.orElseThrow(), fcn) : Ending.NOT_CONVERGED;
    if (!sound) {
      fcn.keepBest();
      fit.doubtErrors();
      fit.setMinimum(false, Double.NaN);
    }
    Ending explained = explained(ending, fcn, calls);
    fcn.completeDerivatives();
    fcn.keepDerivatives();
    return explained;
  }

  Ending simplex(int calls, double tolerance) {
    if (!Double.isFinite(session.fval())) {
      return Ending.UNDEFINED_AT_START;
    }
    EngineFcn fcn = new EngineFcn(session, calls);
    MnSimplex simplex = new MnSimplex(fcn, FitStates.engineStart(fit, false), strategy());
    Optional<FunctionMinimum> found =
        minimize(simplex, fcn, calls, tolerance).filter(minimum -> Double.isFinite(minimum.edm()));
    fcn.keepBest();
    if (!fit.isAtMinimum()) {
      fit.setMinimum(
          false, found.map(minimum -> minimum.edm() * fit.errorDef()).orElse(Double.NaN));
    }
    boolean converged = found.filter(FunctionMinimum::isValid).isPresent();
    return explained(converged ? Ending.CONVERGED : Ending.NOT_CONVERGED, fcn, calls);
  }

  Ending hesse() {
    if (!Double.isFinite(session.fval())) {
      return Ending.UNDEFINED_AT_START;
    }
    long n = fit.variables().size();
    session.fcn.expect(n * (n + 9) / 2);
    EngineFcn fcn = new EngineFcn(session, Long.MAX_VALUE);
    MnUserParameterState start = FitStates.engineStart(fit, false);
    if (session.settings.precision > 0) {
      start.setPrecision(session.settings.precision);
    }
    Optional<MnUserParameterState> found =
        survive(fcn, false, () -> new MnHesse(strategy()).calculate(fcn, start, defaultCalls()))
            .filter(Minimizer::isSound);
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
    return fcn.metUndefined() ? Ending.UNDEFINED_NEARBY : Ending.NO_MATRIX;
  }

  private Optional<FunctionMinimum> minimize(
      MnApplication application, EngineFcn fcn, int calls, double tolerance) {
    if (session.settings.precision > 0) {
      application.setPrecision(session.settings.precision);
    }
    session.fcn.expect(Math.min(calls, defaultCalls()));
    return survive(fcn, true, () -> application.minimize(calls, tolerance / fit.errorDef()));
  }

  /** Returns nothing if the engine itself throws, as JMinuit does on some singular problems. */
  private static <T> Optional<T> survive(EngineFcn fcn, boolean keepBest, Supplier<T> run) {
    Optional<T> result;
    try {
      result = Optional.of(run.get());
    } catch (RuntimeException e) {
      result = Optional.empty();
    }
    fcn.rethrowStop(keepBest);
    return result;
  }

  private Ending install(FunctionMinimum minimum, EngineFcn fcn) {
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

  private Ending explained(Ending ending, EngineFcn fcn, int limit) {
    if (ending.isGood()) {
      return ending;
    }
    if (fcn.calls() >= limit) {
      if (fit.quality() == Quality.NOT_POSITIVE) {
        fit.setErrors(new double[0], null, Quality.APPROXIMATE);
      }
      return Ending.CALL_LIMIT;
    }
    return fcn.metUndefined() ? Ending.UNDEFINED_NEARBY : ending;
  }

  /** JMinuit calls a state of NaNs valid. */
  private static boolean isSound(MnUserParameterState state) {
    return Double.isFinite(state.fval())
        && Double.isFinite(state.edm())
        && EngineFcn.isFinite(state.params())
        && Arrays.stream(state.errors()).allMatch(error -> error >= 0 && Double.isFinite(error));
  }

  private static Optional<double[][]> covariance(MnUserParameterState state) {
    return States.covariance(state).filter(Matrices::isUsable);
  }

  private MnStrategy strategy() {
    return new MnStrategy(session.settings.strategy);
  }
}
