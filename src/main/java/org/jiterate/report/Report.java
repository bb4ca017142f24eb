package org.jiterate.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jiterate.data.Cost;
import org.jiterate.data.JointCost;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.Flaw;
import org.jiterate.fit.LagrangeSurvey;
import org.jiterate.fit.Survey;
import org.jiterate.io.AtomicFiles;
import org.jiterate.io.InputException;

/**
 * Writes a survey as index.html, figures in SVG and PDF, and results.json. It is immutable, and
 * never calls FCN.
 */
public final class Report {
  private final Survey survey;
  private final FitSummary summary;
  private final List<FitData> data;

  /** Makes the report of a survey. */
  public Report(Survey survey) {
    this(survey, FitSummary.of(survey.comparison()), List.of());
  }

  private Report(Survey survey, FitSummary summary, List<FitData> data) {
    this.survey = survey;
    this.summary = summary;
    this.data = data;
  }

  /** Makes the report of a fit of tables. */
  public static Report of(Survey survey, DataFit dataFit, FitSummary summary) {
    return new Report(survey)
        .withSummary(summary)
        .withTables(dataFit.data(), dataFit.fit().scale());
  }

  /** Reports this summary of the fit in place of the comparison's own. */
  public Report withSummary(FitSummary value) {
    return new Report(survey, value.withComparison(survey.comparison()), data);
  }

  /** Adds the figures of each table. A table without errors is drawn with errors of this scale. */
  public Report withTables(JointCost tables, double scale) {
    double[] best = survey.comparison().iterate().values();
    Report report = this;
    for (int i = 0; i < tables.costs().size(); i++) {
      Cost cost = tables.costs().get(i);
      FitData table =
          FitData.of(cost.figure(best, scale))
              .withParameters(cost.measurements().model()::usesParameter);
      report =
          report.withData(
              tables.costs().size() > 1 ? table.withName(tables.terms().get(i).name()) : table);
    }
    return report;
  }

  /** Adds the figures of one data set and its pulls, after those of earlier calls. */
  Report withData(FitData value) {
    List<FitData> all = new ArrayList<>(data);
    all.add(value);
    return new Report(survey, summary, List.copyOf(all));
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
   * Writes the files, each atomically. Other files in the directory are left alone.
   *
   * @return the path of index.html
   * @throws InputException if a file cannot be written
   */
  public Path write(Path directory) {
    checkWritable(directory);
    FitSummary shown = withFindings(summary, survey.lagrange());
    Page page = Sections.of(survey, shown, data);
    ObjectNode json = SummaryJson.of(shown);
    SummaryJson.fill(
        json.withObjectProperty("comparison").putObject("steepDirections"), survey.steepTrial());
    Map<String, byte[]> figureFiles = page.figureFiles();
    figureFiles.keySet().forEach(json.putArray("figures")::add);
    try {
      Files.createDirectories(directory);
    } catch (IOException e) {
      throw InputException.cannot("make the directory " + directory, e);
    }
    figureFiles.forEach((name, bytes) -> AtomicFiles.write(directory.resolve(name), bytes));
    String numbers = SummaryJson.write(json);
    AtomicFiles.write(directory.resolve("results.json"), numbers);
    Path index = directory.resolve("index.html");
    AtomicFiles.write(index, page.finish(numbers));
    return index;
  }

  /**
   * Returns whether the figures' searches have met a lower minimum, of which the fit knew nothing.
   */
  public boolean overturnsTheFit() {
    return summary.isValid() && !withFindings(summary, survey.lagrange()).isValid();
  }

  private static FitSummary withFindings(FitSummary summary, LagrangeSurvey survey) {
    FitSummary result =
        summary.withAdvised(survey.intervals()).withDiagnostics("LAGRANGE", survey.notes());
    return survey.foundLowerMinimum() ? result.withFlaw(Flaw.NEW_MINIMUM) : result;
  }
}
