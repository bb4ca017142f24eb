package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.IterateResult;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.HesseRun;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;

/** The tables that the terminal and the page share. */
final class Tables {
  private Tables() {}

  static TextTable errors(Comparison comparison) {
    int columns = comparison.hasExactErrors() ? 6 : 5;
    List<String> header =
        List.of(
            "parameter", "value", "HESSE error", "ITERATE error", "HESSE/ITERATE", "exact error");
    TextTable table = new TextTable(false, header.subList(0, columns));
    for (Comparison.Row row : comparison.rows()) {
      Parameter parameter = row.parameter();
      String held = Text.words(parameter.kind().name());
      List<String> cells =
          List.of(
              parameter.name(),
              Numbers.value(parameter.value(), parameter.error()),
              parameter.isVariable() ? Numbers.of(row.hesse(), 5) : held,
              parameter.isVariable() ? Numbers.of(parameter.error(), 5) : held,
              Numbers.of(row.ratio(), 4),
              Numbers.of(row.exact(), 5));
      table.add(cells.subList(0, columns));
    }
    return table;
  }

  static TextTable stages(Comparison comparison) {
    TextTable table = new TextTable(true, List.of("method", "calls", "status"));
    comparison
        .fit()
        .migrad()
        .ifPresent(
            run ->
                table.add(
                    List.of(
                        "MIGRAD",
                        Long.toString(run.calls()),
                        run.isValid() ? "converged" : "NOT CONVERGED")));
    HesseRun hesse = comparison.hesse();
    table.add(List.of("HESSE", Long.toString(hesse.calls()), hesse.status().words));
    IterateResult iterate = comparison.iterate();
    List<String> status = new ArrayList<>();
    status.add(iterate.isAccurate() ? "accurate" : "NOT ACCURATE");
    status.add(Text.words(iterate.status().name()));
    status.add(Numbers.count(iterate.history().size(), "round"));
    if (iterate.noise() > 0) {
      status.add("noise " + Numbers.of(iterate.noise(), 2));
    }
    table.add(List.of("ITERATE", Long.toString(iterate.calls()), String.join(", ", status)));
    return table;
  }

  static TextTable observables(List<FitSummary.Observable> observables) {
    boolean anyInterval = observables.stream().anyMatch(o -> !o.intervals().isEmpty());
    List<String> header = List.of("observable", "value", "linear error", "Lagrange interval");
    int columns = anyInterval ? 4 : 3;
    TextTable table = new TextTable(anyInterval, header.subList(0, columns));
    for (FitSummary.Observable observable : observables) {
      List<String> intervals =
          observable.intervals().stream().map(FitSummary.Interval::describe).toList();
      List<String> cells =
          List.of(
              observable.name(),
              Numbers.value(observable.value(), observable.error()),
              Numbers.of(observable.error(), 5),
              String.join("; ", intervals));
      table.add(cells.subList(0, columns));
    }
    return table;
  }
}
