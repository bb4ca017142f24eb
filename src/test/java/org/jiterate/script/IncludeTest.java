package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.script.Run.BOWL;
import static org.jiterate.script.Run.BOWL_PARAMETERS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IncludeTest {
  @TempDir Path directory;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "*EOF\nFIX 1\n", "SET INPUT\nFIX 1\n"})
  void anIncludeReturnsToItsScript(String ending) throws IOException {
    write("my up.inc", "SET ERRDEF 4\n" + ending);
    Path script = write("main", BOWL_PARAMETERS + "SET INPUT 11 my up.inc REWIND\nMIGRAD\n");
    ScriptResult result = new Run(BOWL).runner.run(script);
    assertThat(result.state().value("a")).isCloseTo(1, within(1e-3));
    assertThat(result.state().error("a")).isCloseTo(2, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "SET INPUT 'inc'/MIGRAD|fit/PARAMETERS/1 'a' 0 1/2 'b' 0 1",
        "fit/1 'a' 0 1/SET INPUT inc//MIGRAD|2 'b' 0 1"
      })
  void titleAndParametersCanBeIncluded(String script, String included) throws IOException {
    write("inc", included.replace('/', '\n'));
    ScriptResult result = new Run(BOWL).runner.run(write("main", script.replace('/', '\n')));
    assertThat(result.title()).isEqualTo("fit");
    assertThat(result.state().value("b")).isCloseTo(2, within(1e-3));
  }

  @Test
  void aMissingFileStopsTheRun() throws IOException {
    Path script = write("main", BOWL_PARAMETERS + "SET INPUT 3 absent\n");
    assertThatThrownBy(() -> new Run(BOWL).runner.run(script))
        .isInstanceOf(ScriptException.class)
        .hasMessage(script + ", line 5: cannot read absent: no such file or directory");
    assertThatThrownBy(() -> new Run(BOWL).runner.run(directory.resolve("absent")))
        .isInstanceOf(ScriptException.class)
        .hasMessageContaining("no such file");
  }

  @Test
  void aCycleIsFoundUnderAnotherName() throws IOException {
    Path other = write("other", "SHOW TITLE\nSET INPUT ./main\n");
    Path script = write("main", "SET INPUT other\n");
    assertThatThrownBy(() -> new Run(BOWL).runner.run(script))
        .hasMessageStartingWith(other + ", line 2: include cycle: " + script + " -> " + other);
  }

  @Test
  void depthAndCountAreLimited() throws IOException {
    for (int i = 0; i <= 100; i++) {
      write("deep" + i, "SET INPUT deep" + (i + 1));
      write("wide" + i, i == 20 ? "" : ("SET INPUT wide" + (i + 1) + "\n").repeat(2));
    }
    assertThatThrownBy(() -> new Run(BOWL).runner.run(directory.resolve("deep0")))
        .hasMessageContaining("deep100, line 1: SET INPUT is nested deeper than the limit of 100");
    assertThatThrownBy(() -> new Run(BOWL).runner.run(directory.resolve("wide0")))
        .hasMessageContaining("limit of 10000 SET INPUT");
  }

  @Test
  void setOutputAppendsToAFile() throws IOException {
    Path log = write("fort.8", "before");
    Run run = Run.bowl("");
    run.runner.setDirectory(directory);
    run.runner.execute("SET OUTPUT 8\nMIGRAD\nSET OUTPUT 6\nHESSE");
    assertThat(Files.readString(log))
        .startsWith("before\n")
        .contains("FROM MIGRAD")
        .doesNotContain("HESSE");
    assertThat(run.text()).contains("FROM HESSE").doesNotContain("FROM MIGRAD");
  }
}
