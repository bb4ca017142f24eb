package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptReportTest {
  @Test
  void theReportShowsTheScriptsOwnIterate(@TempDir Path directory) throws IOException {
    Invocation.of("run --function poisson --report '" + directory + "'", "MIGRAD\nITERATE 10\n");
    JsonNode json = new ObjectMapper().readTree(directory.resolve("results.json").toFile());
    // Only ITERATE with a number of rounds takes steps that rise by UP.
    assertThat(json.at("/comparison/iterate/deltaChi2").asDouble()).isBetween(0.9, 1.1);
    assertThat(json.at("/comparison/iterate")).isEqualTo(json.at("/iterate"));
  }
}
