package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jiterate.script.ScriptContext.ErrorFacts;
import org.jiterate.script.ScriptContext.ParameterFacts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptContextTest {
  private static final class Listening implements ScriptFcn {
    private final BiConsumer<Integer, ScriptContext> atFlag;
    private ScriptContext context;

    Listening(BiConsumer<Integer, ScriptContext> atFlag) {
      this.atFlag = atFlag;
    }

    @Override
    public void setContext(ScriptContext newContext) {
      context = newContext;
    }

    @Override
    public double valueOf(double[] p, int flag) {
      atFlag.accept(flag, context);
      return valueOf(p);
    }

    @Override
    public double valueOf(double[] p) {
      return Run.BOWL.valueOf(p);
    }
  }

  @Test
  void tellsTheFactsOfTheFitAtFlagThree() {
    List<ScriptContext> seen = new ArrayList<>();
    String script = "t\n1 'a' 0 1\n2 'b' 0 1\n5 'c' 7 0\n\nSET ERR 4\nMIGRAD\nMINOS 0 2\nEND\n";
    Run.of(new Listening((flag, context) -> seen.add(context)), script);
    assertThat(seen.get(0).covariance()).isEmpty();
    ScriptContext end = seen.get(1);
    assertThat(end.parameters().get(2))
        .isEqualTo(
            new ParameterFacts(
                5, "c", 7, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0));
    assertThat(end.parameters().get(1).variableNumber()).isEqualTo(2);
    assertThat(end.fval()).isCloseTo(10, within(1e-4));
    assertThat(end.errorDef()).isEqualTo(4);
    assertThat(end.covarianceStatus()).isEqualTo(3);
    assertThat(end.covariance().orElseThrow()[1])
        .containsExactly(new double[] {4, 20}, within(0.1));
    ErrorFacts b = end.errors(2);
    assertThat(List.of(b.plus(), -b.minus(), b.parabolic(), 10 * b.globalCorrelation()))
        .allSatisfy(error -> assertThat(error).isCloseTo(Math.sqrt(20), within(0.03)));
    assertThat(end.errors(1).plus()).isZero();
    assertThat(end.errors(5)).isEqualTo(new ErrorFacts(0, 0, 0, 0));
  }

  @Test
  void theScriptGoesOnAfterTheCardsThatFcnTakes(@TempDir Path directory) throws IOException {
    List<String> read = new ArrayList<>();
    Run run =
        new Run(
            new Listening(
                (flag, context) -> {
                  read.addAll(context.cards().subList(0, 2));
                  context.takeCards(2);
                  assertThatIllegalArgumentException().isThrownBy(() -> context.takeCards(99));
                }));
    String rest = "* not a comment\n\t1 2\nCALL FCN 6\nEXIT\n\nMGIRAD\nMIGRAD\n";
    Path file = Files.writeString(directory.resolve("s"), Run.BOWL_PARAMETERS + rest);
    ScriptResult result = run.runner.run(file);
    assertThat(read).containsExactly("* not a comment", "\t1 2", "EXIT", "");
    assertThat(result.status()).isEqualTo("CONVERGED");
    assertThat(result.warnings()).singleElement().asString().contains("line 10", "MGIRAD");
  }

  @Test
  void askingForCardsDoesNotWaitForAWriterThatWaitsForUs() throws IOException {
    List<String> seen = new ArrayList<>();
    PipedOutputStream writer = new PipedOutputStream();
    PipedInputStream pipe = new PipedInputStream(writer);
    writer.write((Run.BOWL_PARAMETERS + "card\r\n").getBytes(StandardCharsets.UTF_8));
    Listening fcn =
        new Listening(
            (flag, context) -> {
              seen.addAll(context.cards());
              Thread.currentThread().interrupt();
            });
    assertThat(new Run(fcn).runner.run(pipe, "pipe").outcome())
        .isEqualTo(ScriptResult.Outcome.INTERRUPTED);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(seen).containsExactly("card");
  }

  @ParameterizedTest
  @CsvSource({"RETURN, false", "END, false", "EXIT, true", "STOP 1, true"})
  void tellsWhetherTheScriptEndedTheProgram(String command, boolean stopped) {
    Listening fcn = new Listening((flag, context) -> {});
    Run.of(fcn, Run.BOWL_PARAMETERS + command + "\n");
    assertThat(fcn.context.hasStopped()).isEqualTo(stopped);
  }

  @Test
  void aPromptSaysWhatIsReadAndOutlivesAnInterrupt() {
    int[] calls = {0};
    Run run =
        new Run(
            p -> {
              if (++calls[0] == 14) {
                Thread.currentThread().interrupt();
              }
              return Run.BOWL.valueOf(p);
            });
    Iterator<String> typed =
        List.of("PAR", "1 'a' 0 1", "2 'b' 0 1", "", "SET TITLE", "t", "MIGRAD", "quit").iterator();
    List<String> prompts = new ArrayList<>();
    ScriptResult result =
        run.runner.runInteractive(
            (text, names) -> {
              prompts.add(text.charAt(0) + String.join("", names));
              return typed.next();
            });
    assertThat(prompts).containsExactly("M", "P", "Pa", "Pab", "Mab", "Tab", "Mab", "Mab");
    assertThat(result.status()).isEqualTo("STOPPED");
    assertThat(result.state().fval()).isLessThan(Run.BOWL.valueOf(new double[2]));
    assertThat(Thread.interrupted()).isFalse();
  }
}
