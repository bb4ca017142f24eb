package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.script.Run.BOWL;
import static org.jiterate.script.Run.BOWL_PARAMETERS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.jminuit.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaveTest {
  private static final String ODD =
      """
      * a title like a comment
      1 'a name longer than ten' 0 0.1 -5 5.00000001
      2 'β′ isn''t #= 2' 0 0.1
      4 'held' 0.1234567890123 0.3 0 1
      7 'constant' 1e-123
      8 'held first' -3 2

      SET ERRDEF 0.3
      FIX 8 4
      """;

  @TempDir Path directory;

  private Run in(FCNBase fcn, String script) {
    Run run = new Run(fcn);
    run.runner.setDirectory(directory);
    run.runner.setStrict(true);
    run.script(script);
    return run;
  }

  private Path saved() {
    return directory.resolve("fort.7");
  }

  private static void assertSameFit(Run reloaded, Run original) {
    assertThat(reloaded.parameters()).isEqualTo(original.parameters());
    assertThat(reloaded.covariance()).isEqualTo(original.covariance());
    assertThat(reloaded.result())
        .extracting(ScriptResult::title, ScriptResult::errorDef, ScriptResult::covarianceStatus)
        .containsExactly(
            original.result().title(),
            original.result().errorDef(),
            original.result().covarianceStatus());
    assertThat(reloaded.result().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MIGRAD",
        "MIGRAD\nFIX 1",
        "SET LIM 1 -1 0.5\nMIGRAD\nITERATE",
        "SET LIM 1 0.9999999 1.0000001\nSET COV\n0.3 0.1 0.7"
      })
  void reloadsBitForBit(String commands) {
    Run original = in(BOWL, "SET TITLE\n" + ODD + commands + "\nSAVE\n");
    Run reloaded = new Run(BOWL);
    reloaded.runner.run(saved());
    assertSameFit(reloaded, original);
    assertThat(reloaded.state().fval()).isCloseTo(original.state().fval(), within(1e-12));
  }

  @Test
  void reloadsOverAnotherStateAndKeepsTheOrderOfFixing() {
    Run original = in(BOWL, "SET TITLE\n" + ODD + "MIGRAD\nSAVE my fit.txt\n");
    Run reloaded = in(BOWL, BOWL_PARAMETERS + "FIX 1\nSET ERR 9\nSET INPUT my fit.txt\n");
    assertSameFit(reloaded, original);
    reloaded.runner.execute("RESTORE 1");
    assertThat(reloaded.parameters().get(3).isVariable()).isTrue();
    assertThat(reloaded.parameters().get(7).isVariable()).isFalse();
  }

  @Test
  void anIllConditionedCovarianceSurvives() {
    FCNBase narrow = p -> Run.square(p[0] + p[1]) + 1e-14 * Run.square(p[0] - p[1]);
    Run original = in(narrow, BOWL_PARAMETERS + "ITERATE\nSAVE\n");
    assertThat(original.state().error("a")).isCloseTo(5e6, withinPercentage(1));
    assertSameFit(in(narrow, "SET INPUT 7\n"), original);
  }

  @Test
  void appendsAndTheLastSaveWins() throws IOException {
    Files.writeString(saved(), "# café", StandardCharsets.ISO_8859_1);
    Run original =
        in(BOWL, "SET TITLE\n" + ODD + "MIGRAD\nSAVE\nEND\n" + BOWL_PARAMETERS + "MIGRAD\nPUNCH\n");
    assertThat(Files.readString(saved(), StandardCharsets.ISO_8859_1))
        .startsWith("# café\nSET TITLE\n")
        .contains("'held'");
    assertSameFit(in(BOWL, "SET INPUT 7\n"), original);
  }

  @Test
  void leavesAFileThatIsNotTextAlone() throws IOException {
    byte[] binary = {-1, -40, -1, -32, 0, 16, -7, -7, -7, -7};
    Files.write(saved(), binary);
    assertThatThrownBy(() -> in(BOWL, BOWL_PARAMETERS + "SAVE\n")).hasMessageContaining("not text");
    assertThat(saved()).hasBinaryContent(binary);
    assertThatThrownBy(() -> in(BOWL, BOWL_PARAMETERS + "SAVE no/such\n"))
        .hasMessageContainingAll("line 5: cannot write");
  }

  @Test
  void theFirstEightyColumnsAreFortransFile() throws IOException {
    in(
        BOWL,
        "fit\n1 'a' 1 0.1 -9 11\n2 'b' 2 0.1\n3 'c' -4 1\n\nFIX c\nSET ERR 0.01\nHESSE\nSAVE\n");
    String fortran =
        Files.readAllLines(saved()).stream()
            .map(line -> line.substring(0, Math.min(80, line.length())).stripTrailing() + "\n")
            .collect(Collectors.joining());
    assertThat(fortran.replace("0.99998E-01", "0.10000E+00").replace("0.99999E-01", "0.10000E+00"))
        .isEqualTo(
            """
            SET TITLE
            fit
            PARAMETERS
                 1'a         '  0.10000E+01  0.10000E+00 -0.90000E+01  0.11000E+02
                 2'b         '  0.20000E+01  0.22361E+00
                 3'c         ' -0.40000E+01  0.00000E+00

            SET COVARIANCE     2
             0.1000E-01 0.1000E+00 0.5000E+01
            """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " 0.1000E-01-0.1000E+00 0.5000E+01",
        "        100      -1000      50000",
        "0.01\n-.1 5",
        "0.01 -.1\n5"
      })
  void readsFortransInternalCovariance(String numbers) {
    Run run =
        in(
            BOWL,
            "fit\n1 'a' 1 0.1 -9 11\n2 'b' 2 0.1\n\nSET ERR 4\nSET COVARIANCE    17\n"
                + numbers
                + "\nSHOW COV\n");
    assertThat(run.covariance()[1]).containsExactly(new double[] {-4, 20}, within(1e-12));
    assertThat(run.state().error("a")).isCloseTo(10 * Math.sin(0.2), within(1e-12));
    assertThat(run.result().covarianceStatus()).isEqualTo(3);
  }

  @Test
  void aBadMatrixIsNotCalledAccurate() {
    assertThat(Run.bowl("SET COV\n1. 2. 1.\n").result().covarianceStatus()).isEqualTo(2);
    assertThatThrownBy(() -> Run.bowl("SET COV 2\n1. 0.\nMIGRAD\n"))
        .hasMessage(
            "test, line 5: SET COVARIANCE is followed by 2 numbers, but 2 variable parameters need 3");
    assertThatThrownBy(() -> Run.bowl("SET COV\n1. 0. -1.\n")).hasMessageContaining("not positive");
    ScriptResult other = Run.bowl("SET COV 1\n1.\n").result();
    assertThat(other.warnings()).singleElement().asString().endsWith("they are ignored");
    assertThat(other.covarianceStatus()).isZero();
  }

  private Run fixture(String from, String to) throws IOException {
    try (InputStream file = SaveTest.class.getResourceAsStream("version-1.save")) {
      return in(BOWL, new String(file.readAllBytes(), StandardCharsets.UTF_8).replace(from, to));
    }
  }

  @Test
  void readsVersionOne() throws IOException {
    Run run = fixture("", "");
    double infinity = Double.POSITIVE_INFINITY;
    assertThat(run.parameters().get(0))
        .isEqualTo(
            new Parameter(
                "a name longer than ten",
                1.000000001,
                0.5000000001,
                -9,
                11,
                Parameter.Kind.VARIABLE));
    assertThat(run.parameters().get(3))
        .isEqualTo(new Parameter("β", 0.1234567890123, 0.3, 0, infinity, Parameter.Kind.FIXED));
    assertThat(run.covariance()[1]).containsExactly(0.2500000002, 1.2500000003);
    assertThat(run.result().errorDef()).isEqualTo(0.25);
  }

  @Test
  void anEditOnTheLeftCounts() throws IOException {
    assertThat(fixture("0.12346E+00", "0.75").parameters().get(3))
        .extracting(Parameter::name, Parameter::value, Parameter::kind)
        .containsExactly("β", 0.75, Parameter.Kind.FIXED);
    Run run = fixture("0.5000E+01", "0.1600E+02");
    assertThat(run.covariance()[1]).containsExactly(0.2500000002, 4);
    assertThat(run.state().error("b")).isEqualTo(2);
  }

  @Test
  void refusesALaterVersionAndADamagedLine() {
    assertThatThrownBy(() -> fixture("SAVE 1", "SAVE 2"))
        .hasMessageContainingAll("line 3", "format version 2");
    assertThatThrownBy(() -> fixture(" FIXED 0 'β'", " FIX"))
        .hasMessageContainingAll("line 6", "damaged");
  }
}
