package org.jiterate.cli;

import java.util.Optional;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Fit;
import org.jiterate.fit.Pipeline;
import org.jiterate.fit.Predictions;
import org.jiterate.fit.Problem;
import org.jiterate.fit.RangeRequest;
import org.jiterate.fit.ScriptCost;
import org.jiterate.fit.Survey;
import org.jiterate.io.InputException;
import org.jiterate.report.DataSummaries;
import org.jiterate.report.FitSummary;
import org.jiterate.report.FitText;
import org.jiterate.report.Report;
import org.jiterate.script.ScriptResult;
import org.jspecify.annotations.Nullable;

/** What {@code run} does when its script has ended: any ranges, the JSON, and the report. */
final class ScriptOutput {
  private final ScriptResult result;
  private final Subject subject;
  private final FCNBase fcn;
  private final Optional<ScriptCost> cost;
  private final Work work;
  private @Nullable Fit fit;

  ScriptOutput(
      ScriptResult result, Subject subject, FCNBase fcn, Optional<ScriptCost> cost, Work work) {
    this.result = result;
    this.subject = subject;
    this.fcn = fcn;
    this.cost = cost;
    this.work = work;
  }

  /** Shows the result, and returns whether it has no flaw and every range has been found. */
  boolean show(RangeRequest request) {
    FitSummary ofScript = ScriptSummary.of(result, subject.name());
    FitSummary ofData =
        cost.map(tables -> DataSummaries.addTo(ofScript, tables, result.state())).orElse(ofScript);
    DataSummaries.advice(ofData).forEach(work::warn);
    Optional<Predictions> ranges =
        request.isMade() ? Optional.of(Predictions.around(fit(), request)) : Optional.empty();
    FitSummary summary = ranges.map(ofData::withPredictions).orElse(ofData);
    work.show(ranges.isPresent() ? FitText.ofRanges(fit(), summary) : "", summary);
    work.report(
        () -> {
          Report report = new Report(Survey.of(comparison())).withSummary(summary);
          return cost.map(tables -> report.withTables(tables.data(), tables.scale()))
              .orElse(report);
        });
    return summary.flaw().isEmpty() && ranges.map(Predictions::areAnswered).orElse(true);
  }

  Comparison comparison() {
    return Comparison.of(fit()).withNames(ScriptSummary.names(result));
  }

  /** Returns the fit where the script has ended. It runs ITERATE once, if the script has not. */
  private Fit fit() {
    if (fit != null) {
      return fit;
    }
    if (result.parameterNumbers().isEmpty()) {
      throw new InputException(
          "the script has ended with no parameters, so there is no fit to show");
    }
    Problem problem =
        work.problem(ScriptSummary.title(result, subject.name()), fcn)
            .withErrorDef(result.errorDef())
            .withObservables(ScriptSummary.observables(result, subject));
    Fit measured =
        result
            .iterate()
            .map(errors -> Pipeline.fromErrors(problem, result.state(), errors))
            .orElseGet(() -> Pipeline.fromMinimum(problem, result.state()))
            .withMinima(result.minima());
    fit =
        cost.filter(any -> measured.isValid())
            .flatMap(tables -> tables.objection(measured.iterate().state()))
            .map(measured::withoutErrors)
            .orElse(measured);
    return fit;
  }
}
