package org.freehep.math.minuit;

import java.util.Objects;
import org.jiterate.engine.Fit;

/**
 * A minimiser with its function and parameters. It shares the parameters that it was given until
 * its first run, and each run continues from the last minimum.
 */
public abstract class MnApplication {
  private static final double DEFAULT_TOLERANCE = 0.1;

  private final FCNBase fcn;
  private final MnStrategy strategy;
  private MnUserParameterState state;
  private boolean useGradient = true;
  private boolean checkGradient = true;
  private double errorDef = 1;
  private int calls;

  MnApplication(FCNBase fcn, MnUserParameterState state, MnStrategy strategy) {
    this.fcn = Objects.requireNonNull(fcn, "fcn");
    this.state = Objects.requireNonNull(state, "state");
    this.strategy = Objects.requireNonNull(strategy, "strategy");
  }

  abstract ModularFunctionMinimizer minimizer();

  /** Minimises with the default call limit and tolerance. */
  public FunctionMinimum minimize() {
    return minimize(0);
  }

  /** Minimises with a tolerance of 0.1. */
  public FunctionMinimum minimize(int maxCalls) {
    return minimize(maxCalls, DEFAULT_TOLERANCE);
  }

  /**
   * Minimises. A failure is not an exception: see {@link FunctionMinimum#isValid}.
   *
   * @param maxCalls the most calls of FCN, never exceeded; 0 means 200 + 100n + 5n² for n variables
   * @param tolerance MIGRAD aims at EDM &lt; 10⁻⁴ · tolerance · errorDef, and SIMPLEX at EDM &lt;
   *     tolerance · errorDef; 0 or less means as far as FCN's precision allows
   */
  public FunctionMinimum minimize(int maxCalls, double tolerance) {
    if (Double.isNaN(tolerance)) {
      throw new IllegalArgumentException("The tolerance is NaN");
    }
    MnUserParameters parameters = state.parameters();
    Fit fit =
        minimizer()
            .run(
                parameters.problem(fcn, useGradient),
                strategy.settings(parameters, errorDef, maxCalls),
                state.seed(),
                Math.max(0, tolerance),
                checkGradient);
    FunctionMinimum minimum = new FunctionMinimum(parameters, fit, errorDef);
    calls += minimum.nfcn();
    state = minimum.userState();
    return minimum;
  }

  /** Returns the precision of FCN. */
  public MnMachinePrecision precision() {
    return state.precision();
  }

  /** Sets the relative precision of FCN. */
  public void setPrecision(double relative) {
    state.setPrecision(relative);
  }

  /** Returns the state from which the next run starts, not a copy. */
  public MnUserParameterState state() {
    return state;
  }

  /** Returns that state's parameters, not a copy. */
  public MnUserParameters parameters() {
    return state.parameters();
  }

  /** Returns that state's covariance, which means nothing unless the state has one. */
  public MnUserCovariance covariance() {
    return state.covariance();
  }

  /** Returns the function. */
  public FCNBase fcnbase() {
    return fcn;
  }

  /** Returns the strategy, not a copy. */
  public MnStrategy strategy() {
    return strategy;
  }

  /** Returns the calls of FCN in all runs so far. */
  public int numOfCalls() {
    return calls;
  }

  /** Returns all values, in external order. */
  public double[] params() {
    return state.params();
  }

  /** Returns all errors, in external order. */
  public double[] errors() {
    return state.errors();
  }

  /** Adds a variable parameter; the error is its first step. */
  public void add(String name, double value, double error) {
    state.add(name, value, error);
  }

  /** Adds a variable parameter between two limits. */
  public void add(String name, double value, double error, double lower, double upper) {
    state.add(name, value, error, lower, upper);
  }

  /** Adds a constant, which cannot be released. */
  public void add(String name, double value) {
    state.add(name, value);
  }

  /** Holds a variable parameter at its value. */
  public void fix(int index) {
    state.fix(index);
  }

  /** As {@link #fix(int)}, by name. */
  public void fix(String name) {
    fix(index(name));
  }

  /** Lets a fixed parameter vary again. */
  public void release(int index) {
    state.release(index);
  }

  /** As {@link #release(int)}, by name. */
  public void release(String name) {
    release(index(name));
  }

  /** Sets a parameter's value. */
  public void setValue(int index, double value) {
    state.setValue(index, value);
  }

  /** As {@link #setValue(int, double)}, by name. */
  public void setValue(String name, double value) {
    setValue(index(name), value);
  }

  /** Sets a parameter's error, which is its first step in a fit. */
  public void setError(int index, double error) {
    state.setError(index, error);
  }

  /** As {@link #setError(int, double)}, by name. */
  public void setError(String name, double error) {
    setError(index(name), error);
  }

  /** Sets both limits, given in either order; they must differ. */
  public void setLimits(int index, double lower, double upper) {
    state.setLimits(index, lower, upper);
  }

  /** As {@link #setLimits(int, double, double)}, by name. */
  public void setLimits(String name, double lower, double upper) {
    setLimits(index(name), lower, upper);
  }

  /** Removes a parameter's limits. */
  public void removeLimits(int index) {
    state.removeLimits(index);
  }

  /** As {@link #removeLimits(int)}, by name. */
  public void removeLimits(String name) {
    removeLimits(index(name));
  }

  /** Returns a parameter's value. */
  public double value(int index) {
    return state.value(index);
  }

  /** As {@link #value(int)}, by name. */
  public double value(String name) {
    return value(index(name));
  }

  /** Returns a parameter's error, which is its step before a fit and while it is fixed. */
  public double error(int index) {
    return state.error(index);
  }

  /** As {@link #error(int)}, by name. */
  public double error(String name) {
    return error(index(name));
  }

  /** Returns a parameter's external index. */
  public int index(String name) {
    return state.index(name);
  }

  /** Returns a parameter's name. */
  public String name(int index) {
    return state.name(index);
  }

  /** Returns how many parameters are neither fixed nor constant. */
  public int variableParameters() {
    return state.variableParameters();
  }

  /** Sets whether to use the gradient of an {@link FCNGradientBase}, as is the default. */
  public void setUseAnalyticalDerivatives(boolean use) {
    useGradient = use;
  }

  /** Returns whether a supplied gradient is used. The spelling is JMinuit's. */
  public boolean useAnalyticalDerivaties() {
    return useGradient;
  }

  /**
   * Sets whether to compare a supplied gradient with finite differences at the start, as is the
   * default. A run does without a gradient that fails, and the printed minimum says so.
   */
  public void setCheckAnalyticalDerivatives(boolean check) {
    checkGradient = check;
  }

  /** Returns whether a supplied gradient is checked. */
  public boolean checkAnalyticalDerivatives() {
    return checkGradient;
  }

  /** Sets the rise of FCN that defines one error: 1 for a χ², 0.5 for a negative log-likelihood. */
  public void setErrorDef(double errorDef) {
    this.errorDef = requireErrorDef(errorDef);
  }

  /** Returns the rise of FCN that defines one error. */
  public double errorDef() {
    return errorDef;
  }

  static double requireErrorDef(double errorDef) {
    if (!(errorDef > 0 && errorDef < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "The error definition must be positive and finite, not " + errorDef);
    }
    return errorDef;
  }
}
