package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.IterateResult.Status;
import org.jiterate.eval.FcnException;
import org.jiterate.eval.Progress;
import org.jiterate.functions.Valley;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.testing.RandomFit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How ITERATE calls FCN: limits, the budget, interrupts, failures, threads and progress. */
class IterateCallsTest {
  private final Valley valley = new Valley(6, 5, 0.02, 0.01);

  @Property(tries = 300, seed = "1")
  void neverCrossesALimit(@ForAll @IntRange(min = 0, max = 1_000_000) int seed) {
    RandomFit fit = new RandomFit(seed);
    List<Parameter> parameters = States.parameters(fit.start());
    AtomicInteger outside = new AtomicInteger();
    FCNBase guarded =
        p -> {
          for (int i = 0; i < p.length; i++) {
            if (!(p[i] >= parameters.get(i).lower() && p[i] <= parameters.get(i).upper())) {
              outside.incrementAndGet();
            }
          }
          return fit.valueOf(p);
        };
    new IterateCommand().run(guarded, fit.start()).eigenvectorSets(4);
    assertThat(outside).hasValue(0);
  }

  @Test
  void everyCallLimitHoldsAndKeepsTheBestResultSoFar() {
    IterateResult whole = new IterateCommand().run(valley, valley.start());
    IterateResult result = whole;
    for (int limit = 1; limit < whole.calls(); limit++) {
      AtomicInteger made = new AtomicInteger();
      FCNBase counted =
          p -> {
            made.incrementAndGet();
            return valley.valueOf(p);
          };
      result = new IterateCommand().withMaxCalls(limit).run(counted, valley.start());
      assertThat(result.calls()).isEqualTo(made.get()).isLessThanOrEqualTo(limit);
      assertThat(result.status()).isEqualTo(Status.CALL_LIMIT);
      assertThat(result.diagnostics().get(0).kind()).isEqualTo(Kind.CALL_LIMIT);
      assertThat(result.state().isValid()).isFalse();
    }
    assertThat(miss(result.errors(), valley.exactErrors().orElseThrow())).isLessThan(0.02);
  }

  @Test
  void callLimitInsideAShallowWellKeepsTheEarlierRounds() {
    FCNBase fcn = p -> 0.3 * (1 - Math.cos(p[0])) + square(p[1]);
    IterateResult whole = new IterateCommand().run(fcn, start(0, 0));
    for (long limit = whole.history().get(0).calls(); limit < whole.calls(); limit++) {
      IterateResult result = new IterateCommand().withMaxCalls(limit).run(fcn, start(0, 0));
      assertThat(result.error("y")).as("limit %d", limit).isCloseTo(1, within(0.05));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void interruptStopsTheRunAndStaysSet(int threads) {
    Thread caller = Thread.currentThread();
    AtomicInteger made = new AtomicInteger();
    FCNBase interrupting =
        p -> {
          if (made.incrementAndGet() == 100) {
            caller.interrupt();
          }
          return valley.valueOf(p);
        };
    IterateResult result =
        new IterateCommand().withThreads(threads).run(interrupting, valley.start());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(result.isAccurate()).isFalse();
    assertThat(result.calls()).isEqualTo(made.get());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void fcnsExceptionArrivesWithItsPoint(int threads) {
    RuntimeException failure = new ArithmeticException("no convergence");
    FCNBase failing =
        p -> {
          if (p[1] > 2) {
            p[1] = 0;
            throw failure;
          }
          return square(p[0]) + square(p[1] - 2);
        };
    assertThatThrownBy(() -> new IterateCommand().withThreads(threads).run(failing, start(0, 2)))
        .isInstanceOfSatisfying(FcnException.class, e -> assertThat(e.point()[1]).isGreaterThan(2))
        .hasCause(failure);
  }

  @Test
  void everyEvaluatorGivesTheSameBits() {
    IterateCommand serial = new IterateCommand();
    IterateResult expected = serial.run(valley, valley.start());
    ExecutorService executor = Executors.newFixedThreadPool(3);
    try {
      for (IterateCommand command :
          List.of(
              serial.withThreads(2),
              serial.withThreads(7),
              serial.withExecutor(executor),
              serial.withThreads(4, this::boundToOneThread))) {
        IterateResult result = command.run(valley, valley.start());
        assertThat(States.toArray(result.covariance()))
            .isEqualTo(States.toArray(expected.covariance()));
        assertThat(result.history()).isEqualTo(expected.history());
      }
      assertThat(executor.isShutdown()).isFalse();
    } finally {
      executor.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  @Timeout(60)
  void fitsThatFillTheirOwnPoolFinish(int size) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(size);
    CyclicBarrier allRunning = new CyclicBarrier(size);
    Callable<double[]> fit =
        () -> {
          allRunning.await();
          return new IterateCommand().withExecutor(pool).run(valley, valley.start()).errors();
        };
    try {
      for (Future<double[]> errors : pool.invokeAll(Collections.nCopies(size, fit))) {
        assertThat(errors.get())
            .isEqualTo(new IterateCommand().run(valley, valley.start()).errors());
      }
    } finally {
      pool.shutdownNow();
    }
  }

  private FCNBase boundToOneThread() {
    Thread owner = Thread.currentThread();
    return p -> Thread.currentThread() == owner ? valley.valueOf(p) : Double.NaN;
  }

  @Test
  void fcnMayOverwriteItsArgument() {
    FCNBase scribbling =
        p -> {
          double value = valley.valueOf(p);
          Arrays.fill(p, Double.NaN);
          return value;
        };
    assertThat(new IterateCommand().run(scribbling, valley.start()).errors())
        .isEqualTo(new IterateCommand().run(valley, valley.start()).errors());
  }

  @Test
  void listenerHearsEveryCallInOrder() {
    List<Progress> heard = new ArrayList<>();
    IterateResult result =
        new IterateCommand().withThreads(3).withListener(heard::add).run(valley, valley.start());
    assertThat(heard.stream().map(progress -> (int) progress.calls()))
        .containsExactlyElementsOf(IntStream.rangeClosed(1, (int) result.calls()).boxed().toList());
    assertThat(heard).allMatch(progress -> progress.expectedCalls() >= progress.calls());
    assertThat(heard.stream().map(Progress::stage).distinct()).hasSizeGreaterThan(2);
  }
}
