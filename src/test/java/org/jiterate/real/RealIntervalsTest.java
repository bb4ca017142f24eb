package org.jiterate.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.jiterate.IterateCommand;
import org.jiterate.LagrangeCommand;
import org.jiterate.LocalMinimum;
import org.jiterate.real.IntervalScore.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The intervals and the other minima of the real fits, on either engine. */
class RealIntervalsTest {
  @ParameterizedTest
  @CsvSource({
    "hera, 1000, 2500",
    "sbottom, 1500, 4000",
    "boehm-1e-6, 700, 3000",
    "boehm-1e-4, 700, 3000",
    "boehm-1e-3, 700, 3000",
    "boehm-no-limits-1e-4, 3000, 10000"
  })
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
  void boehmsLowestMinimumIsFoundFromTheOneAboveIt() {
    RealFit fit = RealFits.boehm(1e-3);
    LocalMinimum higher = new FitRun(fit).lagrange().withMaxCalls(40_000).findMinima().get(1);
    LagrangeCommand stuck =
        new LagrangeCommand(
            fit.fcn(), new IterateCommand().run(fit.fcn(), fit.parametersAt(higher.parameters())));

    assertThat(fit.rise(higher.parameters())).isCloseTo(15.07, within(0.02));
    assertThat(fit.rise(stuck.findMinima().get(0).parameters())).isCloseTo(0, within(0.02));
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
