package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunCommandTest {
  private static final String SCRIPT = "Title\n1 a 0 1\n3 c 0 1\n\nMIGRAD\nITERATE\nEND\n";

  /** It prints, keeps state, and must hear flag 1 before its first call. */
  private static final String STATEFUL =
      """
      package my;

      class Stateful implements org.jiterate.script.ScriptFcn {
        private final Thread owner = Thread.currentThread();
        private double centre = Double.NaN;

        public double valueOf(double[] p, int flag) {
          centre = flag == START ? 2 : centre;
          System.out.println("flag " + flag);
          return valueOf(p);
        }

        public double valueOf(double[] p) {
          if (owner != Thread.currentThread()) throw new IllegalStateException("shared");
          return Math.pow(p[0] - centre, 2) + Math.pow((p[2] - p[0]) / 3, 2);
        }
      }
      """;

  @TempDir Path directory;

  private String fcn(String body) throws IOException {
    String source =
        "public class F implements org.freehep.math.minuit.FCNBase {\n"
            + "public double valueOf(double[] p) { %s } }".formatted(body);
    return "--fcn '" + Files.writeString(directory.resolve("F.java"), source) + "'";
  }

  @Test
  void givesEachThreadAnFcnAndKeepsStandardOutputForJson() throws IOException {
    Path source =
        Files.writeString(directory.resolve("any name.java"), STATEFUL, StandardCharsets.UTF_16);
    Invocation run = Invocation.of("run --json --threads 3 --fcn '" + source + "'", SCRIPT);
    assertThat(run.succeeded().json().get("parameters").findValuesAsText("name"))
        .containsExactly("a", "c");
    assertThat(run.ofParameters("error"))
        .containsExactly(new double[] {1, Math.sqrt(10)}, within(1e-4));
    assertThat(run.err()).contains("flag 1", "FROM ITERATE").containsOnlyOnce("flag 3");
  }

  @Test
  void loadsAClassFromAClassPath() throws IOException {
    Path source = Files.writeString(directory.resolve("Stateful.java"), STATEFUL);
    String classPath = System.getProperty("java.class.path");
    String[] javac = {"-proc:none", "-cp", classPath, "-d", "" + directory, "" + source};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, javac)).isZero();
    String options = " --json --fcn my.Stateful --classpath '" + directory + "'";
    assertThat(Invocation.of("run" + options, SCRIPT).number("/parameters/1/value"))
        .isCloseTo(2, within(1e-4));
    Invocation comparison = Invocation.of("compare --start a=0,c=0,d=0 --fix c" + options);
    assertThat(comparison.succeeded().number("/parameters/0/value")).isCloseTo(2, within(1e-4));
  }

  @Test
  void showsCompilerErrors() throws IOException {
    Invocation run = Invocation.of("run " + fcn("return q;"), SCRIPT);
    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains("F.java:2:", "return q;");
  }

  @Test
  void tellsAFailedFitFromBadInput() throws IOException {
    assertThat(Invocation.of("run " + fcn("return p[0] * p[0];"), SCRIPT).code())
        .isEqualTo(ExitCode.FAILED_FIT);
    Invocation thrown = Invocation.of("compare --start a=1 " + fcn("return 1 / 0;"));
    assertThat(thrown.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(thrown.err()).hasLineCount(1).contains("at [1.0]", "F.java:2");
    String typo = "MIGRAD\nMGIRAD\n";
    assertThat(Invocation.of("run --function poisson", typo).succeeded().err()).contains("line 2");
    assertThat(Invocation.of("run --function poisson --strict", typo).code())
        .isEqualTo(ExitCode.BAD_INPUT);
  }

  @Test
  void promptsOnlyOnATerminal() {
    String command = "run --function poisson";
    assertThat(Invocation.of(command, "MIGRAD\n", new Terminal(true, false, 80)).out())
        .contains("MINUIT> ");
    assertThat(Invocation.of(command, "MIGRAD\n").out()).doesNotContain("MINUIT> ");
  }

  @Test
  void doesNotCallStepsValidErrors() {
    Invocation run = Invocation.of("run --function poisson --json", "SHOW PARAMETERS\n");
    assertThat(run.succeeded().json().get("valid").asBoolean()).isFalse();
  }

  @Test
  void runAndCompareScaleTheErrorsOfATableAsFitDoes() throws IOException {
    Path table = Files.writeString(directory.resolve("t.txt"), "-1 0\n0 0\n1 6e-9\n");
    String options = " --json --model a+c*x --data '" + table + "'";
    for (String command : new String[] {"run", "compare --start a=0,c=0"}) {
      Invocation run = Invocation.of(command + options, SCRIPT).succeeded();
      assertThat(run.ofParameters("error"))
          .containsExactly(new double[] {Math.sqrt(2e-18), Math.sqrt(3e-18)}, within(1e-13));
      assertThat(run.out()).contains("ERRORS_SCALED");
    }
  }
}
