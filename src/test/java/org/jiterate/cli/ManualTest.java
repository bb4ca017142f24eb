package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?m)^\\$ \\./jiterate (.*)\\n((?:[^$`\\n].*\\n|\\n)*)");

  @TempDir Path directory;

  /** Which engine ran, and at what cost, differs from one test run to another. */
  private static String withoutEngine(String text) {
    return text.replaceAll("\\([^(]*, \\d+ calls\\)", "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md", "docs/cli.md", "docs/fit.md"})
  void examplesPrintWhatTheManualShows(String page) throws IOException {
    String text = Files.readString(Path.of(page)).replaceAll(" \\\\\\n *", " ");
    List<MatchResult> examples = EXAMPLE.matcher(text).results().toList();
    assertThat(examples).isNotEmpty();
    for (MatchResult example : examples) {
      Path report = directory.resolve("report" + example.start());
      Invocation run =
          Invocation.of(example.group(1).replace("--report out", "--report '" + report + "'"));
      String printed = withoutEngine(run.succeeded().out());
      withoutEngine(example.group(2))
          .lines()
          .filter(line -> !line.equals("..."))
          .forEach(line -> assertThat(printed).as(example.group(1)).contains(line));
      assertThat(Files.exists(report.resolve("index.html")))
          .isEqualTo(example.group(1).contains("--report"));
    }
  }

  @Test
  void everyOptionIsInTheHelpAndInTheManual() throws IOException {
    StringBuilder pages = new StringBuilder();
    for (String page : List.of("cli", "fit", "tables")) {
      pages.append(Files.readString(Path.of("docs", page + ".md")));
    }
    String manual = pages.toString();
    OutputStream nowhere = OutputStream.nullOutputStream();
    Console console =
        new Console(InputStream.nullInputStream(), nowhere, nowhere, Invocation.PIPES);
    for (CommandLine command : Jiterate.commandLine(console).getSubcommands().values()) {
      String help = Invocation.of("help " + command.getCommandName()).succeeded().out();
      for (OptionSpec option : command.getCommandSpec().options()) {
        assertThat(option.description()).isNotEmpty();
        assertThat(help).contains(option.names());
        assertThat(option.names()).anyMatch(manual::contains);
      }
    }
  }
}
