package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Costs, ranges, constraints and joint fits, on means whose errors are known in closed form. */
class FitOptionsTest {
  private static final String COUNTS = "x,y\n1,0\n2,3\n3,5\n4,8\n";

  @TempDir Path directory;

  private String file(String name, String text) throws IOException {
    return "'" + Files.writeString(directory.resolve(name), text) + "'";
  }

  private static void assertFirst(Invocation fit, double value, double error) {
    assertThat(fit.succeeded().number("/parameters/0/value")).isCloseTo(value, within(error / 100));
    assertThat(fit.number("/parameters/0/error")).isCloseTo(error, withinPercentage(0.2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit - --model m --cost poisson                            | 4    | 1
          compare --data - --model m --cost poisson                 | 4    | 1
          fit - --model p --cost binomial --trials 16.0 --limit p=0:1 | 0.25 | 0.054127
          fit - --model m --sigma 2.0 --range 2.5:                  | 6.5  | 1.414214
          fit - --model m --sigma 2.0 --where x>2                   | 6.5  | 1.414214
          fit - --model m --sigma 2.0 --constrain m=6:1             | 5    | 0.707107
          fit - --model m*x --sigma-x 1.0 --range 3.5:5             | 2    | 0.5
          fit - --model exp(-x/t) --cost unbinned --range 0:200     | 2.5  | 1.25
          """)
  void eachCostHasItsOwnErrors(String command, double value, double error) {
    assertFirst(Invocation.of(command + " --json", COUNTS), value, error);
  }

  @Test
  void aScriptGetsTheSameCosts() throws IOException {
    String run = "run --json --start m=1 --model m --cost poisson --data " + file("n.csv", COUNTS);
    assertFirst(Invocation.of(run, "MIGRAD\nITERATE\n"), 4, 1);
  }

  @Test
  void aStartMayGiveOnlySomeParameters() {
    Invocation fit =
        Invocation.of("fit - --json --model a+b*x --start b=2 --sigma 1.0", "x,y\n-1,1\n1,7\n");
    assertFirst(fit, 3, Math.sqrt(0.5));
    assertThat(fit.number("/parameters/1/value")).isCloseTo(4, within(1e-6));
    assertThat(fit.out()).contains("start at a = 1.");
  }

  @Test
  void joinsFilesThatEachHaveTheirOwnOptions() throws IOException {
    String command =
        "fit --data %s --model m --cost poisson --json --data %s --model u=m/2 --sigma=s --constrain m=4:1"
            .formatted(file("n.csv", COUNTS), file("u.txt", "s u\n0.5 2\n"));
    Invocation fit = Invocation.of(command + " --report '" + directory + "'");
    assertFirst(fit, 4, 1 / Math.sqrt(3));
    assertThat(fit.json().at("/experiments/terms").findValuesAsText("points"))
        .containsExactly("4", "1", "0");
    assertThat(fit.number("/data/ndf")).isEqualTo(5);
    assertThat(fit.json().at("/data/tables/1/columns/sigma/0").asText()).isEqualTo("s");
    assertThat(Invocation.of(command.replace("--json", "")).out()).contains("u.txt", "constraints");
  }

  @Test
  void weighsATableWithoutErrorsByItsOwnResiduals() throws IOException {
    // The means are 2 ± 1 and 7 ± 2.
    String files = file("a.csv", "y\n1\n3\n") + " --data " + file("b.csv", "y\n5\n9\n");
    assertFirst(Invocation.of("fit --json --model m --data " + files), 3, Math.sqrt(0.8));
  }

  @Test
  void aRangeCutsTheCovarianceAndPassesOverMistakes() throws IOException {
    String matrix = file("v.csv", "9,1,1\n1,2,1\n1,1,2\n");
    assertFirst(
        Invocation.of(
            "fit - --json --model m --range 2:3 --covariance " + matrix, "x,y\n1,n/a\n2,3\n3,5\n"),
        4,
        Math.sqrt(1.5));
  }

  @Test
  @Slow
  void findsAPeakFarFromTheStartAndTestsItsHistogram() {
    NormalDistribution peak = new NormalDistribution(91, 2);
    String events =
        IntStream.range(0, 400)
            .mapToObj(i -> peak.inverseCumulativeProbability((i + 0.5) / 400) + "\n")
            .collect(Collectors.joining());
    String command = "fit - --json --cost unbinned --range 80:102 --model ";
    assertFirst(Invocation.of(command + "exp(-((x-m)/s)^2/2)", events), 91, 0.1);
    assertThat(Invocation.of(command + "exp(k*(x-91))", events).out()).contains("POOR FIT");
  }

  @Test
  void givesTheIntervalOfEveryParameter() {
    // For one count, 2(m − 1 − log m) = 1 at m = 0.30171 and 2.35768.
    String command = "fit - --cost poisson --model m --intervals";
    Invocation fit = Invocation.of(command + " --json", "y\n1\n").succeeded();
    assertThat(fit.number("/observables/0/intervals/0/lower")).isCloseTo(-0.69829, within(3e-3));
    assertThat(fit.number("/observables/0/intervals/0/upper")).isCloseTo(1.35768, within(3e-3));
    assertThat(Invocation.of(command, "y\n1\n").out())
        .contains("start at m = 1", "Lagrange interval", "to +1.35");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --model a+b*x --sigma 1e3                            | far too small
          --model a+b*x --sigma 1e-3                           | POOR FIT
          --model a+b*x --sigma sqrt(y) --range 2:             | --cost poisson
          --model a+b*x --sigma sqrt(y)                        | --cost poisson
          --model a^2+b*x^2 --sigma 1.0                        | equal minimum with other signs: a = -
          --model a*c+b*x --sigma 1.0                          | only the error of b stands
          --model n*exp(-x/t) --cost unbinned --range 0:20     | overall factor
          --model exp(-x/t) --cost unbinned                    | needs --range
          --model m --cost poisson --sigma 1.0                 | go with --cost chi2
          --model m-x --cost poisson                           | line 3: the model, which is a mean count
          --model m*max(0,x-2) --cost poisson                  | line 3: these data have no probability
          --model m --cost binomial                            | give --trials
          --model m --cost binomial --trials 4.0               | line 4: there are more successes
          --model m --cost binomial --trials 9.5               | whole numbers
          --model d+e*x                                        | e is the constant
          --model m --where y>0                                | do not meet 'y>0', left out: 1.
          --model m --weight y                                 | goes with --cost unbinned
          --model m --block 1 --join-blocks                    | not both
          --model m --range 7:9                                | x runs from 1 to 4
          --model m --constrain n=1:1                          | no such parameter
          --model m --constrain m=1                            | NAME=VALUE:SIGMA
          --model m --sheet 1                                  | needs an .xlsx file
          --model m --data other.csv                           | for 'other.csv': give the formula
          """)
  void saysWhatToKnow(String options, String message) {
    Invocation fit = Invocation.of("fit - " + options, COUNTS);
    assertThat(fit.out() + fit.err()).contains(message);
  }

  @Test
  void namesALimitBeforeMemoryRunsOut() throws Exception {
    String rows =
        IntStream.range(0, 600_000).mapToObj(i -> "1 2 3\n").collect(Collectors.joining());
    Path table = Files.writeString(directory.resolve("long.txt"), rows);
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "fit",
                table.toString(),
                "--model=a*x")
            .redirectErrorStream(true)
            .start();
    assertThat(new String(child.getInputStream().readAllBytes())).contains("past the limit of");
    assertThat(child.waitFor()).isEqualTo(ExitCode.BAD_INPUT);
  }
}
