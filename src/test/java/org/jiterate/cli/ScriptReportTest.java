package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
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

  @Test
  void aScriptsFitIsJudgedAsAnyOther(@TempDir Path directory) throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), "x,y,sigma\n1,0,1\n2,10,1\n");
    Invocation run =
        Invocation.of("run --json --model a --data '" + table + "'", "t\n1 a 1 1\n\nMIGRAD\n");
    assertThat(run.json().get("diagnostics").findValuesAsText("message"))
        .anyMatch(message -> message.startsWith("POOR FIT"));
  }

  /** A script that measures nothing has no valid result, but the page's own ITERATE has. */
  @Test
  void thePageQuotesItsOwnErrorsAndSaysSo(@TempDir Path directory) throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), "x,y,sigma\n1,2,0.5\n");
    Invocation.of(
        "run --model a --start a=2 --data '%s' --report '%s'".formatted(table, directory),
        "SHOW PARAMETERS\n");
    assertThat(directory.resolve("index.html"))
        .content()
        .contains("<li>a = 2.0 ± 0.5</li>", "has not ended with ITERATE", "least squares");
  }

  @Test
  void theStartMayLeaveOutParameters(@TempDir Path directory) throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), "x,y,sigma\n0,2,1\n1,5,1\n");
    Invocation run =
        Invocation.of("run --json --model a+b*x --start a=1 --data '" + table + "'", "MIGRAD\n");
    assertThat(run.ofParameters("value")).containsExactly(new double[] {2, 3}, within(0.01));
  }

  @Test
  void theJsonHoldsWhatTheScriptAskedOfTheTerms(@TempDir Path directory) throws IOException {
    String source =
        """
        import java.util.List;
        import org.jiterate.*;
        public class Two implements SumFcn {
          public List<Term> terms() { return List.of(new Term("high", 10), new Term("low", 10)); }
          public double[] termValues(double[] p) {
            return new double[] {9 + Math.pow(p[0] - 1, 2), 9 + Math.pow(p[0] + 1, 2)};
          }
        }
        """;
    Path fcn = Files.writeString(directory.resolve("Two.java"), source);
    String script =
        "two\n1 a 1 0.1\n\nMIGRAD\nSENSITIVITY a\nDYNAMICSETS\nOBSERVABLE e = exp(a)\nLAGRANGE e\n";
    Invocation run =
        Invocation.of("run --json --threads 2 --fcn '" + fcn + "'", script).succeeded();
    assertThat(run.number("/experiments/terms/1/chi2")).isCloseTo(10, within(1e-4));
    assertThat(run.number("/experiments/sensitivities/0/byTerm/low"))
        .isCloseTo(Math.sqrt(2), within(1e-4));
    assertThat(run.number("/experiments/tolerance/sets/0/deltaChi2"))
        .isCloseTo(1.3417, within(1e-4));
    // After any command, an observable's error is its change from z = −½ to ½.
    assertThat(run.number("/observables/1/error"))
        .isCloseTo(2 * Math.sinh(Math.sqrt(0.5) / 2), within(1e-4));
  }
}
