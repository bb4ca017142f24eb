package org.jiterate.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jiterate.report.chart.Chart;

/**
 * The report's index.html, and the files of its figures. The page holds its figures and all that it
 * links to, runs no script and loads nothing.
 */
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
      span { white-space: nowrap; }
      .results { list-style: none; padding: 0; margin: 1rem 0; font-size: 1.25rem; }
      .results.many { columns: 15rem; font-size: 1.05rem; }
      .results li { break-inside: avoid; padding-left: 1.5rem; text-indent: -1.5rem; }
      dl { display: grid; grid-template-columns: 6em 1fr; gap: .15rem 1rem; }
      dt { color: #555; }
      dd { margin: 0; min-width: 0; }
      .verdict { border-left: 6px solid #0b5cad; background: #f1f6fb; padding: .2rem 1rem; }
      .verdict.bad { border-left: 6px dashed #c2410c; background: #fdf3ee; }
      .verdict p { margin: .5rem 0; }
      .verdict p:first-child { font-weight: bold; }
      .wide { overflow-x: auto; margin: 1rem 0; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: .15rem .7rem; text-align: right; border-bottom: 1px solid #ddd; }
      td { white-space: nowrap; }
      th { background: #eee; overflow-wrap: normal; }
      .words { text-align: left; white-space: normal; min-width: 6rem; }
      figure { margin: 1.5rem 0; break-inside: avoid; }
      img { max-width: 100%; }
      figcaption { color: #333; font-size: .9rem; }
      summary { cursor: pointer; }
      .panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(17rem, 1fr));
        column-gap: .5rem; }
      .panels figure { margin: .5rem 0; }
      @media (min-width: 36rem) { .panels { grid-template-columns: 1fr 1fr; } }
      @media (max-width: 36rem) {
        body { margin: 1rem auto; padding: 0 .6rem; font-size: 15px; }
        h1 { font-size: 1.2rem; }
        .verdict { padding: .1rem .6rem; }
        table { font-size: 13px; }
        th, td { padding: .15rem .3rem; }
        .words { min-width: 4rem; }
        .results { font-size: 1.1rem; }
        .results.many { font-size: 1rem; }
        .stacked tr { display: flex; flex-wrap: wrap; border-bottom: 1px solid #ddd; }
        .stacked tr:first-child { display: none; }
        .stacked td { border: 0; }
        .stacked td:first-child { flex-basis: 100%; font-weight: bold; }
        .stacked td[data-heading]::before { content: attr(data-heading) ": "; color: #555; }
      }
      </style>
      """;

  private static final String SVG = "image/svg+xml";
  private static final String PDF = "application/pdf";

  /** More results than these are set in columns. */
  private static final int FEW_RESULTS = 6;

  private final StringBuilder html = new StringBuilder(HEAD);
  private final Map<String, byte[]> files = new LinkedHashMap<>();

  Page(String title) {
    element("title", title);
    html.append("</head>\n<body>\n");
    element("h1", title);
  }

  void results(List<String> lines) {
    html.append("<ul class=\"results%s\">\n".formatted(lines.size() > FEW_RESULTS ? " many" : ""));
    lines.forEach(line -> element("li", line));
    html.append("</ul>\n");
  }

  /** Adds a list of labelled facts. */
  void facts(List<Map.Entry<String, String>> facts) {
    html.append("<dl>\n");
    for (Map.Entry<String, String> fact : facts) {
      element("dt", fact.getKey());
      element("dd", fact.getValue());
    }
    html.append("</dl>\n");
  }

  void verdict(List<String> sentences, boolean isBad) {
    html.append("<section class=\"verdict%s\">\n".formatted(isBad ? " bad" : ""));
    sentences.forEach(this::paragraph);
    html.append("</section>\n");
  }

  void heading(String text) {
    element("h2", text);
  }

  void paragraph(String text) {
    element("p", text);
  }

  void list(List<String> items) {
    html.append("<ul>\n");
    items.forEach(item -> element("li", item));
    html.append("</ul>\n");
  }

  void table(TextTable table) {
    html.append(table.html());
  }

  /** Adds a table that the reader can open. */
  void foldedTable(String title, TextTable table) {
    html.append("<details>");
    element("summary", title);
    html.append(table.html()).append("</details>\n");
  }

  /** Adds a figure, or the reason why it is missing. */
  void figure(Figure figure) {
    Chart chart = figure.chart();
    if (chart == null) {
      paragraph(figure.title() + ". " + figure.caption());
      return;
    }
    addFiles(figure.name(), chart);
    byte[] svg = file(figure.name() + ".svg");
    String forPhones =
        chart
            .narrowSvg()
            .map(
                small ->
                    "<source media=\"(max-width: 36rem)\" srcset=\"" + address(SVG, small) + "\">")
            .orElse("");
    html.append(
        """
        <figure id="%1$s"><picture>%2$s<img alt="%3$s" src="%4$s"></picture>
        <figcaption>%5$s %6$s %7$s</figcaption></figure>
        """
            .formatted(
                figure.name(),
                forPhones,
                Text.html(figure.title()),
                address(SVG, svg),
                Text.html(figure.caption()),
                link("SVG", figure.name() + ".svg", SVG, svg),
                link("PDF", figure.name() + ".pdf", PDF, file(figure.name() + ".pdf"))));
  }

  /** Adds a chart's files, which need not be on the page. */
  void addFiles(String name, Chart chart) {
    files.put(name + ".svg", chart.svg());
    files.put(name + ".pdf", chart.pdf());
  }

  private byte[] file(String name) {
    return Objects.requireNonNull(files.get(name));
  }

  /** Adds small figures side by side. */
  void panels(List<Figure> figures) {
    html.append("<div class=\"panels\">\n");
    figures.forEach(this::figure);
    html.append("</div>\n");
  }

  /** Returns the figures' files by name, in the order of the page. */
  Map<String, byte[]> figureFiles() {
    return Collections.unmodifiableMap(files);
  }

  String finish(String json) {
    byte[] numbers = json.getBytes(StandardCharsets.UTF_8);
    return "%s<p>The numbers are in %s.</p>\n</body>\n</html>\n"
        .formatted(html, link("results.json", "results.json", "application/json", numbers));
  }

  /** The link holds its file, so that it works when the page is sent alone. */
  private static String link(String text, String file, String type, byte[] content) {
    return "<a download=\"%s\" href=\"%s\">%s</a>".formatted(file, address(type, content), text);
  }

  private static String address(String type, byte[] content) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
  }

  private void element(String tag, String text) {
    html.append('<')
        .append(tag)
        .append('>')
        .append(tag.equals("title") ? Text.html(text) : Text.htmlWithWholeNumbers(text));
    html.append("</").append(tag).append(">\n");
  }
}
