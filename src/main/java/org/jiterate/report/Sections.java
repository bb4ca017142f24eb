package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import org.jiterate.IterateResult;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.DirectionTrial;
import org.jiterate.fit.HesseRun;
import org.jiterate.fit.Survey;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Engine;
import org.jiterate.report.chart.Labels;

/**
 * What the page says, in its order: the result, the verdict, the data, the details, and the checks.
 */
final class Sections {
  /** The costs whose goodness of fit is a deviance. */
  private static final List<String> COUNTS = List.of("poisson", "binomial");

  private static final int MOST_ON_A_FIGURE = 12;
  private static final int NAME_WIDTH = 110;

  private final Comparison comparison;
  private final FitSummary summary;
  private final Page page;

  private final Quotes quotes;

  private Sections(Comparison comparison, FitSummary summary) {
    this.comparison = comparison;
    this.summary = summary;
    page = new Page(summary.title());
    quotes = Quotes.of(comparison.fit(), summary);
  }

  /** Lays out the page. */
  static Page of(Survey survey, FitSummary summary, List<FitData> data) {
    Sections sections = new Sections(survey.comparison(), summary);
    sections.addAll(survey, data);
    return sections.page;
  }

  private void addAll(Survey survey, List<FitData> data) {
    List<String> verdict = Verdict.of(comparison, summary);
    boolean isBad = !BadNews.of(comparison, summary).isEmpty();
    page.results(quotes.lines());
    page.verdict(verdict, isBad);
    summary.data().ifPresent(goodness -> page.paragraph(goodness(goodness)));
    for (int i = 0; Labels.canDraw() && i < data.size(); i++) {
      List<String> inscription = inscription(data.get(i), isBad);
      new DataFigures(comparison.fit(), data.get(i), i + 1).addTo(page, inscription);
    }
    Provenance.addTo(page, summary);
    tables();
    diagnostics(verdict);
    methods();
    if (Labels.canDraw()) {
      figures(survey);
    } else {
      page.paragraph(
          "There are no figures, since Java found no fonts. Install fontconfig and one.");
    }
  }

  /** A figure may travel without its page, so it carries its results, and any doubt about them. */
  private List<String> inscription(FitData table, boolean isBad) {
    List<Quote> own =
        quotes.parameters().stream().filter(quote -> table.uses(quote.parameter())).toList();
    List<String> items = new ArrayList<>();
    for (Quote quote : own.subList(0, Math.min(MOST_ON_A_FIGURE, own.size()))) {
      String name = Labels.fit(quote.name(), "no. " + (quote.parameter() + 1), NAME_WIDTH);
      items.add(name + " = " + quote.numbers());
    }
    if (own.size() > MOST_ON_A_FIGURE) {
      items.add("and " + (own.size() - MOST_ON_A_FIGURE) + " more");
    }
    if (isBad) {
      items.add(summary.isValid() ? "IN DOUBT: see the report" : "NOT VALID");
    }
    return items;
  }

  private String goodness(FitSummary.Data data) {
    String points = Numbers.count(data.points(), "point");
    if (Double.isNaN(data.chi2())) {
      return "A likelihood of events is no goodness of fit. "
          + DataText.ofHistogram(data.ofHistogram());
    }
    String size = "%s, %s of freedom".formatted(points, Numbers.count(data.ndf(), "degree"));
    if (data.errorsScaled()) {
      return size + ". The errors are scaled by the residuals, so χ² does not test the model.";
    }
    boolean counts =
        summary.tables().stream().anyMatch(table -> COUNTS.contains(table.cost().kind()));
    return "%1$s: %2$s = %3$s, %2$s/ndf = %4$s%5$s."
        .formatted(
            size,
            counts ? "deviance" : "χ²",
            Numbers.of(data.chi2(), 6),
            Numbers.of(data.ndf() > 0 ? data.chi2() / data.ndf() : Double.NaN, 4),
            Double.isNaN(summary.probability())
                ? ""
                : ", probability " + Numbers.of(summary.probability(), 2));
  }

  private void tables() {
    page.heading("The result in full");
    page.table(Tables.parameters(comparison.fit(), summary, quotes));
    if (!quotes.observables().isEmpty()) {
      page.table(Tables.observables(summary, quotes));
    }
  }

  private void methods() {
    page.heading("HESSE beside ITERATE");
    page.paragraph(
        """
        The errors above are from ITERATE, the iterated Hessian of J. Pumplin, D. R. Stump and \
        W. K. Tung, "Multivariate Fitting and the Error Matrix in Global Analysis of Data" \
        (hep-ph/0008191), which this page calls the paper. HESSE is MINUIT's usual method.\
        """);
    page.paragraph(String.join(" ", HesseVerdict.of(comparison)));
    page.table(Tables.errorsAlone(comparison));
    page.table(Tables.stages(comparison));
    page.paragraph(
        "FCN, the function that is minimised, is %s at the minimum. The error definition, its rise at one standard error, is %s, and Δχ² is its rise in those units. Engine: %s."
            .formatted(
                Numbers.of(comparison.iterate().fval(), 10),
                Numbers.plain(comparison.iterate().errorDef()),
                Engine.name()));
  }

  /** A script's summary lacks the diagnostics of the ITERATE that ran for this page. */
  private void diagnostics(List<String> alreadySaid) {
    List<String> messages = new ArrayList<>();
    comparison.iterate().diagnostics().forEach(diagnostic -> messages.add(diagnostic.message()));
    summary.notes().stream()
        .filter(note -> !note.kind().equals(DataSummaries.TABLE))
        .forEach(note -> messages.add(note.message()));
    messages.removeAll(alreadySaid);
    if (!messages.isEmpty()) {
      page.heading("Diagnostics");
      page.list(messages.stream().distinct().toList());
    }
  }

  private void figures(Survey survey) {
    DirectionTrial steep = survey.steepTrial();
    summary
        .experiments()
        .filter(analysis -> analysis.terms().size() > 1)
        .ifPresent(
            analysis ->
                ExperimentFigures.addTo(page, summary, analysis, survey.lagrange().observable()));
    ParameterFigures.addTo(page, comparison, survey.lagrange().parameters());
    Correlations.addTo(page, comparison);

    page.heading("The paper's figures, for this fit");
    HesseVerdict.onShape(comparison).ifPresent(page::paragraph);
    ProfileFigures.of(survey).forEach(page::figure);
    HesseRun.Status hesse = comparison.hesse().status();
    page.figure(
        HistogramFigure.of(
            "all-directions", "Predicted Δχ² in all directions", comparison.trial(), hesse));
    String steepTitle =
        steep.eigenvectors() > 1
            ? "Predicted Δχ² in the " + steep.eigenvectors() + " steepest directions"
            : "Predicted Δχ² in the steepest direction";
    page.figure(HistogramFigure.of("steep-directions", steepTitle, steep, hesse));
    page.figure(LagrangeFigure.of(survey.lagrange().observable()));

    page.heading("More about ITERATE's result");
    IterateResult result = comparison.iterate();
    page.figure(HessianFigures.eigenvalues(result));
    page.figure(HessianFigures.convergence(result));
  }
}
