package org.jiterate.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jiterate.IterateResult;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.DirectionTrial;
import org.jiterate.fit.HesseRun;
import org.jiterate.io.AtomicFiles;
import org.jiterate.io.InputException;
import org.jiterate.report.chart.Chart;
import org.jiterate.report.chart.Labels;
import org.jspecify.annotations.Nullable;

/** Writes a comparison as index.html, figures in SVG and PDF, and results.json. It is immutable. */
public final class Report {

  private final Comparison comparison;
  private final @Nullable FitSummary summary;
  private final List<FitData> data;

  /** Makes the report of a comparison. */
  public Report(Comparison comparison) {
    this(comparison, null, List.of());
  }

  private Report(Comparison comparison, @Nullable FitSummary summary, List<FitData> data) {
    this.comparison = comparison;
    this.summary = summary;
    this.data = data;
  }

  /** Reports this summary of the fit in place of the comparison's own. */
  public Report withSummary(FitSummary value) {
    return new Report(value.names().map(comparison::withNames).orElse(comparison), value, data);
  }

  /** Adds the figures of one data set and its pulls, after those of earlier calls. */
  public Report withData(FitData value) {
    List<FitData> all = new ArrayList<>(data);
    all.add(value);
    return new Report(comparison, summary, List.copyOf(all));
  }

  /**
   * Checks, without making it, that a report could go into this directory.
   *
   * @throws InputException if it could not
   */
  public static void checkWritable(Path directory) {
    Path existing = directory.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          "cannot write a report in %s: %s is not a directory that you can write to"
              .formatted(directory, existing));
    }
  }

  /**
   * Makes the FCN calls that the figures need, and only then writes the files, each atomically.
   * Other files in the directory are left alone.
   *
   * @return the path of index.html
   * @throws InputException if a file cannot be written
   */
  public Path write(Path directory) {
    checkWritable(directory);
    Map<String, byte[]> figureFiles = new LinkedHashMap<>();
    FitSummary shown =
        summary == null ? FitSummary.of(comparison) : summary.withComparison(comparison);
    DirectionTrial steep = comparison.runSteepTrial();
    List<String> notes = new ArrayList<>();
    List<Figure> papers = Labels.canDraw() ? papersFigures(steep, notes::add) : List.of();
    for (String note : notes) {
      shown = shown.withDiagnostic("LAGRANGE", note);
    }
    Page page = new Page(comparison, shown);
    ObjectNode json = SummaryJson.of(shown);
    SummaryJson.fill(json.withObjectProperty("comparison").putObject("steepDirections"), steep);
    ArrayNode names = json.putArray("figures");
    if (!papers.isEmpty()) {
      page.heading("The paper's figures, for this fit");
      draw(papers, page, figureFiles);
      page.heading("More about the fit");
      draw(furtherFigures(), page, figureFiles);
    } else {
      page.paragraph(
          "There are no figures, since Java found no fonts. Install fontconfig and one.");
    }
    figureFiles.keySet().forEach(names::add);
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw InputException.cannot("make the directory " + directory, e);
    }
    figureFiles.forEach((name, bytes) -> AtomicFiles.write(directory.resolve(name), bytes));
    AtomicFiles.write(directory.resolve("results.json"), SummaryJson.write(json));
    Path index = directory.resolve("index.html");
    AtomicFiles.write(index, page.finish());
    return index;
  }

  private List<Figure> papersFigures(DirectionTrial steep, Consumer<String> notes) {
    HesseRun.Status hesse = comparison.hesse().status();
    String steepTitle =
        steep.eigenvectors() > 1
            ? "Predicted Δχ² in the " + steep.eigenvectors() + " steepest directions"
            : "Predicted Δχ² in the steepest direction";
    List<Figure> figures = new ArrayList<>(ProfileFigures.of(comparison));
    figures.add(
        HistogramFigure.of(
            "all-directions", "Predicted Δχ² in all directions", comparison.trial(), hesse));
    figures.add(HistogramFigure.of("steep-directions", steepTitle, steep, hesse));
    figures.add(LagrangeFigure.of(comparison, notes));
    return figures;
  }

  private List<Figure> furtherFigures() {
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < data.size(); i++) {
      DataFigures ofData = new DataFigures(comparison, data.get(i), i + 1);
      figures.add(ofData.model());
      figures.add(ofData.pulls());
    }
    IterateResult result = comparison.iterate();
    figures.add(HessianFigures.eigenvalues(result));
    figures.add(HessianFigures.convergence(result));
    figures.add(HessianFigures.correlations(result, comparison.parameters()));
    return figures;
  }

  private static void draw(List<Figure> figures, Page page, Map<String, byte[]> files) {
    for (Figure figure : figures) {
      Chart chart = figure.chart();
      if (chart == null) {
        page.paragraph(figure.title() + ". " + figure.caption());
        continue;
      }
      byte[] svg = chart.svg();
      page.figure(figure, svg);
      files.put(figure.name() + ".svg", svg);
      files.put(figure.name() + ".pdf", chart.pdf());
    }
  }
}
