package org.jiterate.profile.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Bench;
import org.jiterate.profile.fit.EndProblem;
import org.jiterate.profile.fit.Outcome;
import org.jiterate.profile.fit.ProfilePoint;
import org.junit.jupiter.api.Test;

class ContinuationTest {
  @Test
  void aParabolaCostsAFewGradients() {
    Bench bench = Bench.of(30, p -> Vectors.dot(p, p), p -> 3 * p[0] + 4 * p[1]);
    EndProblem problem = bench.problem();
    bench.calls = 0;
    ProfilePoint end = new Continuation(problem).run();

    assertThat(end.outcome()).isEqualTo(Outcome.FOUND);
    assertThat(problem.x(end.sample())).isCloseTo(5, within(1e-6));
    assertThat(-end.lambda(0)).isCloseTo(0.4, within(1e-3));
    assertThat(bench.calls).isLessThan(4 * 30);
  }

  @Test
  void aBentValleyWithAConcaveProfileIsFollowed() {
    FCNBase chi2 = p -> Math.log1p(4 * square(p[0])) / 4 + square(p[1] - square(p[0]));
    ProfilePoint end = new Continuation(Bench.of(2, chi2, p -> p[0]).problem()).run();

    assertThat(end.outcome()).isEqualTo(Outcome.FOUND);
    assertThat(end.sample().at()[0]).isCloseTo(Math.sqrt(Math.expm1(4)) / 2, within(1e-3));
  }

  @Test
  void aPoleIsUnboundedAndACutIsAJump() {
    FCNBase chi2 = p -> square(p[0]);

    assertThat(new Continuation(Bench.of(1, chi2, p -> 1 / (0.5 - p[0])).problem()).run().outcome())
        .isEqualTo(Outcome.UNBOUNDED);
    assertThat(
            new Continuation(Bench.of(1, chi2, p -> p[0] < 0.5 ? p[0] : -9).problem())
                .run()
                .outcome())
        .isEqualTo(Outcome.OBSERVABLE_JUMPS);
  }
}
