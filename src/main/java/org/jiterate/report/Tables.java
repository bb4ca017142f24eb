package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jiterate.IterateResult;
import org.jiterate.TermResult;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Fit;
import org.jiterate.fit.Flaw;
import org.jiterate.fit.HesseRun;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;

/** The tables that the terminal and the page share. */
final class Tables {
  private Tables() {}

  private record Column(String heading, Function<Comparison.Row, String> cell) {}

  /** Lists every parameter in full digits, with any intervals that were sought. */
  static TextTable parameters(Fit fit, FitSummary summary, Quotes quotes) {
    Set<String> standing =
        quotes.parameters().stream()
            .filter(quote -> !Double.isNaN(quote.error()))
            .map(Quote::name)
            .collect(Collectors.toSet());
    boolean anyFalls = standing.size() < quotes.parameters().size();
    boolean anyInterval = quotes.parameters().stream().anyMatch(q -> !q.intervals().isEmpty());
    List<String> heads = new ArrayList<>(List.of("parameter", "value", "error"));
    heads.addAll(anyFalls ? List.of("error stands") : List.of());
    heads.addAll(anyInterval ? List.of("Lagrange interval") : List.of());
    TextTable table = new TextTable(heads.size() > 3, heads);
    for (Parameter parameter :
        Parameter.renamed(Fit.parametersOf(fit.iterate()), summary.names().orElse(List.of()))) {
      String name = parameter.name();
      List<String> row = new ArrayList<>();
      row.add(name);
      row.add(Numbers.value(parameter.value(), parameter.error()));
      row.add(error(parameter, parameter.error()));
      if (anyFalls) {
        row.add(standing(parameter, standing.contains(name)));
      }
      if (anyInterval) {
        row.add(parameter.isVariable() ? Quotes.intervalsOf(name, quotes.parameters()) : "-");
      }
      if (!parameter.isGap()) {
        table.add(row);
      }
    }
    return table;
  }

  static TextTable intervals(Quotes quotes) {
    TextTable table = new TextTable(true, List.of("parameter", "Lagrange interval"));
    quotes.parameters().stream()
        .filter(quote -> !quote.intervals().isEmpty())
        .forEach(
            quote -> table.add(List.of(quote.name(), ShownInterval.describe(quote.intervals()))));
    return table;
  }

  /** Puts HESSE's errors beside ITERATE's, with the values and which errors stand. */
  static TextTable errors(Comparison comparison, Optional<Flaw> flaw) {
    return errors(comparison, flaw, true);
  }

  /** Leaves out what the page's table of parameters has said. */
  static TextTable errorsAlone(Comparison comparison) {
    return errors(comparison, Optional.empty(), false);
  }

  private static TextTable errors(Comparison comparison, Optional<Flaw> flaw, boolean withValues) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("parameter", row -> row.parameter().name()));
    if (withValues) {
      columns.add(
          new Column(
              "value", row -> Numbers.value(row.parameter().value(), row.parameter().error())));
    }
    columns.add(new Column("HESSE error", row -> error(row.parameter(), row.hesse())));
    columns.add(
        new Column("ITERATE error", row -> error(row.parameter(), row.parameter().error())));
    if (withValues && !Flaw.allErrorsStand(flaw, comparison.iterate())) {
      columns.add(
          new Column(
              "stands", row -> standing(row.parameter(), flaw.isEmpty() && row.isAccurate())));
    }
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

  private static String error(Parameter parameter, double error) {
    return parameter.isVariable() ? Numbers.of(error, 5) : Text.words(parameter.kind().name());
  }

  private static String standing(Parameter parameter, boolean stands) {
    if (!parameter.isVariable()) {
      return "-";
    }
    return stands ? "yes" : "NO";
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
    String required = Numbers.plain(100 * iterate.requiredAccuracy()) + "%";
    status.add(iterate.isAccurate() ? "accurate" : "NOT ACCURATE to " + required);
    status.add(Text.words(iterate.status().name()));
    status.add(Numbers.count(iterate.history().size(), "round"));
    if (iterate.noise() > 0) {
      status.add("noise " + Numbers.of(iterate.noise(), 2));
    }
    table.add(List.of("ITERATE", Long.toString(iterate.calls()), String.join(", ", status)));
    return table;
  }

  static TextTable observables(FitSummary summary, Quotes quotes) {
    Set<String> names = quotes.observables().stream().map(Quote::name).collect(Collectors.toSet());
    boolean anyInterval = quotes.observables().stream().anyMatch(q -> !q.intervals().isEmpty());
    List<String> header = List.of("observable", "value", "linear error", "Lagrange interval");
    int columns = anyInterval ? 4 : 3;
    TextTable table = new TextTable(anyInterval, header.subList(0, columns));
    for (FitSummary.Observable observable : summary.observables()) {
      if (names.contains(observable.name())) {
        List<String> cells =
            List.of(
                observable.name(),
                Numbers.value(observable.value(), observable.error()),
                Numbers.of(observable.error(), 5),
                Quotes.intervalsOf(observable.name(), quotes.observables()));
        table.add(cells.subList(0, columns));
      }
    }
    return table;
  }
}
