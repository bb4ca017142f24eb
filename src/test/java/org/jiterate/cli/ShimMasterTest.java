package org.jiterate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jiterate.cli.ShimPrograms.link;
import static org.jiterate.cli.ShimPrograms.resource;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jiterate.testing.ChildJvm;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Relinked programs that are run as always, and start jiterate themselves. */
@Timeout(120)
class ShimMasterTest {
  private static final List<String> RESULTS_OF_FITS =
      List.of("FIRST WORDS", "FIT 0 x          3.000 +- 2.000", "FIT 0 x          4.000 +- 2.000");

  /** Runs a program and prints its status. It ends only when no child is left to write errors. */
  private static final String WAITING_FOR_ALL =
      "{ { \"$0\" \"$1\"; echo status $?; } 2>&1 >&3 | cat >&2; } 3>&1";

  private static final String FIND_IMINUIT =
      "import importlib.util as u; assert u.find_spec('iminuit')";

  @TempDir Path directory;

  private ProcessBuilder builder(Path program, String argument, String... variables) {
    ProcessBuilder builder = new ProcessBuilder("" + program, argument);
    builder.environment().keySet().removeIf(name -> name.matches("JITERATE.*|.*JAVA.*_OPTIONS"));
    for (String variable : variables) {
      builder.environment().put(variable.split("=")[0], variable.split("=")[1]);
    }
    return builder.directory(directory.toFile());
  }

  private ProcessBuilder fits(String misfortune, String... variables) throws Exception {
    return builder(link("gcc", resource("fits.c")), misfortune, variables);
  }

  private Invocation run(ProcessBuilder builder, String input) throws Exception {
    Path out = directory.resolve("out");
    Process process = builder.redirectOutput(out.toFile()).start();
    try (var in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), Files.readString(out), err);
  }

  @Test
  void everyRoutineWorksFromFortranUnderTraps() throws Exception {
    Path program =
        link(
            "gfortran",
            resource("routines.f"),
            "-w",
            "-std=legacy",
            "-ffpe-trap=invalid,zero,overflow");
    String input =
        """
        1
        Cards
        1 'a' 0 0.1
        3 'c' 0 0.1

        5 1
        SET PRINT -1
        SET INPUT 12 REWIND
        RETURN
        mine
        FIX 3
        END
        """;
    Invocation run = run(builder(program, ""), input).succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out().lines().map(String::strip))
        .containsSubsequence(
            "FRESH  0.00  1.00  1.00 0 0 0",
            "DEFINED 0 1 1 0 2 0",
            "LAST CALL  1.00",
            "FITTED  0  0  0  8 -1  0  2.00  3.00",
            "ERRS  2.24 -2.24  2.24",
            "FLAGS 0 0 0",
            "EMAT  9.0  9.0  9.0 13.0",
            "POUT a           1.00  0.00 0",
            "FIXED 10.00  0.00  1.00 1 3 1",
            "ENDED 12 11  1",
            "TITLE OF CURRENT TASK IS: Cards",
            "READ ON mine",
            "TYPED 10.00  0.00  4.00 1 3 1")
        .doesNotContain("PAST THE END OF INPUT");
    // a = 5 ± 2 at an error definition of 4.
    assertThat(run.out()).containsPattern("twice +(10.0|9.99)\\d+ +(4.0|3.99)");
    assertThat(Files.readString(directory.resolve("log")))
        .containsSubsequence(
            "BEFORE MIGRAD", "THOSE OF ITERATE", "FROM MIGRAD", "AFTER MIGRAD", "TASK: A title");
    assertThat(Files.readString(directory.resolve("saved"))).startsWith("SET TITLE\nA title\n");
  }

  @Test
  void copiesSeeThePresentDataAndACheckpointServesEachFit() throws Exception {
    Invocation first = run(fits("", "JITERATE_THREADS=2", "JITERATE_CHECKPOINT=kept"), "");
    assertThat(first.succeeded().out().lines())
        .containsOnlyOnceElementsOf(RESULTS_OF_FITS)
        .contains("IN A COPY");
    Invocation again = run(fits("", "JITERATE_CHECKPOINT=kept"), "").succeeded();
    assertThat(again.out().replaceAll("CALLS \\d+\n", ""))
        .isEqualTo(first.out().replaceAll("CALLS \\d+\n|IN A COPY\n", ""));
    // What is left are the checks that FCN is the same: fewer than one gradient and Hessian a fit.
    Matcher calls = Pattern.compile("(?m)^CALLS (\\d+)").matcher(again.out());
    assertThat(calls.find()).isTrue();
    assertThat(Integer.parseInt(calls.group(1))).isLessThan(2 * 9);
  }

  @Test
  @Slow
  void aForkedProcessInheritsThePreparationButNotAFit() throws Exception {
    Invocation run = run(builder(link("gcc", resource("forking.c")), ""), "").succeeded();

    // FCN is (x - 3)², so the error is the root of UP, which the parent has set to 4.
    assertThat(run.out().lines())
        .containsSubsequence(
            "child 3.00 +- 2.00",
            "status 0",
            "parent 3.00 +- 2.00",
            "status 2",
            "fresh 3.00 +- 1.00",
            "status 0")
        .containsOnlyOnce("FLAG 1");
    assertThat(run.err()).hasLineCount(1).contains("forked after a fit", "MNINIT");
  }

  @Test
  @Slow
  void aFailedFortranReadEndsTheProgramWithItsOwnStatus() throws Exception {
    Path source =
        Files.writeString(
            directory.resolve("reading.f90"),
            """
            call mninit(5, 6, 7)
            print *, 'BEFORE'
            read (5, *) x
            end
            """);
    // Its own source is no number, and gfortran exits with the unit still locked.
    ProcessBuilder builder = builder(link("gfortran", source), "");
    Process program = builder.redirectInput(source.toFile()).start();
    try {
      assertThat(program.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(program.exitValue()).isEqualTo(2);
      assertThat(program.inputReader().readLine()).contains("BEFORE");
    } finally {
      program.destroyForcibly();
    }
  }

  @Test
  void aMissingOrDyingJiterateGivesOneMessage() throws Exception {
    Invocation missing = run(fits("", "JITERATE=/no/such/jiterate"), "");
    assertThat(missing.code()).isEqualTo(ExitCode.BROKEN);
    assertThat(missing.err()).hasLineCount(1).contains("/no/such/jiterate", "variable JITERATE");

    Invocation other = run(fits("", "JITERATE=true"), "");
    assertThat(other.code()).isEqualTo(ExitCode.BROKEN);
    assertThat(other.err()).hasLineCount(1).contains("first answer", "variable JITERATE");

    Path dying = Files.writeString(directory.resolve("dying"), "#!/bin/sh\nkill -9 $$\n");
    assertThat(dying.toFile().setExecutable(true)).isTrue();
    Invocation killed = run(fits("", "JITERATE=" + dying), "");
    assertThat(killed.code()).isEqualTo(ExitCode.BROKEN);
    assertThat(killed.err()).hasLineCount(1).contains("jiterate was ended by signal 9");
  }

  @ParameterizedTest
  @Slow
  @CsvSource({
    "crash, A=1, 137, crashed or been killed in the call with flag 4",
    "stop, A=1, 7, ''",
    "single, A=1, 2, DOUBLE PRECISION",
    "copy, JITERATE_THREADS=2, 1, a copy of the program",
    "none, JITERATE_ERRORS=hesse, 2, iterate or minuit"
  })
  void anEarlyEndGivesAtMostOneMessage(String misfortune, String variable, int code, String words)
      throws Exception {
    ProcessBuilder builder = fits(misfortune, variable);
    builder.command().addAll(0, List.of("sh", "-c", WAITING_FOR_ALL));
    Invocation run = run(builder, "");
    assertThat(run.out()).endsWith("status " + code + "\n");
    assertThat(run.err().lines().filter(line -> line.startsWith("jiterate")))
        .hasSize(words.isEmpty() ? 0 : 1)
        .allMatch(line -> line.contains(words));
  }

  @Test
  @Slow
  void ctrlCEndsBothWithoutAWord() throws Exception {
    Path err = directory.resolve("err");
    Process program = fits("wait").redirectError(err.toFile()).start();
    try (BufferedReader out = program.inputReader()) {
      assertThat(out.lines().anyMatch("WAITING"::equals)).isTrue();
      ProcessHandle child = program.children().findFirst().orElseThrow();
      ChildJvm.outputOf(
          new ProcessBuilder("sh", "-c", "kill -INT %s %s".formatted(child.pid(), program.pid())));
      assertThat(program.waitFor()).isEqualTo(130);
      child.onExit().get(30, TimeUnit.SECONDS);
      assertThat(err).isEmptyFile();
    } finally {
      program.destroyForcibly();
    }
  }

  @Test
  @Slow
  void theReportIsOnTheLastFitEvenWithMinuitsErrors() throws Exception {
    Invocation run = run(fits("", "JITERATE_REPORT=page", "JITERATE_ERRORS=minuit"), "");
    assertThat(run.succeeded().out()).doesNotContain("ITERATE").contains(RESULTS_OF_FITS);
    assertThat(
            new ObjectMapper()
                .readTree(directory.resolve("page/results.json").toFile())
                .at("/parameters/2/value")
                .asDouble())
        .isBetween(3.99, 4.01);
  }

  @Test
  void thePythonModuleServesIminuit() throws Exception {
    String python = System.getProperty("iminuit.python", "/usr/bin/python3");
    boolean hasIminuit =
        Files.isExecutable(Path.of(python))
            && new ProcessBuilder(python, "-c", FIND_IMINUIT).start().waitFor() == 0;
    assumeTrue(hasIminuit || Boolean.getBoolean("reference.required"), python + " has no iminuit");
    Files.writeString(
        directory.resolve("jiterate.py"), new ShimText(ShimPrograms.JITERATE).inPython());
    ProcessBuilder checks =
        builder(Path.of(python), "" + resource("iminuit_checks.py"), "PYTHONPATH=" + directory);
    Invocation run = run(checks, "").succeeded();
    assertThat(run.out()).isEqualTo("passed\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void thePrintedFilesNameThisJiterateWhateverItsPath() {
    assertThat(Invocation.of("shim").succeeded().out()).contains(Main.class.getName());
    assertThat(Invocation.of("shim --python").succeeded().out()).contains(Main.class.getName());
    ShimText odd = new ShimText(List.of("/a \"b\"\\$1/é"));
    String escaped = "\"/a \\042b\\042\\134$1/\\303\\251\"";
    assertThat(odd.inC()).contains("{" + escaped + ", NULL}").doesNotContain("#include \"");
    assertThat(odd.inPython()).contains("[b" + escaped + "]");
  }
}
