package org.jiterate.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jiterate.data.Constraint;
import org.jiterate.data.column.Measurements;
import org.jiterate.data.column.Range;
import org.jiterate.io.Numbers;

/** What was fitted, so that a page which is sent alone says what its numbers are of. */
final class Provenance {
  private static final Map<String, String> COSTS =
      Map.of(
          "chi2", "χ² (least squares)",
          "poisson", "Poisson likelihood of the counts",
          "binomial", "binomial likelihood of the successes",
          "unbinned", "unbinned likelihood of the events",
          "extended", "extended unbinned likelihood of the events");

  private Provenance() {}

  static void addTo(Page page, FitSummary summary) {
    List<Map.Entry<String, String>> shared = new ArrayList<>();
    for (Constraint constraint : summary.constraints()) {
      String text =
          "%s = %s ± %s".formatted(constraint.name(), constraint.value(), constraint.sigma());
      shared.add(Map.entry("Constraint", text));
    }
    summary
        .formulas()
        .forEach(
            (name, formula) ->
                shared.add(
                    Map.entry("Observable", name.equals(formula) ? name : name + " = " + formula)));
    if (summary.tables().isEmpty() && shared.isEmpty()) {
      return;
    }
    page.heading("What was fitted");
    summary.tables().forEach(table -> page.facts(factsOf(table)));
    if (!shared.isEmpty()) {
      page.facts(shared);
    }
  }

  private static List<Map.Entry<String, String>> factsOf(TableUsed table) {
    String kind = table.cost().kind();
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    facts.add(Map.entry("Data", table.name()));
    facts.add(Map.entry("Model", table.model()));
    facts.add(Map.entry("Columns", table.origin().description()));
    facts.add(Map.entry("Range", range(table)));
    Optional.ofNullable(table.origin().where())
        .ifPresent(where -> facts.add(Map.entry("Where", where)));
    facts.add(Map.entry("Cost", COSTS.getOrDefault(kind, kind)));
    table.origin().notes().forEach(note -> facts.add(Map.entry("Note", note)));
    return facts;
  }

  private static String range(TableUsed table) {
    Measurements data = table.cost().measurements();
    DoubleSummaryStatistics x = Arrays.stream(data.x()).summaryStatistics();
    Arrays.stream(data.lowEdges()).forEach(x);
    Arrays.stream(data.highEdges()).forEach(x);
    String rows = DataText.rows(table.cost());
    if (x.getCount() == 0) {
      return rows;
    }
    Range given = table.origin().range();
    double low = Double.isFinite(given.low()) ? given.low() : x.getMin();
    double high = Double.isFinite(given.high()) ? given.high() : x.getMax();
    return "x from %s to %s, %s".formatted(end(low, high - low), end(high, high - low), rows);
  }

  /** A timestamp needs more digits than a setting. */
  private static String end(double x, double span) {
    return Math.abs(x) > 1e3 * span ? Numbers.value(x, span) : Numbers.plain(x);
  }
}
