package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jiterate.testing.ChildJvm;
import org.jiterate.testing.Slow;
import org.jiterate.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PromptTest {
  /** Rosenbrock's valley, with one slow call for Ctrl-C to fall in. */
  private static final String WORKER =
      """
      import sys, time
      for n, line in enumerate(sys.stdin):
          flag, npar, a, b = map(float, line.split())
          if n == 30:
              print("slow call", flush=True)
              time.sleep(1)
          if flag == 3:
              print("flag 3")
          print("=", (1 - a) ** 2 + 100 * (b - a * a) ** 2, flush=True)
      """;

  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(strings = {"xterm", "dumb"})
  @Slow
  void editsCompletesAndOutlivesCtrlCOnAPseudoTerminal(String terminalType) throws Exception {
    Tools.require("python3");
    Path worker = Files.writeString(home.resolve("worker.py"), WORKER);
    ProcessBuilder command =
        ChildJvm.main(Main.class, "run", "--worker", "python3 '" + worker + "'");
    command.command().add(1, "-Djiterate.terminals=02");
    Path typist = Path.of(PromptTest.class.getResource("type_at_prompt.py").toURI());
    command.command().addAll(0, List.of("python3", typist.toString()));
    command.environment().put("TERM", terminalType);
    command.environment().put("JITERATE_HISTORY", home.resolve("history").toString());
    assertThat(ChildJvm.outputOf(command)).isEqualTo("exit status 0\n");
    assertThat(Files.readAllLines(home.resolve("history")))
        .startsWith("parameters")
        .endsWith("quit");
  }

  @Test
  void completesWhatMayComeNext() {
    ScriptCompleter completer = new ScriptCompleter();
    completer.expect(true, List.of("mass"));
    assertThat(completer.after("", "mi")).contains("migrad", "quit");
    assertThat(completer.after("HELP", "")).contains("ITERATE");
    assertThat(completer.after("set", "")).contains("LIMITS").doesNotContain("VERSION");
    assertThat(completer.after("sho", "V")).contains("VERSION");
    assertThat(completer.after("minos 0", "")).containsExactly("mass");
    assertThat(completer.after("set input", "examples/p")).contains("examples/peak.minuit");
  }
}
