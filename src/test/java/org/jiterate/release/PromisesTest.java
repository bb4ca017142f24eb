package org.jiterate.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jiterate.IterateCommand;
import org.jiterate.cli.Invocation;
import org.jiterate.script.ScriptResult;
import org.jiterate.script.ScriptRunner;
import org.jiterate.testing.ChildJvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A program or script that was written against a release keeps working. */
class PromisesTest {
  @TempDir private Path directory;

  @Test
  void keepsTheLibrary() throws Exception {
    Set<String> facts = new TreeSet<>();
    for (String part : List.of("", ".eval", ".script", ".functions", ".worker")) {
      facts.addAll(api("org.jiterate" + part));
    }
    Releases.assertKept("library.txt", facts);
  }

  @Test
  @DisabledIfSystemProperty(
      named = "jminuit.jar",
      matches = ".+",
      disabledReason = "JMinuit's classes hide ours")
  void keepsTheFacade() throws Exception {
    Releases.assertKept("facade.txt", api("org.freehep.math.minuit"));
  }

  @Test
  void keepsTheCommandLine() throws IOException {
    Set<String> facts = CommandLineFacts.of("jiterate", Invocation.model());
    facts.addAll(CommandLineFacts.exitCodes());
    Releases.assertKept("command-line.txt", facts);
  }

  @Test
  void keepsTheJsonFields() throws IOException {
    Releases.assertKept("json.txt", JsonFacts.all(directory));
  }

  @Test
  void keepsTheSpellingsOfScripts() throws IOException {
    Releases.assertKept("script.txt", ScriptFacts.all());
  }

  @Test
  void runsEveryScriptCommandWithItsArguments() throws Exception {
    ScriptRunner runner = new ScriptRunner(new Examples.BowlWithGradient(), Writer.nullWriter());
    runner.setDirectory(directory);
    runner.setStrict(true);
    ScriptResult result =
        runner.run(Path.of(PromisesTest.class.getResource("every-command.minuit").toURI()));
    assertThat(result.failures()).isEmpty();
    assertThat(result.outcome()).isEqualTo(ScriptResult.Outcome.SUCCESS);
    assertThat(result.title()).isEqualTo("The last block");
  }

  private static Set<String> api(String packageName) throws Exception {
    return ApiFacts.ofPackage(ChildJvm.locationOf(IterateCommand.class), packageName);
  }
}
