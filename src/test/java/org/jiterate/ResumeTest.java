package org.jiterate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.CheckpointException;
import org.jiterate.eval.internal.Checkpoint;
import org.jiterate.functions.Valley;
import org.jiterate.testing.ChildJvm;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The commands with a checkpoint: killed, stopped and started again. */
@Timeout(300)
class ResumeTest {
  private static final Valley VALLEY = new Valley(8, 4, 0.02, 0.03);
  private static final int THREADS = 2;
  private static final int CHECKED_AGAIN = 2;
  private static final String CALL = "call";

  private Path file;

  /** A fit that ends in a line with every bit of its results. */
  enum Fit {
    ITERATE_THEN_LAGRANGE {
      @Override
      String run(FCNBase fcn, Path file) {
        IterateCommand iterate = new IterateCommand().withThreads(THREADS).withCheckpoint(file);
        IterateResult result = iterate.run(fcn, VALLEY.start());
        LagrangeCommand lagrange = new LagrangeCommand(fcn, result).withThreads(THREADS);
        LagrangeInterval range = lagrange.withCheckpoint(file).interval(p -> p[0] * p[1]);
        return describe(result) + " " + range.lower() + " " + range.upper();
      }
    },
    MIGRAD_AS_IN_THE_COMMAND_LINE {
      @Override
      String run(FCNBase fcn, Path file) {
        MnUserParameters start = VALLEY.start();
        start.setValue(0, 2);
        try (Checkpoint checkpoint = Checkpoint.open(file, VALLEY.name())) {
          FCNBase kept = checkpoint.wrap(fcn);
          FunctionMinimum minimum = new MnMigrad(kept, start).minimize();
          return describe(new IterateCommand().withThreads(THREADS).run(kept, minimum));
        }
      }
    };

    abstract String run(FCNBase fcn, Path file);
  }

  /** Prints a line as each call starts, and hangs after a number of them if it is still alive. */
  static final class Child {
    public static void main(String[] args) {
      Semaphore callsLeft = new Semaphore(Integer.parseInt(args[2]));
      FCNBase fcn =
          p -> {
            callsLeft.acquireUninterruptibly();
            System.out.println(CALL);
            return VALLEY.valueOf(p);
          };
      System.out.println(Fit.valueOf(args[0]).run(fcn, Path.of(args[1])));
    }
  }

  @BeforeEach
  void nameFile(@TempDir Path directory) {
    file = directory.resolve("fit.checkpoint");
  }

  @ParameterizedTest
  @EnumSource
  @Slow
  void killedThreeTimesItRepeatsOnlyTheCallsInFlightAndGivesTheSameBits(Fit fit) throws Exception {
    AtomicInteger unbrokenCalls = new AtomicInteger();
    String unbroken = fit.run(counted(unbrokenCalls), file.resolveSibling("unbroken"));

    int killedCalls = 0;
    for (double share : new double[] {0.05, 0.45, 0.25}) {
      killedCalls += runAndKill(fit, (int) (share * unbrokenCalls.get()));
    }
    AtomicInteger lastCalls = new AtomicInteger();

    assertThat(fit.run(counted(lastCalls), file)).isEqualTo(unbroken);
    int repeats = 3 * (THREADS + 2 * CHECKED_AGAIN);
    assertThat(killedCalls + lastCalls.get()).isLessThanOrEqualTo(unbrokenCalls.get() + repeats);
  }

  @Test
  void aResumedRunStopsAtTheSameCallLimitAndGoesOnUnderAHigherOne() {
    IterateCommand plain = new IterateCommand();
    IterateResult whole = plain.run(VALLEY, VALLEY.start());
    IterateCommand limited = plain.withMaxCalls(whole.calls() / 2);
    String stopped = describe(limited.run(VALLEY, VALLEY.start()));

    assertThat(describe(limited.withCheckpoint(file).run(VALLEY, VALLEY.start())))
        .isEqualTo(stopped);
    assertThat(describe(plain.withCheckpoint(file).run(VALLEY, VALLEY.start())))
        .isEqualTo(describe(whole));
    assertThat(describe(limited.withCheckpoint(file).run(VALLEY, VALLEY.start())))
        .isEqualTo(stopped);
  }

  @Test
  void anInterruptedRunGoesOn() {
    IterateCommand command = new IterateCommand().withCheckpoint(file);
    IterateResult interrupted =
        command
            .withListener(
                progress -> {
                  if (progress.calls() == 60) {
                    Thread.currentThread().interrupt();
                  }
                })
            .run(VALLEY, VALLEY.start());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted.isAccurate()).isFalse();

    AtomicInteger calls = new AtomicInteger();
    IterateResult resumed = command.run(counted(calls), VALLEY.start());
    assertThat(describe(resumed))
        .isEqualTo(describe(new IterateCommand().run(VALLEY, VALLEY.start())));
    assertThat((long) calls.get()).isLessThanOrEqualTo(resumed.calls() - 60 + CHECKED_AGAIN);
  }

  @Test
  void otherParametersAndAnFcnThatDiffersOnlyAwayFromTheMinimumAreRefused() throws Exception {
    IterateCommand command = new IterateCommand().withCheckpoint(file);
    IterateResult result = command.run(VALLEY, VALLEY.start());
    byte[] before = Files.readAllBytes(file);
    Valley smaller = new Valley(7, 4, 0.02, 0.03);
    Valley steeper = new Valley(8, 4.001, 0.02, 0.03);

    assertThatThrownBy(() -> command.run(smaller, smaller.start()))
        .isInstanceOf(CheckpointException.class)
        .hasMessageContaining("another problem");
    assertThatThrownBy(() -> command.run(steeper, steeper.start()))
        .isInstanceOf(CheckpointException.class)
        .hasMessageContaining("FCN has changed");
    assertThatThrownBy(
            () -> new LagrangeCommand(steeper, result).withCheckpoint(file).interval(p -> p[0]))
        .isInstanceOf(CheckpointException.class)
        .hasMessageContaining("FCN has changed");
    try (Checkpoint checkpoint = Checkpoint.open(file, "parameters " + result.names())) {
      assertThatThrownBy(() -> new IterateCommand().run(checkpoint.wrap(steeper), steeper.start()))
          .isInstanceOf(CheckpointException.class);
    }
    assertThat(file).hasBinaryContent(before);
  }

  /** Sends SIGKILL after {@code calls}, wherever the child is by then; returns its calls. */
  private int runAndKill(Fit fit, int calls) throws Exception {
    Process child = ChildJvm.main(Child.class, fit, file, calls + 20).start();
    try (BufferedReader output = child.inputReader(UTF_8)) {
      int started = 0;
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        // JMinuit logs its warnings between these lines.
        if (line.equals(CALL) && ++started == calls) {
          // Process.destroyForcibly would close the output too.
          child.toHandle().destroyForcibly();
        }
      }
      assertThat(child.waitFor()).isNotZero();
      assertThat(started).isGreaterThanOrEqualTo(calls);
      return started;
    } finally {
      child.destroyForcibly();
    }
  }

  private static FCNBase counted(AtomicInteger calls) {
    return p -> {
      calls.incrementAndGet();
      return VALLEY.valueOf(p);
    };
  }

  private static String describe(IterateResult result) {
    return "%s %s %s %s"
        .formatted(
            result.status(),
            result.calls(),
            Arrays.toString(result.values()),
            Arrays.toString(result.errors()));
  }
}
