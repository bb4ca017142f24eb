package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.Evaluator;
import org.jiterate.eval.ProgressListener;
import org.jiterate.functions.Valley;
import org.jiterate.testing.Manual;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/long-fits.md; the Spark profile runs the one that needs a cluster. */
class LongFitsManualTest {
  private final Valley fcn = new Valley();
  private final MnUserParameters start = fcn.start();
  private final IterateResult serial = new IterateCommand().run(fcn, start);

  @Test
  void everyExampleOnThePageIsOneThatRuns() throws IOException {
    Manual.assertExamplesAreIn(
        "docs/long-fits.md",
        "src/test/java/org/jiterate/LongFitsManualTest.java",
        "src/spark-test/java/org/jiterate/spark/SparkFit.java");
  }

  @Test
  void threads() {
    IterateResult result = new IterateCommand().withThreads(4, Valley::new).run(fcn, start);

    assertThat(result.errors()).containsExactly(serial.errors());
  }

  @Test
  void anEvaluatorOfYourOwn() {
    Evaluator backwards =
        f ->
            batch -> {
              for (int i = batch.size() - 1; i >= 0; i--) {
                batch.putValue(i, f.valueOf(batch.point(i)));
              }
            };
    IterateResult result = new IterateCommand().withEvaluator(backwards).run(fcn, start);

    assertThat(result.errors()).containsExactly(serial.errors());
  }

  @Test
  void progress() {
    List<String> lines = new ArrayList<>();
    Consumer<String> log = lines::add;

    ProgressListener listener =
        p -> log.accept(p.stage() + ": " + p.calls() + " of about " + p.expectedCalls());
    IterateResult result = new IterateCommand().withListener(listener).run(fcn, start);

    assertThat(lines)
        .hasSize((int) result.calls())
        .last()
        .asString()
        .contains(result.calls() + " of");
  }

  @Test
  void checkpoint(@TempDir Path directory) {
    Path file = directory.resolve("fit.checkpoint");
    IterateResult result = new IterateCommand().withCheckpoint(file).run(fcn, start);
    LagrangeInterval ratio =
        new LagrangeCommand(fcn, result).withCheckpoint(file).interval(p -> p[0] / p[1]);

    assertThat(file).isNotEmptyFile();
    assertThat(ratio.upper())
        .isEqualTo(new LagrangeCommand(fcn, serial).interval(p -> p[0] / p[1]).upper());
  }
}
