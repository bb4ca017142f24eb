package org.freehep.math.minuit;

import org.jiterate.engine.Fit;
import org.jiterate.engine.Minimum;
import org.jiterate.engine.Status;

/** The result of a minimisation. If it is not valid, its text says why. */
public class FunctionMinimum {
  private final Fit fit;
  private final double errorDef;
  private final MnUserParameterState state;

  FunctionMinimum(MnUserParameters before, Fit fit, double errorDef) {
    this.fit = fit;
    this.errorDef = errorDef;
    state =
        new MnUserParameterState(before, fit, errorDef, fit.outcome().status() == Status.CONVERGED);
  }

  /**
   * Returns the state at the minimum, which the minimiser that made it shares until its next run.
   */
  public MnUserParameterState userState() {
    return state;
  }

  /** Returns that state's parameters. */
  public MnUserParameters userParameters() {
    return state.parameters();
  }

  /** Returns that state's covariance, which has no rows if none was found. */
  public MnUserCovariance userCovariance() {
    return state.covariance();
  }

  /** Returns FCN at the minimum. */
  public double fval() {
    return fit.outcome().fval();
  }

  /**
   * Returns the estimated vertical distance to the true minimum, or NaN if there is no estimate.
   */
  public double edm() {
    return fit.outcome().edm();
  }

  /** Returns the calls of FCN that this run made. */
  public int nfcn() {
    return fit.outcome().calls();
  }

  /** Returns the rise of FCN that the errors stand for. */
  public double errorDef() {
    return errorDef;
  }

  /**
   * Returns whether the minimiser converged at a finite value; for MIGRAD, with a positive definite
   * covariance.
   */
  public boolean isValid() {
    return fit.outcome().status() == Status.CONVERGED;
  }

  @Override
  public String toString() {
    return MnPrint.text(this);
  }

  Fit fit() {
    return fit;
  }

  /** Returns where MINOS and contours set out; the rise is in units of this minimum's own. */
  Minimum origin(FCNBase fcn, MnStrategy strategy, double rise, int maxCalls, int defaultCalls) {
    MnUserParameters parameters = state.parameters();
    return new Minimum(
        parameters.problem(fcn, false),
        fval(),
        state.seedWithNoise(),
        strategy.settings(parameters, errorDef, maxCalls, defaultCalls),
        MnApplication.requireErrorDef(rise) * errorDef);
  }
}
