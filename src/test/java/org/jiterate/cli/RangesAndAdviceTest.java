package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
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

  /** With no count, the deviance of two bins rises as 4s, and reaches 2.706 at the limit. */
  @Test
  void anUpperLimitNeedsNoEvent() {
    String out =
        Invocation.of(
                "fit - --cost poisson --model s --limit s=0: --upper-limit s", "x,n\n1,0\n2,0\n")
            .out();
    assertThat(out)
        .contains("Upper limit: s < 0.676", "no error for s, where the minimum is at a limit")
        .doesNotContain("other start values", "This interval is local");
  }

  @Test
  void anUpperLimitAboveANegativeValueGetsACaution() {
    String fit = "fit - --model a --upper-limit a";
    String negative = "x,y,sigma\n1,-5,2\n";
    assertThat(Invocation.of(fit, negative).succeeded().out())
        .contains("a < -1.71", "The best value of a is negative");
    assertThat(Invocation.of(fit + " --limit a=0:", negative).out()).doesNotContain("negative");
  }

  @Test
  void aPercentageKeepsItsDigits() {
    Invocation run = Invocation.of(FIT + "--confidence 99.9%", TABLE).succeeded();
    assertThat(run.number("/observables/0/intervals/0/confidence")).isEqualTo(0.999);
  }

  /** χ² = (a² − 1)² + (a + 1)²/4 has a side valley near 0.85, and is 0 at −1. */
  @Test
  void nothingStandsInASideValley() {
    String fit = "fit - --model x*a^2+(1-x)*a --start a=0.9 --no-search --upper-limit a";
    String table = "x,y,sigma\n1,1,1\n0,-1,2\n";
    assertThat(Invocation.of(fit, table).out())
        .contains("NOT VALID: there is a lower minimum", "No upper limit of a stands")
        .doesNotContain("a <");
    Invocation run = Invocation.of(fit + " --json", table);
    assertThat(run.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(run.json().at("/status").asText()).isEqualTo("NEW_MINIMUM");
    assertThat(run.json().at("/parameters/0/accurate").asBoolean(true)).isFalse();
  }

  /** χ² = 4(a² − 1)² + (a − 1)²/100 has a second minimum near −1, behind a barrier of 4. */
  @Test
  void thePageOfAScriptCoversTheMinimaThatItHasFound(@TempDir Path directory) throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), "x,y,sigma\n1,1,0.5\n0,0.1,1\n");
    String run =
        "run --data '%s' --model x*a^2+(1-x)*a/10 --report '%s'".formatted(table, directory);
    Invocation.of(run, "wells\n1 a 1.2 0.1\n\nMIGRAD\nFINDMINIMA\n").succeeded();

    JsonNode interval =
        new ObjectMapper()
            .readTree(directory.resolve("results.json").toFile())
            .at("/advisedIntervals/0");
    double a = interval.get("value").asDouble() + interval.get("lower").asDouble();
    assertThat(a).isLessThan(-1);
    assertThat(4 * Math.pow(a * a - 1, 2) + Math.pow(a - 1, 2) / 100).isCloseTo(1, within(0.02));
  }

  @Test
  void anIntervalThatMinosHasFoundIsShownOnce(@TempDir Path directory) throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), TABLE);
    String run = "run --data '" + table + "' --model a --json --intervals";
    Invocation done = Invocation.of(run, "once\n1 a 0 0.1\n\nMIGRAD\nMINOS\n").succeeded();
    assertThat(done.json().at("/observables/0/intervals").size()).isEqualTo(1);
    assertThat(done.number("/observables/0/intervals/0/upper")).isCloseTo(2, within(0.005));
  }

  @Test
  void threadsAndAResumedCheckpointGiveTheSameRanges(@TempDir Path directory) {
    String fit =
        "fit - --model x*a^2+(1-x)*a/10 --intervals --upper-limit a --confidence 0.9 --json";
    String table = "x,y,sigma\n1,1,0.5\n0,0.1,1\n";
    String stored = fit + " --checkpoint '" + directory.resolve("calls") + "'";
    Invocation first = Invocation.of(stored, table).succeeded();
    assertThat(first.json().get("minima").size()).isEqualTo(2);
    assertThat(Invocation.of(stored, table).out()).isEqualTo(first.out());
    assertThat(Invocation.of(fit + " --threads 2", table).out()).isEqualTo(first.out());
  }

  /** With no event between 4 and 6, the likelihood gains from a signal far below 0 there. */
  @ParameterizedTest
  @ValueSource(strings = {"", " --upper-limit s"})
  void aScriptThatEndsOnANegativeModelIsNotValid(String option, @TempDir Path directory)
      throws IOException {
    Path table =
        Files.writeString(directory.resolve("t.csv"), "m\n0.5\n1\n2\n3\n3.5\n6.5\n7\n8\n9\n9.5\n");
    String run =
        "run --data '"
            + table
            + "' --cost extended --range 0:10 --model s*gauss(x,5,0.6)+b/10 --json";
    Invocation done = Invocation.of(run + option, "gap\n1 s -10 1\n2 b 14 1\n\nMIGRAD\n");
    assertThat(done.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(done.json().get("valid").asBoolean()).isFalse();
    assertThat(done.json().findValues("limit")).allMatch(JsonNode::isNull);
    assertThat(done.err()).contains("negative");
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
