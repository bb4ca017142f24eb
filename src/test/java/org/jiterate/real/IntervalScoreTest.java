package org.jiterate.real;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.real.IntervalScore.Verdict;
import org.jiterate.real.RealFit.Optimum;
import org.jiterate.real.RealFit.Range;
import org.jiterate.real.RealFit.Start;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules for a right end, on the synthetic χ² = x² + y² with |y| ≤ 0.5 and a free z. */
class IntervalScoreTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final FCNBase CHI2 = p -> 7 + p[0] * p[0] + p[1] * p[1];
  private static final RealFit FIT =
      new RealFit(
          "synthetic",
          CHI2,
          CHI2,
          List.of(
              new Start("x", 0, 0.1, -INFINITY, INFINITY),
              new Start("y", 0, 0.1, -0.5, 0.5),
              new Start("z", 0, 0.1, -INFINITY, INFINITY)),
          true,
          new Optimum(7, new double[3], Map.of()),
          Map.of(),
          List.of(
              new Range("x", 1, 0, -1, 1, 1),
              new Range("y", 1, 0, -0.5, 0.5, 0.5),
              new Range("z", 1, 0, -INFINITY, INFINITY, 1)));

  @ParameterizedTest
  @CsvSource({
    "x,  1,  0.996,  0.996, 0,     0,   RIGHT",
    "x, -1, -1.004, -1.004, 0,     0,   RIGHT",
    "x,  1,  0.994,  0.994, 0,     0,   WRONG",
    "x, -1, -0.994, -0.994, 0,     0,   WRONG",
    "x,  1,  1.006,  1.006, 0,     0,   WRONG",
    "x,  1,  1,      1,     0.2,   0,   WRONG",
    "x,  1,  1,      0.5,   0,     0,   WRONG",
    "y,  1,  0.5,    0,     0.5,   0,   RIGHT",
    "y,  1,  0.501,  0,     0.501, 0,   WRONG",
    "z,  1,  308.2,  0,     0,   308.2, RIGHT",
    "z,  1,  300,    0,     0,   300,   WRONG",
    "z, -1,  308.2,  0,     0,   308.2, WRONG"
  })
  void anEndMustBeAttainedAllowedAndFarEnough(
      String name, int side, double end, double x, double y, double z, Verdict expected) {
    double[] point = {x, y, z};
    assertThat(IntervalScore.judge(FIT, FIT.interval(name), side, end, point).verdict())
        .isEqualTo(expected);
  }

  @Test
  void onlyAnInfiniteEndMayBeCalledUnbounded() {
    assertThat(IntervalScore.judgeUnbounded(FIT.interval("z"), -1).verdict())
        .isEqualTo(Verdict.RIGHT);
    assertThat(IntervalScore.judgeUnbounded(FIT.interval("x"), 1).verdict())
        .isEqualTo(Verdict.WRONG);
  }

  @Test
  void aSearchThatGivesUpHasDeclined() {
    FitRun run = new FitRun(FIT);
    IntervalScore score =
        IntervalScore.ofLagrange(run, run.lagrange().withMaxCalls(1), FIT.interval("x"));
    assertThat(score.verdict()).isEqualTo(Verdict.DECLINED);
  }
}
