package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.script.Run.BOWL;
import static org.jiterate.script.Run.BOWL_PARAMETERS;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.CheckpointException;
import org.jiterate.script.ScriptResult.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptRunnerTest {
  private static final class Flagged implements ScriptFcn {
    final List<Integer> flags = new ArrayList<>();
    List<String> names = List.of();
    double centre;

    @Override
    public void setParameterNames(List<String> newNames) {
      names = newNames;
    }

    @Override
    public double valueOf(double[] p) {
      return Run.square(p[p.length - 1] - centre);
    }

    @Override
    public double valueOf(double[] p, int flag) {
      flags.add(flag);
      centre = flag == START ? 5 : flag == 7 ? 7 : centre;
      return valueOf(p);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MIGRAD,1", "MIGRAD/RETURN/CALL 9,1 3", "STOP 1,1", "CALL FCN 3/EXIT,1 3",
    "CALL FCN 3/MIGRAD/EXIT,1 3 3", "CALL FCN,1 0", "END/STOP,1 3", "END/next/1 x 0 1//END,1 3 1 3"
  })
  void fcnGetsMinuitsFlags(String commands, String flags) {
    Flagged fcn = new Flagged();
    Run.of(fcn, "t\n1 'x' 0 1\n\n" + commands.replace('/', '\n'));
    assertThat(fcn.flags.stream().map(String::valueOf)).containsExactly(flags.split(" "));
  }

  @Test
  void aFlagCanChangeTheFunction() {
    Flagged fcn = new Flagged();
    Run run = Run.of(fcn, "t\n3 'x' 0 1\n\nMIGRAD\n");
    assertThat(fcn.names).containsExactly("", "", "x");
    assertThat(run.state().params()).containsExactly(new double[] {0, 0, 5}, within(1e-3));
    assertThat(run.runner.execute("CALL FCN 7").state().fval()).isCloseTo(4, within(1e-2));
  }

  @Test
  void endStartsAnotherFitWithTheSameSettings() {
    Run run =
        Run.of(
            new Flagged(),
            "one\n2 'x' 0 1\n\nSET ERR 4\nMIGRAD 2\nEND\ntwo\n1 'y' 0 1\n\nMIGRAD\nEND\n");
    assertThat(run.result().title()).isEqualTo("two");
    assertThat(run.result().parameterNumbers()).containsExactly(1);
    assertThat(run.state().error("y")).isCloseTo(2, within(1e-3));
    assertThat(run.result().failures()).singleElement().asString().contains("line 5", "call limit");
  }

  @Test
  void clearForgetsParametersAndCalls() {
    ScriptResult result = Run.bowl("MIGRAD\nCLEAR\n").result();
    assertThat(result.parameterNumbers()).isEmpty();
    assertThat(result.calls()).isZero();
  }

  @Test
  void aProgramGivesSingleCommands() {
    Run run = new Run(BOWL);
    run.runner.execute("1 'a' 0 0.1");
    ScriptResult before = run.runner.execute("2 'b' 0 0.1");
    ScriptResult after = run.runner.execute("MIGRAD");
    assertThat(after.state().value("b")).isCloseTo(2, within(1e-3));
    assertThat(before.state().value("b")).isZero();
  }

  @Test
  void predefinedParametersNeedNoDataBlock() {
    MnUserParameters start = new MnUserParameters();
    start.add("a", 3, 0.1);
    start.add("b", 0, 0.1);
    start.setLowerLimit("a", 2);
    Run run = new Run(BOWL);
    run.runner.defineParameters(start);
    run.runner.setErrorDef(4);
    ScriptResult result = run.script("HSESE\nMIGRAD\n");
    assertThat(result.warnings()).singleElement().asString().contains("line 1: unknown command");
    assertThat(result.state().params()).containsExactly(new double[] {2, 3}, within(2e-2));
    assertThat(start.value("a")).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Simplex test/1 a 7 1//|Simplex test|7|0",
        "My fit//1 a 7 1//|My fit|7|0",
        "STE PAR 1 7/TOP|''|0|1"
      })
  void aTitleIsToldFromACommandWhenParametersExist(
      String script, String title, double a, int warnings) {
    ScriptResult result = Run.of(BOWL, "1 'a' 0 1\n2 'b' 0 1\n").script(script.replace('/', '\n'));
    assertThat(result.title()).isEqualTo(title);
    assertThat(result.state().value("a")).isEqualTo(a);
    assertThat(result.warnings()).hasSize(warnings);
  }

  @Test
  void anArrayTooShortForFcnIsBadInput() {
    Run run = new Run(p -> p[0] + p[4]);
    assertThatThrownBy(() -> run.script(BOWL_PARAMETERS + "MIGRAD\n"))
        .hasMessage(
            "test, line 5: FCN reads parameter 5 (element 4 of its array), but the script defines none beyond 2");
    assertThat(run.result().outcome()).isEqualTo(Outcome.BAD_INPUT);
    assertThatThrownBy(() -> Run.of(p -> p[4], BOWL_PARAMETERS))
        .hasMessageContaining("reads parameter 5");
  }

  @Test
  void aLaterSectionMayCompleteTheArray() {
    Run run = Run.of(BOWL, "t\n1 'a' 0 1\n\nPARAMETERS\n2 'b' 0 1\n\nMIGRAD\n");
    assertThat(run.result().status()).isEqualTo("CONVERGED");
  }

  @Test
  void anExceptionFromFcnNamesLineAndPoint() {
    RuntimeException thrown = new IllegalStateException("no\ndata");
    Run run =
        new Run(
            p -> {
              if (p[0] > 0.5) {
                throw thrown;
              }
              return BOWL.valueOf(p);
            });
    assertThatThrownBy(() -> run.script(BOWL_PARAMETERS + "MIGRAD\n"))
        .hasMessageStartingWith("test, line 5: FCN failed at [")
        .hasMessageContaining("IllegalStateException: no data (ScriptRunnerTest.java:")
        .hasCause(thrown);
    assertThat(run.result().outcome()).isEqualTo(Outcome.FCN_FAILED);
  }

  @Test
  void aCheckpointsRefusalPassesThrough() {
    CheckpointException refusal = new CheckpointException("another problem", null);
    Run run =
        new Run(
            p -> {
              throw refusal;
            });
    assertThatThrownBy(() -> run.runner.runInteractive(Run.stream("1 'a' 0 1\nMIGRAD\n"), "in", ""))
        .isSameAs(refusal);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MIGRAD",
        "SIMPLEX",
        "HESSE",
        "SEEK",
        "SCAN",
        "IMPROVE",
        "ITERATE",
        "MINOS",
        "LAGRANGE a"
      })
  void anInterruptStopsTheRun(String command) {
    AtomicInteger calls = new AtomicInteger();
    Run run =
        new Run(
            p -> {
              if (calls.incrementAndGet() == 10) {
                Thread.currentThread().interrupt();
              }
              return BOWL.valueOf(p);
            });
    ScriptResult result = run.script(BOWL_PARAMETERS + command + "\nSET ERR 4\n");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.outcome()).isEqualTo(Outcome.INTERRUPTED);
    assertThat(result.errorDef()).isEqualTo(1);
    assertThat(calls).hasValue(10);
  }

  @Test
  void aPersonIsPromptedAndCanPutMistakesRight() {
    Run run = new Run(BOWL);
    List<String> warnings = new ArrayList<>();
    run.runner.setWarningListener(warnings::add);
    String typed =
        "PARAMETERS\n1 'a' 0 1\n2 'b' o 1\n2 'b' 0 1\nSET INPUT absent\nMIGRAD\nEXIT\nFIX 1\n";
    ScriptResult result = run.runner.runInteractive(Run.stream(typed), "keyboard", "minuit> ");
    assertThat(result.status()).isEqualTo("CONVERGED");
    assertThat(warnings).hasSize(2).first().asString().startsWith("keyboard, line 3: malformed");
    assertThat(run.text().split("minuit> ")).hasSize(8);
  }

  @Test
  void eachCommandRunsBeforeTheNextLineIsRead() {
    Run run = new Run(BOWL);
    List<String> seenAtEnd = new ArrayList<>();
    InputStream waiting =
        new InputStream() {
          @Override
          public int read() {
            seenAtEnd.add(run.text());
            return -1;
          }
        };
    run.runner.run(
        new SequenceInputStream(Run.stream(BOWL_PARAMETERS + "MIGRAD\n"), waiting), "pipe");
    assertThat(seenAtEnd).first().asString().contains("STATUS=CONVERGED");
  }

  @Test
  void theListenerHearsOfEveryCall() {
    List<String> stages = new ArrayList<>();
    Run run = new Run(BOWL);
    run.runner.setProgressListener(progress -> stages.add(progress.stage()));
    ScriptResult result = run.script(BOWL_PARAMETERS + "MIGRAD\nHESSE\nITERATE\nMINOS\n");
    assertThat(stages).hasSize((int) result.calls()).contains("MIGRAD", "HESSE");
  }

  @Test
  void nothingReachesStandardOutput() {
    PrintStream standard = System.out;
    ByteArrayOutputStream stray = new ByteArrayOutputStream();
    System.setOut(new PrintStream(stray, true, StandardCharsets.UTF_8));
    try {
      String commands = "MINIMIZE\nHESSE\nMINOS\nMNCONTOUR\nSCAN\nCONTOUR\nIMPROVE\nCOMPARE\n";
      Run.bowl("SET LIMITS a -1 1.2\n" + commands);
      Run.of(p -> Run.square(p[0] + p[1]), BOWL_PARAMETERS + commands);
    } finally {
      System.setOut(standard);
    }
    assertThat(stray.size()).isZero();
  }
}
