package org.jiterate.real;

import static org.assertj.core.api.Assertions.assertThat;

import org.jiterate.Diagnostic;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.testing.Fits;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MIGRAD, HESSE and ITERATE on the real fits, on either engine. */
class RealErrorsTest {
  /** The reference data record each fit's calls, which may rise by no more than a fifth. */
  private static final double ALLOWED_GROWTH = 1.2;

  @ParameterizedTest
  @ValueSource(
      strings = {"hera", "sbottom", "boehm-1e-6", "planets", "supernovae", "upsilon", "football"})
  void migradEndsAtTheMinimum(String name) {
    assertThat(FitRun.of(name).migradRise()).isBetween(-1e-6, 1e-3);
  }

  /** HESSE is only the baseline, and its worst errors on these fits are far out. */
  @ParameterizedTest
  @CsvSource({"sbottom, 0.02", "boehm-1e-6, 0.05"})
  void hesseGetsTheTypicalErrorRoughlyRight(String name, double medianMiss) {
    assertThat(ErrorScore.ofHesse(FitRun.of(name)).medianMiss()).isLessThan(medianMiss);
  }

  /** No HESSE that we know is right here, so only its cost is held. */
  @Test
  void hesseGivesErrorsOnHeraInAFewHundredCalls() {
    ErrorScore score = ErrorScore.ofHesse(FitRun.of("hera"));
    assertThat(score.worstMiss()).isFinite();
    assertThat(score.calls()).isLessThan(400);
  }

  @ParameterizedTest
  @CsvSource({"hera, 1395", "sbottom, 6183", "planets, 1121", "supernovae, 258", "upsilon, 1032"})
  void iterateIsAccurateOnTheSmoothFits(String name, long recordedCalls) {
    ErrorScore score = ErrorScore.ofIterate(FitRun.of(name), new IterateCommand());
    assertThat(score.worstMiss()).isLessThan(1e-4);
    assertThat(score.trusted()).isTrue();
    assertThat(score.calls()).isLessThanOrEqualTo((long) (ALLOWED_GROWTH * recordedCalls));
  }

  @ParameterizedTest
  @CsvSource({"hera, 400", "planets, 450", "sbottom, 3500", "football, 53000"})
  @Slow
  void onePercentAfterMigradCostsLittleMoreThanHesse(String name, long calls) {
    FitRun run = FitRun.of(name);
    IterateResult result = new IterateCommand().withAccuracy(0.01).run(run.fcn(), run.migrad());
    ErrorScore score = ErrorScore.of(run.fit(), result::error, result.isAccurate(), result.calls());
    assertThat(score.worstMiss()).isLessThan(0.01);
    assertThat(score.trusted()).isTrue();
    assertThat(score.calls()).isLessThanOrEqualTo(calls);
  }

  /** The paper's procedure takes ten rounds or more, of 2n² calls each. */
  @Test
  void iterateIsAccurateAtHerasSecondMinimumInFewerCallsThanThePaper() {
    ErrorScore score = ErrorScore.ofIterate(FitRun.of("hera-second"), new IterateCommand());
    assertThat(score.worstMiss()).isLessThan(1e-4);
    assertThat(score.trusted()).isTrue();
    assertThat(score.calls()).isLessThan(10 * 2 * 14 * 14);
  }

  @ParameterizedTest
  @ValueSource(strings = {"boehm-1e-6", "boehm-1e-4", "boehm-1e-3"})
  void iterateGetsAndMarksTheErrorsThatBoehmsDataDetermine(String name) {
    ErrorScore score = ErrorScore.ofIterate(FitRun.of(name), new IterateCommand());
    assertThat(score.worstMiss()).isLessThan(0.02);
    assertThat(score.trusted()).isTrue();
    assertThat(score.calls()).isLessThanOrEqualTo(3000);
  }

  /** It has no Hessian. */
  @Test
  void iterateNamesTheKinksOfSbottom() {
    IterateResult result = FitRun.of("sbottom-kinks").iterate(new IterateCommand());
    assertThat(result.isAccurate()).isFalse();
    assertThat(Fits.named(result, Diagnostic.Kind.NOT_SMOOTH)).isNotEmpty();
    assertThat(result.calls()).isLessThan(25_000);
  }
}
