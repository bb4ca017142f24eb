package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.LagrangeFits.RATIO_FIT;
import static org.jiterate.LagrangeFits.afterMigrad;
import static org.jiterate.LagrangeFits.assertRange;
import static org.jiterate.LagrangeStatus.CONSTANT;
import static org.jiterate.LagrangeStatus.FOUND;
import static org.jiterate.LagrangeStatus.INTERRUPTED;
import static org.jiterate.LagrangeStatus.OUT_OF_CALLS;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.FcnException;
import org.jiterate.eval.Progress;
import org.jiterate.functions.Valley;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the command treats FCN, the observable and its arguments. */
class LagrangeCommandTest {
  private static final ToDoubleFunction<double[]> RATIO = p -> p[0] / p[1];

  private final FunctionMinimum minimum = new MnMigrad(RATIO_FIT, start(3, 1)).minimize();
  private final AtomicLong calls = new AtomicLong();
  private final FCNBase counted =
      p -> {
        calls.incrementAndGet();
        return RATIO_FIT.valueOf(p);
      };
  private final LagrangeCommand command = new LagrangeCommand(counted, minimum);

  /** Σ 2(eˣ − x) over 12 parameters, whose gradient is off by {@code error}·x³. */
  private record WithGradient(double error) implements FCNGradientBase {
    @Override
    public double valueOf(double[] p) {
      return Arrays.stream(p).map(x -> 2 * (Math.exp(x) - x)).sum();
    }

    @Override
    public double[] gradient(double[] p) {
      return Arrays.stream(p).map(x -> 2 * Math.expm1(x) + error * Math.pow(x, 3)).toArray();
    }
  }

  @Test
  void iterateRunsOnceAndOnlyWhenNeeded() {
    assertThat(calls).hasValue(0);
    LagrangeInterval first = command.interval(RATIO);
    LagrangeInterval second = command.withThreads(2).interval(RATIO);

    assertThat(calls).hasValue(first.calls() + second.calls());
    assertThat(first.calls() - second.calls())
        .isEqualTo(new IterateCommand().run(RATIO_FIT, minimum).calls());
    assertThat(second.upper()).isEqualTo(first.upper());
  }

  @Test
  void threadsChangeNoBitAndNeverSeeTheObservable() {
    Valley valley = new Valley(6, 4, 0.02, 0.03);
    LagrangeCommand serial =
        new LagrangeCommand(valley, new IterateCommand().run(valley, valley.start()));
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    ToDoubleFunction<double[]> watched =
        p -> {
          threads.add(Thread.currentThread());
          return p[0] * p[1];
        };

    LagrangeInterval one = serial.interval(watched, 4);
    LagrangeInterval three = serial.withThreads(3).interval(watched, 4);

    assertThat(three.lowerEnd().parameters()).containsExactly(one.lowerEnd().parameters());
    assertThat(three.upperEnd().parameters()).containsExactly(one.upperEnd().parameters());
    assertThat(three.calls()).isEqualTo(one.calls());
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void aLinearObservableIsCalledLittleMoreThanFcn() {
    LagrangeCommand given =
        new LagrangeCommand(RATIO_FIT, new IterateCommand().run(RATIO_FIT, minimum));
    LagrangeInterval sum = given.interval(p -> p[0] + p[1] + 0 * calls.incrementAndGet());

    assertThat(calls.get()).isLessThanOrEqualTo(sum.calls() + 4 * 2 + 15);
  }

  @Test
  void argumentsMayBeOverwritten() {
    LagrangeInterval x =
        command.interval(
            p -> {
              double value = p[0];
              Arrays.fill(p, Double.NaN);
              return value;
            });

    assertRange(x, 3, 5);
    x.upperEnd().parameters()[0] = 0;
    assertThat(x.upperEnd().parameters()[0]).isCloseTo(5, within(1e-4));
  }

  @Test
  void noCallLimitIsPassedAndNoEndIsMadeUp() {
    long needed = command.interval(RATIO, 4).calls();
    for (long limit = 1; limit < needed; limit += 7) {
      calls.set(0);
      LagrangeInterval ratio =
          new LagrangeCommand(counted, minimum).withMaxCalls(limit).interval(RATIO, 4);

      assertThat(calls.get()).isEqualTo(ratio.calls()).isLessThanOrEqualTo(limit);
      assertThat(List.of(ratio.lowerStatus(), ratio.upperStatus()))
          .contains(OUT_OF_CALLS)
          .isSubsetOf(OUT_OF_CALLS, FOUND);
      assertThat(ratio.lower() + ratio.upper()).isNaN();
      assertThat(ratio.upperEnd().deltaChi2()).isLessThan(4.001);
    }
  }

  @Test
  void scansAndRegionsKeepWhatTheyHadAtTheCallLimit() {
    long needed = command.scanTo(RATIO, 1).calls();
    LagrangeScan scan = command.withMaxCalls(needed / 2).scanTo(RATIO, 1);
    LagrangeRegion region = command.withMaxCalls(100).region(p -> p[0], p -> p[1], 1);

    assertThat(scan.points()).extracting(LagrangePoint::status).contains(FOUND, OUT_OF_CALLS);
    assertThat(region.points())
        .extracting(LagrangeRegion.BoundaryPoint::status)
        .contains(FOUND, OUT_OF_CALLS);
    assertThat(region.calls()).isLessThanOrEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 60})
  void anInterruptEndsTheSearchAndSpoilsNoLaterOne(int afterCalls) {
    LagrangeCommand interrupted =
        command.withListener(
            progress -> {
              if (progress.calls() == afterCalls) {
                Thread.currentThread().interrupt();
              }
            });
    if (afterCalls == 0) {
      Thread.currentThread().interrupt();
    }
    LagrangeInterval ratio = interrupted.interval(RATIO, 4);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(ratio.upperStatus()).isEqualTo(INTERRUPTED);
    assertThat(calls).hasValue(afterCalls);
    assertRange(command.interval(RATIO, 4), 0.902832, 4.430501);
  }

  @Test
  void progressCountsOnFromIterate() {
    List<Progress> heard = new ArrayList<>();
    LagrangeInterval ratio = command.withListener(heard::add).interval(RATIO);

    assertThat(heard)
        .hasSize((int) ratio.calls())
        .extracting(Progress::calls)
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(heard).extracting(Progress::stage).contains("lower end", "upper end");
  }

  @Test
  void aCheckpointCoversIterateAndTheSearch(@TempDir Path directory) {
    Path file = directory.resolve("ratio.checkpoint");
    LagrangeInterval first = command.withCheckpoint(file).interval(RATIO, 4);
    calls.set(0);
    LagrangeInterval again =
        new LagrangeCommand(counted, minimum).withCheckpoint(file).interval(RATIO, 4);

    assertThat(again.upper()).isEqualTo(first.upper());
    assertThat(calls.get()).as("only the calls that check the file").isLessThanOrEqualTo(6);
  }

  @Test
  void fcnsOwnGradientSavesCallsAndAWrongOneDoesNoHarm() {
    MnUserParameters start =
        new MnUserParameters(
            new double[12], IntStream.range(0, 12).mapToDouble(i -> 0.1).toArray());
    Function<FCNBase, LagrangeInterval> sum =
        fcn ->
            new LagrangeCommand(fcn, new IterateCommand().run(fcn, start))
                .interval(p -> p[0] + 2 * p[1], 0.25);
    LagrangeInterval byValues = sum.apply(new WithGradient(0)::valueOf);
    LagrangeInterval byGradient = sum.apply(new WithGradient(0));

    assertThat(byGradient.calls()).isLessThan(byValues.calls() / 2);
    for (LagrangeInterval interval : List.of(byGradient, sum.apply(new WithGradient(5)))) {
      assertRange(interval, byValues.lowerEnd().value(), byValues.upperEnd().value());
    }
  }

  @Test
  void fixedAndConstantParametersKeepTheirPlacesAndValues() {
    MnUserParameters start = new MnUserParameters();
    start.add("constant", 10);
    start.add("fixed", 2, 0.1);
    start.add("free", 0, 0.1);
    start.fix("fixed");
    LagrangeCommand partly = afterMigrad(p -> square(p[2] - p[1]) + square(p[1] - 3), start);
    LagrangeInterval sum = partly.interval(p -> p[0] + p[1] + p[2]);

    assertRange(sum, 13, 15);
    assertThat(sum.upperEnd().parameters()).startsWith(10, 2);
    assertThat(sum.upperEnd().parametersAtLimit()).isEmpty();
    assertThat(partly.interval(p -> p[1]).upperStatus()).isEqualTo(CONSTANT);
  }

  @Test
  void withNoVariableParameterEverythingIsConstant() {
    MnUserParameters start = start(3, 1);
    start.fix(0);
    start.fix(1);
    LagrangeCommand frozen =
        new LagrangeCommand(RATIO_FIT, new IterateCommand().run(RATIO_FIT, start));
    LagrangeInterval ratio = frozen.interval(RATIO);

    assertThat(new double[] {ratio.value(), ratio.lower(), ratio.upper()}).containsExactly(3, 0, 0);
    assertThat(ratio.isValid()).isFalse();
    assertThat(ratio.toString()).contains("does not depend on the variable parameters");
    assertThat(frozen.scan(RATIO, 1, 2).points())
        .extracting(LagrangePoint::status)
        .containsExactly(CONSTANT, CONSTANT);
    assertThat(frozen.region(RATIO, RATIO, 1).boundary()).isEmpty();
  }

  @Test
  void roundingIsNoDependence() {
    assertThat(command.interval(p -> square(Math.sin(p[0])) + square(Math.cos(p[0]))).lowerStatus())
        .isEqualTo(CONSTANT);
  }

  @Test
  void confidenceLevels() {
    assertRange(command.intervalAtConfidence(p -> p[0], 0.95), 4 - 1.959964, 4 + 1.959964);
    assertThat(command.intervalAtConfidence(p -> p[0], 0.682689492137).deltaChi2())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.interval(p -> Math.sqrt(-p[0])))
        .withMessageContainingAll("NaN", "x = 4.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.region(RATIO, p -> Double.NaN, 1))
        .withMessageContaining("second observable");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.interval(RATIO, -1))
        .withMessageContaining("-1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.scanTo(RATIO, Double.NaN))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.intervalAtConfidence(RATIO, 95))
        .withMessageContaining("0.95");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.scan(RATIO))
        .withMessageContaining("scanTo");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.region(RATIO, RATIO, 1, 3))
        .withMessageContaining("4 points");
  }

  @Test
  void theHessianOfAnotherFunctionIsRefused() {
    LagrangeCommand mixedUp =
        new LagrangeCommand(p -> square(p[0]), new IterateCommand().run(RATIO_FIT, minimum));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> mixedUp.interval(RATIO))
        .withMessageContaining("another function");
  }

  @Test
  void exceptionsReachTheCaller() {
    RuntimeException failure = new IllegalStateException("no prediction");
    ToDoubleFunction<double[]> fragile =
        p -> {
          if (p[0] > 6) {
            throw failure;
          }
          return RATIO_FIT.valueOf(p);
        };
    IterateResult hessian = new IterateCommand().run(RATIO_FIT, minimum);

    assertThatThrownBy(
            () -> new LagrangeCommand(fragile::applyAsDouble, hessian).interval(p -> p[0], 9))
        .isInstanceOf(FcnException.class)
        .hasCause(failure);
    assertThatThrownBy(() -> command.interval(fragile, 9)).isSameAs(failure);
  }

  @Test
  void migradsSetbacksAreNotLogged() {
    List<LogRecord> logged = new ArrayList<>();
    Logger log = Logger.getLogger("org.freehep.math.minuit");
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            logged.add(entry);
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    log.addHandler(handler);
    try {
      command.interval(RATIO, 17);
    } finally {
      log.removeHandler(handler);
    }
    assertThat(logged).isEmpty();
  }
}
