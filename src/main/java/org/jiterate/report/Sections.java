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

/** What the page says, in its order: the worst news, the data, the results, and the checks. */
final class Sections {
  /** The costs whose goodness of fit is a deviance. */
  private static final List<String> COUNTS = List.of("poisson", "binomial");

  private final Comparison comparison;
  private final FitSummary summary;
  private final Page page;

  private Sections(Comparison comparison, FitSummary summary) {
    this.comparison = comparison;
    this.summary = summary;
    page = new Page(summary.title());
  }

  /** Lays out the page. */
  static Page of(Survey survey, FitSummary summary, List<FitData> data) {
    Comparison comparison = survey.comparison();
    Sections sections = new Sections(comparison, summary);
    Page page = sections.page;
    List<String> verdict = Verdict.of(comparison, summary);
    page.verdict(verdict, !BadNews.of(comparison, summary).isEmpty());
    summary.data().ifPresent(goodness -> page.paragraph(sections.goodness(goodness)));
    for (int i = 0; Labels.canDraw() && i < data.size(); i++) {
      new DataFigures(comparison.fit(), data.get(i), i + 1).all().forEach(page::figure);
    }
    sections.results();
    sections.diagnostics(verdict);
    if (!Labels.canDraw()) {
      page.paragraph(
          "There are no figures, since Java found no fonts. Install fontconfig and one.");
    } else {
      sections.figures(survey);
    }
    return page;
  }

  private String goodness(FitSummary.Data data) {
    String points = Numbers.count(data.points(), "point");
    if (Double.isNaN(data.chi2())) {
      return points + ". This kind of fit has no goodness of fit, so judge it by the pulls.";
    }
    String size = "%s, %s of freedom".formatted(points, Numbers.count(data.ndf(), "degree"));
    if (data.errorsScaled()) {
      return size + ". The errors are scaled by the residuals, so χ² does not test the model.";
    }
    boolean counts = summary.tables().stream().anyMatch(table -> COUNTS.contains(table.cost()));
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

  private void results() {
    page.heading("Parameters");
    page.table(Tables.errorsForPage(comparison));
    page.paragraph(
        """
        ITERATE is the iterated Hessian of J. Pumplin, D. R. Stump and W. K. Tung, "Multivariate \
        Fitting and the Error Matrix in Global Analysis of Data" (hep-ph/0008191), which this page \
        calls the paper. HESSE is MINUIT's usual method.\
        """);
    if (!summary.observables().isEmpty()) {
      page.heading("Observables");
      page.table(Tables.observables(summary.observables()));
    }
    page.heading("The run");
    page.table(Tables.stages(comparison));
    page.paragraph(
        "FCN = %s, error definition %s, engine: %s. Δχ² is the rise of FCN over the error definition."
            .formatted(
                Numbers.of(comparison.iterate().fval(), 10),
                Numbers.plain(comparison.iterate().errorDef()),
                Engine.name()));
  }

  /** A script's summary lacks the diagnostics of the ITERATE that ran for this page. */
  private void diagnostics(List<String> alreadySaid) {
    List<String> messages = new ArrayList<>();
    comparison.iterate().diagnostics().forEach(diagnostic -> messages.add(diagnostic.message()));
    summary.notes().forEach(note -> messages.add(note.message()));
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
