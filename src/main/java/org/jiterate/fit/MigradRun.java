package org.jiterate.fit;

import java.util.List;
import java.util.Optional;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.eval.internal.Calls;
import org.jiterate.jminuit.EngineFault;
import org.jiterate.jminuit.MinuitRun;
import org.jiterate.jminuit.MinuitSettings;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;

/**
 * Where one MIGRAD ended.
 *
 * @param parameters its minimum or, if that is not valid, the lowest point that it saw
 * @param reported the point and the errors that it gave, valid or not, where a user's HESSE starts
 * @param covariance the covariance of a valid minimum
 * @param fval FCN there, in the units of the problem as it was given; +∞ if it never had a value
 * @param isValid whether it converged
 * @param calls the FCN calls of this run and those before it
 * @param engineFault what the engine threw, as a clause, if that ended the run
 */
public record MigradRun(
    List<Parameter> parameters,
    List<Parameter> reported,
    Optional<double[][]> covariance,
    double fval,
    boolean isValid,
    long calls,
    Optional<String> engineFault) {
  /** MIGRAD's own limit is too low for a poor start. */
  private static final int TIMES_THE_DEFAULT_LIMIT = 10;

  /** Minimises FCN / variance. */
  static MigradRun of(
      Problem problem, double variance, MnUserParameterState start, long callsBefore) {
    long usual = MinuitSettings.defaultCalls(start.variableParameters());
    List<Parameter> given = States.parameters(start);
    try (Calls calls = problem.open("MIGRAD", usual, TIMES_THE_DEFAULT_LIMIT * usual)) {
      double unit = variance * problem.errorDef();
      MinuitRun run = new MinuitRun(calls, MinuitSettings.of(unit), start);
      Optional<FunctionMinimum> end = run.migrad();
      Optional<MnUserParameterState> minimum =
          end.filter(FunctionMinimum::isValid).map(FunctionMinimum::userState);
      List<Parameter> lowest = Parameter.movedTo(given, run.lowestPoint());
      List<Parameter> reported = end.map(any -> States.parameters(any.userState())).orElse(lowest);
      return new MigradRun(
          minimum.isPresent() ? reported : lowest,
          reported,
          minimum.flatMap(States::covariance),
          minimum.map(state -> state.fval() * unit).orElse(run.lowestValue()),
          minimum.isPresent(),
          callsBefore + calls.count(),
          run.engineFault().map(EngineFault::getMessage));
    }
  }

  /** Returns a state from which ITERATE can start. */
  MnUserParameterState state() {
    return covariance
        .map(matrix -> States.start(parameters, matrix))
        .orElseGet(() -> States.start(parameters));
  }
}
