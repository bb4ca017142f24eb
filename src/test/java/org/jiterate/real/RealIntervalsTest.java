package org.jiterate.real;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.jiterate.LagrangeCommand;
import org.jiterate.real.IntervalScore.Verdict;
import org.junit.jupiter.api.Test;

/** The quick intervals of the real fits, on either engine. */
class RealIntervalsTest {
  @Test
  void lagrangeIsRightOnHera() {
    assertThat(lagrange(RealFits.hera(), "dv/uv(0.6,10)", "DUbar"))
        .allMatch(RealIntervalsTest::isRight)
        .allMatch(score -> score.calls() < 6_000);
  }

  @Test
  void lagrangeIsRightOnSbottom() {
    assertThat(lagrange(RealFits.sbottom(), "mu_SIG", "mu_ttbar", "ttbar_ISR_Down", "ttbar_Gen"))
        .allMatch(RealIntervalsTest::isRight)
        .allMatch(score -> score.calls() < 40_000);
  }

  /** The solver's roughness makes the command decline an end now and then. */
  @Test
  void lagrangeIsNeverWrongAndMostlyRightOnBoehm() {
    RealFit fit = RealFits.boehm(1e-6);
    assertThat(lagrange(fit, fit.names().toArray(String[]::new)))
        .noneMatch(score -> score.verdict() == Verdict.WRONG)
        .filteredOn(RealIntervalsTest::isRight)
        .hasSizeGreaterThanOrEqualTo(7);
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

  private static List<IntervalScore> lagrange(RealFit fit, String... observables) {
    FitRun run = new FitRun(fit);
    LagrangeCommand command = run.lagrange();
    return Stream.of(observables)
        .map(name -> IntervalScore.ofLagrange(run, command, fit.interval(name)))
        .toList();
  }
}
