package org.jiterate.eval.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jiterate.eval.internal.Bowl.PROBLEM;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jiterate.eval.CheckpointException;
import org.jiterate.eval.Evaluator;
import org.jiterate.testing.ChildJvm;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only another process can show: locks, a disk that fills, and the memory needed. */
class CheckpointProcessTest {
  @TempDir private Path directory;

  /** Makes the calls of a bowl, and prints how many were real, or what went wrong. */
  static final class Run {
    public static void main(String[] args) {
      int parameters = Integer.parseInt(args[2]);
      Bowl bowl = new Bowl();
      Evaluator evaluator = Checkpoint.around(Evaluator.threads(2), Path.of(args[0]), PROBLEM);
      try (Calls calls = new Calls(bowl, evaluator, Long.MAX_VALUE, null)) {
        calls.values(Integer.parseInt(args[1]), k -> Arrays.copyOf(Bowl.point(k), parameters));
        System.out.print(bowl.calls);
      } catch (CheckpointException e) {
        System.out.print(e.getMessage());
      }
    }
  }

  @Test
  void aFileInUseIsRefusedHereAndInAnotherProcess() throws Exception {
    Path file = directory.resolve("fit.checkpoint");
    try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
      checkpoint.wrap(new Bowl()).valueOf(Bowl.point(0));
      assertThatThrownBy(() -> Checkpoint.open(directory.resolve("./fit.checkpoint"), PROBLEM))
          .hasMessageContaining("in use by another run in this program");
      assertThat(run(file, 10, 2)).contains("in use by another process");
    }
    assertThat(run(file, 10, 2)).as("9 new calls and a check").isEqualTo("10");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFullDiskIsAClearErrorAndLosesNothing() throws Exception {
    Path file = directory.resolve("fit.checkpoint");
    ProcessBuilder limited = ChildJvm.main(Run.class, file, 1000, 2);
    limited.command().addAll(0, List.of("sh", "-c", "ulimit -f 16 && exec \"$@\"", "sh"));
    assertThat(ChildJvm.outputOf(limited))
        .startsWith("Cannot write checkpoint " + file)
        .endsWith("make room and run again.");
    int kept;
    try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
      kept = checkpoint.earlierCalls();
    }
    assertThat(kept).as("8 kB in records of at most 53 bytes").isGreaterThan(150);
    assertThat(Integer.parseInt(run(file, 1000, 2))).isBetween(1000 - kept, 1000 - kept + 2);
  }

  @Test
  @Slow
  void aRoundOfThreeHundredParametersTakesUnderFiftyBytesACall() throws Exception {
    Path file = directory.resolve("large.checkpoint");
    int calls = 2 * 300 * 300;
    assertThat(run(file, calls, 300)).isEqualTo(String.valueOf(calls));
    assertThat(Files.size(file)).isLessThan(50L * calls);
    ProcessBuilder resumed = ChildJvm.main(Run.class, file, calls, 300);
    resumed.command().replaceAll(word -> word.startsWith("-Xmx") ? "-Xmx32m" : word);
    assertThat(Integer.parseInt(ChildJvm.outputOf(resumed))).isLessThanOrEqualTo(2);
  }

  private static String run(Path file, int calls, int parameters) throws Exception {
    return ChildJvm.outputOf(ChildJvm.main(Run.class, file, calls, parameters));
  }
}
