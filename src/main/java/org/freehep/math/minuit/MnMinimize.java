package org.freehep.math.minuit;

import org.jiterate.engine.Fit;
import org.jiterate.engine.Minimize;
import org.jiterate.engine.Problem;
import org.jiterate.engine.Seed;
import org.jiterate.engine.Settings;

/** MIGRAD; and if that fails with calls to spare, SIMPLEX and MIGRAD again. */
public class MnMinimize extends MnApplication {
  private static final ModularFunctionMinimizer ALGORITHM =
      new ModularFunctionMinimizer() {
        @Override
        Fit run(Problem problem, Settings settings, Seed seed, double tolerance, boolean check) {
          return Minimize.run(problem, settings, seed, tolerance, check);
        }
      };

  /** Starts from parameters named p0, p1 and so on. */
  public MnMinimize(FCNBase fcn, double[] values, double[] errors) {
    this(fcn, values, errors, MnStrategy.DEFAULT_LEVEL);
  }

  /** The same, at strategy 0, 1 or 2. */
  public MnMinimize(FCNBase fcn, double[] values, double[] errors, int strategy) {
    this(
        fcn,
        new MnUserParameterState(new MnUserParameters(values, errors)),
        new MnStrategy(strategy));
  }

  /** Starts from parameters named p0, p1 and so on, and their covariance. */
  public MnMinimize(FCNBase fcn, double[] values, MnUserCovariance covariance) {
    this(fcn, values, covariance, MnStrategy.DEFAULT_LEVEL);
  }

  /** The same, at strategy 0, 1 or 2. */
  public MnMinimize(FCNBase fcn, double[] values, MnUserCovariance covariance, int strategy) {
    this(fcn, new MnUserParameterState(values, covariance), new MnStrategy(strategy));
  }

  /** Starts from these parameters. */
  public MnMinimize(FCNBase fcn, MnUserParameters parameters) {
    this(fcn, parameters, MnStrategy.DEFAULT_LEVEL);
  }

  /** The same, at strategy 0, 1 or 2. */
  public MnMinimize(FCNBase fcn, MnUserParameters parameters, int strategy) {
    this(fcn, new MnUserParameterState(parameters), new MnStrategy(strategy));
  }

  /** Starts from these parameters and the covariance of the variable ones. */
  public MnMinimize(FCNBase fcn, MnUserParameters parameters, MnUserCovariance covariance) {
    this(fcn, parameters, covariance, MnStrategy.DEFAULT_LEVEL);
  }

  /** The same, at strategy 0, 1 or 2. */
  public MnMinimize(
      FCNBase fcn, MnUserParameters parameters, MnUserCovariance covariance, int strategy) {
    this(fcn, new MnUserParameterState(parameters, covariance), new MnStrategy(strategy));
  }

  /** Starts from a state, such as that of an earlier fit. */
  public MnMinimize(FCNBase fcn, MnUserParameterState state, MnStrategy strategy) {
    super(fcn, state, strategy);
  }

  @Override
  ModularFunctionMinimizer minimizer() {
    return ALGORITHM;
  }
}
