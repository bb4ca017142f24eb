package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.freehep.math.minuit.MnUserParameters;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

/** A library user inherits Hipparchus alone. */
class WithoutOptionalLibrariesTest {
  /** Runs inside the class loader that lacks the other libraries. */
  public static final class User implements Supplier<String> {
    @Override
    public String get() {
      ScriptRunner runner = new ScriptRunner(p -> (p[0] - 1) * (p[0] - 1), Writer.nullWriter());
      runner.defineObservable("twice", p -> 2 * p[0]);
      return runner
          .execute("1 'a' 0 1\nOBSERVABLE x = gamma(a + 2)\nMIGRAD\nITERATE\nPROPAGATE\nLAGRANGE")
          .outcome()
          .toString();
    }
  }

  @Test
  void scriptsAndFormulasRun() throws ReflectiveOperationException, IOException {
    URL[] path =
        Stream.of(MnUserParameters.class, ScriptRunner.class, User.class, MatrixUtils.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    try (URLClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Object user = loader.loadClass(User.class.getName()).getConstructor().newInstance();
      assertThat(((Supplier<?>) user).get().toString()).isEqualTo("SUCCESS");
    }
  }
}
