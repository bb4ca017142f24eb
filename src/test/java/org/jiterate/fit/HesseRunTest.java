package org.jiterate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.fit.Comparisons.startAt;

import java.util.Objects;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Valley;
import org.jiterate.jminuit.States;
import org.junit.jupiter.api.Test;

class HesseRunTest {
  @Test
  void putsTheErrorDefinitionRight() {
    Problem problem = Problem.of("likelihood", p -> p[0] - 61 * Math.log(p[0])).withErrorDef(0.5);
    HesseRun run = HesseRun.at(problem, States.parameters(startAt(61)));
    assertThat(run.status()).isEqualTo(HesseRun.Status.COVARIANCE);
    assertThat(run.errors()[0]).isCloseTo(Math.sqrt(61), withinPercentage(0.1));
    assertThat(rise(run, 1)).isCloseTo(1 / 61.0, withinPercentage(0.1));
  }

  @Test
  void givesMnHessesOwnErrors() {
    Valley valley = new Valley();
    assertThat(run(valley, valley.start()).errors())
        .isEqualTo(new MnHesse().calculate(valley, valley.start()).errors());
  }

  /** HESSE adds 0.001 of the largest eigenvalue, which is 2, to a unit diagonal. */
  @Test
  void rebuildsAForcedMatrixWithFixedAndLimitedParameters() {
    MnUserParameters start = startAt(0.3, 7, 0.7);
    start.fix(1);
    start.setLimits(2, -1000, 1000);
    HesseRun run = run(p -> Math.pow(p[0] + p[2] - 1, 2), start);
    assertThat(run.status()).isEqualTo(HesseRun.Status.FORCED);
    assertThat(run.errors()[1]).isZero();
    assertThat(rise(run, 1, 1)).isCloseTo(4.004, within(1e-4));
    assertThat(rise(run, 1, -1)).isCloseTo(0.004, within(1e-4));
  }

  @Test
  void keepsTheMeasuredCorrelationsOfAForcedMatrix() {
    Valley valley = new Valley(8, 10, 0, 0);
    HesseRun run = run(valley, valley.start());
    assertThat(run.status()).isEqualTo(HesseRun.Status.FORCED);
    double[] point = {1.1, 1.225, 1.35, 1.475, 1.6, 1.725, 1.85, 1.975};
    double[] step = {1, -1, 1, -1, 1, -1, 1, -1};
    for (int i = 0; i < point.length; i++) {
      point[i] += step[i];
    }
    assertThat(rise(run, step)).isCloseTo(valley.valueOf(point), withinPercentage(0.5));
  }

  @Test
  void tellsWhenHesseGaveUpOrFailed() {
    assertThat(run(p -> p[0] * p[0], startAt(0, 0)).status()).isEqualTo(HesseRun.Status.DIAGONAL);
    assertThat(run(p -> p[0] > 0 ? Double.NaN : p[0] * p[0] + p[1] * p[1], startAt(0, 0)).status())
        .isIn(HesseRun.Status.FAILED, HesseRun.Status.DIAGONAL);
  }

  private static HesseRun run(FCNBase fcn, MnUserParameters start) {
    return HesseRun.at(Problem.of("a fit", fcn), States.parameters(start));
  }

  private static double rise(HesseRun run, double... displacement) {
    return Objects.requireNonNull(run.parabola()).rise(displacement);
  }
}
