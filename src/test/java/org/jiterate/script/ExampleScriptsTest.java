package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jiterate.IterateCommand;
import org.jiterate.functions.TestFunction;
import org.jiterate.functions.TestFunctions;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.script.ScriptResult.Outcome;
import org.jiterate.testing.Reference;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExampleScriptsTest {
  static List<String> functions() {
    return TestFunctions.names();
  }

  @ParameterizedTest
  @MethodSource("functions")
  @Slow
  void eachFunctionsScriptFindsItsExactErrors(String name) {
    TestFunction function = TestFunctions.named(name);
    Run run = new Run(function);
    run.runner.setStrict(true);
    run.runner.setIterateCommand(new IterateCommand().withThreads(2));
    function.observables().forEach(run.runner::defineObservable);
    ScriptResult result = run.runner.run(Path.of("test-functions", name + ".minuit"));

    assertThat(result.failures()).isEmpty();
    assertThat(run.parameters())
        .extracting(Parameter::name)
        .isEqualTo(States.parameters(function.start()).stream().map(Parameter::name).toList());
    double scale = Math.sqrt(function.errorDef() / result.errorDef());
    double[] errors = Arrays.stream(result.state().errors()).map(error -> error * scale).toArray();
    assertThat(Reference.miss(errors, function.exactErrors().orElseThrow())).isLessThan(0.02);
  }

  @Test
  void theManualsScriptPrintsWhatTheManualShows() throws IOException {
    String[] blocks =
        Files.readString(Path.of("docs/scripts.md")).replace("\r", "").split("```\\w*\n");
    Run run = new Run(TestFunctions.named("poisson"));
    run.runner.setStrict(true);
    assertThat(run.script(blocks[1]).outcome()).isEqualTo(Outcome.SUCCESS);
    List<String> shown = blocks[5].lines().toList();
    assertThat(run.text().lines()).containsSequence(shown.subList(0, 2));
    String row = run.line(shown.get(2).substring(0, 16));
    for (int first = 17; first < 72; first += 14) {
      assertThat(Run.number(row, first, first + 13))
          .isCloseTo(Run.number(shown.get(2), first, first + 13), withinPercentage(0.1));
    }
  }
}
