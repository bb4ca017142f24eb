package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Reference.miss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Valley;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.RandomFit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The accuracy and cost of ITERATE on the reference problems. -Dscores=true prints them. */
class IterateScoresTest {
  private static final IterateCommand ONE_PERCENT = new IterateCommand().withAccuracy(0.01);

  /**
   * The default may take this share of the calls that the reference data record for the paper's.
   */
  private static final double SHARE_OF_THE_AUTHORS_CALLS = 0.25;

  private static IterateResult run(FCNBase fcn, MnUserParameters start, double[] exact) {
    IterateResult result = new IterateCommand().run(fcn, start);
    if (result.isAccurate()) {
      assertThat(miss(result.errors(), exact)).as("%s", fcn).isLessThan(0.05);
    }
    return result;
  }

  private static void print(String format, Object... values) {
    if (Boolean.getBoolean("scores")) {
      System.out.println("SCORE " + String.format(Locale.ROOT, format, values));
    }
  }

  @Test
  void smoothNistFits() {
    long calls = 0;
    double worst = 0;
    for (NistFit fit : NistFit.withExactErrors()) {
      IterateResult result = run(fit, fit.parametersAt(fit.minimum()), fit.exactErrors());
      assertThat(result.isAccurate()).as(fit.name()).isTrue();
      worst = Math.max(worst, miss(result.errors(), fit.exactErrors()));
      calls += result.calls();
    }
    print("smooth NIST: worst miss %.1e, %d calls", worst, calls);
    assertThat(worst).isLessThan(1e-4);
    assertThat((double) calls).isLessThanOrEqualTo(SHARE_OF_THE_AUTHORS_CALLS * 12_245);
  }

  @Test
  void noisyNistFits() {
    long calls = 0;
    List<String> missed = new ArrayList<>();
    for (NistFit fit : NistFit.withExactErrors()) {
      IterateResult result =
          run(fit.withNoise(1e-4), fit.parametersAt(fit.minimum()), fit.exactErrors());
      if (miss(result.errors(), fit.exactErrors()) > 0.01) {
        missed.add(fit.name());
      }
      calls += result.calls();
    }
    print(
        "noisy NIST: %d of 17 within 1%%, missing %s, %d calls", 17 - missed.size(), missed, calls);
    // The manual's one limit of this kind.
    assertThat(missed).isSubsetOf("Bennett5");
  }

  @Test
  void noisyNistFitsCostNoMoreAtOnePercent() {
    long usualCalls = 0;
    long calls = 0;
    int accurate = 0;
    for (NistFit fit : NistFit.withExactErrors()) {
      FCNBase noisy = fit.withNoise(1e-4);
      usualCalls += new IterateCommand().run(noisy, fit.parametersAt(fit.minimum())).calls();
      IterateResult result = ONE_PERCENT.run(noisy, fit.parametersAt(fit.minimum()));
      calls += result.calls();
      if (result.isAccurate()) {
        accurate++;
        assertThat(miss(result.errors(), fit.exactErrors())).as(fit.name()).isLessThan(0.01);
      }
    }
    print("noisy NIST at 1%%: %d of 17 accurate, %d calls", accurate, calls);
    assertThat(calls).isLessThanOrEqualTo(usualCalls);
  }

  @Test
  void nistFitsAfterMigrad() {
    for (NistFit fit : NistFit.withExactErrors()) {
      double[] near = fit.minimum();
      Arrays.setAll(near, i -> fit.minimum()[i] + 0.1 * fit.exactErrors()[i]);
      IterateResult result =
          new IterateCommand().run(fit, new MnMigrad(fit, fit.parametersAt(near)).minimize());
      assertThat(result.isAccurate()).as("%s: %s", fit, result).isTrue();
      assertThat(miss(result.errors(), fit.exactErrors())).as(fit.name()).isLessThan(1e-3);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "16, 6, 0.02, 0.03, 5e-3, 7190",
    "40, 8, 0.02, 0.03, 5e-3, 37522",
    "16, 20, 0, 0, 1e-5, 7678"
  })
  void valleys(
      int size, double decades, double bend, double noise, double tolerance, int authorsCalls) {
    Valley valley = new Valley(size, decades, bend, noise);
    double[] exact = valley.exactErrors().orElseThrow();
    IterateResult result = run(valley, valley.start(), exact);
    print("%s: miss %.1e, %d calls", valley.name(), miss(result.errors(), exact), result.calls());
    assertThat(result.isAccurate()).isTrue();
    assertThat(miss(result.errors(), exact)).isLessThan(tolerance);
    assertThat((double) result.calls())
        .isLessThanOrEqualTo(SHARE_OF_THE_AUTHORS_CALLS * authorsCalls);

    IterateResult loose = ONE_PERCENT.run(valley, valley.start());
    print("the same at 1%%: miss %.1e, %d calls", miss(loose.errors(), exact), loose.calls());
    assertThat(loose.isAccurate()).isTrue();
    assertThat(miss(loose.errors(), exact)).isLessThan(0.01);
    assertThat(loose.calls()).isLessThanOrEqualTo(result.calls());
  }

  /** Two corners for each pair take under n² calls, and all else may take 25n. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.1})
  void largeSmoothFitTakesOneRoundOfTwoCorners(double offset) {
    Valley valley = new Valley(100, 3, 0.02, 0);
    MnUserParameters start = valley.start();
    for (int i = 0; i < 100; i++) {
      start.setValue(i, start.value(i) + offset * Math.sin(i + 1));
    }
    IterateResult result =
        new IterateCommand().run(valley, new MnMigrad(valley, start).minimize(1_000_000));
    double miss = miss(result.errors(), valley.exactErrors().orElseThrow());
    print("%s after MIGRAD: miss %.1e, %d calls", valley.name(), miss, result.calls());
    assertThat(result.isAccurate()).isTrue();
    assertThat(miss).isLessThan(1e-4);
    assertThat(result.calls()).isLessThanOrEqualTo(100 * 100 + 25 * 100);
  }

  /** Bennett5's softest step rises by only 100 times the noise, whose estimate varies by chance. */
  @Test
  void firstStepsAreOnlyAHint() {
    NistFit fit = NistFit.named("Bennett5");
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      double scale = Math.pow(10, -9 * random.nextDouble());
      MnUserParameters start = new MnUserParameters();
      for (int i = 0; i < 3; i++) {
        double error = fit.exactErrors()[i];
        double value = fit.minimum()[i] + 1e-9 * error * random.nextGaussian();
        start.add("b" + i, value, scale * error * Math.exp(random.nextGaussian()));
      }
      assertThat(miss(new IterateCommand().run(fit, start).errors(), fit.exactErrors()))
          .isLessThan(1e-3);
    }
  }

  /** What a command made of some random fits. A wrong error is one marked accurate, yet off. */
  private static final class Tally {
    int accurate;
    long calls;
    int overOnePercent;
    int wrongOnARipple;
    int wrongInAPartialResult;
    final List<String> wrong = new ArrayList<>();

    void add(RandomFit fit, IterateResult result) {
      double[] exact = fit.exactErrors();
      double miss =
          IntStream.range(0, exact.length)
              .filter(i -> result.isAccurate("p" + i))
              .mapToDouble(i -> Math.abs(result.errors()[i] / exact[i] - 1))
              .max()
              .orElse(0);
      accurate += result.isAccurate() ? 1 : 0;
      calls += result.calls();
      overOnePercent += miss > 0.01 ? 1 : 0;
      if (!result.isAccurate()) {
        assertThat(result.diagnostics()).as("%s", fit).isNotEmpty();
        wrongInAPartialResult += miss > 0.05 ? 1 : 0;
      } else if (miss > 0.05 && fit.noise() == RandomFit.Noise.RIPPLE) {
        wrongOnARipple++;
      } else if (miss > 0.05) {
        wrong.add(fit + ": " + miss);
      }
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%d accurate, %d calls; marked but over 1%% off: %d; over 5%% off: %d with a ripple, %d in a partial result, and %s",
          accurate,
          calls,
          overOnePercent,
          wrongOnARipple,
          wrongInAPartialResult,
          wrong);
    }
  }

  /** Set -Drandom.fits for more than the quick default, and -Drandom.seed for other fits. */
  @Test
  void noAccurateResultIsFivePercentOff() {
    int count = Integer.getInteger("random.fits", 600);
    int first = Integer.getInteger("random.seed", 0);
    Tally usual = new Tally();
    Tally onePercent = new Tally();
    for (int seed = first; seed < first + count; seed++) {
      RandomFit fit = new RandomFit(seed);
      // An exponential can overflow at the start, which ITERATE refuses.
      if (Double.isFinite(fit.valueOf(Parameter.values(States.parameters(fit.start()))))) {
        usual.add(fit, new IterateCommand().run(fit, fit.start()));
        onePercent.add(fit, ONE_PERCENT.run(fit, fit.start()));
      }
    }
    print("%d random fits, default: %s", count, usual);
    print("%d random fits, at 1%%: %s", count, onePercent);
    for (Tally tally : List.of(usual, onePercent)) {
      assertThat(tally.wrong).isEmpty();
      // The manual's limits: 1 ripple in 100, in an eighth of the fits, and 5 partial in 20,000.
      assertThat(tally.wrongOnARipple).isLessThanOrEqualTo(mostByChance(count / 800.0));
      assertThat(tally.wrongInAPartialResult).isLessThanOrEqualTo(mostByChance(count / 4000.0));
    }
    // The manual reports that 12% are declined.
    assertThat(count - usual.accurate).isLessThanOrEqualTo(mostByChance(0.12 * count));
    assertThat(onePercent.calls).isLessThanOrEqualTo(usual.calls);
    assertThat(onePercent.overOnePercent).isLessThanOrEqualTo(usual.overOnePercent);
  }

  /** A count that is three standard deviations above its expectation. */
  private static int mostByChance(double expected) {
    return (int) (expected + 3 * Math.sqrt(expected));
  }
}
