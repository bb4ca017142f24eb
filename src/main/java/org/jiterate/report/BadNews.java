package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jiterate.IterateResult;
import org.jiterate.TermResult;
import org.jiterate.fit.Agreement;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.Fit;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;

/** What a reader must know before believing any number, the worst first. */
final class BadNews {
  /** The kind of the diagnostics on how well a model fits its data. */
  static final String FIT = "FIT";

  private BadNews() {}

  static List<String> of(Comparison comparison, FitSummary summary) {
    List<String> news = new ArrayList<>();
    onValidity(summary).ifPresent(news::add);
    news.addAll(onFit(comparison.fit(), summary));
    onTerms(ExperimentFigures.worstFirst(ExperimentFigures.termsOf(summary))).ifPresent(news::add);
    onLowerPoint(comparison).ifPresent(news::add);
    news.addAll(onErrors(comparison, summary));
    return news;
  }

  /** Returns the advice on a fit of tables, but for the notes on how its minimum was found. */
  static List<String> onFit(Fit fit, FitSummary summary) {
    return summary.messages(FIT).stream()
        .filter(message -> !fit.notes().contains(message))
        .toList();
  }

  static Optional<String> onValidity(FitSummary summary) {
    if (summary.isValid()) {
      return Optional.empty();
    }
    return Optional.of(
        switch (summary.status()) {
          case "CONVERGED" -> "The fit is NOT valid.";
          case "NEW_MINIMUM" ->
              "The fit is NOT valid: a Lagrange search found a lower minimum. See the diagnostics.";
          case "NO_ERRORS" -> "The fit is NOT valid, and none of its numbers can be quoted.";
          default -> "The fit is NOT valid (%s).".formatted(Text.words(summary.status()));
        });
  }

  private static Optional<String> onTerms(List<TermResult> terms) {
    List<TermResult> poor = Agreement.poorAmong(terms);
    if (poor.isEmpty()) {
      return Optional.empty();
    }
    String others = Text.list(poor.stream().skip(1).map(TermResult::name).toList());
    return Optional.of(
        "The fit does NOT describe %s%s."
            .formatted(
                ExperimentFigures.describe(poor.get(0)),
                others.isEmpty() ? "" : ", nor " + others));
  }

  private static Optional<String> onLowerPoint(Comparison comparison) {
    double fall = -comparison.trial().lowestRise();
    return Optional.of(
            "This is NOT the lowest minimum: the test in random directions met a point lower by %s. Try other starts."
                .formatted(Numbers.of(fall, 3)))
        .filter(sentence -> comparison.metLowerPoint());
  }

  private static List<String> onErrors(Comparison comparison, FitSummary summary) {
    IterateResult result = comparison.iterate();
    List<Comparison.Row> free =
        comparison.rows().stream().filter(row -> row.parameter().isVariable()).toList();
    if (result.isAccurate() || free.isEmpty()) {
      return List.of();
    }
    List<Comparison.Row> standing = free.stream().filter(Comparison.Row::isAccurate).toList();
    List<Comparison.Row> fallen = free.stream().filter(row -> !row.isAccurate()).toList();
    if (standing.isEmpty() || fallen.isEmpty() || summary.flaw().isPresent()) {
      return List.of("ITERATE's errors CANNOT be trusted; its diagnostics say why.");
    }
    double worst = standing.stream().mapToDouble(Comparison.Row::accuracy).max().orElseThrow();
    return List.of(
        "ITERATE's %s CANNOT be trusted; its diagnostics say why.".formatted(errorsOf(fallen)),
        "Its %s %s, within %s."
            .formatted(
                errorsOf(standing), standing.size() == 1 ? "stands" : "stand", Text.share(worst)));
  }

  private static String errorsOf(List<Comparison.Row> rows) {
    return (rows.size() == 1 ? "error of " : "errors of ")
        + Text.list(rows.stream().map(Comparison.Row::parameter).map(Parameter::name).toList());
  }
}
