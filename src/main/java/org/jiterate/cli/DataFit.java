package org.jiterate.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.special.Gamma;
import org.jiterate.IterateCommand;
import org.jiterate.data.Fitter;
import org.jiterate.data.LeastSquares;
import org.jiterate.data.TableFit;
import org.jiterate.formula.Formula;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.report.Comparison;
import org.jiterate.report.FitData;
import org.jiterate.report.FitSummary;
import org.jiterate.report.Numbers;
import org.jiterate.report.Problem;
import org.jiterate.report.Report;

/**
 * A finished fit of a table, as {@code fit} and {@code compare} tell of it.
 *
 * @param title the model and the file
 * @param data the table and the model
 * @param fit the result
 */
record DataFit(String title, LeastSquares data, TableFit fit) {
  /** A χ² less probable than this gets a warning. */
  private static final double IMPROBABLE = 1e-3;

  static DataFit run(
      String file, DataOptions options, List<Parameter> start, IterateCommand iterate, Work work) {
    List<String> names = start.stream().map(Parameter::name).toList();
    LeastSquares data = options.read(file, work.console()).apply(names);
    for (int i = 0; i < names.size(); i++) {
      if (start.get(i).isVariable() && !data.usesParameter(i)) {
        throw new InputException(
            "the model does not use the parameter " + InputException.quote(names.get(i)));
      }
    }
    WatchedFcn chi2 = work.watch(data, options.model() + " of " + String.join(", ", names));
    TableFit fit = new Fitter(data, chi2, start, work.progress()).run(iterate, options.searches());
    return new DataFit(options.title(file), data, fit);
  }

  /** Returns the figures' data; the errors of data that have none are {@code scale}. */
  static FitData figures(LeastSquares data, double scale) {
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

  /** Adds HESSE and the paper's test. */
  Comparison compare(Map<String, Formula> observables, Work work) {
    Problem problem = work.problem(title, fit.fcn()).withObservables(observables);
    return fit.migrad()
        .map(minimum -> Comparison.of(problem, minimum, fit.iterate()))
        .orElseGet(() -> Comparison.at(problem, fit.iterate().state()));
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
    FitSummary result = summary.withData(data.rows(), fit.chi2(), fit.ndf(), !data.hasErrors());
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
        "chi2/ndf = %s/%s".formatted(Numbers.of(fit.chi2(), 6), fit.ndf())
            + (fit.ndf() > 0 ? " = " + Numbers.of(fit.chi2() / fit.ndf(), 4) : "");
    if (!data.hasErrors()) {
      return ratio
          + " with unit weights. No error column: errors are scaled by the residuals, sigma = "
          + Numbers.of(fit.scale(), 5)
          + ".";
    }
    return ratio + (fit.ndf() > 0 ? ", probability " + Numbers.of(probability(), 2) : "") + ".";
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>(fit.notes());
    if (data.hasErrors() && fit.ndf() > 0 && probability() < IMPROBABLE) {
      remarks.add("POOR FIT: the model does not describe the data within their errors.");
    }
    return remarks;
  }

  private double probability() {
    // The continued fraction can overflow far out in the tail.
    return fit.chi2() > 10 * fit.ndf() + 2000.0
        ? 0
        : Gamma.regularizedGammaQ(fit.ndf() / 2.0, fit.chi2() / 2);
  }
}
