package org.jiterate.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jiterate.IterateCommand;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangeStatus;
import org.jiterate.LocalMinimum;
import org.jiterate.real.IntervalScore.Verdict;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The intervals and the other minima of the real fits, on either engine. */
class RealIntervalsTest {
  @ParameterizedTest
  @CsvSource({
    "hera, 1000, 2500",
    "sbottom, 1500, 4000",
    "boehm-1e-6, 700, 3000",
    "boehm-1e-4, 700, 3000",
    "boehm-1e-3, 700, 3000",
    "boehm-no-limits-1e-4, 3000, 10000",
    "planets, 307, 764"
  })
  @Slow
  void everyIntervalIsRightWithinItsCalls(String name, long median, long most) {
    RealFit fit = RealFits.named(name);
    FitRun run = new FitRun(fit);
    LagrangeCommand command = run.lagrange();
    List<IntervalScore> scores =
        fit.intervals().stream()
            .map(range -> IntervalScore.ofLagrange(run, command, range))
            .toList();
    List<Long> calls = scores.stream().map(IntervalScore::calls).sorted().toList();

    assertThat(scores).allMatch(RealIntervalsTest::isRight);
    assertThat(calls.get(calls.size() / 2)).as("%s", calls).isLessThanOrEqualTo(median);
    assertThat(calls).allMatch(count -> count <= most);
  }

  @Test
  @Slow
  void herasSecondMinimumIsFoundAndWidensAnInterval() {
    RealFit fit = RealFits.heraAllMinima();
    FitRun run = new FitRun(fit);
    LagrangeCommand command = run.lagrange();
    List<LocalMinimum> minima = command.withMaxCalls(40_000).findMinima();

    assertThat(minima.stream().mapToDouble(LocalMinimum::deltaChi2).toArray())
        .containsExactly(new double[] {0, 0.0686}, within(2e-4));
    assertThat(
            IntervalScore.ofLagrange(
                run, command.withMinima(minima), fit.interval("dv/uv(0.6,10)")))
        .matches(RealIntervalsTest::isRight);
  }

  @Test
  @Slow
  void boehmsLowestMinimumIsFoundFromTheOneAboveIt() {
    RealFit fit = RealFits.boehm(1e-3);
    LocalMinimum higher = new FitRun(fit).lagrange().withMaxCalls(40_000).findMinima().get(1);
    LagrangeCommand stuck =
        new LagrangeCommand(
            fit.fcn(), new IterateCommand().run(fit.fcn(), fit.parametersAt(higher.parameters())));

    assertThat(fit.rise(higher.parameters())).isCloseTo(15.07, within(0.02));
    assertThat(fit.rise(stuck.findMinima().get(0).parameters())).isCloseTo(0, within(0.02));
  }

  @ParameterizedTest
  @ValueSource(strings = {"supernovae", "upsilon"})
  void intervalsThatAreAskedTogetherAreAllRight(String name) {
    RealFit fit = RealFits.named(name);
    List<RealFit.Range> rows =
        fit.intervals().stream().filter(row -> row.deltaChi2() == 1).toList();
    // The searches run in the order of the names, so numbers before them reverse it.
    for (int direction : new int[] {1, -1}) {
      Map<String, ToDoubleFunction<double[]>> observables = new LinkedHashMap<>();
      rows.forEach(
          row ->
              observables.put(
                  50 + direction * rows.indexOf(row) + row.name(), fit.observable(row.name())));

      List<LagrangeInterval> found =
          List.copyOf(
              new FitRun(fit).lagrange().withMaxCalls(40_000).intervals(observables, 1).values());

      for (int k = 0; k < rows.size(); k++) {
        assertThat(IntervalScore.of(fit, rows.get(k), found.get(k)))
            .matches(RealIntervalsTest::isRight);
      }
    }
  }

  @Test
  void anEarlierEndOfTheSupernovaeWidensALaterInterval() {
    FitRun run = FitRun.of("supernovae");
    RealFit fit = run.fit();
    LagrangeCommand command = run.lagrange();
    command.interval(fit.observable("Om"));

    assertThat(IntervalScore.of(fit, fit.interval("w0"), command.interval(fit.observable("w0"))))
        .matches(RealIntervalsTest::isRight);
  }

  @Test
  void upsilonsIntervalsAreNestedThoughTheWidestIsAskedFirst() {
    RealFit fit = RealFits.upsilon();
    LagrangeCommand command = new FitRun(fit).lagrange();

    List<Double> upperEnds =
        DoubleStream.of(5, 4, 3.84, 3, 2, 1)
            .mapToObj(level -> command.interval(fit.observable("nsig"), level))
            .map(interval -> interval.value() + interval.upper())
            .toList();

    assertThat(upperEnds).doesNotContain(Double.NaN).isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void anEndOfThePlanetsPassesThroughACircularOrbit() {
    RealFit fit = RealFits.planets();
    FitRun run = new FitRun(fit);
    for (Map<String, String> row : RealData.rows("planets/ecosw1-upper.tsv")) {
      LagrangeInterval interval =
          run.lagrange().interval(fit.observable("ecosw1"), RealData.number(row, "dchi2"));

      assertThat(interval.upperStatus()).isEqualTo(LagrangeStatus.FOUND);
      assertThat(interval.upperEnd().value())
          .isCloseTo(
              RealData.number(row, "upper"),
              within(0.005 * (interval.upper() - interval.lower()) / 2));
    }
  }

  @Test
  void sbottomsYieldAt95PercentTakesUnder4000Calls() {
    RealFit fit = RealFits.sbottom();

    LagrangeInterval interval =
        new FitRun(fit).lagrange().intervalAtConfidence(fit.observable("yield(SR3)"), 0.95);

    assertThat(interval.isValid()).isTrue();
    assertThat(interval.lowerEnd().value()).isCloseTo(1.39477, within(0.005));
    assertThat(interval.calls()).isLessThanOrEqualTo(4000);
  }

  @Test
  void minosIsRightOnAWellDeterminedParameter() {
    RealFit fit = RealFits.sbottom();
    assertThat(IntervalScore.ofMinos(new FitRun(fit), fit.interval("mu_ttbar")))
        .matches(RealIntervalsTest::isRight);
  }

  private static boolean isRight(IntervalScore score) {
    return score.verdict() == Verdict.RIGHT;
  }
}
