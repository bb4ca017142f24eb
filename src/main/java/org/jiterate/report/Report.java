package org.jiterate.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.DirectionTrial;
import org.jiterate.fit.LagrangeSurvey;
import org.jiterate.io.AtomicFiles;
import org.jiterate.io.InputException;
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
    FitSummary shown =
        summary == null ? FitSummary.of(comparison) : summary.withComparison(comparison);
    DirectionTrial steep = comparison.runSteepTrial();
    LagrangeSurvey survey = Labels.canDraw() ? LagrangeSurvey.of(comparison) : null;
    shown = survey == null ? shown : withFindings(shown, survey);
    Page page = Sections.of(comparison, shown, data, steep, survey);
    ObjectNode json = SummaryJson.of(shown);
    SummaryJson.fill(json.withObjectProperty("comparison").putObject("steepDirections"), steep);
    Map<String, byte[]> figureFiles = page.figureFiles();
    figureFiles.keySet().forEach(json.putArray("figures")::add);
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

  private static FitSummary withFindings(FitSummary summary, LagrangeSurvey survey) {
    FitSummary result = summary;
    for (String note : survey.notes()) {
      result = result.withDiagnostic("LAGRANGE", note);
    }
    return survey.foundLowerMinimum() ? result.withStatus(BadNews.NEW_MINIMUM, false) : result;
  }
}
