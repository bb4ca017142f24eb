package org.jiterate.fit;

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
import org.jiterate.io.Numbers;

/** What a user should know about a fit of tables. Only a valid minimum can speak of the model. */
public final class FitAdvice {
  /** With x this many spreads from 0, the terms of a polynomial or an exponent mostly cancel. */
  private static final double FAR_FROM_ZERO = 20;

  /** Values that are this close, in errors, are the same. */
  private static final double SAME = 0.1;

  private FitAdvice() {}

  /** Returns sentences on how well the model fits, and on how the minimum was found. */
  public static List<String> news(DataFit dataFit) {
    Fit fit = dataFit.fit();
    List<String> news = new ArrayList<>();
    Agreement agreement = Agreement.of(dataFit.goodness(), dataFit.errorsAreScaled());
    boolean poor = agreement == Agreement.POOR;
    List<String> offsets =
        dataFit.data().costs().stream().flatMap(cost -> offset(cost).stream()).distinct().toList();
    if (!dataFit.isValid()) {
      if (poor) {
        news.add(
            "The fit is not valid, so its poor agreement with the data says nothing of the model.");
      }
      news.addAll(offsets);
      scaleOfADensity(dataFit).ifPresent(news::add);
    } else {
      agreement.warning().ifPresent(news::add);
      news.addAll(poor ? offsets : List.of());
      news.addAll(dataFit.data().remarks(fit.iterate().values()));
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
  public static List<String> mirrorImages(Fit fit) {
    List<double[]> images = fit.equalMinima().stream().filter(p -> isMirrored(fit, p)).toList();
    return images.isEmpty()
        ? List.of()
        : List.of("There is an equal minimum with other signs: " + list(fit, images));
  }

  /** Says why a fit is not valid and what to try, as the end of a sentence. */
  public static String whyNotValid(DataFit dataFit) {
    return WhyNotValid.of(dataFit);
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
            .limit(EqualMinima.MOST_NAMED)
            .map(
                other ->
                    differing(fit.iterate(), other)
                        .mapToObj(
                            i -> fit.iterate().names().get(i) + " = " + Numbers.of(other[i], 4))
                        .collect(joining(", ")))
            .collect(joining("; "))
        + (minima.size() > EqualMinima.MOST_NAMED ? "; and more." : ".");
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
