package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.DirectionTrial;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Engine;
import org.jiterate.numeric.RaySearch;

/** Lays a comparison out for a terminal. */
public final class ComparisonText {
  private ComparisonText() {}

  /** Returns lines of text, each with its line break. Those on the data follow the verdict. */
  public static String of(Comparison comparison, FitSummary summary, List<String> onData) {
    Quotes quotes = Quotes.of(comparison.fit(), summary);
    List<String> verdict = new ArrayList<>(Verdict.of(comparison, summary));
    verdict.addAll(HesseVerdict.of(comparison));
    StringBuilder text = new StringBuilder();
    text.append(Text.oneLine(summary.title())).append("\n\n").append(quotes.text());
    verdict.forEach(sentence -> text.append(Text.wrapped(sentence, "  ")));
    text.append('\n');
    if (!onData.isEmpty()) {
      onData.stream()
          .filter(line -> !verdict.contains(line))
          .forEach(line -> text.append(line + "\n"));
      text.append('\n');
    }
    text.append(Tables.errors(comparison, summary.flaw()).text()).append('\n');
    if (quotes.parameters().stream().anyMatch(quote -> !quote.intervals().isEmpty())) {
      text.append(Tables.intervals(quotes).text()).append('\n');
    }
    if (!quotes.observables().isEmpty()) {
      text.append(Tables.observables(summary, quotes).text()).append('\n');
    }
    summary
        .experiments()
        .filter(analysis -> analysis.terms().size() > 1)
        .ifPresent(analysis -> text.append(Tables.terms(analysis.terms()).text()).append('\n'));
    text.append(Tables.stages(comparison).text());
    text.append(
        "FCN = %s, error definition %s, engine: %s\n\n"
            .formatted(
                Numbers.of(summary.fit().fval(), 10),
                Numbers.plain(summary.fit().errorDef()),
                Engine.name()));
    List<String> notes =
        summary.notes().stream()
            .map(FitSummary.Note::message)
            .filter(note -> !verdict.contains(note) && !onData.contains(note))
            .toList();
    notes.forEach(note -> text.append(Text.wrapped("- " + note, "  ")));
    text.append(notes.isEmpty() ? "" : "\n").append(trial(comparison));
    HesseVerdict.onShape(comparison).ifPresent(shape -> text.append(Text.wrapped(shape, "  ")));
    return text.toString();
  }

  private static String trial(Comparison comparison) {
    DirectionTrial trial = comparison.trial();
    if (trial.ends().isEmpty()) {
      return "The paper's test needs a direction of positive curvature, and there is none.\n";
    }
    String text =
        String.join(
            "\n",
            "The paper's test: the delta chi2 predicted where it truly is 5, in %s (%s)"
                .formatted(
                    Numbers.count(trial.ends().size(), "direction"),
                    Numbers.count(trial.calls(), "call")),
            "HESSE    " + trial.hesse().describe() + comparison.hesse().status().remark,
            "ITERATE  " + trial.iterate().describe(),
            "");
    return omissions(trial).isEmpty() ? text : text + Text.wrapped(omissions(trial), "");
  }

  /** Says in how many directions no point was found, and why; empty if it was in all. */
  static String omissions(DirectionTrial trial) {
    String reasons =
        Stream.of(
                Map.entry(RaySearch.End.AT_LIMIT, "a limit comes first"),
                Map.entry(RaySearch.End.UNDEFINED, "the fit function stops being finite first"),
                Map.entry(RaySearch.End.LEVEL, "the rise stays below 5"))
            .filter(end -> trial.count(end.getKey()) > 0)
            .map(
                end ->
                    Numbers.count(trial.count(end.getKey()), "direction")
                        + " in which "
                        + end.getValue())
            .collect(Collectors.joining("; "));
    return reasons.isEmpty() ? "" : "Left out: " + reasons + ".";
  }
}
