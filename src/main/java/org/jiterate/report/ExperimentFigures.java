package org.jiterate.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.jiterate.TermResult;
import org.jiterate.fit.ExperimentAnalysis;
import org.jiterate.fit.ObservableScans;
import org.jiterate.io.Numbers;
import org.jiterate.report.chart.Axis;
import org.jiterate.report.chart.Labels;
import org.jiterate.report.chart.RowChart;

/** The page's section on an FCN with several terms, and its figures of χ² and sensitivities. */
final class ExperimentFigures {
  /** More rows than these would bury the few that matter. */
  private static final int MOST_ROWS = 15;

  private static final int MOST_OBSERVABLES = 4;

  /** The chance that a right χ² lies above the range drawn, and likewise below. */
  private static final double TAIL = 0.025;

  /** A χ² per point above this gets a logarithmic axis. */
  private static final double LINEAR_UP_TO = 10;

  private final List<TermResult> terms;

  ExperimentFigures(List<TermResult> terms) {
    this.terms = terms;
  }

  static void addTo(
      Page page, FitSummary summary, ExperimentAnalysis analysis, ObservableScans scans) {
    ExperimentFigures figures = new ExperimentFigures(termsOf(summary));
    page.heading("By experiment");
    page.figure(figures.chi2());
    page.foldedTable("Every term's χ², points and probability", Tables.terms(figures.terms));
    page.figure(TermScanFigure.of(scans, figures::label));
    List<ExperimentAnalysis.Sensitivities> all =
        analysis.sensitivities().stream()
            .sorted(Comparator.comparing(found -> !found.observable().equals(scans.name())))
            .toList();
    for (int i = 0; i < Math.min(MOST_OBSERVABLES, all.size()); i++) {
      page.figure(figures.sensitivities(all.get(i), i + 1));
    }
    if (all.size() > MOST_OBSERVABLES) {
      page.paragraph(
          "The sensitivities of %s more are in results.json."
              .formatted(all.size() - MOST_OBSERVABLES));
    }
    analysis.tolerance().ifPresent(sets -> page.figure(ToleranceFigure.of(sets, figures::label)));
    analysis.notes().forEach(page::paragraph);
  }

  static List<TermResult> termsOf(FitSummary summary) {
    return summary.experiments().map(ExperimentAnalysis::terms).orElse(List.of());
  }

  /** Returns the terms that have points, the least probable first. */
  static List<TermResult> worstFirst(List<TermResult> terms) {
    return terms.stream()
        .filter(term -> term.points() > 0)
        .sorted(
            Comparator.comparingDouble(TermResult::probability)
                .thenComparingDouble(term -> -perPoint(term)))
        .toList();
  }

  static String describe(TermResult term) {
    return "%s, with chi2 = %s for %s (probability %s)"
        .formatted(
            term.name(),
            Numbers.of(term.chi2(), 4),
            Numbers.count(term.points(), "point"),
            Numbers.of(term.probability(), 2));
  }

  /** Returns a term's name as a figure can show it. */
  String label(String name) {
    int index = terms.stream().map(TermResult::name).toList().indexOf(name);
    return Labels.fit(name, "term " + (index + 1), RowChart.NAME_WIDTH);
  }

  Figure chi2() {
    String title = "χ² by experiment";
    List<TermResult> all = worstFirst(terms);
    if (all.isEmpty()) {
      return Figure.missing("experiments", title, "no term has data points.");
    }
    List<TermResult> shown = all.subList(0, Math.min(MOST_ROWS, all.size()));
    double[] perPoint = shown.stream().mapToDouble(ExperimentFigures::perPoint).toArray();
    boolean logarithmic =
        shown.stream().anyMatch(term -> perPoint(term) > LINEAR_UP_TO)
            && shown.stream().allMatch(term -> term.chi2() > 0);
    String label = "χ² per point";
    RowChart chart =
        new RowChart(
                logarithmic ? Axis.logarithmic(label) : Axis.linear(label),
                1,
                shown.stream().map(term -> label(term.name())).toList())
            .points("at the minimum", perPoint);
    for (int row = 0; row < shown.size(); row++) {
      int points = shown.get(row).points();
      ChiSquaredDistribution law = new ChiSquaredDistribution(points);
      double low = law.inverseCumulativeProbability(TAIL) / points;
      double high = law.inverseCumulativeProbability(1 - TAIL) / points;
      chart.bar("expected range (95%)", RowChart.Fill.PALE, row, low, high);
    }
    String caption =
        "An experiment to the right of its bar is described poorly. The least probable is %s."
            .formatted(describe(all.get(0)));
    if (shown.size() < all.size()) {
      caption +=
          " Shown are the %s least probable of %s; the others have probabilities from %s up."
              .formatted(shown.size(), all.size(), Numbers.of(all.get(MOST_ROWS).probability(), 2));
    }
    return Figure.of("experiments", title, caption, chart::titled);
  }

  Figure sensitivities(ExperimentAnalysis.Sensitivities found, int number) {
    List<Map.Entry<String, Double>> strongest =
        found.byTerm().entrySet().stream()
            .sorted(Comparator.comparingDouble(term -> -Math.abs(term.getValue())))
            .toList();
    List<Map.Entry<String, Double>> shown =
        strongest.stream().limit(MOST_ROWS).sorted(Map.Entry.comparingByValue()).toList();
    RowChart chart =
        new RowChart(
            Axis.linear("change of the term's χ²"),
            0,
            shown.stream().map(term -> label(term.getKey())).toList());
    IntStream.range(0, shown.size())
        .forEach(row -> drawSensitivity(chart, row, shown.get(row).getValue()));
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "Each bar is the change of one term's χ² when %s rises by its error at Δχ² = %s."
            .formatted(found.observable(), Numbers.plain(found.deltaChi2())));
    sentences.add("They add up to about 0, and large opposite bars mean tension.");
    sentences.add(
        "%s pulls it up most (%s), and %s down (%s)."
            .formatted(
                shown.get(0).getKey(),
                Text.signed(shown.get(0).getValue()),
                shown.get(shown.size() - 1).getKey(),
                Text.signed(shown.get(shown.size() - 1).getValue())));
    if (shown.size() < strongest.size()) {
      sentences.add(
          "The other %s are within ± %s."
              .formatted(
                  strongest.size() - shown.size(),
                  Numbers.of(Math.abs(strongest.get(MOST_ROWS).getValue()), 2)));
    }
    return Figure.of(
        number == 1 ? "sensitivities" : "sensitivities-" + number,
        "Sensitivities of " + Labels.fit(found.observable(), "no. " + number, Labels.AXIS_WIDTH),
        String.join(" ", sentences),
        chart::titled);
  }

  private static void drawSensitivity(RowChart chart, int row, double value) {
    if (value < 0) {
      chart.bar("wants it higher", RowChart.Fill.PALE, row, 0, value);
    } else {
      chart.bar("wants it lower", RowChart.Fill.DARK, row, 0, value);
    }
  }

  private static double perPoint(TermResult term) {
    return term.chi2() / term.points();
  }
}
