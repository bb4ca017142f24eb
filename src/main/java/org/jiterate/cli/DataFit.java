package org.jiterate.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.special.Gamma;
import org.jiterate.IterateCommand;
import org.jiterate.data.TableChi2;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Fit;
import org.jiterate.fit.Pipeline;
import org.jiterate.fit.Problem;
import org.jiterate.fit.TableProblems;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;
import org.jiterate.report.FitData;
import org.jiterate.report.FitSummary;
import org.jiterate.report.Report;

/**
 * A finished fit of a table, as {@code fit} and {@code compare} tell of it.
 *
 * @param data the table and the model
 * @param fit the result
 */
record DataFit(TableChi2 data, Fit fit) {
  /** A χ² less probable than this gets a warning. */
  private static final double IMPROBABLE = 1e-3;

  static DataFit run(
      String file,
      DataOptions options,
      List<Parameter> start,
      IterateCommand iterate,
      Map<String, Formula> observables,
      Work work) {
    List<String> names = start.stream().map(Parameter::name).toList();
    TableChi2 data = options.read(file, work.console()).apply(names);
    for (int i = 0; i < names.size(); i++) {
      if (start.get(i).isVariable() && !data.usesParameter(i)) {
        throw new InputException(
            "the model does not use the parameter " + InputException.quote(names.get(i)));
      }
    }
    CommandFcn chi2 = work.watch(data, options.model() + " of " + String.join(", ", names));
    Problem problem =
        work.problem(options.title(file), chi2).withIterate(iterate).withObservables(observables);
    return new DataFit(
        data, Pipeline.run(TableProblems.of(problem, data, start, options.searches()), start));
  }

  /** Returns the figures' data; the errors of data that have none are {@code scale}. */
  static FitData figures(TableChi2 data, double scale) {
    FitData points =
        new FitData(
            data.abscissaName(),
            data.measuredName(),
            data.abscissas(),
            data.measured(),
            Arrays.stream(data.sigmas()).map(sigma -> sigma * scale).toArray(),
            data::prediction);
    return data.curve().map(curve -> points.withCurve(curve::applyAsDouble)).orElse(points);
  }

  private long ndf() {
    return data.rows() - (long) fit.iterate().variableNames().size();
  }

  Report report(Comparison comparison, FitSummary summary) {
    return new Report(comparison).withSummary(summary).withData(figures(data, fit.scale()));
  }

  /** Returns the lines on the table and on the goodness of the fit. */
  String text() {
    List<String> lines = new ArrayList<>();
    lines.add("Data: " + data.rows() + " rows; " + data.describeColumns() + ".");
    lines.addAll(data.notes());
    lines.add(goodness());
    lines.addAll(remarks());
    return String.join("\n", lines) + "\n";
  }

  FitSummary addTo(FitSummary summary) {
    FitSummary result =
        summary.withData(data.rows(), fit.unscaledValue(), ndf(), !data.hasErrors());
    for (String note : data.notes()) {
      result = result.withDiagnostic("TABLE", note);
    }
    if (!data.hasErrors()) {
      result = result.withDiagnostic("ERRORS_SCALED", goodness());
    }
    for (String remark : remarks()) {
      result = result.withDiagnostic("FIT", remark);
    }
    return fit.isValid() || !fit.iterate().isAccurate()
        ? result
        : result.withStatus("NOT_CONVERGED", false);
  }

  private String goodness() {
    String ratio =
        "chi2/ndf = %s/%s".formatted(Numbers.of(fit.unscaledValue(), 6), ndf())
            + (ndf() > 0 ? " = " + Numbers.of(fit.unscaledValue() / ndf(), 4) : "");
    if (!data.hasErrors()) {
      return ratio
          + " with unit weights. No error column: errors are scaled by the residuals, sigma = "
          + Numbers.of(fit.scale(), 5)
          + ".";
    }
    return ratio + (ndf() > 0 ? ", probability " + Numbers.of(probability(), 2) : "") + ".";
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>(fit.notes());
    if (data.hasErrors() && ndf() > 0 && probability() < IMPROBABLE) {
      remarks.add("POOR FIT: the model does not describe the data within their errors.");
    }
    return remarks;
  }

  private double probability() {
    // The continued fraction can overflow far out in the tail.
    return fit.unscaledValue() > 10 * ndf() + 2000.0
        ? 0
        : Gamma.regularizedGammaQ(ndf() / 2.0, fit.unscaledValue() / 2);
  }
}
