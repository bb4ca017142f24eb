package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jiterate.functions.Valley;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.Reference;
import org.jiterate.testing.ranges.KnownRange;
import org.jiterate.testing.ranges.RandomRanges;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Accuracy and cost on the reference problems and on seeded random ones. It prints the figures in
 * docs/.
 */
class LagrangeScoresTest {
  private static final int SEEDS = Integer.getInteger("lagrange.seeds", 12);
  private static final int FIRST_SEED = Integer.getInteger("lagrange.firstSeed", 0);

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

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a narrow cone, QUADRICS, 20124, false",
    "a saddle under noise, QUADRICS, 20194, true",
    "several plateaus, AMOUNTS, 20031, false",
    "plateaus under noise, AMOUNTS, 20042, true",
    "a plateau that the search itself enters, AMOUNTS, 100597, false",
    "the edge of a plateau that looks like noise, AMOUNTS, 401170, false",
    "a valley that leaves a limit, SLOPES, 402827, false",
    "a kink that stiffens one direction, CREASES, 102599, false",
    "a metric that has collapsed, CREASES, 102153, true",
  })
  void aHiddenEndIsFound(String kind, RandomRanges.Family family, long seed, boolean noisy) {
    KnownRange range = RandomRanges.make(family, seed, noisy);

    assertThat(range.score(range.solve())).as(kind).isEqualTo(KnownRange.Score.RIGHT);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "the side of an endless winding valley, PROFILES, 20101, false",
    "the same under noise, PROFILES, 20145, true",
    "the same just below the level, PROFILES, 201792, true",
    "a slow stretch of a bent valley, PROFILES, 60033, false",
    "a wall about where exp overflows, WALLS, 202492, false",
    "a long plateau before the rise, AMOUNTS, 103103, false",
    "the edge of a plateau seen from afar, AMOUNTS, 301049, false",
    "kinks under noise, MORPHINGS, 700855, true",
  })
  void aFalseEndIsNotValid(String kind, RandomRanges.Family family, long seed, boolean noisy) {
    KnownRange range = RandomRanges.make(family, seed, noisy);

    assertThat(range.score(range.solve())).isNotEqualTo(KnownRange.Score.WRONG);
  }

  @ParameterizedTest
  @EnumSource(RandomRanges.Family.class)
  void noWrongEndIsValid(RandomRanges.Family family) {
    List<String> wrong = new ArrayList<>();
    int right = 0;
    for (boolean noisy : new boolean[] {false, true}) {
      int[] counts = new int[KnownRange.Score.values().length];
      for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
        KnownRange range = RandomRanges.make(family, seed, noisy);
        LagrangeInterval interval = range.solve();
        KnownRange.Score score = range.score(interval);
        counts[Arrays.asList(KnownRange.Score.values()).indexOf(score)]++;
        if (score == KnownRange.Score.WRONG) {
          wrong.add(range + "\n" + interval);
        }
      }
      print(
          "%s %s: right, declined, wrong %s",
          family, noisy ? "noisy" : "smooth", Arrays.toString(counts));
      right += counts[0];
    }
    assertThat(wrong).isEmpty();
    assertThat(right).isGreaterThanOrEqualTo(3 * SEEDS / 2);
  }
}
