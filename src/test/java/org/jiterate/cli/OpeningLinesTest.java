package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The result comes first, and one verdict follows it. */
class OpeningLinesTest {
  /** χ² = (exp(a) − 1)²/0.25 is 1 at a = log 0.5 and log 1.5. */
  private static final String LOPSIDED = "x,y,sigma\n1,1,0.5\n";

  @Test
  void aMeanIsQuotedWithItsError() {
    Invocation run =
        Invocation.of(
            "fit - --model a --observable twice=2*a", "x,y,sigma\n1,2.6,0.2\n2,2.9,0.2\n");
    assertThat(run.succeeded().out())
        .startsWith("a = 2.75 ± 0.14\ntwice = 5.50 ± 0.28\n\nThe fit is valid (")
        .contains("0.14142");
  }

  @Test
  void anObservableWithAParametersNameDoesNotLendItItsInterval() {
    Invocation run = Invocation.of("fit - --model a --observable a=2*a", "x,y,sigma\n1,3,0.1\n");
    assertThat(run.succeeded().out()).startsWith("a = 3.00 ± 0.10\na = 6.00 ± 0.20\n");
  }

  @Test
  void anAdvisedIntervalIsShownWithoutBeingAskedFor() {
    assertThat(Invocation.of("fit - --model exp(a)", LOPSIDED).succeeded().out())
        .startsWith("a = 0.0 +0.4 -0.7\n");
    Invocation json = Invocation.of("fit - --model exp(a) --json", LOPSIDED);
    assertThat(json.number("/advisedIntervals/0/lower")).isCloseTo(Math.log(0.5), within(0.01));
    assertThat(json.number("/advisedIntervals/0/upper")).isCloseTo(Math.log(1.5), within(0.01));
    assertThat(json.json().get("observables")).isEmpty();
  }

  @Test
  void compareHasTheSameOneVerdict() {
    assertThat(Invocation.of("compare --data - --model exp(a)", LOPSIDED).out())
        .contains("a = 0.0 +0.4 -0.7\n")
        .doesNotContain("can be trusted");
    assertThat(Invocation.of("compare --data - --model a", "x,y,sigma\n1,0,1\n2,20,1\n").out())
        .containsOnlyOnce("POOR FIT")
        .doesNotContain("can be trusted");
  }

  @Test
  void anErrorThatDoesNotStandIsNotQuoted() {
    String table = "x,y,sigma\n-1,0,1\n0,1,1\n1,2,1\n";
    assertThat(Invocation.of("fit - --model a+b+c*x", table).out())
        .containsPattern("^a = \\S+ \\(no reliable error\\)\n")
        .contains("c = 1.0 ± 0.7\n\nThe fit is NOT VALID");
  }

  /** For a Gaussian mean of 2.75 ± 0.1414, z is 1.960 for the interval and 1.645 for the limit. */
  @Test
  void rangesAtAConfidenceAreNamedAsSuchInFitAndRun(@TempDir Path directory) throws IOException {
    Path table = Files.writeString(directory.resolve("t.csv"), "x,y,sigma\n1,2.6,0.2\n2,2.9,0.2\n");
    for (String command : List.of("fit", "run")) {
      String line =
          command
              + " --data '"
              + table
              + "' --model a --start a=1 --intervals --confidence 95% --upper-limit a";
      assertThat(Invocation.of(line, "MIGRAD\n").succeeded().out())
          .contains(
              "a = 2.75 ± 0.14; from 2.47 to 3.03 at 95% confidence\n", "a < 2.98", "asymptotic");
      Invocation json = Invocation.of(line + " --json", "MIGRAD\n");
      assertThat(json.number("/observables/0/intervals/0/confidence")).isEqualTo(0.95);
      assertThat(json.number("/upperLimits/0/limit")).isCloseTo(2.9826, within(2e-3));
    }
  }

  @Test
  void accuracyIsAShareOrAPercentage() {
    for (String share : List.of("0.005", "0.5%")) {
      assertThat(
              Invocation.of("compare poisson --json --accuracy " + share)
                  .number("/iterate/requiredAccuracy"))
          .isEqualTo(0.005);
    }
    for (String share : List.of("5", "0", "100%", "fine")) {
      Invocation run = Invocation.of("compare poisson --accuracy " + share);
      assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
      assertThat(run.err()).contains("--accuracy must be a share");
    }
  }
}
