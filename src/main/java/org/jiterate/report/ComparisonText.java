package org.jiterate.report;

import org.jiterate.jminuit.Engine;

/** Lays a comparison out for a terminal. */
final class ComparisonText {
  private ComparisonText() {}

  static String of(Comparison comparison) {
    FitSummary summary = comparison.summary();
    StringBuilder text = new StringBuilder();
    text.append(Text.oneLine(summary.title())).append("\n\n");
    text.append(Tables.errors(comparison).text()).append('\n');
    if (!summary.observables().isEmpty()) {
      text.append(Tables.observables(summary.observables()).text()).append('\n');
    }
    text.append(Tables.stages(comparison).text());
    text.append(
        "FCN = %s, error definition %s, engine: %s\n\n"
            .formatted(
                Numbers.of(summary.fit().fval(), 10),
                Numbers.plain(summary.fit().errorDef()),
                Engine.name()));
    Verdict.of(comparison).forEach(sentence -> text.append(Text.wrapped(sentence, "  ")));
    summary.notes().forEach(note -> text.append(Text.wrapped("- " + note.message(), "  ")));
    return text.append('\n').append(trial(comparison)).toString();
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
    return trial.omissions().isEmpty() ? text : text + Text.wrapped(trial.omissions(), "");
  }
}
