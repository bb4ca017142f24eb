package org.jiterate.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jiterate.cli.Invocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For a Gaussian and a yield, the weighted estimates and their errors have closed forms. */
class SandwichTest {
  private static final double[] X = {-1.3, 0.2, 0.9, -0.4, 2.1, 0.5, -0.8, 1.4, 0.1, -1.9};
  private static final double[] W = {0.3, 2.5, 1.2, 1.8, 0.2, -0.6, 0.9, 0.4, 0, 0.5};
  private static final String OPTIONS = " --x x --range -30:30 --no-search --json ";

  private static final double TOTAL = sum(i -> W[i]);
  private static final double SQUARES = sum(i -> W[i] * W[i]);
  private static final double MEAN = sum(i -> W[i] * X[i]) / TOTAL;

  private static double sum(IntToDoubleFunction term) {
    return IntStream.range(0, X.length).mapToDouble(term).sum();
  }

  private static double scatterAround(double mean) {
    return sum(i -> Math.pow(W[i] * (X[i] - mean), 2));
  }

  private static String table() {
    StringBuilder table = new StringBuilder("x,w\n");
    IntStream.range(0, X.length).forEach(i -> table.append(X[i] + "," + W[i] + "\n"));
    return table.toString();
  }

  private static Invocation fit(String options) {
    return Invocation.of("fit -" + OPTIONS + options, table());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9})
  void givesErrorsInAnyUnitOfWeight(double unit) {
    Invocation fit =
        fit("--cost extended --weight %s*w --model n*gauss(x,m,s) --start n=%s,m=0,s=1"
                .formatted(unit, 5 * unit))
            .succeeded();
    double variance = sum(i -> W[i] * Math.pow(X[i] - MEAN, 2)) / TOTAL;
    double ofVariance =
        Math.sqrt(sum(i -> Math.pow(W[i] * (Math.pow(X[i] - MEAN, 2) - variance), 2))) / TOTAL;
    double[] values = {unit * TOTAL, MEAN, Math.sqrt(variance)};
    double[] errors = {
      unit * Math.sqrt(SQUARES),
      Math.sqrt(scatterAround(MEAN)) / TOTAL,
      ofVariance / (2 * Math.sqrt(variance))
    };
    for (int i = 0; i < values.length; i++) {
      assertThat(fit.ofParameters("value")[i]).isCloseTo(values[i], within(1e-3 * errors[i]));
      assertThat(fit.ofParameters("error")[i]).isCloseTo(errors[i], withinPercentage(0.1));
    }
    assertThat(fit.json().at("/data/probability").isNull()).isTrue();
  }

  /** The cost of a Gaussian's mean is a parabola, so its interval is its error. */
  @Test
  void aConstraintAddsItsOwnCurvatureAndIntervalsFollow() {
    Invocation fit =
        fit("--cost unbinned --weight w --model gauss(x,m,1) --constrain m=1:0.5 --intervals")
            .succeeded();
    double worth = TOTAL / SQUARES;
    double curvature = worth * TOTAL + 4;
    double mean = (worth * TOTAL * MEAN + 4) / curvature;
    double error = Math.sqrt(worth * worth * scatterAround(mean) + 4) / curvature;
    assertThat(fit.number("/parameters/0/value")).isCloseTo(mean, within(1e-4));
    assertThat(fit.number("/parameters/0/error")).isCloseTo(error, withinPercentage(0.1));
    assertThat(fit.number("/observables/0/intervals/0/upper")).isCloseTo(error, within(1e-3));
  }

  @Test
  void noErrorStandsWithoutAValidMinimum() {
    Invocation fit = fit("--cost unbinned --weight w --model a*gauss(x,m,1)");
    assertThat(fit.code()).isEqualTo(1);
    assertThat(fit.json().at("/parameters/1/accurate").asBoolean()).isFalse();
    assertThat(fit.out()).contains("need a valid minimum");
  }

  @Test
  void refusesWeightsWithoutAPositiveSum() {
    assertThat(fit("--cost unbinned --weight 0*w --model gauss(x,m,1)").err())
        .contains("must have a positive sum");
  }

  @Test
  void followsAScriptThatFixesAParameter(@TempDir Path folder) throws IOException {
    Path data = Files.writeString(folder.resolve("events.csv"), table());
    String script =
        "PARAMETERS\n1 'm' 0 0.1\n2 's' 1 0.1\n\nMIGRAD\nSET PAR 1 0.5\nFIX 1\nMIGRAD\nHESSE\n";
    Invocation run =
        Invocation.of(
                "run --data '%s' %s --cost unbinned --weight w --model gauss(x,m,s)"
                    .formatted(data, OPTIONS),
                script)
            .succeeded();
    double variance = sum(i -> W[i] * Math.pow(X[i] - 0.5, 2)) / TOTAL;
    double ofVariance =
        Math.sqrt(sum(i -> Math.pow(W[i] * (Math.pow(X[i] - 0.5, 2) - variance), 2))) / TOTAL;
    assertThat(run.number("/parameters/1/error"))
        .isCloseTo(ofVariance / (2 * Math.sqrt(variance)), withinPercentage(1));
  }
}
