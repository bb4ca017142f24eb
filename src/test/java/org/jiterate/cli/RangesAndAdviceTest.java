package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Levels, limits, other minima and advice, as a user of the command line meets them. */
class RangesAndAdviceTest {
  /** One measurement, 1 ± 2, of the parameter a. */
  private static final String TABLE = "x,y,sigma\n1,1,2\n";

  private static final String FIT = "fit - --model a --json ";

  private static String fitOf(String file) {
    return "fit '" + Reference.tablesFile(file) + "' ";
  }

  /** Returns the option that the verdict advises. */
  private static String advised(Invocation run, String option) {
    Matcher advice = Pattern.compile("NOT VALID.* (" + option + " [^ ,]+)").matcher(run.out());
    assertThat(advice.find()).as(run.out()).isTrue();
    return " " + advice.group(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--confidence 0.95 --intervals", "--confidence 95%"})
  void aLevelWidensTheIntervalAndTheMethodIsNamed(String options) {
    Invocation run = Invocation.of(FIT + options, TABLE).succeeded();
    assertThat(run.number("/observables/0/intervals/0/upper")).isCloseTo(2 * 1.96, within(0.005));
    assertThat(Invocation.of(FIT.replace("--json", "") + options, TABLE).out())
        .contains("95%", "profile likelihood", "asymptotic");
  }

  @Test
  void aLevelThatIsNoShareIsRefused() {
    Invocation run = Invocation.of(FIT + "--confidence 95", TABLE);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("--confidence", "0.95 or 95%");
  }

  @Test
  void anObservableHasAnUpperLimitAtTheLevelThatIsSet() {
    String options = "--observable twice=2*a --upper-limit twice --confidence 0.9";
    assertThat(Invocation.of(FIT + options, TABLE).succeeded().number("/upperLimits/0/limit"))
        .isCloseTo(2 * (1 + 2 * 1.28155), within(0.01));
  }

  @Test
  void aScriptEndsWithTheSameLimit(@TempDir Path directory) throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), TABLE);
    String run = "run --data '" + table + "' --model a --json --upper-limit a";
    assertThat(
            Invocation.of(run, "limit\n1 a 0 0.1\n\nMIGRAD\n")
                .succeeded()
                .number("/upperLimits/0/limit"))
        .isCloseTo(1 + 2 * 1.64485, within(0.005));
  }

  @Test
  void bothPiecesOfTwoMinimaAreFoundUnasked() {
    String fit =
        fitOf("two-minima.csv")
            + "--model (1+l*c+q*c^2)*(1+u*t) --start c=0,t=0 --constrain t=0:1 --intervals";
    Invocation run = Invocation.of(fit + " --json").succeeded();
    double c = run.number("/observables/0/value");
    assertThat(c + run.number("/observables/0/intervals/0/lower")).isCloseTo(-1.2677, within(2e-3));
    assertThat(c + run.number("/observables/0/intervals/0/upper")).isCloseTo(0.6975, within(2e-3));
    assertThat(Invocation.of(fit).out()).containsPattern("-0\\.781\\d* and 0\\.201");
  }

  @Test
  void aStaircaseIsNamedAndTheAdviceGivesErrors() {
    String fit = fitOf("step.csv") + "--model a+h*(1+sign(x-x0))/2 --start a=0,h=1,x0=100.2";
    Invocation first = Invocation.of(fit);
    assertThat(first.out()).contains("NOT VALID: FCN is a staircase in x0");

    Invocation followed = Invocation.of(fit + advised(first, "--fix") + " --json").succeeded();
    assertThat(followed.number("/parameters/0/value")).isCloseTo(0.958, within(1e-3));
    assertThat(followed.number("/parameters/0/error")).isCloseTo(0.127, within(1e-3));
  }

  /** With no signal, the background is the mean of 8 counts in 8 bins. */
  @Test
  void aCountThatReachesZeroIsNamedAndTheAdviceGivesIntervals() {
    String fit =
        fitOf("negative-signal.csv") + "--cost poisson --model s*exp(-0.5*(x-4)^2)+b --intervals";
    Invocation first = Invocation.of(fit);
    assertThat(first.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(first.out()).contains("line 5: the predicted count has reached 0");

    Invocation followed = Invocation.of(fit + advised(first, "--limit") + " --json").succeeded();
    assertThat(followed.ofParameters("value")).containsExactly(new double[] {0, 1}, within(1e-3));
  }
}
