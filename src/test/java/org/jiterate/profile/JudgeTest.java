package org.jiterate.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.numeric.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JudgeTest {
  /** χ² − 2x is stationary at x = 1 on the first axis, for each χ² below. */
  private static final Lagrangian PULLED =
      Lagrangian.CHI2.with(Bench.X, 1, -2, Double.POSITIVE_INFINITY);

  private static Judge.Verdict hear(int size, FCNBase chi2) {
    Bench bench = Bench.of(size, chi2, p -> p[0]);
    return new Judge(bench.work).ofMinimum(PULLED, bench.model(PULLED, Vectors.unit(size, 0)));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 12})
  void aMinimumStandsAndASaddleIsRefuted(int size) {
    FCNBase saddle = p -> Vectors.dot(p, p) - 2 * square(p[1]) + Math.pow(p[1], 4);

    assertThat(hear(size, p -> Vectors.dot(p, p))).isEqualTo(Judge.Verdict.STANDS);
    assertThat(Math.abs(hear(size, saddle).lower().orElseThrow().at()[1]))
        .isCloseTo(Math.sqrt(0.5), within(0.05));
  }

  @Test
  void aSlopeThatAStiffMetricHidesIsRefuted() {
    Judge.Verdict verdict = hear(2, p -> square(p[0]) + 1e-6 * square(p[1] - 1000));

    assertThat(verdict.lower().orElseThrow().at()[1]).isCloseTo(1000, within(20.0));
  }

  @Test
  void aPlateauStandsOnlyIfItsEdgeRises() {
    assertThat(hear(2, p -> square(p[0]) + square(Math.exp(p[1] - 40) + 0.1)))
        .isEqualTo(Judge.Verdict.STANDS);
    assertThat(
            hear(2, p -> square(p[0]) + square(Math.exp(p[1] - 40) - 0.1))
                .lower()
                .orElseThrow()
                .at()[1])
        .as("past the edge, where F is lower")
        .isBetween(30.0, 40 + Math.log(0.2));
  }

  @Test
  void anExtremeNeedsXToStopRising() {
    Bench top = Bench.of(1, p -> square(p[0]), p -> -square(p[0]));
    Bench limit = Bench.above(new double[] {0}, p -> square(p[0]), p -> -p[0]);
    Bench slope = Bench.of(1, p -> square(p[0]), p -> p[0]);

    assertThat(new Judge(top.work).ofExtremum(top.problem(), top.at(0)))
        .contains(Outcome.AT_EXTREMUM);
    assertThat(new Judge(limit.work).ofExtremum(limit.problem(), limit.at(0)))
        .contains(Outcome.AT_LIMIT);
    assertThat(new Judge(slope.work).ofExtremum(slope.problem(), slope.at(0))).isEmpty();
  }

  @Test
  void theRaysFromAFalseExtremeLeaveAWitness() {
    Bench bench = Bench.of(1, p -> Math.exp(p[0] - 100), p -> Math.exp(p[0] - 100));
    EndProblem problem = bench.problem();
    End claim = new End(Outcome.AT_EXTREMUM, bench.at(0), 0);
    Judge judge = new Judge(bench.work);
    judge.ofExtremum(problem, claim.sample());

    assertThat(problem.x(judge.witnessesBeyond(problem, claim).get(0))).isBetween(0.1, 1.0);
  }
}
