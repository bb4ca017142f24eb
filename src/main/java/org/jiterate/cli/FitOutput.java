package org.jiterate.cli;

import java.util.Map;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.Survey;
import org.jiterate.formula.Formula;
import org.jiterate.report.DataSummaries;
import org.jiterate.report.FitSummary;
import org.jiterate.report.FitText;
import org.jiterate.report.Report;

/** What {@code fit} does with a finished fit: the text or the JSON, and the report. */
final class FitOutput {
  private FitOutput() {}

  /** Shows the result, and returns the exit code. */
  static int show(DataFit dataFit, Work work) {

    FitSummary summary = withFormulas(DataSummaries.of(dataFit, work.calls()), dataFit);
    work.show(FitText.of(dataFit, summary), summary);
    work.report(
        () -> {
          Comparison comparison = Comparison.of(dataFit.fit(), dataFit.predictions().advised());
          return Report.of(Survey.of(comparison, dataFit.data()), dataFit, summary);
        });
    return ExitCode.ofFit(dataFit.isAnswered());
  }

  private static FitSummary withFormulas(FitSummary plain, DataFit dataFit) {
    FitSummary summary = plain;
    for (Map.Entry<String, Formula> named : dataFit.asked().observables().entrySet()) {
      summary = summary.withFormula(named.getKey(), named.getValue().toString());
    }
    return summary;
  }
}
