package org.jiterate.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.HesseRun;
import org.jiterate.fit.Parabolicity;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;

/** What a comparison shows, in plain words. */
final class Verdict {
  private Verdict() {}

  /** Returns the sentences on a comparison alone, the most important first. */
  static List<String> of(Comparison comparison) {
    return after(BadNews.of(comparison), comparison);
  }

  /** Returns the sentences that open the page, with the notes on how the minimum was found. */
  static List<String> of(Comparison comparison, FitSummary summary) {
    List<String> badNews = BadNews.of(comparison, summary);
    List<String> sentences = after(badNews, comparison);
    sentences.addAll(badNews.isEmpty() ? 0 : sentences.size(), comparison.fit().notes());
    return sentences;
  }

  private static List<String> after(List<String> badNews, Comparison comparison) {
    List<String> sentences = new ArrayList<>(badNews);
    if (comparison.parameters().stream().noneMatch(Parameter::isVariable)) {
      sentences.add("No parameter is free, so there are no errors to compare.");
      return sentences;
    }
    if (comparison.iterate().isAccurate()) {
      String accuracy = share(comparison.iterate().accuracy());
      sentences.add(
          badNews.isEmpty()
              ? "ITERATE's errors can be trusted: it estimates that they are right within %s."
                  .formatted(accuracy)
              : "ITERATE's errors do not allow for that. They match the curvature at this point within %s."
                  .formatted(accuracy));
    }
    sentences.add(onHesse(comparison));
    if (comparison.hasExactErrors()) {
      sentences.add(
          "Against the exact errors, %s and %s."
              .formatted(
                  miss("ITERATE", comparison, row -> row.parameter().error()),
                  miss("HESSE", comparison, Comparison.Row::hesse)));
    }
    if (comparison.hesseMoved()) {
      sentences.add("ITERATE found a lower minimum than it was given, so HESSE ran there too.");
    }
    onShape(comparison).ifPresent(sentences::add);
    return sentences;
  }

  private static String onHesse(Comparison comparison) {
    HesseRun.Status status = comparison.hesse().status();
    if (status == HesseRun.Status.FAILED) {
      return "HESSE gave no usable errors"
          + comparison.hesse().fault().map(": "::concat).orElse("")
          + ".";
    }
    boolean hasCovariance = status == HesseRun.Status.COVARIANCE;
    Optional<Comparison.Row> worst =
        comparison.rows().stream()
            .filter(row -> row.ratio() > 0 && Double.isFinite(row.ratio()))
            .max(Comparator.comparingDouble(row -> Math.abs(Math.log(row.ratio()))));
    String subject = hasCovariance ? "HESSE's errors" : "HESSE gave no covariance. Its errors";
    if (worst.isEmpty()
        || comparison.rows().stream().anyMatch(row -> !Double.isFinite(row.parameter().error()))) {
      return subject + " are all finite, even where ITERATE finds no finite error.";
    }
    double ratio = worst.get().ratio();
    if (worst.get().agrees()) {
      return "%s agree with ITERATE's within %s.".formatted(subject, share(Math.abs(ratio - 1)));
    }
    return "%s differ from ITERATE's: that of %s is %s times %s."
        .formatted(
            subject,
            worst.get().parameter().name(),
            Numbers.of(Math.max(ratio, 1 / ratio), 3),
            ratio < 1 ? "smaller" : "larger");
  }

  private static String miss(
      String method, Comparison comparison, ToDoubleFunction<Comparison.Row> error) {
    double worst =
        comparison.rows().stream()
            .mapToDouble(row -> Math.abs(error.applyAsDouble(row) / row.exact() - 1))
            .max()
            .orElse(0);
    return Double.isFinite(worst)
        ? method + " is off by at most " + share(worst)
        : method + " lacks some";
  }

  private static Optional<String> onShape(Comparison comparison) {
    String advice = ", so take intervals from the Lagrange method and not from these errors.";
    String close = "Up to a rise of 5 the fit function is close to a parabola in most directions";
    return switch (Parabolicity.of(comparison)) {
      case UNKNOWN -> Optional.empty();
      case OPEN -> Optional.of("In many directions the fit function does not rise by 5" + advice);
      case NOT_PARABOLIC ->
          Optional.of("The fit function is not a parabola at a rise of 5" + advice);
      case MOSTLY_PARABOLIC -> Optional.of(close + ", but not in all.");
      case PARABOLIC -> Optional.of(close + ".");
    };
  }

  static String share(double share) {
    return share < 1e-5 ? "0.001%" : Numbers.percent(share);
  }
}
