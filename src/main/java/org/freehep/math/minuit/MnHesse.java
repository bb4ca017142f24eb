package org.freehep.math.minuit;

import java.util.Objects;
import org.jiterate.engine.Fit;
import org.jiterate.engine.Hesse;

/**
 * HESSE: errors from second derivatives along the parameter axes, at an error definition of 1.
 *
 * <p>Believe the errors only if the result {@linkplain MnUserParameterState#hasCovariance has a
 * covariance}. Otherwise they are substitutes, from a matrix with a raised diagonal. If FCN is not
 * finite or the calls run out, the result is not valid and keeps the errors it was given.
 */
public class MnHesse {
  private final MnStrategy strategy;

  /** Uses strategy 1. */
  public MnHesse() {
    this(MnStrategy.DEFAULT_LEVEL);
  }

  /** Uses strategy 0, 1 or 2. */
  public MnHesse(int strategy) {
    this(new MnStrategy(strategy));
  }

  /** Uses this strategy. */
  public MnHesse(MnStrategy strategy) {
    this.strategy = Objects.requireNonNull(strategy, "strategy");
  }

  /** Starts from parameters named p0, p1 and so on. */
  public MnUserParameterState calculate(FCNBase fcn, double[] values, double[] errors) {
    return calculate(fcn, values, errors, 0);
  }

  /** The same, with a call limit. */
  public MnUserParameterState calculate(
      FCNBase fcn, double[] values, double[] errors, int maxCalls) {
    return calculate(fcn, new MnUserParameterState(new MnUserParameters(values, errors)), maxCalls);
  }

  /** Starts from parameters named p0, p1 and so on, and their covariance. */
  public MnUserParameterState calculate(FCNBase fcn, double[] values, MnUserCovariance covariance) {
    return calculate(fcn, values, covariance, 0);
  }

  /** The same, with a call limit. */
  public MnUserParameterState calculate(
      FCNBase fcn, double[] values, MnUserCovariance covariance, int maxCalls) {
    return calculate(fcn, new MnUserParameterState(values, covariance), maxCalls);
  }

  /** Starts from these parameters. */
  public MnUserParameterState calculate(FCNBase fcn, MnUserParameters parameters) {
    return calculate(fcn, parameters, 0);
  }

  /** The same, with a call limit. */
  public MnUserParameterState calculate(FCNBase fcn, MnUserParameters parameters, int maxCalls) {
    return calculate(fcn, new MnUserParameterState(parameters), maxCalls);
  }

  /** Starts from these parameters and the covariance of the variable ones. */
  public MnUserParameterState calculate(
      FCNBase fcn, MnUserParameters parameters, MnUserCovariance covariance) {
    return calculate(fcn, parameters, covariance, 0);
  }

  /** The same, with a call limit. */
  public MnUserParameterState calculate(
      FCNBase fcn, MnUserParameters parameters, MnUserCovariance covariance, int maxCalls) {
    return calculate(
        fcn, new MnUserParameterState(withErrors(parameters, covariance), covariance), maxCalls);
  }

  /** Starts from a state, which is not changed. A call limit of 0 means 200 + 100n + 5n². */
  public MnUserParameterState calculate(FCNBase fcn, MnUserParameterState state, int maxCalls) {
    MnUserParameters parameters = state.parameters();
    Fit fit = Hesse.run(parameters.problem(fcn, false), strategy.settings(parameters, 1, maxCalls));
    return new MnUserParameterState(parameters, fit, 1, fit.outcome().status().isAtMinimum());
  }

  /** HESSE takes its first steps from the errors, so that is where a covariance goes. */
  private static MnUserParameters withErrors(
      MnUserParameters parameters, MnUserCovariance covariance) {
    MnUserParameters copy = parameters.clone();
    int[] variables = copy.variables();
    for (int i = 0; i < Math.min(variables.length, covariance.nrow()); i++) {
      if (covariance.get(i, i) > 0) {
        copy.setError(variables[i], Math.sqrt(covariance.get(i, i)));
      }
    }
    return copy;
  }
}
