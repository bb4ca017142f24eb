package org.jiterate.eval.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jiterate.eval.internal.Bowl.PROBLEM;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.eval.CheckpointException;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.FcnException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
  private Path file;

  @BeforeEach
  void nameFile(@TempDir Path directory) {
    file = directory.resolve("fit.checkpoint");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void makesOnlyTheMissingCallsAndCountsThemAll(int threads) {
    try (Calls calls = open(new Bowl(), threads)) {
      calls.values(30, k -> Bowl.point(2 * k));
      calls.gradients(10, Bowl::point);
    }
    Bowl bowl = new Bowl();
    List<Long> heard = new ArrayList<>();
    try (Calls calls = new Calls(bowl, evaluator(threads), 80, p -> heard.add(p.calls()))) {
      double[] values = calls.values(60, Bowl::point);
      double[][] gradients = calls.gradients(20, Bowl::point);
      for (int k = 0; k < 60; k++) {
        assertThat(values[k]).isEqualTo(k * k + 3 * (k + 1) * (k + 1));
        assertThat(gradients[k % 20]).containsExactly(2 * (k % 20), 6 * (k % 20 + 1));
      }
      assertThatThrownBy(() -> calls.value(Bowl.point(0))).isInstanceOf(StoppedException.class);
    }
    assertThat(heard).hasSize(80).isSorted();
    assertThat(bowl.calls).hasValueBetween(30 + 10, 30 + 10 + 3);
  }

  @Test
  void keepsTheCallsBeforeOneThatThrows() {
    FCNBase failsAtSeven = p -> 1 / (7 - (int) p[0]);
    try (Calls calls = open(failsAtSeven, 1)) {
      assertThatThrownBy(() -> calls.values(10, Bowl::point))
          .isInstanceOfSatisfying(
              FcnException.class, e -> assertThat(e.point()).containsExactly(7, 8));
    }
    assertThat(storedCalls()).isEqualTo(7);
  }

  @Test
  void keepsEveryBitOfPointsAndValues() {
    double[] specials = {0.0, -0.0, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY};
    for (int run = 0; run < 2; run++) {
      try (Calls calls = open(p -> p[0], 1)) {
        assertThat(calls.values(specials.length, k -> new double[] {specials[k]}))
            .containsExactly(specials);
      }
      assertThat(storedCalls()).isEqualTo(specials.length);
    }
  }

  @Test
  void refusesAnFcnThatAgreesOnlyAtTheMinimum() throws IOException {
    try (Calls calls = open(p -> p[0] * p[0], 1)) {
      calls.values(100, k -> new double[] {k % 99});
    }
    Files.write(file, new byte[] {'V', 0}, StandardOpenOption.APPEND);
    assertRefused(p -> 2 * p[0] * p[0], "was 9604.0 and is now 19208.0");
  }

  @Test
  void looksPastAWallAndNanForACallToCheck() throws IOException {
    double[] values = {1e30, 5, Double.NaN};
    try (Calls calls = open(p -> values[(int) p[0]], 1)) {
      calls.values(3, Bowl::point);
    }
    values[1] = 6;
    assertRefused(p -> values[(int) p[0]], "was 5.0 and is now 6.0");
  }

  @Test
  void refusesAChangedGradientBeforeItStoresAValue() throws IOException {
    try (Calls calls = open(new Bowl(), 1)) {
      calls.value(Bowl.point(1));
      calls.gradients(1, Bowl::point);
    }
    Bowl changed =
        new Bowl() {
          @Override
          public double[] gradient(double[] p) {
            return new double[] {2 * p[0], 3 * p[1]};
          }
        };
    assertRefused(changed, "element 1 of its gradient was 6.0 and is now 3.0");
  }

  @Test
  void refusesAChangedFcnOfNoParameters() throws IOException {
    try (Calls calls = open(p -> 1, 1)) {
      calls.value(new double[0]);
    }
    assertRefused(p -> 2, "was 1.0 and is now 2.0");
  }

  @Test
  void refusesAnFcnThatNeedsMoreParameters() throws IOException {
    try (Calls calls = open(new Bowl(), 1)) {
      calls.value(Bowl.point(1));
    }
    assertRefused(p -> p[2], "fails at a stored point");
  }

  @Test
  void anInterruptLeavesTheFileInOrder() {
    for (int run = 1; run <= 2; run++) {
      Thread.currentThread().interrupt();
      try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
        FCNBase fcn = checkpoint.wrap(new Bowl());
        IntStream.range(0, 5 * run).forEach(k -> fcn.valueOf(Bowl.point(k)));
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(storedCalls()).isEqualTo(5 * run);
    }
  }

  @Test
  void severalWrappedFcnsShareOneFileAcrossThreads() {
    Bowl bowl = new Bowl();
    for (int size : new int[] {1000, 2000}) {
      try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM);
          Calls calls =
              new Calls(bowl, Evaluator.threads(4, () -> checkpoint.wrap(bowl)), size, null)) {
        assertThat(calls.values(size, Bowl::point)[999]).isEqualTo(999 * 999 + 3e6);
      }
    }
    assertThat(storedCalls()).isEqualTo(2000);
    assertThat(bowl.calls).hasValueBetween(2000, 2002);
  }

  @Test
  void theWrapperHasAGradientOnlyIfFcnHas() {
    try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
      assertThat(checkpoint.wrap(new Bowl()).hasGradient()).isTrue();
      assertThat(checkpoint.wrap(p -> 0).hasGradient()).isFalse();
    }
  }

  @Test
  void anFcnMayWriteIntoItsArgument() {
    FCNBase scribbler =
        p -> {
          double x = p[0];
          Arrays.fill(p, 0);
          return x;
        };
    for (int run = 0; run < 2; run++) {
      try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
        assertThat(checkpoint.wrap(scribbler).valueOf(Bowl.point(4))).isEqualTo(4);
      }
    }
    assertThat(storedCalls()).isEqualTo(1);
  }

  @Test
  void anEvaluatorThatCannotOpenReleasesTheFile() {
    Evaluator broken =
        fcn -> {
          throw new IllegalStateException("no cluster");
        };
    assertThatThrownBy(() -> Checkpoint.around(broken, file, PROBLEM).open(new Bowl()))
        .hasMessage("no cluster");
    assertThat(storedCalls()).isZero();
  }

  private Evaluator evaluator(int threads) {
    return Checkpoint.around(Evaluator.threads(threads), file, PROBLEM);
  }

  private Calls open(FCNBase fcn, int threads) {
    return new Calls(fcn, evaluator(threads), Long.MAX_VALUE, null);
  }

  private int storedCalls() {
    try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
      return checkpoint.earlierCalls();
    }
  }

  /** Both ways in refuse it, even at a point that the file does not hold. */
  private void assertRefused(FCNBase changed, String reason) throws IOException {
    byte[] before = Files.readAllBytes(file);
    try (Calls calls = open(changed, 2)) {
      assertThatThrownBy(() -> calls.values(2, k -> new double[] {0.5, k, 0}))
          .isInstanceOf(CheckpointException.class)
          .hasMessageContainingAll("FCN has changed", reason);
    }
    try (Checkpoint checkpoint = Checkpoint.open(file, PROBLEM)) {
      assertThatThrownBy(() -> checkpoint.wrap(changed).valueOf(new double[] {0.5, 0, 0}))
          .isInstanceOf(CheckpointException.class)
          .hasMessageContainingAll("FCN has changed", reason);
    }
    assertThat(file).hasBinaryContent(before);
  }
}
