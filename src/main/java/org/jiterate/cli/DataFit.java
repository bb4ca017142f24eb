package org.jiterate.cli;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jiterate.IterateCommand;
import org.jiterate.data.Constraint;
import org.jiterate.data.JointCost;
import org.jiterate.data.Points;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Fit;
import org.jiterate.fit.Predictions;
import org.jiterate.fit.Problem;
import org.jiterate.fit.TableProblems;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.report.FitData;
import org.jiterate.report.FitSummary;
import org.jiterate.report.Report;

/**
 * A finished fit of tables, as {@code fit} and {@code compare} tell of it.
 *
 * @param data the tables and the models
 * @param predictions the result, with the intervals that were asked for
 * @param goodness how well it fits
 * @param scalings sentences on the tables whose errors come from a fit to them alone
 * @param guessedStart the sentence that names the parameters, if the user has named none
 */
record DataFit(
    JointCost data,
    Predictions predictions,
    JointCost.Goodness goodness,
    List<String> scalings,
    List<String> guessedStart) {

  /**
   * What is asked of a fit beyond its minimum and errors.
   *
   * @param observables the named functions of the parameters
   * @param ofParameters whether each free parameter gets an interval too
   * @param otherMinima whether other minima are sought
   */
  record Questions(Map<String, Formula> observables, boolean ofParameters, boolean otherMinima) {
    Map<String, ToDoubleFunction<double[]>> intervals(List<Parameter> start) {
      Map<String, ToDoubleFunction<double[]>> all = new LinkedHashMap<>(observables);
      for (int i = 0; i < start.size() && ofParameters; i++) {
        int index = i;
        String name = start.get(i).name();
        Formula namesake = observables.get(name);
        if (namesake != null && !namesake.toString().equals(name)) {
          throw new InputException(
              "--observable " + quote(name) + " has the name of a parameter; give it another");
        }
        if (start.get(i).isVariable()) {
          all.putIfAbsent(name, values -> values[index]);
        }
      }
      return all;
    }
  }

  /** Fits one table for {@code compare}. */
  static DataFit run(
      String file,
      DataOptions options,
      ParameterOptions parameters,
      IterateCommand iterate,
      boolean otherMinima,
      Work work) {
    DataSets sets = options.read(file, work.console());
    List<Parameter> start = parameters.ofModels(sets::unknownNames);
    return run(sets, start, iterate, new Questions(Map.of(), false, otherMinima), work)
        .withGuessedStart(parameters.describeGuess(start, sets.models()));
  }

  static DataFit run(
      DataSets sets, List<Parameter> start, IterateCommand iterate, Questions asked, Work work) {
    List<String> names = start.stream().map(Parameter::name).toList();
    List<String> scalings = new ArrayList<>();
    JointCost data = sets.cost(names, start, work, scalings::add);
    checkUse(data, start);
    Problem problem =
        work.problem(sets.title(), work.watch(data.fcn(), sets.identity(names)))
            .withIterate(iterate)
            .withOtherMinima(asked.otherMinima())
            .withObservables(asked.observables());
    Predictions found =
        Predictions.of(
            TableProblems.of(problem, data, start, sets.search()), start, asked.intervals(start));
    int variables = found.fit().iterate().variableNames().size();
    JointCost.Goodness goodness = data.goodness(found.fit().iterate().values(), variables);
    return new DataFit(data, found, goodness, scalings, List.of());
  }

  private static void checkUse(JointCost data, List<Parameter> start) {
    for (int i = 0; i < start.size(); i++) {
      String name = start.get(i).name();
      if (start.get(i).isVariable() && !data.usesParameter(i)) {
        throw new InputException("the model does not use the parameter " + quote(name));
      }
      if (!start.get(i).isVariable()
          && data.constraints().stream().map(Constraint::name).anyMatch(name::equals)) {
        throw new InputException(quote(name) + " is fixed, so it cannot be constrained too");
      }
    }
  }

  DataFit withGuessedStart(List<String> sentences) {
    return new DataFit(data, predictions, goodness, scalings, sentences);
  }

  Fit fit() {
    return predictions.fit();
  }

  boolean isValid() {
    return fit().isValid() && !predictions.foundLowerMinimum();
  }

  /** Returns the figures' data. */
  static FitData figures(Points points) {
    FitData plain =
        new FitData(
            points.xName(),
            points.yName(),
            points.x(),
            points.y(),
            points.sigma(),
            points.model()::at);
    FitData curved = points.curve().map(curve -> plain.withCurve(curve::at)).orElse(plain);
    return points.deviances().length == 0
        ? curved
        : curved.asCounts().withPulls(points.deviances());
  }

  Report report(Comparison comparison, FitSummary summary) {
    Report report = new Report(comparison).withSummary(summary);
    for (int i = 0; i < data.costs().size(); i++) {
      FitData figures =
          figures(data.costs().get(i).figure(fit().iterate().values(), fit().scale()));
      report =
          report.withData(
              data.costs().size() > 1 ? figures.withName(data.terms().get(i).name()) : figures);
    }
    return report;
  }

  /** Returns the lines on the tables and on the goodness of the fit. */
  String text() {
    List<String> lines = new ArrayList<>(DataText.tables(data));
    lines.addAll(guessedStart);
    lines.addAll(scalings);
    lines.add(DataText.goodness(this));
    lines.addAll(FitAdvice.news(this));
    lines.addAll(FitAdvice.mirrorImages(fit()));
    return String.join("\n", lines) + "\n";
  }

  FitSummary addTo(FitSummary summary) {
    FitSummary result =
        DataText.addTo(summary, data, goodness, !data.hasErrors() || !scalings.isEmpty());
    for (String sentence : guessedStart) {
      result = result.withDiagnostic("START", sentence);
    }
    for (String sentence : data.hasErrors() ? scalings : List.of(DataText.goodness(this))) {
      result = result.withDiagnostic("ERRORS_SCALED", sentence);
    }
    for (String sentence : FitAdvice.news(this)) {
      result = result.withDiagnostic("FIT", sentence);
    }
    for (String sentence : FitAdvice.mirrorImages(fit())) {
      result = result.withDiagnostic("SYMMETRY", sentence);
    }
    return fit().isValid() || !fit().iterate().isAccurate()
        ? result
        : result.withStatus("NOT_CONVERGED", false);
  }
}
