package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.script.Run.BOWL;
import static org.jiterate.script.Run.BOWL_PARAMETERS;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.IterateCommand;
import org.jiterate.IterateResult;
import org.jiterate.LagrangeInterval;
import org.jiterate.LagrangePoint;
import org.jiterate.LagrangeScan;
import org.jiterate.script.ScriptResult.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ITERATE, and the commands that use its Hessian. */
class IterateCommandsTest {
  private static final FCNBase NARROW =
      p -> Run.square(p[0] + p[1]) + 1e-8 * Run.square(p[0] - p[1]);
  private static final FCNBase RATIO = p -> Run.square(p[0] - 4) + Run.square((p[1] - 2) / 0.5);
  private static final String RATIO_START = "t\n1 'a' 3 0.1\n2 'b' 1 0.1\n\nOBS r = a/b\n";

  @ParameterizedTest
  @ValueSource(strings = {"ITERATE", "ITERATE 10"})
  void makesGoodWhatMigradAndHesseCannotDo(String command) {
    Run run = Run.of(NARROW, "t\n1 'x' 1 0.1\n2 'y' 0.5 0.1\n\nMIGRAD 3\nHESSE\n");
    assertThat(run.runner.execute("SIMPLEX").failures()).hasSize(2);
    ScriptResult result = run.runner.execute(command);
    assertThat(result.outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(result.state().error("x")).isCloseTo(5000, withinPercentage(0.01));
    assertThat(run.printed("SHOW COV").get(2)).isEqualTo("  0.250E+08-0.250E+08");
    assertThat(run.text())
        .contains(" ITERATE BEGINNING\n End of iteration  1", " ITERATE finished: FCN=");
    assertThat(run.runner.execute("MINOS").minos().get(2).upper())
        .isCloseTo(5000, withinPercentage(1));
    assertThat(run.result().iterate()).isPresent();
    assertThat(run.runner.execute("HESSE").iterate()).isEmpty();
  }

  @Test
  void withRoundsItStepsByUp() {
    IterateResult result = Run.bowl("SET ERR 5\nITERATE 1\n").result().iterate().orElseThrow();
    assertThat(result.history()).hasSize(1);
    assertThat(result.errorDef()).isEqualTo(5);
    assertThat(result.deltaChi2()).isBetween(0.5, 2.0);
  }

  @Test
  void acceptsLimitsGapsAndFixedParameters() {
    FCNBase spread = p -> BOWL.valueOf(new double[] {p[1], p[4]}) + p[0] + Run.square(p[2]);
    Run run =
        Run.of(
            spread,
            "t\n2 'a' 0 1 -9 9\n3 'f' 0 1 -1 1\n5 'a' 0 1\n\nFIX f\nSET PAR f 2\nITE\nSHOW PAR\n");
    assertThat(run.result().outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(run.state().fval()).isCloseTo(14, within(1e-6));
    assertThat(run.covariance()[1]).containsExactly(new double[] {1, 5}, within(1e-5));
    assertThat(Run.number(run.line("   5  "), 59, 72)).isCloseTo(0, within(1e-3));
  }

  @Test
  void aFlatDirectionFailsTheFitAndIsNamed() {
    Run run = Run.of(p -> Run.square(p[0] + p[1] - 3), BOWL_PARAMETERS + "ITERATE\n");
    assertThat(run.result().failures()).singleElement().asString().contains("line 5", "a", "b");
    assertThat(run.result().covarianceStatus()).isEqualTo(2);
    assertThat(run.state().error("a")).isInfinite();
    assertThat(run.runner.execute("FIX a\nMIGRAD").outcome()).isEqualTo(Outcome.SUCCESS);
  }

  @Test
  void mystuffGivesErrorsForARiseOfOne() {
    Run run = Run.bowl("SET ERR 4\nITERATE 10\n");
    List<String> ranges = run.printed("MYSTUFF 1000");
    assertThat(ranges)
        .containsOnlyOnce(" mystuff called with argument  1000")
        .containsSequence(
            " Par= 2 TruePar= 2 at  0.20000E+01 +/-  0.22361E+01 for DeltaChisq=1.0",
            " Steps in +/- directions along  2 TruePar  2 give DeltaChisq =  4.0000    ,  4.0000    "
                + " (expected about  4.0000    )",
            "   name: b",
            "   x=  0.4472E+00  0.2236E+01");
    // The covariance for a rise of 1 has eigenvalues 3 ∓ √5.
    assertThat(run.printed("MYSTUFF 2000"))
        .containsSubsequence(
            " mystuff called with argument  2000",
            "    1 dist=  0.87403E+00  2/dist**2=  0.26180E+01",
            "    2 dist=  0.22882E+01  2/dist**2=  0.38197E+00",
            "    1  0.97 -0.23",
            " ERROR MATRIX FROM ITERATE",
            "  0.400E+01",
            "  0.400E+01 0.200E+02");
  }

  @Test
  void compareShowsBothAndKeepsIteratesErrors() {
    Run run = Run.of(NARROW, BOWL_PARAMETERS + "COMPARE\n");
    String row = run.line("   1  ");
    assertThat(Run.number(row, 45, 58)).isCloseTo(5000, withinPercentage(0.01));
    assertThat(Run.number(row, 59, 72)).isLessThan(0.1);
    assertThat(run.text()).contains("NOT POSDEF     CONVERGED");
    assertThat(run.result().outcome()).isEqualTo(Outcome.SUCCESS);
    assertThat(run.result().iterate()).isPresent();
  }

  @Test
  void minosRunsMigradAndFindsAsymmetricErrors() {
    FCNBase likelihood = p -> p[0] - 61 * Math.log(p[0]) + p[1] - 20 * Math.log(p[1]);
    Run run = Run.of(likelihood, "t\n1 'a' 50 0.1\n2 'b' 30 0.1\n\nSET ERR 0.5\nMINOS 0 1\n");
    assertThat(run.text())
        .contains("FROM MIGRAD", " MINUIT TASK: t\n", "STATUS=SUCCESSFUL", "PARABOLIC");
    assertThat(Run.number(run.line("   1  "), 45, 58)).isCloseTo(53.519 - 61, within(0.01));
    assertThat(Run.number(run.line("   1  "), 59, 72)).isCloseTo(69.147 - 61, within(0.01));
    assertThat(run.line("   2  ").length()).isLessThan(45);
    assertThat(run.runner.execute("MINOS b").minos()).containsOnlyKeys(1, 2);
    assertThat(run.runner.execute("SET ERR 2").minos()).isEmpty();
  }

  @Test
  void minosDoesNotPassWrongParabolicErrorsOn() {
    Run run = Run.bowl("MIGRAD\nSET COVARIANCE\n4. 0. 5.\nMINOS a\n");
    assertThat(run.text()).contains("up to 100% off");
    assertThat(run.state().error("a")).isCloseTo(1, within(1e-4));
  }

  @Test
  void minosStopsAtALimit() {
    Run run = Run.of(p -> Run.square((p[0] - 3) / 2), "t\n1 'x' 0 0.1 -1 1\n\nMINOS\n");
    assertThat(run.line("   1  ")).endsWith("at limit");
    assertThat(Run.number(run.line("   1  "), 45, 58)).isCloseTo(0.17157 - 1, within(1e-3));
  }

  @Test
  void minosRestartsAtANewMinimum() {
    FCNBase wells = p -> 0.4 * Run.square(p[0] * p[0] - 1) + 0.3 * p[0];
    Run run = Run.of(wells, "t\n1 'x' 1 0.01\n\nMIGRAD\nMINOS\n");
    assertThat(run.text()).contains("STATUS=NEW MINIMU");
    assertThat(run.state().value("x")).isLessThan(-1);
  }

  @Test
  void aMinosWithoutAnAnswerIsBlankAndFails() {
    Run run = Run.bowl("MIGRAD\nMINOS 2\n");
    assertThat(run.result().status()).isEqualTo("FAILURE");
    assertThat(run.result().failures()).hasSize(2).allMatch(line -> line.contains("out of calls"));
    assertThat(run.line("   1  ").length()).isLessThan(45);
  }

  @Test
  void mncontourLiesAtARiseOfUp() {
    List<String> lines = Run.bowl("SET ERR 4\nMIGRAD\n").printed("MNCONTOUR a b 12");
    assertThat(lines.subList(lines.size() - 12, lines.size()))
        .allSatisfy(
            line ->
                assertThat(
                        BOWL.valueOf(
                            new double[] {Run.number(line, 7, 22), Run.number(line, 23, 39)}))
                    .isCloseTo(14, within(0.02)));
  }

  @Test
  void propagatesFormulasThatBuildOnEachOther() {
    Run run =
        Run.bowl(
            "SET ERR 4\nOBS d = b - a # a comment\nobservable twice=-d ** 2 * -2 / d\nPROPAGATE\n");
    List<ScriptResult.Observable> found = run.result().observables();
    assertThat(found).extracting(ScriptResult.Observable::name).containsExactly("d", "twice");
    assertThat(found.get(1).value()).isCloseTo(2, within(1e-4));
    assertThat(found.get(0).error()).isCloseTo(4, within(1e-4));
    assertThat(run.text()).contains("        2   1.000  1.000");
    assertThat(run.runner.execute("OBS d = a").observables()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "LAGRANGE r,1.390965,2.875702",
    "LAG r DELTA 4,0.902832,4.430501",
    "SET ERR 4/LAGRANGE,0.902832,4.430501"
  })
  void lagrangeFindsTheIntervalOfARatio(String commands, double lower, double upper) {
    Run run = Run.of(RATIO, RATIO_START + commands.replace('/', '\n'));
    LagrangeInterval interval = run.result().observables().get(0).interval().orElseThrow();
    assertThat(interval.value() + interval.lower()).isCloseTo(lower, within(2e-3));
    assertThat(Run.number(run.line("   1      r"), 59, 72)).isCloseTo(upper - 2, within(5e-3));
  }

  @Test
  void anUnboundedIntervalIsAnAnswer() {
    Run run = Run.of(RATIO, RATIO_START + "LAGRANGE r DELTA 17\n");
    assertThat(run.text()).contains("upper end: unbounded");
    assertThat(run.result().outcome()).isEqualTo(Outcome.SUCCESS);
  }

  @Test
  void lagrangeScansTheGivenMultipliers() {
    LagrangeScan scan =
        Run.bowl("LAGRANGE b -0.4 0.8\n").result().observables().get(0).scan().orElseThrow();
    // X − X₀ = −λσ²/2.
    assertThat(scan.points().stream().mapToDouble(LagrangePoint::offset).toArray())
        .containsExactly(new double[] {1, -2}, within(1e-2));
  }

  @Test
  void eigensetsLieAtTheRise() {
    List<String> lines = Run.bowl("SET ERR 2\nITERATE\nOBS s = a + b\n").printed("EIGENSETS 4.5");
    assertThat(lines.stream().filter(line -> line.matches(" +\\S+E\\S+ +\\S+E\\S+")))
        .hasSize(4)
        .allSatisfy(
            line ->
                assertThat(
                        BOWL.valueOf(
                            new double[] {Run.number(line, 6, 25), Run.number(line, 26, 45)}))
                    .isCloseTo(19, within(1e-4)));
    assertThat(Run.number(lines.get(lines.size() - 1), 45, 58))
        .isCloseTo(3 * Math.sqrt(8), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "OBS r = a/c|observable 'r': formula 'a/c': unknown name 'c'",
        "OBS r = r + 1|unknown name 'r'",
        "OBS r a/b|write OBSERVABLE name = formula",
        "OBS a = b|is the name of a parameter",
        "LAGRANGE sgima|no observable or parameter 'sgima'; did you mean 'sigma'?",
        "PROPAGATE a nothing|no observable or parameter 'nothing'",
        "PROPAGATE sigma|the observable 'sigma' reads parameter 3"
      })
  void aBadObservableStopsTheRun(String command, String cause) {
    Run run = new Run(BOWL);
    run.runner.defineObservable("sigma", p -> p[2]);
    assertThatThrownBy(() -> run.script(BOWL_PARAMETERS + command))
        .hasMessageStartingWith("test, line 5: ")
        .hasMessageContaining(cause);
    assertThat(run.result().outcome()).isEqualTo(Outcome.BAD_INPUT);
  }

  @ParameterizedTest
  @CsvSource({
    "sqrt(-a),PROPAGATE,is NaN",
    "sqrt(-a),LAGRANGE,is NaN",
    "3,LAGRANGE,does not depend"
  })
  void anObservableWithoutAnErrorFails(String formula, String command, String cause) {
    assertThat(Run.bowl("OBS x = " + formula + "\n" + command).result().failures())
        .singleElement()
        .asString()
        .contains(cause);
  }

  @Test
  void formulasCannotDoubleTheirCostForEver() {
    String chain =
        IntStream.range(2, 40)
            .mapToObj(k -> "OBS x" + k + " = x" + (k - 1) + " + x" + (k - 2) + "\n")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> Run.bowl("OBS x0 = a\nOBS x1 = b\n" + chain))
        .hasMessageContaining("limit of 1000");
  }

  @Test
  void threadsChangeNoDigit() {
    String commands = "MIGRAD\nITERATE\nMINOS\nEIGENSETS\n";
    Run threaded = new Run(BOWL);
    threaded.runner.setIterateCommand(new IterateCommand().withThreads(2, () -> BOWL));
    threaded.runner.setLagrangeSettings(command -> command.withThreads(2));
    threaded.script(BOWL_PARAMETERS + commands);
    assertThat(threaded.text()).isEqualTo(Run.bowl(commands).text());
  }

  @Test
  void setAccuracyIsWhatIterateAimsAt() {
    Run run = Run.bowl("MIGRAD\nSET ACCURACY 0.01\nSET ACCURACY 5\nITERATE\n");
    assertThat(run.result().iterate().orElseThrow().requiredAccuracy()).isEqualTo(0.01);
    assertThat(run.state().error("b")).isCloseTo(Math.sqrt(5), within(0.01 * Math.sqrt(5)));
    assertThat(run.result().warnings()).singleElement().asString().contains("0.01 for 1%");
    assertThat(run.printed("SHOW ACC")).singleElement().asString().endsWith("0.10000E-01");
    assertThat(run.printed("SET ACC 0\nSHOW ACC")).singleElement().asString().contains("DEFAULT");
  }

  @Test
  void missingParametersAreDefinedBeforeTheFirstCall() {
    Run run = new Run(Run.BOWL);
    run.runner.setMissingParameters(
        names -> {
          MnUserParameters missing = new MnUserParameters();
          if (!names.contains("b")) {
            missing.add("b", 0, 0.1);
          }
          return missing;
        });
    ScriptResult result = run.script("t\n1 'a' 0 0.1\n\nOBSERVABLE sum = a + b\nMIGRAD\n");
    assertThat(result.state().value("b")).isCloseTo(2, within(0.03));
    assertThat(result.observables().get(0).formula()).contains("a + b");
  }
}
