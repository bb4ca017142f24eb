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

/** A library user inherits Hipparchus alone. */
class WithoutOptionalLibrariesTest {
  /** Runs inside the class loader that lacks the other libraries. */
  public static final class User implements Supplier<String> {
    @Override
    public String get() {
      ScriptRunner runner = new ScriptRunner(p -> (p[0] - 1) * (p[0] - 1), Writer.nullWriter());
      runner.defineObservable("twice", p -> 2 * p[0]);
      Outcome outcome = runner.execute("1 'a' 0 1\nMIGRAD\nITERATE\nPROPAGATE\nLAGRANGE").outcome();
      try {
        return runner.execute("OBSERVABLE x = a").status();
      } catch (ScriptException e) {
        return outcome + "; " + e.getMessage();
      }
    }
  }

  @Test
  void scriptsRunAndAFormulaNamesItsLibrary() throws ReflectiveOperationException, IOException {
    URL[] path =
        Stream.of(MnUserParameters.class, ScriptRunner.class, User.class, MatrixUtils.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Object user = loader.loadClass(User.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) user).get().toString())
          .startsWith("SUCCESS; command, line 1: ")
          .contains("net.objecthunter:exp4j");
    }
  }
}
