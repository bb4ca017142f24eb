package org.jiterate.report;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jiterate.fit.Comparison;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Engine;

/** The report's index.html. It holds its figures, runs no script and loads nothing. */
final class Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #111; background: #fff;
        max-width: 52rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
      h1 { font-size: 1.5rem; line-height: 1.25; }
      h2 { font-size: 1.2rem; margin-top: 2rem; }
      .verdict { border-left: 6px solid #0b5cad; background: #f1f6fb; padding: .2rem 1rem; }
      .verdict.bad { border-left: 6px dashed #c2410c; background: #fdf3ee; }
      .verdict p { margin: .5rem 0; }
      .verdict p:first-child { font-weight: bold; }
      .wide { overflow: auto; max-height: 80vh; margin: 1rem 0; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: .15rem .7rem; text-align: right; white-space: nowrap;
        border-bottom: 1px solid #ddd; }
      th { position: sticky; top: 0; background: #eee; }
      .words { text-align: left; white-space: normal; min-width: 6rem; }
      figure { margin: 2rem 0; break-inside: avoid; }
      img { max-width: 100%; }
      figcaption { color: #333; }
      @media print { .wide { max-height: none; } }
      </style>
      """;

  private final StringBuilder html = new StringBuilder(HEAD);

  /** Starts the page with the verdict and the tables. */
  Page(Comparison comparison, FitSummary summary) {
    element("title", summary.title());
    html.append("</head>\n<body>\n");
    element("h1", summary.title());
    verdict(comparison, summary);
    element("h2", "HESSE against ITERATE");
    html.append(Tables.errors(comparison).html()).append(Tables.stages(comparison).html());
    element(
        "p",
        "FCN = %s, error definition %s, engine: %s. Δχ² is the rise of FCN over the error definition."
            .formatted(
                Numbers.of(comparison.iterate().fval(), 10),
                Numbers.plain(comparison.iterate().errorDef()),
                Engine.name()));
    summary.data().ifPresent(data -> element("p", goodness(data)));
    diagnostics(comparison, summary);
    if (!summary.observables().isEmpty()) {
      element("h2", "Observables");
      html.append(Tables.observables(summary.observables()).html());
    }
  }

  void heading(String text) {
    element("h2", text);
  }

  void paragraph(String text) {
    element("p", text);
  }

  void figure(Figure figure, byte[] svg) {
    html.append(
        """
        <figure id="%1$s"><img alt="%2$s" src="data:image/svg+xml;base64,%3$s">
        <figcaption>%4$s <a href="%1$s.svg">SVG</a> <a href="%1$s.pdf">PDF</a></figcaption></figure>
        """
            .formatted(
                figure.name(),
                Text.html(figure.title()),
                Base64.getEncoder().encodeToString(svg),
                Text.html(figure.caption())));
  }

  String finish() {
    return html
        + "<p>The numbers are in <a href=\"results.json\">results.json</a>. The methods are those of"
        + " Pumplin, Stump and Tung, hep-ph/0008191.</p>\n</body>\n</html>\n";
  }

  private void verdict(Comparison comparison, FitSummary summary) {
    List<String> sentences = new ArrayList<>(Verdict.of(comparison));
    boolean accurate = comparison.iterate().isAccurate();
    if (accurate && !summary.isValid()) {
      sentences.add(
          0, "The fit ended with a failure (%s).".formatted(Text.words(summary.status())));
    }
    html.append(
        "<section class=\"verdict%s\">\n".formatted(accurate && summary.isValid() ? "" : " bad"));
    sentences.forEach(sentence -> element("p", sentence));
    html.append("</section>\n");
  }

  /** A script's summary lacks the diagnostics of the ITERATE that ran for this page. */
  private void diagnostics(Comparison comparison, FitSummary summary) {
    List<String> messages = new ArrayList<>();
    comparison.iterate().diagnostics().forEach(diagnostic -> messages.add(diagnostic.message()));
    summary.notes().forEach(note -> messages.add(note.message()));
    if (!messages.isEmpty()) {
      element("h2", "Diagnostics");
      html.append("<ul>\n");
      messages.stream().distinct().forEach(message -> element("li", message));
      html.append("</ul>\n");
    }
  }

  private static String goodness(FitSummary.Data data) {
    String size =
        "%s, %s degrees of freedom".formatted(Numbers.count(data.points(), "point"), data.ndf());
    if (data.errorsScaled()) {
      return size + ". The errors are scaled by the residuals, so χ² does not test the model.";
    }
    double perDegree = data.ndf() > 0 ? data.chi2() / data.ndf() : Double.NaN;
    return "%s: χ² = %s, χ²/ndf = %s."
        .formatted(size, Numbers.of(data.chi2(), 6), Numbers.of(perDegree, 4));
  }

  private void element(String tag, String text) {
    html.append('<').append(tag).append('>').append(Text.html(text));
    html.append("</").append(tag).append(">\n");
  }
}
