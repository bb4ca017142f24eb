package org.jiterate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.script.ScriptFcn;
import org.jiterate.testing.ChildJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointOptionTest {
  /** MIGRAD needs over 100 calls on Rosenbrock's valley, so this is one of its own. */
  private static final int FATAL_CALL = 60;

  private static final int CALLS_CHECKED_AGAIN = 3;

  @TempDir Path directory;

  static final class Stalling implements FCNBase {
    static final AtomicInteger CALLS = new AtomicInteger();

    @Override
    public double valueOf(double[] p) {
      if (CALLS.incrementAndGet() == FATAL_CALL && System.getenv("STALL") != null) {
        System.out.println("stalled");
        while (true) {
          LockSupport.park();
        }
      }
      return Math.pow(1 - p[0], 2) + 100 * Math.pow(p[1] - p[0] * p[0], 2);
    }
  }

  static final class Switching implements ScriptFcn {
    private double width = 1;

    @Override
    public double valueOf(double[] p, int flag) {
      width = flag == 6 ? 2 : width;
      return valueOf(p);
    }

    @Override
    public double valueOf(double[] p) {
      return Math.pow(p[0] / width, 2);
    }
  }

  private String checkpoint() {
    return " --checkpoint '" + directory.resolve("calls") + "'";
  }

  @ParameterizedTest
  @ValueSource(strings = {"compare --start a=-1.2,b=1", "run examples/rosenbrock.minuit"})
  void resumesAfterBeingKilledInMigrad(String start) throws IOException, InterruptedException {
    String command = start + " --json --fcn " + Stalling.class.getName();
    ProcessBuilder doomed =
        ChildJvm.main(Main.class, (Object[]) Invocation.words(command + checkpoint()));
    doomed.environment().put("STALL", "yes");
    doomed.environment().remove("JMINUIT_JAR");
    Process process = doomed.start();
    try {
      assertThat(process.inputReader(UTF_8).lines().anyMatch("stalled"::equals)).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }

    Stalling.CALLS.set(0);
    String unbroken = Invocation.of(command).succeeded().out();
    int all = Stalling.CALLS.getAndSet(0);
    assertThat(Invocation.of(command + " --threads 2" + checkpoint()).out()).isEqualTo(unbroken);
    assertThat(Stalling.CALLS.get())
        .isLessThanOrEqualTo(all - (FATAL_CALL - 1) + CALLS_CHECKED_AGAIN);
  }

  @Test
  void fitResumesFromATornFileAndRefusesOtherData() throws IOException {
    String command = "fit - --json --model a*exp(-b*x) --start a=1,b=1" + checkpoint();
    String table = "0 8.1\n1 4\n2 2.2\n3 1\n";
    String unbroken = Invocation.of(command, table).succeeded().out();
    Path file = directory.resolve("calls");
    byte[] torn = Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2);
    Files.write(file, torn);

    Invocation other = Invocation.of(command, table + "4 0.5\n");
    assertThat(other.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(file).hasBinaryContent(torn);
    Invocation resumed = Invocation.of(command, table);
    assertThat(resumed.err()).contains("to resume from");
    assertThat(resumed.out()).isEqualTo(unbroken);
  }

  @Test
  void doesNotAnswerForAnFcnThatAFlagHasChanged() {
    String command = "run --json --fcn " + Switching.class.getName() + checkpoint();
    for (int run = 0; run < 2; run++) {
      assertThat(
              Invocation.of(command, "Title\n1 a 0 1\n\nITERATE\nCALL FCN 6\nITERATE\n")
                  .number("/parameters/0/error"))
          .isCloseTo(2, within(1e-4));
    }
  }
}
