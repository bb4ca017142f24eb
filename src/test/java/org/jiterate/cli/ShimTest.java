package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.cli.ShimPrograms.link;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jiterate.testing.Tools;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Programs in Fortran, C and C++, linked with the shim by real compilers, as workers. */
@Timeout(120)
class ShimTest {

  /** Minimum 10 at a = 1, c = 2, with covariance [[1, 1], [1, 5]]. */
  private static final String HABITS_SCRIPT =
      "habits\n1 'a' 0 0.1 -100 100\n3 'c' 0 0.1\n4 'k' 6\n\nMIGRAD\n5\n2\nCALL FCN 6\n1\nMIGRAD\nITERATE\nMINOS 0 3\n";

  @TempDir Path directory;

  private Invocation habits(String ending, String log, String options) throws Exception {
    Path program = link("gfortran", ShimPrograms.resource("habits.f"));
    Path script = directory.resolve("script");
    Files.writeString(script, (HABITS_SCRIPT + ending + "\n").replace("\n", "\r\n"));
    return Invocation.of(
        "run '%s' --worker '\"%s\" \"%s\" \"%s\"' %s"
            .formatted(script, program, script, log, options));
  }

  /** The minimum and the error are those of Fortran MINUIT on the same points. */
  @Test
  void theFortranExampleRunsWithTheSameBitsOnTwoWorkers() throws Exception {
    String command =
        "run examples/peak.minuit --json --worker '\"%s\"'"
            .formatted(link("gfortran", Path.of("examples/peak.f")));
    Invocation one = Invocation.of(command).succeeded();
    Invocation two = Invocation.of(command + " --threads 2").succeeded();
    assertThat(two.out()).isEqualTo(one.out());
    assertThat(two.number("/parameters/0/error")).isCloseTo(0.790, within(1e-3));
    assertThat(two.err())
        .containsOnlyOnce(" +- 0.790\n")
        .doesNotContain("jiterate:")
        .containsOnlyOnce(" CHI2  35.43163 FOR 35 DEGREES, STATUS 3\n");
  }

  @Test
  void aProgramThatWasLinkedWithTheReleasedShimStillWorks() throws Exception {
    Tools.require("gfortran");
    Path program = directory.resolve("peak");
    Path shim = ShimPrograms.resource("shim-protocol-1.c");
    ShimPrograms.compile("gfortran", "examples/peak.f", "" + shim, "-o", "" + program);
    Invocation run =
        Invocation.of("run examples/peak.minuit --threads 2 --worker '\"" + program + "\"'");
    assertThat(run.succeeded().out())
        .contains(" +- 0.790\n", " CHI2  35.43163 FOR 35 DEGREES, STATUS 3\n");
  }

  @Test
  void dataCardsComeFromAScriptOnStandardInputToo() throws Exception {
    String script = Files.readString(Path.of("examples/peak.minuit")).replace("\n1.5\n", "\n3\n");
    String worker = "--worker '\"" + link("gfortran", Path.of("examples/peak.f")) + "\"'";
    assertThat(Invocation.of("run --json " + worker, script).number("/parameters/0/error"))
        .isCloseTo(2 * 0.790, within(2e-3));
  }

  @Test
  void aProgramKeepsItsHabits() throws Exception {
    Invocation run = habits("PROPAGATE twice\nRETURN", "", "").succeeded();
    assertThat(run.err()).isEmpty();
    assertThat(run.out().lines())
        .containsSubsequence(
            "=========",
            "? what is this",
            "CARD MIGRAD     2",
            "= unfinished",
            "POUT -2 c            2.00   2.24   0.00   0.00  3",
            "POUT  1 a            1.00   1.00-100.00 100.00  1",
            "POUT  2 undefined    0.00   0.00   0.00   0.00 -1",
            "POUT  3 c            2.00   2.24   0.00   0.00  2",
            "POUT  4 k            6.00   0.00   0.00   0.00  0",
            "POUT  5 undefined    0.00   0.00   0.00   0.00 -1",
            "ERRS   2.24  -2.24   2.24   0.45",
            "STAT  10.00   0.00   1.00 2 4 3",
            "AFTER   1.00   1.00   5.00  -1.00");
    assertThat(run.out()).containsPattern("twice +2.0000 +2.0000");
  }

  @Test
  void onlyTheFirstWorkerWritesTheLogAndExitEndsTheProgram() throws Exception {
    Path log = directory.resolve("log");
    habits("EXIT", log.toString(), "--threads 3").succeeded();
    assertThat(Files.readString(log))
        .containsOnlyOnce("CARD")
        .containsOnlyOnce("STAT  10.00")
        .doesNotContain("AFTER");
  }

  @ParameterizedTest
  @CsvSource({"7, signal 6", "8, a worker cannot call MNEXCM"})
  void aCrashGivesOneMessage(int flag, String cause) throws Exception {
    Invocation run = habits("CALL FCN " + flag, "", "--threads 2");
    assertThat(run.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(run.err())
        .containsOnlyOnce("jiterate: the worker")
        .contains(cause, "flag " + flag + " at [");
  }

  @Test
  void theExampleInCHasAGradientAndAnObservable() throws Exception {
    String worker = " --worker '\"" + link("gcc", Path.of("examples/experiments.c")) + "\"'";
    Invocation run = Invocation.of("run examples/experiments.minuit --strict --json" + worker);
    assertThat(run.succeeded().ofParameters("error"))
        .containsExactly(new double[] {Math.sqrt(0.5), 2}, within(1e-6));
    assertThat(run.err()).containsPattern("sum +3.0000 +2.1213 +-2.12\\d\\d +2.12\\d\\d");
    assertThat(
            Invocation.of("compare --json --start a=1,b=1" + worker)
                .succeeded()
                .ofParameters("error"))
        .containsExactly(new double[] {Math.sqrt(0.5), 2}, within(1e-4));
  }

  @Test
  void aProgramInCppReadsItsCardsFromCin() throws Exception {
    String source =
        """
        #include <iostream>
        extern "C" void minuit_(void (*)(int &, double *, double &, double *, int &), void *);
        static double centre, width;
        static void fcn(int &, double *, double &f, double *x, int &flag) {
          if (flag == 1) std::cin >> centre >> width;
          if (flag == 6) std::cin >> width;
          f = (x[0] - centre) * (x[0] - centre) / (width * width);
        }
        int main(int count, char **) {
          std::ios::sync_with_stdio(count == 1);
          minuit_(fcn, nullptr);
          std::cout << "= giving up" << std::endl;
          return 4;
        }
        """;
    Path program = link("g++", Files.writeString(directory.resolve("cards.cpp"), source));
    Invocation uncounted =
        Invocation.of(
            "run --json --worker '\"" + program + "\" ahead'",
            "t\n1 'a' 0 1\n\n7 2\nMIGRAD\nEXIT\n");
    assertThat(uncounted.succeeded().number("/parameters/0/value")).isCloseTo(7, within(1e-2));
    assertThat(uncounted.err()).contains("cannot tell how many data cards");
    Invocation run =
        Invocation.of(
            "run --strict --json --worker '\"" + program + "\"'",
            "t\n1 'a' 0 1\n\n7\n  2\nCALL FCN 6\n3\nMIGRAD\nITERATE\nRETURN\n");
    assertThat(run.number("/parameters/0/value")).isCloseTo(7, within(1e-4));
    assertThat(run.number("/parameters/0/error")).isCloseTo(3, within(1e-4));
    assertThat(run.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(run.err()).contains("exit code 4, after CALL MINUIT had returned", "| = giving up");
  }
}
