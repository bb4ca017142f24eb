package org.jiterate.profile.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Bench;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Lagrangian;
import org.jiterate.profile.fit.LocalModel;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JudgeTest {
  /** χ² − 2x is stationary at x = 1 on the first axis, for each χ² below. */
  private static Ruling hear(int size, FCNBase chi2) {
    Bench bench = Bench.of(size, chi2, p -> p[0]);
    Lagrangian pulled = bench.work.chi2.with(Bench.X, 1, -2, Double.POSITIVE_INFINITY);
    LocalModel fit = bench.model(pulled, Vectors.unit(size, 0));
    return new Judge(bench.work.conditions()).hear(new Claim.Minimum(pulled.constraints(), fit));
  }

  private static double[] witness(Ruling ruling) {
    return ((Ruling.Refuted) ruling).witness().at();
  }

  private static Ruling extremeAtTheOrigin(Bench bench) {
    Claim.Extreme claim =
        new Claim.Extreme(bench.problem().statement(), bench.at(new double[bench.work.size]));
    return new Judge(bench.work.conditions()).hear(claim);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 12})
  void aMinimumStandsAndASaddleIsRefuted(int size) {
    FCNBase saddle = p -> Vectors.dot(p, p) - 2 * square(p[1]) + Math.pow(p[1], 4);

    assertThat(hear(size, p -> Vectors.dot(p, p)).outcome()).isEqualTo(Outcome.FOUND);
    assertThat(Math.abs(witness(hear(size, saddle))[1])).isCloseTo(Math.sqrt(0.5), within(0.05));
  }

  @Test
  void aSlopeThatAStiffMetricHidesIsRefuted() {
    Ruling ruling = hear(2, p -> square(p[0]) + 1e-6 * square(p[1] - 1000));

    assertThat(witness(ruling)[1]).isCloseTo(1000, within(20.0));
  }

  @Test
  void aPlateauStandsOnlyIfItsEdgeRises() {
    assertThat(hear(2, p -> square(p[0]) + square(Math.exp(p[1] - 40) + 0.1)).outcome())
        .isEqualTo(Outcome.FOUND);
    assertThat(witness(hear(2, p -> square(p[0]) + square(Math.exp(p[1] - 40) - 0.1)))[1])
        .as("past the edge, where F is lower")
        .isBetween(30.0, 40 + Math.log(0.2));
  }

  @Test
  void anExtremeNeedsXToStopRising() {
    Bench top = Bench.of(1, p -> square(p[0]), p -> -square(p[0]));
    Bench limit = Bench.above(new double[] {0}, p -> square(p[0]), p -> -p[0]);
    Bench slope = Bench.of(1, p -> square(p[0]), p -> p[0]);

    assertThat(extremeAtTheOrigin(top).outcome()).isEqualTo(Outcome.AT_EXTREMUM);
    assertThat(extremeAtTheOrigin(limit).outcome()).isEqualTo(Outcome.AT_LIMIT);
    assertThat(extremeAtTheOrigin(slope)).isInstanceOf(Ruling.Undecided.class);
  }

  @Test
  void theRaysFromAFalseExtremeLeaveAWitness() {
    Bench bench = Bench.of(1, p -> Math.exp(p[0] - 100), p -> Math.exp(p[0] - 100));
    EndProblem problem = bench.problem();
    ProfilePoint claim = new ProfilePoint(Outcome.AT_EXTREMUM, bench.at(0));
    Judge judge = new Judge(bench.work.conditions());
    extremeAtTheOrigin(bench);

    assertThat(
            problem.x(
                judge.beyond(problem.statement(), claim, bench.work.sampler.witnesses).get(0)))
        .isBetween(0.1, 1.0);
  }
}
