package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.script.Run.square;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.script.ScriptResult.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts whose expected results come from runs of Fortran MINUIT 96.03. */
class BesideFortranTest {
  private static final double MINIMUM = 35.43163;
  private static final double HEIGHT_ERROR = 0.790;

  /** A peak on a line, fitted to 40 synthetic points. */
  private static final FCNBase PEAK =
      p -> {
        double chi2 = 0;
        for (int i = 1; i <= 40; i++) {
          double x = i / 4.0;
          double y =
              20 * Math.exp(-square((x - 5) / 0.8) / 2) + 10 - 0.3 * x + 2 * Math.sin(7.3 * i * i);
          double model = p[0] * Math.exp(-square((x - p[1]) / p[2]) / 2) + p[3] + p[4] * x;
          chi2 += square((y - model) / 1.5);
        }
        return chi2;
      };

  private static String peak(String limits, String commands) {
    return "peak\n1 'height' 15 1 %s\n2 'mean' 4.5 0.1\n3 'sigma' 1 0.1\n".formatted(limits)
        + "4 'b0' 8 1\n5 'b1' -0.2 0.1\n\n"
        + commands;
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e-2", "1e-3", "1e-4", "1e-5", "1e-7", "1e-10"})
  void migradFindsTheMinimumAtACoarsePrecision(double precision) {
    Run run = Run.of(PEAK, peak("", "SET EPS " + precision + "\nMIGRAD\n"));
    assertThat(run.result().status()).isEqualTo("CONVERGED");
    assertThat(run.state().fval()).isCloseTo(MINIMUM, within(1e-3 + precision * MINIMUM));
    assertThat(run.state().error(0)).isCloseTo(HEIGHT_ERROR, withinPercentage(5));
  }

  /** Fortran's error is 0.880 at 1e-4, since the steps are long. */
  @ParameterizedTest
  @ValueSource(strings = {"1e-4", "1e-7", "1e-12"})
  void hesseAtACoarsePrecisionGivesTheRightErrors(double precision) {
    Run run = Run.of(PEAK, peak("", "SET EPS " + precision + "\nMIGRAD\nHESSE\n"));
    assertThat(run.result().outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(run.result().covarianceStatus()).isEqualTo(3);
    assertThat(run.state().error(0)).isCloseTo(HEIGHT_ERROR, withinPercentage(5));
  }

  @Test
  void hesseWithLongStepsIsOnlyApproximateAwayFromAMinimum() {
    assertThat(Run.bowl("SET EPS 1e-4\nHESSE\n").result().covarianceStatus()).isEqualTo(1);
  }

  @Test
  void migradFindsTheMinimumOfAnFcnThatIsAsCoarseAsItSays() {
    FCNBase single = p -> (float) (1000 + PEAK.valueOf(p));
    Run run = Run.of(single, peak("", "SET EPS 1e-7\nMIGRAD\n"));
    assertThat(run.result().status()).isEqualTo("CONVERGED");
    assertThat(PEAK.valueOf(run.state().params())).isCloseTo(MINIMUM, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 70, 100, 130, 200})
  void migradAtACoarsePrecisionKeepsItsCallLimitAndClaimsOnlyTheMinimum(int calls) {
    Run run = Run.of(PEAK, peak("", "SET EPS 1e-4\n"));
    long before = run.result().calls();
    ScriptResult result = run.runner.execute("MIGRAD " + calls);
    assertThat(result.calls() - before).isLessThanOrEqualTo(calls);
    assertThat(result.status().equals("CONVERGED") ? result.state().fval() : MINIMUM)
        .isCloseTo(MINIMUM, within(0.01));
  }

  @Test
  void minosAtALimitKeepsMinuitsErrorAndReportsProblems() {
    Run run = Run.of(PEAK, peak("0 18", "MIGRAD\nMINOS\n"));
    assertThat(run.result().status()).isEqualTo("PROBLEMS");
    assertThat(run.result().outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(run.state().error(0)).isCloseTo(0.14484, withinPercentage(3));
    assertThat(run.result().minos().get(1).lower()).isCloseTo(-0.14037, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"MINOS", "ITERATE"})
  void theColumnsThatFortranReadsKeepAnErrorAtALimit(String command, @TempDir Path directory)
      throws IOException {
    Path file = directory.resolve("fit.save");
    Run run = Run.of(PEAK, peak("0 18", "MIGRAD\n" + command + "\nSAVE " + file + "\n"));
    String saved = Files.readString(file);
    assertThat(Run.of(PEAK, saved.replaceAll("#=.*", "")).state().error(0))
        .isCloseTo(run.state().error(0), withinPercentage(0.5));
    assertThat(Run.of(PEAK, saved).covariance()).isDeepEqualTo(run.covariance());
  }

  @Test
  void minosSucceedsInAHundredCallsAParameter() {
    Run run = Run.of(PEAK, peak("", "MIGRAD\nMINOS 100\n"));
    assertThat(run.result().failures()).isEmpty();
    assertThat(run.result().status()).isEqualTo("SUCCESSFUL");
    assertThat(run.result().minos().get(1).upper()).isCloseTo(HEIGHT_ERROR, withinPercentage(2));
  }

  /** Three more peaks, each in synthetic data of its own, on the same line. */
  @Test
  void minosSucceedsInThreeHundredCallsWithFourteenParameters() {
    FCNBase fourPeaks =
        p -> {
          double chi2 = PEAK.valueOf(p);
          for (int k = 5; k < 14; k += 3) {
            chi2 += PEAK.valueOf(new double[] {p[k], p[k + 1], p[k + 2], p[3], p[4]});
          }
          return chi2;
        };
    StringBuilder more = new StringBuilder("PARAMETERS\n");
    for (int k = 6; k < 15; k += 3) {
      more.append("%d '' 15 1\n%d '' 4.5 0.1\n%d '' 1 0.1\n".formatted(k, k + 1, k + 2));
    }
    Run run = Run.of(fourPeaks, peak("", more + "\nMIGRAD\nMINOS 300\n"));
    assertThat(run.result().failures()).isEmpty();
    assertThat(run.result().status()).isEqualTo("SUCCESSFUL");
    assertThat(run.result().minos()).hasSize(14);
  }

  @Test
  void oneRoundOfIterateIsJudgedByItsErrors() {
    Run run = Run.of(PEAK, peak("", "MIGRAD\nITERATE 1\n"));
    assertThat(run.result().failures()).isEmpty();
    assertThat(run.result().status()).isEqualTo("CONVERGED");
    assertThat(run.state().error(0)).isCloseTo(HEIGHT_ERROR, withinPercentage(1));
  }

  @Test
  void theLineAfterSetTitleWithWordsIsTheTitle() {
    Run run = Run.of(Run.BOWL, "SET TITLE follows\nt\nPARAMETERS\n1 'a' 0 1\n2 'b' 0 1\n\nMIG\n");
    assertThat(run.result().title()).isEqualTo("t");
    assertThat(run.result().status()).isEqualTo("CONVERGED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"00000010", "FIT00010", "      10", "10"})
  void sequenceNumbersAreIgnored(String number) {
    StringBuilder cards = new StringBuilder();
    for (String line : List.of("bowl", "1 'a' 0 0.1", "2 'b' 0 0.1 -5 5", "", "MIGRAD")) {
      cards.append("%-80s%s\n".formatted(line, number));
    }
    Run run = Run.of(Run.BOWL, cards.toString());
    assertThat(run.result().warnings()).isEmpty();
    assertThat(run.result().title()).isEqualTo("bowl");
    assertThat(run.result().status()).isEqualTo("CONVERGED");
    assertThat(run.parameters().get(0).upper()).isInfinite();
  }

  @Test
  void aLongLineKeepsItsLimitInThoseColumns() {
    String line = "%79s 10000000".formatted("1 'a' 1 0.1 0");
    assertThat(Run.of(p -> p[0], "t\n" + line + "\n").parameters().get(0).upper()).isEqualTo(1e7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HESSE", "MIGRAD"})
  void withAllParametersFixedThereIsStillAResultBlock(String command) {
    Run run = Run.bowl("FIX 1 2\n" + command + "\n");
    assertThat(run.line(" FCN=")).startsWith(" FCN=   11.25000     FROM " + command);
    assertThat(run.line("   2  ")).contains("fixed");
  }

  @Test
  void dataCardsThatFcnHasNotReadDrawOneWarning() {
    assertThat(Run.bowl("1.5 2.5\n3.5 4.5\nMIGRAD\n").result().warnings())
        .singleElement()
        .asString()
        .contains("line 5", "data cards");
  }

  /** The smaller is the variance of b with a held. */
  @ParameterizedTest
  @ValueSource(strings = {"MIGRAD", "MIGRAD\nITERATE"})
  void eigenvaluesAtUnlikeScalesKeepTheSmallOne(String commands) {
    FCNBase fcn =
        p -> {
          double u = (p[0] - 1e6) / 1e4;
          double v = (p[1] - 1e-4) / 1e-5;
          return u * u + v * v + u * v;
        };
    Run run = Run.of(fcn, "t\n1 'a' 1.1e6 1e4\n2 'b' 2e-4 1e-5\n\n" + commands + "\n");
    String line = run.printed("SHOW EIGENVALUES").get(2);
    assertThat(Run.number(line, 8, 19)).isCloseTo(1e-10, withinPercentage(1));
    assertThat(Run.number(line, 20, 31)).isCloseTo(4e8 / 3, withinPercentage(1));
  }
}
