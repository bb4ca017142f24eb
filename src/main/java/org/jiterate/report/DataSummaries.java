package org.jiterate.report;

import java.util.List;
import java.util.Optional;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.data.JointCost;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.Fit;
import org.jiterate.fit.FitAdvice;
import org.jiterate.fit.Flaw;
import org.jiterate.fit.ScriptCost;

/** Puts a fit of tables into the terms of the JSON and the report. */
public final class DataSummaries {
  /** The kind of the diagnostics on how a table was read. */
  static final String TABLE = "TABLE";

  private DataSummaries() {}

  /** Summarises a fit with its intervals, which have taken this many FCN calls in all. */
  public static FitSummary of(DataFit dataFit, long calls) {
    Fit fit = dataFit.fit();
    return addTo(FitSummary.of(fit.problem().title(), fit.iterate()), dataFit)
        .withMinimaOf(fit)
        .withCalls(calls)
        .withPredictions(dataFit.predictions())
        .withAdvised(dataFit.predictions().advised());
  }

  /** Adds the tables of a fit, its goodness, and the advice on it. */
  public static FitSummary addTo(FitSummary summary, DataFit dataFit) {
    JointCost data = dataFit.data();
    List<String> scalings =
        data.hasErrors() ? dataFit.scalings() : List.of(DataText.goodness(dataFit));
    FitSummary result =
        withTables(summary, data, dataFit.goodness(), dataFit.errorsAreScaled())
            .withDiagnostics("START", dataFit.guessedStart())
            .withDiagnostics("ERRORS_SCALED", scalings)
            .withDiagnostics(BadNews.FIT, FitAdvice.news(dataFit))
            .withDiagnostics("SYMMETRY", FitAdvice.mirrorImages(dataFit.fit()));
    return dataFit.flaw().map(result::withFlaw).orElse(result);
  }

  /** Does the same for a script that has ended in this state. */
  public static FitSummary addTo(FitSummary ofScript, ScriptCost cost, MnUserParameterState end) {
    Optional<String> objection = ofScript.isValid() ? cost.objection(end) : Optional.empty();
    FitSummary summary =
        objection
            .map(reason -> ofScript.withFlaw(Flaw.NO_ERRORS).withDiagnostic(BadNews.FIT, reason))
            .orElse(ofScript);
    JointCost.Goodness goodness = cost.goodness(end);
    List<String> cautions = summary.isValid() ? cost.data().remarks(end.params()) : List.of();
    List<String> onWeights = cost.remarks(end, false);
    return withTables(summary, cost.data(), goodness, cost.errorsAreScaled())
        .withDiagnostics("ERRORS_SCALED", cost.scalings())
        .withDiagnostics(BadNews.FIT, cost.advice(goodness, summary.isValid()))
        .withDiagnostics(BadNews.FIT, cautions)
        .withDiagnostics("WEIGHTS", onWeights);
  }

  /** Returns the warnings in a summary on how well its model fits. */
  public static List<String> advice(FitSummary summary) {
    return summary.messages(BadNews.FIT);
  }

  private static FitSummary withTables(
      FitSummary summary, JointCost data, JointCost.Goodness goodness, boolean errorsScaled) {
    FitSummary result =
        summary
            .withData(data.points(), goodness, errorsScaled)
            .withConstraints(data.constraints())
            .withProbability(errorsScaled ? Double.NaN : goodness.probability());
    for (int i = 0; i < data.costs().size(); i++) {
      TableUsed table = new TableUsed(data.terms().get(i).name(), data.costs().get(i));
      result = result.withTable(table);
      for (String note : table.origin().notes()) {
        result =
            result.withDiagnostic(
                TABLE, (data.costs().size() > 1 ? table.name() + ": " : "") + note);
      }
    }
    return result;
  }
}
