package org.jiterate.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jiterate.Diagnostic;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.DirectionTrial;
import org.jiterate.fit.HesseRun;
import org.jiterate.fit.Spread;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;
import org.jiterate.numeric.RaySearch;

/** What a comparison shows, in plain words. */
final class Verdict {
  /** Errors whose ratio is this near 1 agree. */
  private static final double AGREEMENT = 0.05;

  /** χ² counts as a parabola if the middle 68% of ITERATE's predictions lie within 5 ± this. */
  private static final double PARABOLIC = 1;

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
      return "HESSE gave no usable errors.";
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
    if (Math.abs(ratio - 1) <= AGREEMENT) {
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
    DirectionTrial trial = comparison.trial();
    if (!comparison.iterate().isAccurate() || trial.ends().isEmpty()) {
      return Optional.empty();
    }
    String advice = ", so take intervals from the Lagrange method and not from these errors.";
    if (trial.count(RaySearch.End.REACHED) < 0.84 * trial.ends().size()) {
      return Optional.of("In many directions the fit function does not rise by 5" + advice);
    }
    Spread spread = trial.iterate();
    if (spread.low() < DirectionTrial.RISE - PARABOLIC
        || spread.high() > DirectionTrial.RISE + PARABOLIC) {
      return Optional.of("The fit function is not a parabola at a rise of 5" + advice);
    }
    boolean exceptions =
        comparison.iterate().diagnostics().stream()
            .anyMatch(d -> d.kind() == Diagnostic.Kind.NOT_PARABOLIC);
    return Optional.of(
        "Up to a rise of 5 the fit function is close to a parabola in most directions"
            + (exceptions ? ", but not in all." : "."));
  }

  static String share(double share) {
    return share < 1e-5 ? "0.001%" : Numbers.percent(share);
  }
}
