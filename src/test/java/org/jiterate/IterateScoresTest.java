package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Valley;
import org.jiterate.numeric.Vectors;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.RandomFit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The accuracy and cost of ITERATE on the reference problems. It prints the table in docs/. */
class IterateScoresTest {
  private static IterateResult run(FCNBase fcn, MnUserParameters start, double[] exact) {
    IterateResult result = new IterateCommand().run(fcn, start);
    if (result.isAccurate()) {
      assertThat(miss(result.errors(), exact)).as("%s", fcn).isLessThan(0.05);
    }
    return result;
  }

  private static void print(String format, Object... values) {
    System.out.println("SCORE " + String.format(Locale.ROOT, format, values));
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
    assertThat(calls).isLessThanOrEqualTo(3000);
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
    assertThat(missed).hasSizeLessThanOrEqualTo(2);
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
    "16, 6, 0.02, 0.03, 5e-3, 1400",
    "40, 8, 0.02, 0.03, 5e-3, 9400",
    "16, 20, 0, 0, 1e-5, 3000"
  })
  void valleys(int size, double decades, double bend, double noise, double tolerance, int calls) {
    Valley valley = new Valley(size, decades, bend, noise);
    double[] exact = valley.exactErrors().orElseThrow();
    IterateResult result = run(valley, valley.start(), exact);
    print("%s: miss %.1e, %d calls", valley.name(), miss(result.errors(), exact), result.calls());
    assertThat(result.isAccurate()).isTrue();
    assertThat(miss(result.errors(), exact)).isLessThan(tolerance);
    assertThat(result.calls()).isLessThanOrEqualTo(calls);
  }

  /** HESSE takes 5,750 calls. */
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
    assertThat(result.calls()).isLessThanOrEqualTo(12_500);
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

  private static int[] markedButOff(RandomFit fit, IterateResult result) {
    double[] exact = fit.exactErrors();
    return Vectors.where(
        exact.length,
        i -> result.isAccurate("p" + i) && Math.abs(result.errors()[i] / exact[i] - 1) > 0.05);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "1004402, a quartic term below the noise",
    "3008416, a valley's wall that passes for a plateau",
    "3018410, two parameters that are held by a valley's walls",
    "3004340, steps that collapse in a corner",
    "3018154, steps that collapse at a jump"
  })
  void troubleAtALimitIsChargedToTheErrorsThatItSpoils(int seed, String trouble) {
    RandomFit fit = new RandomFit(seed);
    assertThat(markedButOff(fit, new IterateCommand().run(fit, fit.start()))).as(trouble).isEmpty();
  }

  /** Set -Drandom.fits for more than the quick default, and -Drandom.seed for other fits. */
  @Test
  void noAccurateResultIsFivePercentOff() {
    int count = Integer.getInteger("random.fits", 1500);
    int accurate = 0;
    int partlyAccurate = 0;
    List<String> wrong = new ArrayList<>();
    int partlyWrong = 0;
    int ripplesTakenForTheFunction = 0;
    int first = Integer.getInteger("random.seed", 0);
    for (int seed = first; seed < first + count; seed++) {
      RandomFit fit = new RandomFit(seed);
      IterateResult result = new IterateCommand().run(fit, fit.start());
      double miss = miss(result.errors(), fit.exactErrors());
      if (!result.isAccurate()) {
        assertThat(result.diagnostics()).as("seed %d", seed).isNotEmpty();
        int[] marked = Vectors.where(result.errors().length, i -> result.isAccurate("p" + i));
        partlyAccurate += marked.length > 0 ? 1 : 0;
        partlyWrong += markedButOff(fit, result).length > 0 ? 1 : 0;
        continue;
      }
      accurate++;
      if (miss > 0.05 && fit.noise() != RandomFit.Noise.RIPPLE) {
        wrong.add("seed " + seed + ", " + fit + ": " + miss);
      } else if (miss > 0.05) {
        // A smooth ripple has a true curvature of its own; see "Limits" in docs/method.md.
        ripplesTakenForTheFunction++;
      }
    }
    print(
        "random fits: %d of %d accurate, over 5%% off: %d with a ripple, and %s",
        accurate, count, ripplesTakenForTheFunction, wrong);
    assertThat(wrong).isEmpty();
    print("of the rest, %d have some accurate errors, %d a wrong one", partlyAccurate, partlyWrong);
    assertThat(partlyWrong).isLessThanOrEqualTo(count / 2000);
    assertThat(accurate).isGreaterThan(count * 4 / 5);
    assertThat(ripplesTakenForTheFunction).isLessThan(count / 200);
  }
}
