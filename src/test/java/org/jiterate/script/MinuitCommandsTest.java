package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.jiterate.jminuit.Parameter;
import org.jiterate.script.ScriptResult.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MinuitCommandsTest {
  private static final String ONE = "t\n1 'x' 1 0.1\n\n";
  private static final String TWO = "t\n1 'x' 0 0.1\n2 'y' 0 0.1\n\n";

  /** Minima near 1 and, lower, near −1. */
  private static final FCNBase TWO_WELLS = p -> 2 * Run.square(p[0] * p[0] - 1) + p[0];

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MIGRAD",
        "MINIMIZE 1000 0.01",
        "SIMPLEX 0 1e-7",
        "MIGRAD,,1e-3",
        "SET STR 2\nMIG",
        "SET STR 0\nSET EPS 1e-12\nMIG"
      })
  void minimises(String command) {
    Run run = Run.bowl(command);
    assertThat(run.result().outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(run.state().params()).containsExactly(new double[] {1, 2}, within(1e-2));
    assertThat(run.state().fval()).isCloseTo(10, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SET ERR 0.5\nMIGRAD\nHESSE", "SET ERR 0.5\nMIGRAD", "MIGRAD\nHESSE\nSET ERR 0.5"})
  void errorsFollowUp(String commands) {
    FCNBase likelihood = p -> p[0] - 61 * Math.log(p[0]) + p[1] - 20 * Math.log(p[1]);
    Run run = Run.of(likelihood, "t\n1 'a' 50 0.1\n2 'b' 30 0.1\n\n" + commands);
    assertThat(run.state().error("a")).isCloseTo(Math.sqrt(61), withinPercentage(2));
    assertThat(run.covariance()[1][1]).isCloseTo(20, withinPercentage(4));
  }

  @Test
  void fixConditionsTheCovariance() {
    Run run = Run.bowl("MIGRAD\nFIX PARAMETER 1\n");
    assertThat(run.state().error("b")).isCloseTo(2, within(1e-4));
    assertThat(run.covariance()[0]).containsExactly(new double[] {4}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "HESSE,3",
    "FIX 1,1",
    "SET PAR a 3,1",
    "JUMP,1",
    "FIX 1/RELEASE 1,0",
    "FIX 1/RESTORE,0",
    "SET LIM 0 -9 9,0",
    "CALL FCN 6,0",
    "CALL FCN 5,3",
    "SET ERR 2,3",
    "SCAN,3"
  })
  void theCovarianceStatusFollowsTheCommands(String commands, int code) {
    assertThat(Run.bowl("MIGRAD\n" + commands.replace('/', '\n')).result().covarianceStatus())
        .isEqualTo(code);
  }

  @Test
  void restoreReleasesTheLastOrAll() {
    Run run = Run.bowl("FIX b a\nRESTORE 1\n");
    assertThat(run.parameters()).extracting(Parameter::isVariable).containsExactly(true, false);
    run.runner.execute("FIX A\nRESTORE");
    assertThat(run.parameters()).allMatch(Parameter::isVariable);
  }

  @Test
  void onlyAVariableIsKeptInsideItsLimits() {
    Run run = Run.bowl("SET LIMITS 0 1 -1\nFIX a\nSET PAR a 5\nSET PAR b 5\nMIGRAD\n");
    assertThat(run.state().params()).containsExactly(new double[] {5, 1}, within(1e-4));
    run.runner.execute("SET LIMITS b\nMIGRAD");
    assertThat(run.state().value("b")).isCloseTo(6, within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"MIGRAD", "SIMPLEX", "MINIMIZE"})
  void theCallLimitHoldsAndFailsTheFit(String command) {
    FCNBase rosenbrock =
        p ->
            IntStream.range(0, 9)
                .mapToDouble(i -> 100 * Run.square(p[i + 1] - p[i] * p[i]) + Run.square(1 - p[i]))
                .sum();
    String definitions =
        IntStream.rangeClosed(1, 10)
            .mapToObj(k -> k + " '' -1.2 0.1\n")
            .collect(Collectors.joining());
    Run run = Run.of(rosenbrock, "t\n" + definitions + "\n" + command + " 50\n");
    assertThat(run.result().calls()).isLessThanOrEqualTo(52);
    assertThat(run.result().status()).isEqualTo("CALL LIMIT");
    assertThat(run.result().outcome()).isEqualTo(Outcome.FIT_FAILED);
    assertThat(run.state().isValid()).isFalse();
    assertThat(run.state().fval())
        .isCloseTo(rosenbrock.valueOf(run.state().params()), within(1e-6));
    assertThat(run.runner.execute("MIGRAD 100000").outcome()).isEqualTo(Outcome.SUCCESS);
  }

  @Test
  void nanIsNeverConverged() {
    Run atStart = Run.of(p -> Math.log(-p[0]), ONE + "MINIMIZE\nHESSE\n");
    assertThat(atStart.result().failures()).hasSize(2).allMatch(line -> line.contains("NaN"));
    Run nearby =
        Run.of(
            p ->
                p[0] + p[1] < 2.0001 ? 1 + Run.square(p[0] - 1) + Run.square(p[1] - 1) : Double.NaN,
            TWO + "MIGRAD\n");
    if (nearby.result().outcome() == Outcome.SUCCESS) {
      assertThat(nearby.state().errors()).containsExactly(new double[] {1, 1}, within(1e-2));
    }
    assertThat(nearby.state().params()).containsExactly(new double[] {1, 1}, within(1e-2));
    assertThat(nearby.text()).doesNotContain("   NaN");
  }

  @Test
  void hesseSaysWhenItHasNoMatrix() {
    ScriptResult flat = Run.of(p -> Run.square(p[0] + p[1]), TWO + "HESSE\n").result();
    assertThat(flat.status()).isEqualTo("NOT POSDEF");
    assertThat(flat.covarianceStatus()).isEqualTo(2);
    ScriptResult unused = Run.of(p -> 1, TWO + "HESSE\n").result();
    assertThat(unused.status()).isEqualTo("FAILED");
    assertThat(unused.covarianceStatus()).isEqualTo(1);
    assertThat(List.of(flat, unused)).allMatch(result -> result.outcome() == Outcome.FIT_FAILED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"MIGRAD\nIMPROVE", "SET PAR 1 1\nSEEK 500 30\nMIGRAD", "SCAN x 41 2 -2\nMIGRAD"})
  void searchesFindTheLowerWell(String commands) {
    assertThat(Run.of(TWO_WELLS, ONE + commands).state().value("x")).isLessThan(-1);
  }

  @Test
  void improveLeavesTheOnlyMinimumAlone() {
    Run run = Run.bowl("MIGRAD\n");
    List<Parameter> before = run.parameters();
    assertThat(run.runner.execute("IMPROVE").status()).isEqualTo("UNCHANGED");
    assertThat(run.parameters()).isEqualTo(before);
    assertThat(run.result().covarianceStatus()).isEqualTo(3);
  }

  @Test
  void jumpMovesByErrorsAndFollowsTheSeed() {
    double[] jumped = Run.bowl("SET RANDOM 7\nJUMP 3\n").state().params();
    assertThat(Math.hypot(jumped[0], jumped[1])).isCloseTo(0.3, within(1e-12));
    assertThat(Run.bowl("SET RANDOM 7\nJUMP 3\n").state().params()).isEqualTo(jumped);
    assertThat(Run.bowl("JUMP 3\n").state().params()).isNotEqualTo(jumped);
  }

  @Test
  void scanCoversTheLimitsAndKeepsTheBestPoint() {
    Run run = Run.of(p -> Run.square(p[0] - 3.1), "t\n1 'x' 1 0.1 0 10\n\nSCAN 0 11\n");
    assertThat(run.state().value("x")).isEqualTo(3);
    assertThat(run.line(" FCN=")).contains("FROM SCAn      STATUS=PROGRESS      11 CALLS");
  }

  @Test
  void contourDrawsCirclesForARoundBowl() {
    Run run = Run.of(p -> p[0] * p[0] + p[1] * p[1], TWO + "HESSE\n");
    List<String> rows =
        run.printed("CONTOUR 0 0 2.5 5").stream()
            .filter(line -> line.contains("|"))
            .map(line -> line.substring(16))
            .toList();
    assertThat(rows)
        .containsExactly("3 2 2 2 3", "2 1 1 1 2", "2 1   1 2", "2 1 1 1 2", "3 2 2 2 3");
  }

  private record Sloped(double factor, AtomicInteger gradients) implements FCNGradientBase {
    @Override
    public double valueOf(double[] p) {
      return Run.square(p[1] - 3) + Run.square(p[2] - p[1]);
    }

    @Override
    public double[] gradient(double[] p) {
      gradients.incrementAndGet();
      return new double[] {0, 2 * (2 * p[1] - 3 - p[2]), factor * 2 * (p[2] - p[1])};
    }
  }

  @ParameterizedTest
  @CsvSource({"1,TOP,0,0,0", "1,SET GRADIENT,2,99,0", "3,SET GRADIENT,1,1,1"})
  void theGradientIsUsedWhenAskedForAndRight(
      double factor, String command, int least, int most, int warnings) {
    Sloped fcn = new Sloped(factor, new AtomicInteger());
    Run run = Run.of(fcn, "t\n2 'x' 0 1 -20 20\n3 'y' 1 1\n\nSET ERR 4\n" + command + "\nMIGRAD\n");
    assertThat(fcn.gradients().get()).isBetween(least, most);
    assertThat(run.result().warnings()).hasSize(warnings);
    assertThat(run.state().value("y")).isCloseTo(3, within(0.02));
    assertThat(run.state().error("y")).isCloseTo(2 * Math.sqrt(2), withinPercentage(3));
  }
}
