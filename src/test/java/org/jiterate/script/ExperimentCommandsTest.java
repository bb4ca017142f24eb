package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jiterate.testing.Sums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The closed forms are those of ByExperimentTest. */
class ExperimentCommandsTest {
  private final Run run = Run.of(Sums.disagreeing(), "two\n1 'a' 0.5 0.1\n\nMIGRAD\nITERATE\n");

  @Test
  void listsTheTerms() {
    assertThat(run.printed("EXPERIMENTS"))
        .anyMatch(line -> line.matches(" +2 +low +10 +10.000 +0.44049"));
  }

  @Test
  void printsSensitivitiesAtAnyRise() {
    assertThat(run.printed("SENSITIVITY a")).anyMatch(line -> line.matches(" +1 +high +-1.4142"));
    assertThat(run.printed("OBSERVABLE less = -a\nSENSITIVITY less DELTA 4"))
        .anyMatch(line -> line.matches(" +1 +high +2.8284"));
    assertThat(run.result().eigenvectorSets().orElseThrow().deltaChi2()).isEqualTo(4);
  }

  @Test
  void lagrangePrintsEachTermsRise() {
    // At a = ∓1/√2 the first term has risen by ½ ± √2.
    assertThat(run.printed("LAGRANGE a"))
        .anyMatch(line -> line.matches(" +1 +high +1.91\\d+ +-0.91\\d+"));
  }

  @Test
  void namesTheBoundingTermAndExportsEitherKindOfSets(@TempDir Path directory) throws IOException {
    run.runner.setDirectory(directory);
    assertThat(run.printed("DYNAMICSETS\nEXPORTSETS sets.csv"))
        .anyMatch(line -> line.matches(" SET +1 .* RISE= +1.3417 +BOUNDED BY low"));
    List<String> table = Files.readAllLines(directory.resolve("sets.csv"));
    assertThat(Double.parseDouble(table.get(4).split(",")[4])).isCloseTo(0.81905, within(1e-5));
    assertThat(run.result().dynamicEigenvectorSets()).isPresent();

    run.printed("EIGENSETS 2\nEXPORTSETS sets.csv");
    assertThat(Files.readAllLines(directory.resolve("sets.csv")))
        .hasSize(6)
        .contains("# fixed tolerance 2.0");
    assertThat(run.result().outcome()).isEqualTo(ScriptResult.Outcome.SUCCESS);
  }

  @Test
  void exportsNoSetsOfAnotherPoint(@TempDir Path directory) {
    run.runner.setDirectory(directory);
    run.printed("EIGENSETS\nSET PARAMETER 1 3\nEXPORTSETS sets.csv");
    assertThat(run.result().warnings()).singleElement().asString().contains("there are no sets");
    assertThat(directory).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"EXPERIMENTS", "SENSITIVITY a", "DYNAMICSETS"})
  void anFcnWithoutTermsIsToldWhatItLacks(String command) {
    assertThat(Run.bowl(command).result().failures()).singleElement().asString().contains("SumFcn");
  }

  @Test
  void iterateNamesTheErrorsThatStand() {
    Run flat =
        Run.of(
            p -> Run.square(p[0] + p[1] - 3) + Run.square(p[2] - 3),
            "flat\n1 x 1 0.1\n2 y 2 0.1\n3 z 3 0.1\n\nITERATE\n");
    assertThat(flat.line(" THESE ERRORS STAND")).endsWith(": z");
  }
}
