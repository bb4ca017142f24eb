package org.jiterate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.testing.NistFit;
import org.jiterate.testing.Reference;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
  private static final String LINE = "fit - --json --model a+b*x --start a=0,b=0 ";

  /** The line 2 + 3x, with residuals 1, -2, 1; so the sum of squares is 6. */
  private static final String POINTS = "-1 0\n0 0\n1 6\n";

  @TempDir Path directory;

  private static void assertFit(Invocation fit, double[] values, double[] errors) {
    assertThat(Reference.miss(fit.succeeded().ofParameters("value"), values)).isLessThan(1e-6);
    assertThat(Reference.miss(fit.ofParameters("error"), errors)).isLessThan(1e-4);
  }

  @Test
  void fitsALineAsLinearRegressionDoes() {
    Invocation fit = Invocation.of(LINE + "--sigma 2.0 --observable end=a+b", POINTS);
    assertFit(fit, new double[] {2, 3}, new double[] {2 / Math.sqrt(3), Math.sqrt(2)});
    assertThat(fit.number("/data/chi2")).isCloseTo(1.5, within(1e-9));
    assertThat(fit.number("/data/ndf")).isEqualTo(1);
    double error = Math.sqrt(4.0 / 3 + 2);
    assertThat(fit.number("/observables/0/error")).isCloseTo(error, withinPercentage(0.01));
    assertThat(fit.number("/observables/0/intervals/0/lower"))
        .isCloseTo(-error, withinPercentage(0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1, 1e30})
  void scalesErrorsByTheResidualsInAnyUnit(double unit) {
    Invocation fit = Invocation.of(LINE, "-1 0\n0 0\n1 " + 6 * unit);
    assertFit(
        fit,
        new double[] {2 * unit, 3 * unit},
        new double[] {Math.sqrt(2) * unit, Math.sqrt(3) * unit});
    assertThat(fit.json().at("/data/errorsScaled").asBoolean()).isTrue();
  }

  @Test
  void aCommonErrorWidensOnlyTheIntercept() throws IOException {
    Path matrix = Files.writeString(directory.resolve("v.csv"), "5,4,4\n4,5,4\n4,4,5\n");
    assertFit(
        Invocation.of(LINE + "--covariance '" + matrix + "'", POINTS),
        new double[] {2, 3},
        new double[] {Math.sqrt(4 + 1.0 / 3), Math.sqrt(0.5)});
  }

  @Test
  void keepsLimitsAndFixedParameters() {
    Invocation fit = Invocation.of(LINE + "--sigma 1.0 --limit b=0:2.5 --fix a=1", POINTS);
    assertThat(fit.ofParameters("value")).containsExactly(new double[] {1, 2.5}, within(1e-6));
    assertThat(fit.number("/data/ndf")).isEqualTo(2);
    assertThat(fit.out()).contains("AT_LIMIT");
  }

  @Test
  void fitsDataWithoutNoise() {
    Invocation fit =
        Invocation.of("fit - --json --model a*exp(-b*x) --start a=1,b=1", "0 8\n1 4\n2 2\n3 1");
    assertThat(fit.succeeded().ofParameters("value"))
        .containsExactly(new double[] {8, Math.log(2)}, within(1e-10));
    assertThat(fit.out()).contains("upper bounds");
  }

  @Test
  void leavesASideValleyUnlessToldToStay() {
    String wave =
        IntStream.range(0, 60)
            .mapToObj(i -> i / 3.0 + " " + Math.sin(2 * i / 3.0) + " 0.1\n")
            .collect(Collectors.joining());
    String command = "fit - --json --model sin(w*x) --start w=1.6";
    assertThat(Invocation.of(command, wave).number("/parameters/0/value"))
        .isCloseTo(2, within(1e-6));
    assertThat(Invocation.of(command + " --limit w=1.5:1.7 --no-search", wave).out())
        .contains("POOR FIT");
  }

  @Test
  void doesNotCallAnUndeterminedFitValid() {
    Invocation fit = Invocation.of("fit - --model a*b*x --start a=1,b=1", POINTS);
    assertThat(fit.code()).isEqualTo(ExitCode.FAILED_FIT);
    assertThat(fit.out()).contains("NOT VALID", "FLAT_DIRECTION");
  }

  @Test
  void fitsMoreRowsThanTheSearchLooksAt() {
    int rows = 6000;
    String table =
        IntStream.range(0, rows)
            .mapToObj(i -> i / 2 + " " + (5 + 3 * (i / 2) + (i % 2 == 0 ? 1 : -1)) + " 1\n")
            .collect(Collectors.joining());
    Invocation fit = Invocation.of(LINE + "--threads 2", table).succeeded();
    assertThat(fit.ofParameters("value")).containsExactly(new double[] {5, 3}, within(1e-6));
    assertThat(fit.number("/data/chi2")).isCloseTo(rows, within(1e-6));
  }

  @TestFactory
  @Slow
  Stream<DynamicTest> solvesNistsFitsFromBothStarts() {
    return Reference.table("nist-models.tsv").stream()
        .flatMap(
            row ->
                Stream.of(1, 2)
                    .map(
                        start ->
                            DynamicTest.dynamicTest(
                                row.get("dataset") + " " + start, () -> solve(row, start))));
  }

  private static void solve(Map<String, String> row, int startNumber) {
    NistFit nist = NistFit.named(row.get("dataset"));
    double[] start = nist.start(startNumber);
    Invocation fit =
        Invocation.of(
            "fit '%s' --json --model %s --start %s"
                .formatted(
                    Reference.file("nist/" + nist + ".dat"),
                    row.get("model"),
                    IntStream.range(0, start.length)
                        .mapToObj(i -> "b" + (i + 1) + "=" + start[i])
                        .collect(Collectors.joining(","))));
    assertThat(Reference.miss(fit.succeeded().ofParameters("value"), nist.minimum()))
        .isLessThan(1e-6);
    assertThat(Reference.miss(fit.ofParameters("error"), nist.exactErrors())).isLessThan(1e-3);
  }

  @Test
  void anUnbinnedLikelihoodIsNotJudgedAsAChi2(@TempDir Path folder) throws IOException {
    Path events = Files.writeString(folder.resolve("events.csv"), "t\n0.2\n0.5\n0.9\n1.6\n3.1\n");
    Invocation fit =
        Invocation.of(
                "fit '%s' --cost unbinned --range 0:5 --model exp(-x/tau) --constrain tau=1:1 --json"
                    .formatted(events))
            .succeeded();
    assertThat(fit.number("/data/tables/0/points")).isEqualTo(5);
    assertThat(fit.number("/experiments/terms/0/points")).isZero();
    assertThat(fit.json().at("/experiments/terms/0/probability").isNull()).isTrue();
  }

  @Test
  void asksWhenTheErrorsAreInTheUnitOfX() {
    String table = "error (1/s),rate (1/s),time (s)\n1,5,0\n1,8,1\n1,11,2\n1,14,3\n";
    Invocation doubt = Invocation.of(LINE, table);
    assertThat(doubt.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(doubt.err()).contains("could be what is measured");
    assertThat(Invocation.of(LINE + "--x time --y rate", table).succeeded().ofParameters("value"))
        .containsExactly(new double[] {5, 3}, within(1e-6));
  }
}
