package org.jiterate.real;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.jiterate.Diagnostic;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.testing.Fits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** MIGRAD, HESSE and ITERATE on the real fits, on either engine. */
class RealErrorsTest {
  private static final Map<String, FitRun> RUNS = new HashMap<>();

  private static FitRun run(String name) {
    return RUNS.computeIfAbsent(name, key -> new FitRun(RealFits.named(key)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hera", "sbottom", "boehm-1e-6"})
  void migradEndsAtTheMinimum(String name) {
    assertThat(run(name).migradRise()).isBetween(-1e-6, 1e-3);
  }

  /** HESSE is only the baseline, and its worst errors on these fits are far out. */
  @ParameterizedTest
  @CsvSource({"sbottom, 0.02", "boehm-1e-6, 0.05"})
  void hesseGetsTheTypicalErrorRoughlyRight(String name, double medianMiss) {
    assertThat(ErrorScore.ofHesse(run(name)).medianMiss()).isLessThan(medianMiss);
  }

  /** No HESSE that we know is right here, so only its cost is held. */
  @Test
  void hesseGivesErrorsOnHeraInAFewHundredCalls() {
    ErrorScore score = ErrorScore.ofHesse(run("hera"));
    assertThat(score.worstMiss()).isFinite();
    assertThat(score.calls()).isLessThan(400);
  }

  @ParameterizedTest
  @CsvSource({"hera, 950", "hera-second, 2300", "sbottom, 10000"})
  void iterateIsAccurateOnTheSmoothFits(String name, long calls) {
    ErrorScore score = ErrorScore.ofIterate(run(name), new IterateCommand());
    assertThat(score.worstMiss()).isLessThan(1e-4);
    assertThat(score.trusted()).isTrue();
    assertThat(score.calls()).isLessThanOrEqualTo(calls);
  }

  @ParameterizedTest
  @ValueSource(strings = {"boehm-1e-6", "boehm-1e-4", "boehm-1e-3"})
  void iterateGetsAndMarksTheErrorsThatBoehmsDataDetermine(String name) {
    ErrorScore score = ErrorScore.ofIterate(run(name), new IterateCommand());
    assertThat(score.worstMiss()).isLessThan(0.02);
    assertThat(score.trusted()).isTrue();
    assertThat(score.calls()).isLessThanOrEqualTo(3000);
  }

  /** It has no Hessian. */
  @Test
  void iterateNamesTheKinksOfSbottom() {
    IterateResult result = run("sbottom-kinks").iterate(new IterateCommand());
    assertThat(result.isAccurate()).isFalse();
    assertThat(Fits.named(result, Diagnostic.Kind.NOT_SMOOTH)).isNotEmpty();
    assertThat(result.calls()).isLessThan(25_000);
  }
}
