package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.jiterate.testing.ChildJvm;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class JminuitJarTest {
  @Test
  void refusesAFileThatIsNotJminuit() throws URISyntaxException {
    Path otherJar = ChildJvm.locationOf(CommandLine.class);
    assertThatThrownBy(() -> JminuitJar.loader(new String[] {"--jminuit=" + otherJar}, null))
        .hasMessageContaining("is not JMinuit's jar");
    assertThatThrownBy(() -> JminuitJar.loader(new String[] {"--jminuit", "pom.xml"}, "absent"))
        .hasMessage("--jminuit: pom.xml is not a jar file");
    assertThatThrownBy(() -> JminuitJar.loader(new String[] {"list"}, "absent"))
        .hasMessage("JMINUIT_JAR: cannot read absent: no such file or directory");
    assertThat(JminuitJar.loader(new String[] {"list"}, "")).isEmpty();
  }

  @Test
  void putsTheChosenJarAheadOfOurEngine() throws Exception {
    String jar = System.getProperty("jminuit.jar");
    assumeTrue(jar != null, "needs -Djminuit.jar");
    assertThat(versionOnOurEngine("--jminuit=" + jar)).contains("on JMinuit");
    assertThat(versionOnOurEngine("list")).contains("on jiterate engine");
  }

  private static String versionOnOurEngine(String argument)
      throws IOException, InterruptedException, URISyntaxException {
    String classPath =
        ChildJvm.classPath(ChildJvm.locationOf(Main.class), System.getProperty("java.class.path"));
    ProcessBuilder java =
        ChildJvm.java("-cp", classPath, Main.class.getName(), argument, "--version");
    java.environment().remove("JMINUIT_JAR");
    return ChildJvm.outputOf(java);
  }
}
