package org.jiterate.cli;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jiterate.Diagnostic;
import org.jiterate.IterateResult;
import org.jiterate.data.Cost;
import org.jiterate.fit.Fit;
import org.jiterate.io.Numbers;

/** What a user should know about a fit of tables. Only a valid minimum can speak of the model. */
final class FitAdvice {
  /** A χ² less probable than this, on either side, gets a warning. */
  private static final double IMPROBABLE = 1e-3;

  /** With x this many spreads from 0, the terms of a polynomial or an exponent mostly cancel. */
  private static final double FAR_FROM_ZERO = 20;

  private static final int MOST_MINIMA_NAMED = 4;

  /** Values that are this close, in errors, are the same. */
  private static final double SAME = 0.1;

  private FitAdvice() {}

  static List<String> news(DataFit dataFit) {
    Fit fit = dataFit.fit();
    List<String> news = new ArrayList<>();
    double probability = dataFit.goodness().probability();
    boolean poor = probability < IMPROBABLE || dataFit.goodness().ofHistogram() < IMPROBABLE;
    List<String> offsets =
        dataFit.data().costs().stream().flatMap(cost -> offset(cost).stream()).distinct().toList();
    if (!dataFit.isValid()) {
      if (poor) {
        news.add(
            "The fit is not valid, so its poor agreement with the data says nothing of the model.");
      }
      news.addAll(offsets);
      scaleOfADensity(dataFit).ifPresent(news::add);
    } else if (poor) {
      news.add(
          "POOR FIT: the data are further from this curve than their errors allow. Check the errors"
              + " and the model, and try other start values, which may lead to a lower minimum.");
      news.addAll(offsets);
    } else if (probability > 1 - IMPROBABLE && dataFit.scalings().isEmpty()) {
      news.add(
          "WARNING: chi2 is far too small. The errors are too large or correlated, or they come from"
              + " the wrong column or are in another unit; the parameters' errors share the fault.");
    }
    news.addAll(fit.notes());
    List<double[]> others = fit.equalMinima().stream().filter(p -> !isMirrored(fit, p)).toList();
    if (!others.isEmpty()) {
      news.add(
          "Other minima are equally low, and the data cannot tell them from this one, which is the"
              + " nearest to the start: "
              + list(fit, others));
    }
    return news;
  }

  /** Names the equal minima that differ only in signs, as a Gaussian's width may. */
  static List<String> mirrorImages(Fit fit) {
    List<double[]> images = fit.equalMinima().stream().filter(p -> isMirrored(fit, p)).toList();
    return images.isEmpty()
        ? List.of()
        : List.of("There is an equal minimum with other signs: " + list(fit, images));
  }

  private static boolean isMirrored(Fit fit, double[] other) {
    double[] values = fit.iterate().values();
    return differing(fit.iterate(), other)
        .allMatch(i -> Math.abs(other[i] + values[i]) < Math.abs(values[i]) * SAME);
  }

  private static IntStream differing(IterateResult result, double[] other) {
    double[] values = result.values();
    double[] errors = result.errors();
    return IntStream.range(0, other.length)
        .filter(
            i -> Math.abs(other[i] - values[i]) > SAME * (errors[i] + Math.abs(values[i]) * SAME));
  }

  private static String list(Fit fit, List<double[]> minima) {
    return minima.stream()
            .limit(MOST_MINIMA_NAMED)
            .map(
                other ->
                    differing(fit.iterate(), other)
                        .mapToObj(
                            i -> fit.iterate().names().get(i) + " = " + Numbers.of(other[i], 4))
                        .collect(joining(", ")))
            .collect(joining("; "))
        + (minima.size() > MOST_MINIMA_NAMED ? "; and more." : ".");
  }

  private static Optional<String> offset(Cost cost) {
    DoubleSummaryStatistics x = Arrays.stream(cost.measurements().x()).summaryStatistics();
    double spread = x.getMax() - x.getMin();
    boolean subtracts =
        cost.measurements().model().toString().matches(".*\\(\\s*\\p{L}\\w*\\s*-.*");
    if (subtracts
        || !cost.measurements().model().usesX()
        || !(spread > 0 && Math.abs(x.getAverage()) > FAR_FROM_ZERO * spread)) {
      return Optional.empty();
    }
    String offset =
        BigDecimal.valueOf(Math.abs(x.getAverage()))
            .setScale((int) -Math.floor(Math.log10(spread)), RoundingMode.HALF_UP)
            .toPlainString();
    return Optional.of(
        "x is far from 0 for its spread, so the model's terms may cancel and lose digits."
            + " Subtract an offset from x: write (x%s%s) for it in the model."
                .formatted(x.getAverage() > 0 ? "-" : "+", offset));
  }

  private static Optional<String> scaleOfADensity(DataFit dataFit) {
    boolean unbinned =
        dataFit.data().costs().stream().anyMatch(cost -> cost.kind().equals("unbinned"));
    boolean flat =
        dataFit.fit().iterate().diagnostics().stream()
            .anyMatch(found -> found.kind() == Diagnostic.Kind.FLAT_DIRECTION);
    return unbinned && flat
        ? Optional.of(
            "An unbinned fit normalises the model, so it cannot determine an overall factor; if"
                + " there is one, leave it out or fix it.")
        : Optional.empty();
  }
}
