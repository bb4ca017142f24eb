package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jiterate.testing.Sums.origin;
import static org.jiterate.testing.Sums.square;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.CheckpointException;
import org.jiterate.eval.Evaluator;
import org.jiterate.testing.Sums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Terms through threads, checkpoints and other people's evaluators. */
class TermCallsTest {
  private static final int VERSION_BYTE = 23;
  private final AtomicInteger calls = new AtomicInteger();
  @TempDir private Path directory;

  private SumFcn sum() {
    return Sums.of(
        p -> {
          calls.incrementAndGet();
          return new double[] {
            8 + square(p[0] + p[1] - 1), 8 + Math.cosh(p[0] - 2 * p[1]) + square(p[1])
          };
        },
        new Term("one", 9),
        new Term("two", 9));
  }

  private static String everything(IterateCommand command, FCNBase fcn) {
    IterateResult result = command.run(fcn, origin(2));
    return ""
        + result.terms()
        + result.sensitivities(p -> p[1], 1)
        + result.dynamicEigenvectorSets(0.9).toTable();
  }

  @Test
  void threadsGiveTheSameBits() {
    String serial = everything(new IterateCommand(), sum());
    assertThat(everything(new IterateCommand().withThreads(3), sum())).isEqualTo(serial);
    assertThat(everything(new IterateCommand().withThreads(2, () -> sum()), sum()))
        .isEqualTo(serial);
  }

  @Test
  void aCheckpointKeepsTheTerms() {
    IterateCommand command = new IterateCommand().withCheckpoint(directory.resolve("calls"));
    String first = everything(command, sum());
    int made = calls.getAndSet(0);
    assertThat(everything(command, sum())).isEqualTo(first);
    // Each of the three runs checks two values and two lists of terms, and ends at the minimum.
    assertThat(calls.get()).isLessThanOrEqualTo(3 * 5).isLessThan(made);
  }

  @Test
  void aCheckpointOfValuesGainsTermsAndTheNextVersion() throws IOException {
    Path file = directory.resolve("calls");
    IterateCommand command = new IterateCommand().withCheckpoint(file);
    SumFcn sum = sum();
    command.run(sum::valueOf, origin(2));
    assertThat(Files.readAllBytes(file)[VERSION_BYTE]).isEqualTo((byte) 1);

    assertThat(everything(command, sum)).isEqualTo(everything(new IterateCommand(), sum));
    assertThat(Files.readAllBytes(file)[VERSION_BYTE]).isEqualTo((byte) 2);
    assertThat(command.run(sum::valueOf, origin(2)).isAccurate()).isTrue();
  }

  @Test
  void aCheckpointRefusesOtherTerms() {
    IterateCommand command = new IterateCommand().withCheckpoint(directory.resolve("calls"));
    command.run(Sums.disagreeing(), origin(1));
    SumFcn swapped =
        Sums.of(
            p -> Sums.disagreeing().termValues(new double[] {-p[0]}),
            new Term("high", 10),
            new Term("low", 10));
    command.run(Sums.disagreeing(), origin(1)).eigenvectorSets(1);
    assertThatThrownBy(() -> command.run(swapped, origin(1)))
        .isInstanceOf(CheckpointException.class)
        .hasMessageContaining("its list of terms");
  }

  @Test
  void anEvaluatorThatKnowsOnlyValuesStillWorks() {
    Evaluator ofValues =
        fcn ->
            batch -> {
              for (int i = 0; i < batch.size(); i++) {
                batch.putValue(i, fcn.valueOf(batch.point(i)));
              }
            };
    IterateResult result = new IterateCommand().withEvaluator(ofValues).run(sum(), origin(2));
    assertThat(result.isAccurate()).isTrue();
    assertThat(result.eigenvectorSets(1).isValid()).isTrue();
    assertThatThrownBy(() -> result.sensitivities(p -> p[0], 1))
        .hasMessageContaining("The evaluator gave no terms");
  }
}
