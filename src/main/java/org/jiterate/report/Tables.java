package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jiterate.IterateResult;
import org.jiterate.TermResult;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.HesseRun;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;

/** The tables that the terminal and the page share. */
final class Tables {
  private Tables() {}

  private record Column(String heading, Function<Comparison.Row, String> cell) {}

  static TextTable errors(Comparison comparison) {
    return errors(comparison, false);
  }

  /** Puts ITERATE's errors before HESSE's, where a phone shows them without scrolling. */
  static TextTable errorsForPage(Comparison comparison) {
    return errors(comparison, true);
  }

  private static TextTable errors(Comparison comparison, boolean iterateFirst) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("parameter", row -> row.parameter().name()));
    columns.add(
        new Column(
            "value", row -> Numbers.value(row.parameter().value(), row.parameter().error())));
    columns.add(new Column("ITERATE error", row -> error(row, row.parameter().error())));
    if (!comparison.iterate().isAccurate()) {
      columns.add(new Column("stands", Tables::standing));
    }
    columns.add(
        iterateFirst ? columns.size() : 2,
        new Column("HESSE error", row -> error(row, row.hesse())));
    columns.add(new Column("HESSE/ITERATE", row -> Numbers.of(row.ratio(), 4)));
    if (comparison.hasExactErrors()) {
      columns.add(new Column("exact error", row -> Numbers.of(row.exact(), 5)));
    }
    TextTable table = new TextTable(false, columns.stream().map(Column::heading).toList());
    for (Comparison.Row row : comparison.rows()) {
      table.add(columns.stream().map(column -> column.cell.apply(row)).toList());
    }
    return table;
  }

  private static String error(Comparison.Row row, double error) {
    Parameter parameter = row.parameter();
    return parameter.isVariable() ? Numbers.of(error, 5) : Text.words(parameter.kind().name());
  }

  private static String standing(Comparison.Row row) {
    if (!row.parameter().isVariable()) {
      return "-";
    }
    return row.isAccurate() ? "yes" : "NO";
  }

  static TextTable terms(List<TermResult> terms) {
    TextTable table = new TextTable(false, List.of("term", "points", "chi2", "probability"));
    for (TermResult term : terms) {
      table.add(
          List.of(
              term.name(),
              Integer.toString(term.points()),
              Numbers.of(term.chi2(), 5),
              Numbers.of(term.probability(), 2)));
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
