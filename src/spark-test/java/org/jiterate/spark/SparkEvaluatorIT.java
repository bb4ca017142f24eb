package org.jiterate.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.JobExecutionStatus;
import org.apache.spark.api.java.JavaSparkContext;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeCommand;
import org.jiterate.LagrangeInterval;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.FcnException;
import org.jiterate.eval.ProgressListener;
import org.jiterate.eval.internal.Calls;
import org.jiterate.eval.internal.StoppedException;
import org.jiterate.functions.Valley;
import org.jiterate.testing.Sums;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class SparkEvaluatorIT {
  private static final Valley VALLEY = new Valley(6, 4, 0.02, 0.03);

  private static JavaSparkContext context;

  /** Where the executors and the test leave each other signs. */
  private File sign;

  private interface Fcn extends FCNBase, Serializable {}

  @BeforeAll
  static void startCluster() throws IOException {
    String classPath = System.getProperty("java.class.path");
    context = new JavaSparkContext(Cluster.settings(classPath).setAppName("tests"));
  }

  @AfterAll
  static void stopCluster() {
    context.close();
  }

  @BeforeEach
  void startJobGroup(@TempDir Path directory) {
    sign = directory.resolve("sign").toFile();
    context.setJobGroup(sign.getPath(), "one test");
  }

  @Test
  void termsComeBackWithTheSerialBits() {
    IterateResult serial = new IterateCommand().run(Sums.disagreeing(), Sums.origin(1));
    IterateResult onSpark =
        new IterateCommand()
            .withEvaluator(SparkEvaluator.of(context))
            .run(Sums.disagreeing(), Sums.origin(1));
    assertThat(onSpark.terms()).hasSize(2).isEqualTo(serial.terms());
    assertThat(onSpark.sensitivities(p -> p[0], 1)).isEqualTo(serial.sensitivities(p -> p[0], 1));
  }

  @Test
  void iterateSurvivesADeadExecutorWithTheSerialBitsAndFillsItsCheckpoint() {
    IterateResult serial = new IterateCommand().run(VALLEY, VALLEY.start());
    IterateCommand command = new IterateCommand().withCheckpoint(Path.of(sign + ".checkpoint"));
    IterateResult onSpark = command.withEvaluator(dyingOnce(sign)).run(VALLEY, VALLEY.start());

    assertThat(sign).as("an executor died").exists();
    assertThat(onSpark.errors()).containsExactly(serial.errors());
    assertThat(onSpark.values()).containsExactly(serial.values());
    assertThat(onSpark.eigenvalues()).containsExactly(serial.eigenvalues());
    assertThat(onSpark.calls()).isEqualTo(serial.calls());

    AtomicInteger realCalls = new AtomicInteger();
    FCNBase counted =
        p -> {
          realCalls.incrementAndGet();
          return VALLEY.valueOf(p);
        };
    assertThat(command.run(counted, VALLEY.start()).errors()).containsExactly(serial.errors());
    assertThat(realCalls).hasValueLessThanOrEqualTo(2);
  }

  @Test
  void lagrangeSurvivesADeadExecutorWithTheSerialBits() {
    LagrangeCommand command =
        new LagrangeCommand(VALLEY, new IterateCommand().run(VALLEY, VALLEY.start()));
    LagrangeInterval serial = command.interval(p -> p[0] * p[1]);
    LagrangeInterval onSpark = command.withEvaluator(dyingOnce(sign)).interval(p -> p[0] * p[1]);

    assertThat(sign).as("an executor died").exists();
    assertThat(onSpark.isValid()).isTrue();
    assertThat(onSpark.lower()).isEqualTo(serial.lower());
    assertThat(onSpark.upper()).isEqualTo(serial.upper());
  }

  @Test
  void callsRunInOtherProcesses() {
    try (Calls calls = open((Fcn) p -> (double) ProcessHandle.current().pid())) {
      assertThat(values(calls, 16)).doesNotContain((double) ProcessHandle.current().pid());
    }
  }

  @Test
  void sendsAStatefulFcnOnceAndMakesEachBatchOneJob() {
    Stateful fcn = new Stateful();
    try (Calls calls = open(fcn)) {
      for (int size : new int[] {1, 40, 101}) {
        assertThat(values(calls, size))
            .containsExactly(IntStream.range(0, size).mapToDouble(k -> k * k).toArray());
      }
      assertThat(calls.gradients(9, k -> new double[] {k})[8]).containsExactly(16);
    }
    assertThat(fcn.timesSent).isEqualTo(1);
    await(() -> jobs().length >= 4);
    assertThat(jobs()).hasSize(4);
  }

  @Test
  void resultsArriveWhileTheJobRuns() {
    File heard = sign;
    Fcn lastWaits =
        p -> {
          await(() -> p[0] < 7 || heard.exists());
          return p[0];
        };
    ProgressListener listener =
        progress -> {
          if (progress.calls() == 7) {
            leave(heard);
          }
        };
    try (Calls calls = new Calls(lastWaits, SparkEvaluator.of(context), 8, listener)) {
      assertThat(values(calls, 8)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }
  }

  @Test
  void theFirstFailureReachesTheCallerWithItsPoint() {
    Fcn failsFromThree =
        p -> {
          if (p[0] < 3) {
            return 0;
          }
          sleep(p[0] == 3 ? 500 : 0);
          throw new ArithmeticException("no integral");
        };
    try (Calls calls = open(failsFromThree)) {
      assertThatThrownBy(() -> values(calls, 12))
          .hasCauseInstanceOf(ArithmeticException.class)
          .isInstanceOfSatisfying(FcnException.class, e -> assertThat(e.point()).containsOnly(3));
    }
  }

  @Test
  void aFailureThatCannotBeSerializedKeepsItsMessage() {
    Fcn fcn =
        p -> {
          throw new Unsendable();
        };
    try (Calls calls = open(fcn)) {
      assertThatThrownBy(() -> values(calls, 1))
          .isInstanceOf(FcnException.class)
          .hasMessageContaining("Unsendable: the solver diverged");
    }
  }

  @Test
  void aFactoryThatFailsEverywhereEndsTheRunWithItsReason() {
    Evaluator evaluator =
        SparkEvaluator.of(
            context,
            () -> {
              throw new IllegalStateException("no data file");
            });
    try (Calls calls = new Calls(VALLEY, evaluator, 1, null)) {
      assertThatIllegalStateException()
          .isThrownBy(() -> values(calls, 1))
          .withMessageContainingAll("Spark gave up", "no data file");
    }
  }

  @Test
  void anInterruptCancelsTheJobAndFreesTheCores() {
    File started = sign;
    Fcn endless =
        p -> {
          leave(started);
          sleep(Long.MAX_VALUE);
          return 0;
        };
    Thread caller = Thread.currentThread();
    CompletableFuture<Void> interrupter =
        CompletableFuture.runAsync(() -> await(started::exists)).thenRun(caller::interrupt);
    try (Calls calls = open(endless)) {
      assertThatThrownBy(() -> values(calls, 20)).isInstanceOf(StoppedException.class);
    }
    assertThat(Thread.interrupted()).isTrue();
    interrupter.join();

    await(() -> Arrays.stream(jobs()).anyMatch(SparkEvaluatorIT::hasFailed));
    try (Calls calls = open((Fcn) p -> 1)) {
      assertThat(values(calls, 8)).containsOnly(1);
    }
  }

  @Test
  void whatCannotBeSerializedIsRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> open(VALLEY))
        .withMessageContainingAll("factory", Valley.class.getName());
    Thread captured = Thread.currentThread();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkEvaluator.of(context, () -> p -> captured.getPriority()))
        .withMessageContaining("java.lang.Thread");
  }

  /** The first FCN to reach its tenth call ends its process there, as kill -9 would. */
  private static Evaluator dyingOnce(File died) {
    return SparkEvaluator.of(
        context,
        () -> {
          AtomicInteger calls = new AtomicInteger();
          return p -> {
            if (calls.incrementAndGet() == 10 && leave(died)) {
              Runtime.getRuntime().halt(137);
            }
            return VALLEY.valueOf(p);
          };
        });
  }

  private static Calls open(FCNBase fcn) {
    return new Calls(fcn, SparkEvaluator.of(context), Long.MAX_VALUE, null);
  }

  private static double[] values(Calls calls, int size) {
    return calls.values(size, k -> new double[] {k});
  }

  private int[] jobs() {
    return context.statusTracker().getJobIdsForGroup(sign.getPath());
  }

  private static boolean hasFailed(int job) {
    return context.statusTracker().getJobInfo(job).status() == JobExecutionStatus.FAILED;
  }

  private static boolean leave(File sign) {
    try {
      return sign.createNewFile();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      sleep(20);
    }
  }

  private static void sleep(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** x², by way of a field that a second thread would overwrite. */
  private static final class Stateful implements FCNGradientBase, Serializable {
    private static final long serialVersionUID = 1L;

    private volatile double x;
    private transient int timesSent;

    @Override
    public double valueOf(double[] p) {
      x = p[0];
      sleep(5);
      return x * x;
    }

    @Override
    public double[] gradient(double[] p) {
      return new double[] {2 * p[0]};
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
      timesSent++;
      out.defaultWriteObject();
    }
  }

  private static final class Unsendable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final Object solver = new Object();

    Unsendable() {
      super("the solver diverged");
    }
  }
}
