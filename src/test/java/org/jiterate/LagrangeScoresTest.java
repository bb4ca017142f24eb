package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.freehep.math.minuit.MnMigrad;
import org.jiterate.functions.GlobalFit;
import org.jiterate.functions.Valley;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.Reference;
import org.jiterate.testing.Slow;
import org.jiterate.testing.ranges.Family;
import org.jiterate.testing.ranges.KnownRange;
import org.jiterate.testing.ranges.RandomRanges;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Accuracy and cost on the reference problems and on seeded random ones. -Dscores=true prints the
 * figures.
 */
class LagrangeScoresTest {
  private static final int SEEDS = Integer.getInteger("lagrange.seeds", 7);
  private static final int FIRST_SEED = Integer.getInteger("lagrange.firstSeed", 0);

  /** The share of the problems that may be declined. */
  private static final double MOST_DECLINED = 0.05;

  /** The README's limit for long runs. The usual run has fewer problems, so none may be wrong. */
  private static final int PROBLEMS_FOR_A_WRONG_END = 500;

  private static final List<Diagnostic.Kind> CAUSES =
      List.of(
          Diagnostic.Kind.NOT_CONVERGED,
          Diagnostic.Kind.NOT_SMOOTH,
          Diagnostic.Kind.TOO_NOISY,
          Diagnostic.Kind.FLAT_PROFILE,
          Diagnostic.Kind.NOT_FINITE,
          Diagnostic.Kind.SLANTED_WALL);

  private static void print(String format, Object... values) {
    if (Boolean.getBoolean("scores")) {
      System.out.println("SCORE " + String.format(Locale.ROOT, format, values));
    }
  }

  private static long median(List<Long> calls) {
    return calls.stream().sorted().toList().get(calls.size() / 2);
  }

  @Test
  void nistIntervals() {
    List<Long> calls = new ArrayList<>();
    double worst = 0;
    for (Map<String, String> row : Reference.table("nist-profiles.tsv")) {
      NistFit fit = NistFit.named(row.get("dataset"));
      IterateResult hessian = new IterateCommand().run(fit, fit.parametersAt(fit.minimum()));
      int[] factors =
          Arrays.stream(row.get("observable").split("\\*", -1))
              .mapToInt(name -> Integer.parseInt(name.substring(1)) - 1)
              .toArray();
      LagrangeInterval interval =
          new LagrangeCommand(fit, hessian)
              .interval(
                  p -> IntStream.of(factors).mapToDouble(i -> p[i]).reduce(1, (a, b) -> a * b));

      double[] exact = {Double.parseDouble(row.get("lower")), Double.parseDouble(row.get("upper"))};
      double miss = Reference.miss(new double[] {interval.lower(), interval.upper()}, exact);
      assertThat(interval.isValid()).as("%s", row).isTrue();
      assertThat(miss).as("%s", row).isLessThan(0.01);
      worst = Math.max(worst, miss);
      calls.add(interval.calls());
    }
    print(
        "NIST: %d intervals, worst miss %.0e, median %d calls, most %d",
        calls.size(), worst, median(calls), calls.stream().mapToLong(n -> n).max().orElseThrow());
    assertThat(calls).hasSize(51);
    assertThat(median(calls)).isLessThanOrEqualTo(80);
  }

  @Test
  void everyParameterOfANoisyValleyAtFiveSigma() {
    Valley valley = new Valley(16, 6, 0, 0.03);
    LagrangeCommand command =
        new LagrangeCommand(valley, new IterateCommand().run(valley, valley.start()));
    double[] errors = valley.exactErrors().orElseThrow();
    List<Long> calls = new ArrayList<>();
    double worst = 0;
    for (int i : IntStream.range(0, errors.length).toArray()) {
      LagrangeInterval interval = command.interval(p -> p[i], 25);
      worst =
          Math.max(
              worst,
              Reference.miss(
                  new double[] {interval.lower(), interval.upper()},
                  new double[] {-5 * errors[i], 5 * errors[i]}));
      calls.add(interval.calls());
    }
    print("noisy valley: worst miss %.2f%%, median %d calls", 100 * worst, median(calls));
    assertThat(worst).isLessThan(0.01);
  }

  /** The paper's central figure, on a χ² that is smooth between small jumps. */
  @ParameterizedTest
  @ValueSource(doubles = {25, 100})
  @Slow
  void theScanOfTheGlobalFitIsValidIn4000Calls(double level) {
    GlobalFit fit = new GlobalFit();
    IterateResult hessian =
        new IterateCommand().run(fit, new MnMigrad(fit, fit.start()).minimize());

    LagrangeScan scan =
        new LagrangeCommand(fit, hessian)
            .withMaxCalls(4000)
            .scanTo(fit.observables().get("sigmaW"), level);

    print("global-fit: scanTo(sigmaW, %.0f) in %d calls", level, scan.calls());
    assertThat(scan.isValid()).as("%s", scan).isTrue();
  }

  /**
   * Problems on which a search is easily misled. {@link LagrangeHiddenEndsTest} spells out their
   * kinds.
   */
  @ParameterizedTest
  @CsvSource({
    "QUADRICS, false, 20124",
    "QUADRICS, true, 20194",
    "AMOUNTS, false, 20031 100597 401170 103103 301049",
    "AMOUNTS, true, 20042",
    "SLOPES, false, 402827",
    "CREASES, false, 102599",
    "CREASES, true, 102153",
    "PROFILES, false, 20101 60033",
    "PROFILES, true, 20145 201792",
    "WALLS, false, 202492",
    "MORPHINGS, true, 700855",
  })
  void aMisleadingProblemIsRightOrSaysWhyNot(Family family, boolean noisy, String seeds) {
    for (String seed : seeds.split(" ", -1)) {
      KnownRange range = RandomRanges.make(family, Long.parseLong(seed), noisy);
      LagrangeInterval interval = range.solve();

      assertThat(range.score(interval))
          .as("%s%n%s", range, interval)
          .isNotEqualTo(KnownRange.Score.WRONG);
      if (range.score(interval) == KnownRange.Score.DECLINED) {
        assertThat(interval.diagnostics())
            .extracting(Diagnostic::kind)
            .containsAnyElementsOf(CAUSES);
      }
    }
  }

  @Test
  void noWrongEndIsValidAndFewAreDeclined() {
    List<String> wrong = new ArrayList<>();
    int declined = 0;
    for (Family family : Family.values()) {
      for (boolean noisy : new boolean[] {false, true}) {
        Map<KnownRange.Score, Integer> counts = new EnumMap<>(KnownRange.Score.class);
        for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
          KnownRange range = RandomRanges.make(family, seed, noisy);
          LagrangeInterval interval = range.solve();
          counts.merge(range.score(interval), 1, Integer::sum);
          if (range.score(interval) == KnownRange.Score.WRONG) {
            wrong.add(range + "\n" + interval);
          }
        }
        print("%s %s: %s", family, noisy ? "noisy" : "smooth", counts);
        declined += counts.getOrDefault(KnownRange.Score.DECLINED, 0);
      }
    }

    int problems = 2 * SEEDS * Family.values().length;
    assertThat(wrong).hasSizeLessThanOrEqualTo(problems / PROBLEMS_FOR_A_WRONG_END);
    assertThat((double) declined / problems).isLessThanOrEqualTo(MOST_DECLINED);
  }
}
