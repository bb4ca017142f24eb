package org.jiterate.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jiterate.fit.Comparison;
import org.jiterate.fit.HesseRun;
import org.jiterate.io.Numbers;
import org.jiterate.jminuit.Parameter;

/** What the comparison of the two Hessians shows, in plain words. */
final class HesseVerdict {
  private HesseVerdict() {}

  static List<String> of(Comparison comparison) {
    if (comparison.parameters().stream().noneMatch(Parameter::isVariable)) {
      return List.of();
    }
    List<String> sentences = new ArrayList<>();
    sentences.add(onHesse(comparison));
    double miss = comparison.worstMiss(Comparison.Row::hesse);
    if (Double.isFinite(miss)) {
      sentences.add(
          "Against the exact errors, HESSE is off by up to %s.".formatted(Text.share(miss)));
    }
    if (comparison.hesseMoved()) {
      sentences.add("ITERATE found a lower minimum than it was given, so HESSE ran there too.");
    }
    return sentences;
  }

  /** Says what the paper's test shows of χ² itself. */
  static Optional<String> onShape(Comparison comparison) {
    String beyond = ", so a multiple of an error is no interval at a higher confidence.";
    String close = "Up to a rise of 5 the fit function is close to a parabola in most directions";
    return switch (comparison.parabolicity()) {
      case UNKNOWN -> Optional.empty();
      case OPEN -> Optional.of("In many directions the fit function does not rise by 5" + beyond);
      case NOT_PARABOLIC ->
          Optional.of("The fit function is not a parabola at a rise of 5" + beyond);
      case MOSTLY_PARABOLIC -> Optional.of(close + ", but not in all.");
      case PARABOLIC -> Optional.of(close + ".");
    };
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
      return "%s agree with ITERATE's within %s."
          .formatted(subject, Text.share(Math.abs(ratio - 1)));
    }
    double factor = Math.max(ratio, 1 / ratio);
    return "%s differ from ITERATE's: that of %s is %s %s."
        .formatted(
            subject,
            worst.get().parameter().name(),
            factor < 2 ? Numbers.percent(Math.abs(ratio - 1)) : Numbers.of(factor, 3) + " times",
            ratio < 1 ? "smaller" : "larger");
  }
}
