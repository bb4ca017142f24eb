package org.jiterate.jminuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.Fcn;
import org.jiterate.jminuit.EngineActivity.Stretch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinuitRunTest {
  private static MinuitRun run(FCNBase fcn, long limit, double errorDef, double x, double y) {
    return new MinuitRun(
        Calls.limiting(Fcn.of(fcn), limit),
        MinuitSettings.of(errorDef),
        States.start(List.of(Parameter.free("x", x, 0.1), Parameter.free("y", y, 0.1))));
  }

  private static double rosenbrock(double[] p) {
    return Math.pow(1 - p[0], 2) + 100 * Math.pow(p[1] - p[0] * p[0], 2);
  }

  @Test
  void neverPassesTheCallLimitAndKeepsTheLowestPoint() {
    List<Double> values = new ArrayList<>();
    MinuitRun run =
        run(
            p -> {
              values.add(rosenbrock(p));
              return rosenbrock(p);
            },
            20,
            1,
            -1.2,
            1);
    assertThat(run.migrad().filter(minimum -> minimum.isValid())).isEmpty();
    assertThat(values).hasSize(20);
    assertThat(run.isOutOfCalls()).isTrue();
    assertThat(rosenbrock(run.lowestPoint()))
        .isEqualTo(run.lowestValue())
        .isEqualTo(values.stream().min(Double::compare).orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
  void turnsBackWhereFcnHasNoValue(double none) {
    MinuitRun run = run(p -> p[0] > 0 ? p[0] - Math.log(p[0]) + p[1] * p[1] : none, 2000, 1, 3, 1);
    // A Newton step from 3 leads to −3.
    run.migrad();
    assertThat(run.lowestPoint()).containsExactly(new double[] {1, 0}, within(0.02));

    MinuitRun fromNowhere = run(p -> p[0] > 0 ? p[0] * p[0] : none, 2000, 1, -1e-9, 1);
    assertThat(fromNowhere.migrad()).isEmpty();
    assertThat(fromNowhere.metUndefined()).isTrue();
  }

  @Test
  void hesseKeepsTheErrorDefinition() {
    MnUserParameterState state =
        run(p -> p[0] - 61 * Math.log(p[0]) + p[1] * p[1] / 2, 2000, 0.5, 61, 0)
            .hesse()
            .orElseThrow();
    assertThat(state.errors()).containsExactly(new double[] {Math.sqrt(61), 1}, within(0.01));
  }

  @Test
  void hesseMakesNoErrorFromTheWall() {
    FCNBase atAnEdge = p -> p[0] >= 0 ? p[0] * p[0] + p[1] * p[1] : Double.NaN;
    assertThat(run(atAnEdge, 2000, 1, 0, 0).hesse().filter(MnUserParameterState::hasCovariance))
        .isEmpty();
  }

  @Test
  void anExceptionFromFcnReachesTheCaller() {
    RuntimeException failure = new IllegalStateException("no data");
    MinuitRun run =
        run(
            p -> {
              if (p[0] > 0) {
                throw failure;
              }
              return rosenbrock(p);
            },
            2000,
            1,
            -1.2,
            1);
    assertThatThrownBy(run::migrad).isSameAs(failure);
    assertThat(run.lowestValue()).isLessThan(rosenbrock(new double[] {-1.2, 1}));
  }

  @Test
  void aFailedAssertionInFcnIsNotTheEnginesFault() {
    AssertionError failure = new AssertionError("no data");
    MinuitRun run =
        run(
            p -> {
              throw failure;
            },
            2000,
            1,
            0,
            0);
    assertThatThrownBy(run::migrad).isSameAs(failure);
    assertThat(run.engineFault()).isEmpty();
  }

  @Test
  void keepsWhatTheEngineThrows() {
    assumeTrue(Engine.isOurs());
    // Our engine refuses this tolerance, which stands in for a bug.
    MinuitRun run =
        new MinuitRun(
            Calls.limiting(Fcn.of(p -> p[0] * p[0]), 100),
            new MinuitSettings(1, 1, Double.NaN, 0, true),
            States.start(List.of(Parameter.free("x", 1, 0.1))));
    assertThat(run.migrad()).isEmpty();
    assertThat(run.engineFault().orElseThrow())
        .hasCauseInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("our engine threw", "The tolerance is NaN", "MnApplication.java");
  }

  @ParameterizedTest
  @ValueSource(strings = {"INFO", "OFF"})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void endsARunawayWhateverTheUsersLogLevel(String level) {
    Logger log = Logger.getLogger("org.freehep.math.minuit");
    Level before = log.getLevel();
    log.setLevel(Level.parse(level));
    try {
      MinuitRun run = run(MinuitRunTest::lineWithErrorsInX, 10_000, 1, 1, 1);
      assertThat(run.migrad().isPresent()).isEqualTo(Engine.isOurs());
      assertThat(run.ranAway()).isEqualTo(!Engine.isOurs());
      assertThat(run.engineFault()).isEmpty();
      assertThat(run.lowestValue()).isLessThan(lineWithErrorsInX(new double[] {1, 1}));
    } finally {
      log.setLevel(before);
    }
  }

  /** From a rising line it falls towards the plateau of a vertical one. */
  private static double lineWithErrorsInX(double[] p) {
    double[] y = {19.6, 17.1, 12.2, 9.3, 4.1};
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = y[i] - p[0] - p[1] * (2 * i + 2);
      sum += residual * residual / (0.01 + 2.25 * p[1] * p[1]);
    }
    return sum;
  }

  @Test
  void aWatcherSeesTheEngineOnlyBetweenCallsOfFcn() {
    EngineActivity activity = new EngineActivity(2);
    List<List<Stretch>> seen = new ArrayList<>();
    activity.inEngine(
        "MIGRAD",
        () -> {
          seen.add(onThisThread());
          seen.add(onThisThread());
          seen.add(activity.inFcn(MinuitRunTest::onThisThread));
          return seen.add(onThisThread());
        });
    assertThat(seen.get(0)).extracting(Stretch::method).containsExactly("MIGRAD");
    assertThat(seen.get(1)).isEqualTo(seen.get(0));
    assertThat(seen.get(2)).isEmpty();
    assertThat(seen.get(3)).hasSize(1).isNotEqualTo(seen.get(0));
    assertThat(onThisThread()).isEmpty();
  }

  private static List<Stretch> onThisThread() {
    return EngineActivity.now().stream().filter(s -> s.thread() == Thread.currentThread()).toList();
  }
}
