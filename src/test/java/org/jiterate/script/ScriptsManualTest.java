package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.freehep.math.minuit.FCNBase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Java example of docs/scripts.md. */
class ScriptsManualTest {
  @Test
  void fromJava(@TempDir Path directory) throws IOException {
    FCNBase fcn = Run.BOWL;
    Files.writeString(
        directory.resolve("fit.minuit"), Run.BOWL_PARAMETERS + "SET PRINT -1\nMIGRAD\n");

    StringBuilder printout = new StringBuilder();
    ScriptRunner minuit = new ScriptRunner(fcn, printout);
    minuit.run(directory.resolve("fit.minuit"));
    ScriptResult result = minuit.execute("MINOS");

    assertThat(result.minos().get(2).upper()).isCloseTo(Math.sqrt(5), within(0.01));
  }
}
