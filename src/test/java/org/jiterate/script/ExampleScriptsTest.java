package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.script.Run.BOWL;
import static org.jiterate.script.Run.BOWL_PARAMETERS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.Supplier;
import org.hipparchus.linear.MatrixUtils;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeScan;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.eval.CheckpointException;
import org.jiterate.functions.TestFunction;
import org.jiterate.functions.TestFunctions;
import org.jiterate.io.FortranNumbers;
import org.jiterate.io.InputException;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.jiterate.script.ScriptResult.Outcome;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExampleScriptsTest {
  static List<String> functions() {
    return TestFunctions.names();
  }

  @ParameterizedTest
  @MethodSource("functions")
  void eachFunctionsScriptFindsItsExactErrors(String name) {
    TestFunction function = TestFunctions.named(name);
    Run run = new Run(function);
    run.runner.setStrict(true);
    run.runner.setIterateCommand(new IterateCommand().withThreads(2));
    function.observables().forEach(run.runner::defineObservable);
    ScriptResult result = run.runner.run(Path.of("test-functions", name + ".minuit"));

    assertThat(result.failures()).isEmpty();
    assertThat(run.parameters()).extracting(Parameter::name)
        .isEqualTo(States.parameters(function.start()).stream().map(Parameter::name).toList());
    double scale = Math.sqrt(function.errorDef() / result.errorDef());
    double[] errors = Arrays.stream(result.state().errors()).map(error -> error * scale).toArray();
    assertThat(Reference.miss(errors, function.exactErrors().orElseThrow())).isLessThan(0.02);
  }

  @Test
  void theManualsScriptPrintsWhatTheManualShows() throws IOException {
    String[] blocks = Files.readString(Path.of("docs/scripts.md")).replace("\r", "").split("```\\w*\n");
    Run run = new Run(TestFunctions.named("poisson"));
    run.runner.setStrict(true);
    assertThat(run.script(blocks[1]).outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(run.text().lines()).containsAll(blocks[5].lines().toList());
  }
}
