package org.jiterate.jminuit;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.jiterate.cli.Main;
import org.jiterate.testing.ChildJvm;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunawayTest {
  @Test
  void beginsWhereAddingOneIsLostInRounding() {
    LogRecord entry = new LogRecord(Level.INFO, "added {0} to diagonal of error matrix");
    assertThat(Runaway.isAnnouncedBy(entry)).isFalse();
    entry.setParameters(new Object[] {0x1p53 - 1});
    assertThat(Runaway.isAnnouncedBy(entry)).isFalse();
    entry.setParameters(new Object[] {0x1p53});
    assertThat(Runaway.isAnnouncedBy(entry)).isTrue();
  }

  /** In a process of its own, since nothing else can stop a JMinuit that loops. */
  @Test
  void aFitOnJminuitGoesOnToTheRightAnswer(@TempDir Path directory) throws Exception {
    assumeFalse(Engine.isOurs());
    Path table = Reference.tablesFile("steep-x-errors.csv");
    Path json = directory.resolve("fit.json");
    Process fit =
        ChildJvm.main(Main.class, "fit", table, "--model", "a+b*x", "--json")
            .redirectErrorStream(false)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .redirectOutput(json.toFile())
            .start();
    try {
      assertThat(fit.waitFor(2, MINUTES)).as("whether it ended").isTrue();
    } finally {
      fit.destroyForcibly();
    }
    assertThat(fit.exitValue()).isZero();
    JsonNode slope = new ObjectMapper().readTree(json.toFile()).get("parameters").get(1);
    assertThat(slope.get("value").asDouble()).isCloseTo(-1.9646, within(1e-3));
    assertThat(slope.get("error").asDouble()).isCloseTo(0.4692, within(1e-3));
  }
}
