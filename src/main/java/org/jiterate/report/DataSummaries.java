package org.jiterate.report;

import java.util.List;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.data.Cost;
import org.jiterate.data.JointCost;
import org.jiterate.data.column.Measurements;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.Fit;
import org.jiterate.fit.FitAdvice;
import org.jiterate.fit.Prediction;
import org.jiterate.fit.ScriptCost;

/** Puts a fit of tables into the terms of the JSON and the report. */
public final class DataSummaries {
  private DataSummaries() {}

  /** Summarises a fit with its intervals, which has taken this many FCN calls. */
  public static FitSummary of(DataFit dataFit, long calls) {
    Fit fit = dataFit.fit();
    FitSummary summary =
        addTo(FitSummary.of(fit.problem().title(), fit.iterate()), dataFit)
            .withMinimaOf(fit)
            .withCalls(calls);
    for (Prediction observable : dataFit.predictions().all()) {
      summary = summary.withPrediction(observable);
    }
    return summary;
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
    return dataFit.hasStoppedShort() ? result.withStatus("NOT_CONVERGED", false) : result;
  }

  /** Does the same for a script that has ended in this state. */
  public static FitSummary addTo(FitSummary summary, ScriptCost cost, MnUserParameterState end) {
    JointCost.Goodness goodness = cost.goodness(end);
    return withTables(summary, cost.data(), goodness, cost.errorsAreScaled())
        .withDiagnostics("ERRORS_SCALED", cost.scalings())
        .withDiagnostics(BadNews.FIT, cost.advice(goodness, summary.isValid()));
  }

  private static FitSummary withTables(
      FitSummary summary, JointCost data, JointCost.Goodness goodness, boolean errorsScaled) {
    FitSummary result =
        summary
            .withData(data.points(), goodness.chi2(), goodness.ndf(), errorsScaled)
            .withProbability(errorsScaled ? Double.NaN : goodness.probability());
    for (int i = 0; i < data.costs().size(); i++) {
      Cost cost = data.costs().get(i);
      Measurements table = cost.measurements();
      String name = data.terms().get(i).name();
      result =
          result.withTable(
              new FitSummary.TableUsed(
                  name,
                  table.model().toString(),
                  cost.kind(),
                  cost.points(),
                  table.origin().columns()));
      for (String note : table.origin().notes()) {
        result =
            result.withDiagnostic("TABLE", (data.costs().size() > 1 ? name + ": " : "") + note);
      }
    }
    return result;
  }
}
