package org.jiterate.script;

import java.util.List;
import java.util.Optional;

/**
 * What FCN may know of its script: the facts that MINUIT's MNPOUT, MNERRS, MNSTAT and MNEMAT tell,
 * and the data cards. The facts are those of the moment at which {@link ScriptFcn#setContext} was
 * called, and any thread may ask for them.
 */
public interface ScriptContext {
  /**
   * A parameter, as MNPOUT tells it.
   *
   * @param number its number in the script, from 1
   * @param name its name
   * @param value its value
   * @param error its error, or its step before a fit; 0 unless it is variable
   * @param lower its lower limit, or −∞
   * @param upper its upper limit, or +∞
   * @param variableNumber its place among the variables, from 1; 0 if it is fixed or constant
   */
  record ParameterFacts(
      int number,
      String name,
      double value,
      double error,
      double lower,
      double upper,
      int variableNumber) {}

  /**
   * A parameter's errors, as MNERRS tells them. Each is 0 if it has not been measured.
   *
   * @param plus the positive MINOS error; 0 also if the interval ends at a limit
   * @param minus the negative MINOS error, likewise
   * @param parabolic the square root of its variance
   * @param globalCorrelation its largest correlation with any combination of the others
   */
  record ErrorFacts(double plus, double minus, double parabolic, double globalCorrelation) {}

  /** Returns the parameters that are defined, in the order of their numbers. */
  List<ParameterFacts> parameters();

  /** Returns the errors of the parameter with this number; all 0 unless it is a variable. */
  ErrorFacts errors(int number);

  /** Returns the covariance of the variables, UP included, in a new array. */
  Optional<double[][]> covariance();

  /** Returns MINUIT's code: 0 no covariance, 1 approximate, 2 not positive definite, 3 accurate. */
  int covarianceStatus();

  /** Returns FCN at the parameters, or NaN if it has not been called there. */
  double fval();

  /** Returns the estimated distance to the minimum, or NaN. */
  double edm();

  /** Returns UP, the rise of FCN that the errors stand for. */
  double errorDef();

  /** Returns whether SET GRADIENT is in force. */
  boolean wantsGradient();

  /** Returns whether the script has ended with EXIT or STOP, which in MINUIT end the program. */
  boolean hasStopped();

  /**
   * Returns, during a call with a flag, the lines that are still unread in the present file. Of a
   * stream they are those that have arrived. There are none at a prompt, or in other calls.
   */
  List<String> cards();

  /**
   * Says that FCN has read the first {@code count} of the {@link #cards}, so that the script goes
   * on after them. Of several counts in one call, the largest holds.
   *
   * @throws IllegalArgumentException if the count is negative, or more than there are
   */
  void takeCards(int count);
}
