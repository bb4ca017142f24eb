package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jiterate.testing.ChildJvm;
import org.jiterate.testing.Slow;
import org.jiterate.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class WorkerOptionTest {
  @TempDir Path directory;

  @Test
  void theFiveLineExampleRuns() {
    Tools.require("python3");
    Invocation run =
        Invocation.of(
            "run examples/rosenbrock.minuit --json --worker 'python3 examples/rosenbrock.py'");
    assertThat(run.succeeded().ofParameters("error"))
        .containsExactly(new double[] {1, Math.sqrt(4.01)}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--worker ./no-such-fit|cannot start the worker './no-such-fit'",
        "--worker ' '|empty",
        "--worker 'a \"b'|no closing \"",
        "--worker a --function valley|only one of",
        "--worker a --worker-timeout 0|positive",
        "--function valley --worker-timeout 1|needs --worker"
      })
  void aMistakeInTheOptionsIsOneLine(String options, String cause) {
    Invocation run = Invocation.of("run " + options);
    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).hasLineCount(1).contains(cause);
  }

  @Test
  void setGradientNeedsAWorkerThatHasOneAlsoBeforeTheParameters() {
    Tools.require("python3");
    String script = "SET GRADIENT\nt\n1 'a' 0 1\n2 'b' 0 1\n\nMIGRAD\n";
    assertThat(
            Invocation.of("run --worker 'python3 examples/experiments.py'", script)
                .succeeded()
                .err())
        .isEmpty();
    assertThat(Invocation.of("run --worker 'python3 examples/rosenbrock.py'", script).err())
        .contains("declares a gradient");
  }

  /** The worker prints each call, and crashes in the one that a file names. */
  @Test
  void theCheckpointKeepsFinishedCallsAndObservablesOverACrash() throws IOException {
    Tools.require("python3");
    Path last = Files.writeString(directory.resolve("last"), "-1");
    String counting =
        "for n, line in enumerate(sys.stdin):\n    print('call')\n    assert n != int(open(sys.argv[1]).read())";
    String source = Files.readString(Path.of("examples/experiments.py"));
    Path worker =
        Files.writeString(
            directory.resolve("w.py"), source.replace("for line in sys.stdin:", counting));
    String command =
        "run examples/experiments.minuit --json --worker 'python3 \"%s\" \"%s\"'"
            .formatted(worker, last);
    Invocation whole = Invocation.of(command).succeeded();
    command += " --checkpoint '" + directory.resolve("calls") + "'";

    Files.writeString(last, "40");
    Invocation crashed = Invocation.of(command);
    assertThat(crashed.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(crashed.err())
        .containsOnlyOnce("jiterate:")
        .contains("exit code 1", "| AssertionError");

    Files.writeString(last, "-1");
    Invocation resumed = Invocation.of(command).succeeded();
    assertThat(resumed.out()).isEqualTo(whole.out());
    // Flags 1 and 3, and the stored calls that are checked: at most two of each of three kinds.
    int unavoidable = 2 + 6;
    assertThat(calls(resumed)).isLessThanOrEqualTo(calls(whole) - 39 + unavoidable);
    Invocation replayed = Invocation.of(command + " --threads 2").succeeded();
    assertThat(replayed.out()).isEqualTo(whole.out());
    assertThat(calls(replayed)).isLessThanOrEqualTo(unavoidable + 2);
  }

  private static long calls(Invocation run) {
    return run.err().lines().filter("call"::equals).count();
  }

  /** Starts two workers that print their process numbers and then run this. */
  private Process withWorkers(String program) throws IOException {
    Tools.require("sh");
    String worker = "sh -c 'echo $$; " + program + "'";
    return ChildJvm.main(
            Main.class, "compare", "--start", "a=1", "--threads", 2, "--worker", worker)
        .start();
  }

  private static List<ProcessHandle> workersOf(BufferedReader output) {
    return output
        .lines()
        .limit(2)
        .map(line -> ProcessHandle.of(Long.parseLong(line)).orElseThrow())
        .toList();
  }

  /** An orphan that has ended may never be collected, but it loses its command. */
  private static void awaitEnd(List<ProcessHandle> workers) throws InterruptedException {
    while (workers.stream().anyMatch(worker -> worker.info().command().isPresent())) {
      Thread.sleep(10);
    }
  }

  @Test
  @Slow
  void aSilentWorkerDrawsAHintAndEndsWithJiterate() throws Exception {
    Process jiterate = withWorkers("sleep 300");
    try {
      BufferedReader output = jiterate.inputReader();
      List<ProcessHandle> workers = workersOf(output);
      assertThat(output.readLine()).contains("has not answered its first call", "flush");
      List<ProcessHandle> family = jiterate.descendants().toList();
      assertThat(family).containsAll(workers);
      jiterate.toHandle().destroy();
      assertThat(output.readLine()).isNull();
      awaitEnd(family);
    } finally {
      jiterate.destroyForcibly();
    }
  }

  @Test
  void afterJiterateIsKilledWorkersEndAtTheirNextRead() throws Exception {
    Process jiterate = withWorkers("while read line; do :; done");
    try {
      List<ProcessHandle> workers = workersOf(jiterate.inputReader());
      assertThat(workers).allMatch(ProcessHandle::isAlive);
      jiterate.toHandle().destroyForcibly();
      awaitEnd(workers);
    } finally {
      jiterate.destroyForcibly();
    }
  }
}
