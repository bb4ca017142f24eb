package org.jiterate.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jiterate.fit.AdvisedIntervals;
import org.jiterate.fit.Comparison;
import org.jiterate.io.Numbers;

/** The one statement on whether the quoted result can be used. */
final class Verdict {
  private Verdict() {}

  /** Returns its sentences, the most important first. */
  static List<String> of(Comparison comparison, FitSummary summary) {
    List<String> badNews = BadNews.of(comparison, summary);
    List<String> sentences = new ArrayList<>(badNews);
    Quotes quotes = Quotes.of(comparison.fit(), summary);
    if (quotes.parameters().isEmpty()) {
      sentences.add("No parameter is free, so there are no errors to compare.");
      return sentences;
    }
    List<String> onIntervals = onIntervals(quotes);
    if (badNews.isEmpty() && onIntervals.isEmpty()) {
      sentences.add("The errors can be trusted: " + accuracy(comparison) + ".");
      agreement(quotes).ifPresent(sentences::add);
    } else if (badNews.isEmpty() && quotes.all().stream().noneMatch(Quote::lacksInterval)) {
      sentences.add("The fit is valid, and the result can be quoted as it stands above.");
    } else if (!badNews.isEmpty() && summary.isValid() && comparison.iterate().isAccurate()) {
      sentences.add("The errors give the curvature at this minimum, and do not allow for that.");
    }
    sentences.addAll(onIntervals);
    onOwnIterate(summary).ifPresent(sentences::add);
    sentences.addAll(summary.messages(FitSummary.METHOD));
    sentences.addAll(comparison.fit().notes());
    return sentences;
  }

  /** Says so if the errors are not the script's own. */
  static Optional<String> onOwnIterate(FitSummary summary) {
    return summary.fit().iterate().isPresent()
        ? Optional.empty()
        : Optional.of(
            "The script has not ended with ITERATE, so one was run for the errors above.");
  }

  /** Returns sentences on the results for which an error will not do, or an interval is missing. */
  static List<String> onIntervals(Quotes quotes) {
    List<String> quoted = namesOf(quotes, Quote::quotesInterval);
    List<String> lacking = namesOf(quotes, Quote::lacksInterval);
    List<String> sentences = new ArrayList<>();
    if (!quoted.isEmpty()) {
      sentences.add(
          "A symmetric error will not do for %s, so the result above is the Lagrange interval, in which chi2 rises by up to 1."
              .formatted(Text.list(quoted)));
    }
    if (!lacking.isEmpty()) {
      sentences.add(
          "For %s the error is only the curvature: an interval is advised, but was NOT found."
              .formatted(Text.list(lacking)));
    }
    List<String> unanswered =
        namesOf(quotes, quote -> quote.isUnanswered() && !quote.lacksInterval());
    if (!unanswered.isEmpty()) {
      sentences.add(
          "An end of the interval of %s was NOT found; the table says why."
              .formatted(Text.list(unanswered)));
    }
    return sentences;
  }

  /** Settles a doubt that a diagnostic or a figure raises, where no interval bears it out. */
  static Optional<String> agreement(Quotes quotes) {
    List<String> checked =
        namesOf(quotes, quote -> quote.isAdvised() && quote.standardInterval().isPresent());
    return Optional.of(
            "The fit function is no exact parabola, but for %s the Lagrange interval agrees with the error within %s."
                .formatted(Text.list(checked), Numbers.percent(AdvisedIntervals.TOLERANCE)))
        .filter(sentence -> !checked.isEmpty());
  }

  private static List<String> namesOf(Quotes quotes, Predicate<Quote> condition) {
    return quotes.all().stream().filter(condition).map(Quote::name).toList();
  }

  /**
   * A measured miss is better than an estimate. The estimate also cannot know how far FCN's own
   * numerical error has taken it from the function whose errors are exact.
   */
  private static String accuracy(Comparison comparison) {
    double miss = comparison.worstMiss(row -> row.parameter().error());
    return Double.isFinite(miss)
        ? "ITERATE's are within %s of the exact ones".formatted(Text.share(miss))
        : "ITERATE estimates that they are right within "
            + Text.share(comparison.iterate().accuracy());
  }
}
