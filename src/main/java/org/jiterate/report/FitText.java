package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jiterate.data.JointCost;
import org.jiterate.fit.DataFit;
import org.jiterate.fit.Fit;
import org.jiterate.fit.FitAdvice;
import org.jiterate.fit.MinimaStage;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Engine;

/** What {@code fit} prints: the result, the verdict with trouble in capitals, and the details. */
public final class FitText {
  private FitText() {}

  /** Returns lines of text, each with its line break. */
  public static String of(DataFit dataFit, FitSummary summary) {
    Fit fit = dataFit.fit();
    Quotes quotes = Quotes.of(fit, summary);
    List<String> blocks = new ArrayList<>();
    blocks.add(lines(verdict(dataFit, summary, quotes)));
    blocks.add(lines(DataText.lines(dataFit)));
    if (dataFit.data().terms().size() > 1) {
      blocks.add(terms(dataFit.data(), fit.iterate().values()));
    }
    blocks.add(Tables.parameters(fit, summary, quotes).text());
    if (!quotes.observables().isEmpty()) {
      blocks.add(Tables.observables(summary, quotes).text());
    }
    blocks.add(lines(notes(fit, summary)));
    blocks.removeIf(String::isEmpty);
    return quotes.text() + String.join("\n", blocks);
  }

  /** Returns the lines on the ranges that were asked for after a script. */
  public static String ofRanges(Fit fit, FitSummary summary) {
    List<String> sentences = new ArrayList<>();
    if (summary.flaw().isPresent()) {
      BadNews.onValidity(summary).ifPresent(sentences::add);
    }
    sentences.addAll(fit.notes());
    Verdict.onOwnIterate(summary).ifPresent(sentences::add);
    sentences.addAll(summary.messages(FitSummary.METHOD));
    sentences.addAll(summary.messages("OBSERVABLE"));
    sentences.addAll(summary.messages("LAGRANGE"));
    Quotes quotes = Quotes.of(fit, summary);
    return "\n"
        + quotes.text()
        + Tables.parameters(fit, summary, quotes).text()
        + (sentences.isEmpty() ? "" : "\n")
        + lines(sentences);
  }

  private static List<String> verdict(DataFit dataFit, FitSummary summary, Quotes quotes) {
    List<String> badNews = BadNews.onFit(dataFit.fit(), summary);
    String cost = " (" + Engine.name() + ", " + summary.calls() + " calls).";
    List<String> sentences = new ArrayList<>(badNews);
    if (!summary.isValid()) {
      sentences.add(0, "The fit is NOT VALID: " + FitAdvice.whyNotValid(dataFit) + cost);
    } else if (badNews.isEmpty()) {
      sentences.add("The fit is valid" + cost);
    } else {
      sentences.add("The fit is valid as a minimum, but heed the above before you quote it" + cost);
    }
    List<String> onIntervals = Verdict.onIntervals(quotes);
    sentences.addAll(onIntervals);
    if (onIntervals.isEmpty() && summary.isValid()) {
      Verdict.agreement(quotes).ifPresent(sentences::add);
    }
    sentences.addAll(summary.messages(FitSummary.METHOD));
    return sentences;
  }

  private static List<String> notes(Fit fit, FitSummary summary) {
    List<String> notes = new ArrayList<>();
    notes.addAll(summary.messages("OBSERVABLE"));
    notes.addAll(summary.messages("LAGRANGE"));
    notes.addAll(MinimaStage.describe(fit));
    fit.iterate().diagnostics().forEach(diagnostic -> notes.add(diagnostic.toString()));
    return notes;
  }

  private static String lines(List<String> lines) {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private static String terms(JointCost data, double[] best) {
    TextTable table = new TextTable(false, List.of("term", "points", "cost"));
    double[] values = data.termValues(best);
    for (int i = 0; i < values.length; i++) {
      int points = i < data.costs().size() ? data.costs().get(i).points() : 0;
      table.add(
          List.of(data.terms().get(i).name(), String.valueOf(points), Numbers.of(values[i], 6)));
    }
    return table.text();
  }
}
