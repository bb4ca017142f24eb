package org.jiterate.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.freehep.math.minuit.MnUserParameterState;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.Parameter.Kind;
import org.jiterate.jminuit.States;
import org.jiterate.script.ScriptResult;
import org.jiterate.script.ScriptRunner;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The SAVE files that each release wrote still open, whole. */
class SaveFilesTest {
  private static final String RELEASES = "org.jiterate.release.Releases#all";
  private static final String START = "start.save";

  /** Holds the start, and then the fit. */
  private static final String FIT = "fit.save";

  private static final String PARAMETERS =
      """
      SET ERRORDEF 0.5
      SET TITLE
      A bowl
      PARAMETERS
      1 'a name longer than ten' 0.5 0.1 -9 11
      2 'β' 1.5 0.2
      3 'c' 3.5 0.3
      4 'd' 4.5 0.4
      5 'fixed last' 5 0.5 0 10
      6 'fixed first' 6 0.6
      7 'constant' 7

      FIX 6 5
      """;

  @BeforeAll
  static void recordANewRelease() throws IOException {
    for (Path release : Releases.beingRecorded().stream().toList()) {
      assertThat(release.resolve(FIT)).doesNotExist();
      runner(release)
          .execute(
              "%sSAVE %s\nSAVE %s\nMIGRAD\nITERATE\nOBSERVABLE s = c + d\nSAVE %s\n"
                  .formatted(PARAMETERS, START, FIT, FIT));
    }
  }

  private static ScriptRunner runner(Path release) {
    ScriptRunner runner = new ScriptRunner(Examples::value, Writer.nullWriter());
    runner.setDirectory(release);
    runner.setStrict(true);
    return runner;
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void restoresTheParametersWithTheirLimitsAndOrderOfFixing(Path release) {
    ScriptRunner runner = runner(release);
    ScriptResult result = runner.run(release.resolve(START));
    assertThat(result.title()).isEqualTo("A bowl");
    assertThat(result.errorDef()).isEqualTo(0.5);
    assertThat(result.covarianceStatus()).isZero();
    double none = Double.POSITIVE_INFINITY;
    assertThat(States.parameters(result.state()))
        .containsExactly(
            new Parameter("a name longer than ten", 0.5, 0.1, -9, 11, Kind.VARIABLE),
            new Parameter("β", 1.5, 0.2, -none, none, Kind.VARIABLE),
            new Parameter("c", 3.5, 0.3, -none, none, Kind.VARIABLE),
            new Parameter("d", 4.5, 0.4, -none, none, Kind.VARIABLE),
            new Parameter("fixed last", 5, 0.5, 0, 10, Kind.FIXED),
            new Parameter("fixed first", 6, 0.6, -none, none, Kind.FIXED),
            new Parameter("constant", 7, 0, -none, none, Kind.CONSTANT));
    assertThat(States.parameters(runner.execute("RESTORE 1").state()))
        .filteredOn(parameter -> parameter.kind() == Kind.FIXED)
        .extracting(Parameter::name)
        .containsExactly("fixed first");
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void restoresTheLastFitBitForBit(Path release) throws IOException {
    ScriptResult result = runner(release).execute("SET INPUT " + FIT);
    assertThat(result.warnings()).isEmpty();
    assertThat(result.covarianceStatus()).isEqualTo(3);

    List<String[]> exact =
        Files.readAllLines(release.resolve(FIT)).stream()
            .filter(line -> line.contains("#= "))
            .map(line -> line.split("#= ")[1].split(" "))
            .toList();
    // The file ends in seven parameters, the covariance's status and its two lines.
    List<String[]> last = exact.subList(exact.size() - 10, exact.size());
    List<Double> triangle = last.stream().skip(8).flatMap(Stream::of).map(Double::valueOf).toList();
    MnUserParameterState state = result.state();
    for (int i = 0; i < 4; i++) {
      assertThat(state.value(i))
          .isEqualTo(Double.parseDouble(last.get(i)[0]))
          .isCloseTo(i + 1, within(1e-6));
      assertThat(state.error(i)).isEqualTo(Double.parseDouble(last.get(i)[1]));
      for (int j = 0; j <= i; j++) {
        assertThat(States.covariance(state).orElseThrow()[i][j])
            .isEqualTo(triangle.get(i * (i + 1) / 2 + j))
            .isCloseTo(0.5 * ((i == j ? 1 : 0) - 0.2), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void measuresObservablesOfTheRestoredFit(Path release) {
    ScriptResult.Observable sum =
        runner(release)
            .execute("SET INPUT " + FIT + "\nOBSERVABLE s = c + d\nPROPAGATE\nLAGRANGE s")
            .observables()
            .get(0);
    double error = Math.sqrt(0.5 * (2 - 4 * 0.2));
    assertThat(sum.value()).isCloseTo(7, within(1e-6));
    assertThat(sum.error()).isCloseTo(error, within(1e-6));
    assertThat(sum.interval().orElseThrow().upper()).isCloseTo(error, within(0.01 * error));
  }
}
