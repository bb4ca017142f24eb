package org.jiterate.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.LagrangeInterval;
import org.jiterate.fit.ExperimentAnalysis;
import org.jiterate.report.FitSummary;
import org.jiterate.script.ScriptResult;

/** A script's result in the terms of the JSON and the report. */
final class ScriptSummary {
  private static final int NO_MATRIX = 0;
  private static final int FORCED_MATRIX = 2;

  /** By MINUIT's code for the covariance. */
  private static final List<String> DOUBTS =
      List.of(
          "The script has measured no covariance, so the errors are only step sizes.",
          "The covariance is only approximate; end the script with ITERATE.",
          "The covariance was forced to be positive definite; end the script with ITERATE.");

  private ScriptSummary() {}

  static FitSummary of(ScriptResult result, String otherTitle) {
    String title = title(result, otherTitle);
    int quality = result.covarianceStatus();
    boolean valid =
        result.outcome() == ScriptResult.Outcome.SUCCESS
            && quality != NO_MATRIX
            && quality != FORCED_MATRIX;
    MnUserParameterState state = result.state();
    FitSummary summary =
        result
            .iterate()
            .map(iterate -> FitSummary.of(title, iterate))
            .orElseGet(() -> FitSummary.of(title, state, result.errorDef(), valid))
            .withStatus(result.status().strip().replace(' ', '_'), valid)
            .withNames(names(result))
            .withMinima(result.minima())
            .withCalls(result.calls());
    if (quality < DOUBTS.size() && result.iterate().isEmpty()) {
      summary = summary.withDiagnostic("COVARIANCE", DOUBTS.get(quality));
    }
    for (String failure : result.failures()) {
      summary = summary.withDiagnostic("COMMAND_FAILED", failure);
    }
    for (String warning : result.warnings()) {
      summary = summary.withDiagnostic("WARNING", warning);
    }
    if (!result.terms().isEmpty()) {
      summary =
          summary.withExperiments(
              ExperimentAnalysis.ofSets(
                  result.terms(),
                  result.eigenvectorSets(),
                  result.dynamicEigenvectorSets(),
                  measured(result)));
    }
    return withIntervals(summary, result, state);
  }

  static String title(ScriptResult result, String otherTitle) {
    return result.title().isBlank() ? otherTitle : result.title();
  }

  /** Returns the script's observables, and after them those of a test function. */
  static Map<String, ToDoubleFunction<double[]>> observables(ScriptResult result, Subject subject) {
    Map<String, ToDoubleFunction<double[]>> observables = measured(result);
    subject.observables().forEach(observables::putIfAbsent);
    return observables;
  }

  private static Map<String, ToDoubleFunction<double[]>> measured(ScriptResult result) {
    Map<String, ToDoubleFunction<double[]>> observables = new LinkedHashMap<>();
    result.observables().forEach(found -> observables.put(found.name(), found.function()));
    return observables;
  }

  /** Returns the script's name of each of FCN's parameters, with "" for a gap in the numbers. */
  static List<String> names(ScriptResult result) {
    List<String> names = new ArrayList<>(Collections.nCopies(result.state().params().length, ""));
    for (int number : result.parameterNumbers()) {
      names.set(number - 1, result.name(number).isEmpty() ? "#" + number : result.name(number));
    }
    return names;
  }

  /** A MINOS interval is that of the observable which is the parameter itself. */
  private static FitSummary withIntervals(
      FitSummary plain, ScriptResult result, MnUserParameterState state) {
    FitSummary summary = plain;
    for (Map.Entry<Integer, LagrangeInterval> minos : result.minos().entrySet()) {
      int index = minos.getKey() - 1;
      summary =
          summary
              .withObservable(state.name(index), state.value(index), minos.getValue().linearError())
              .withInterval(state.name(index), minos.getValue());
    }
    for (ScriptResult.Observable observable : result.observables()) {
      summary = summary.withObservable(observable.name(), observable.value(), observable.error());
      if (observable.formula().isPresent()) {
        summary = summary.withFormula(observable.name(), observable.formula().get());
      }
      if (observable.interval().isPresent()) {
        summary = summary.withInterval(observable.name(), observable.interval().get());
      }
    }
    return summary;
  }
}
