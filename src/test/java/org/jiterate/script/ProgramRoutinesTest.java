package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.script.Run.square;

import java.util.ArrayList;
import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.script.parse.ParameterLine;
import org.jiterate.script.state.FortranUnits;
import org.jiterate.script.state.Program;
import org.jiterate.script.state.Routines;
import org.jiterate.script.state.Routines.Flag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MINUIT's routines as a program sees them, with no process between. */
class ProgramRoutinesTest {
  /** A program that has no units, and whose FCN can be exchanged. */
  private static final class Driver implements Program, FortranUnits {
    final List<Integer> flags = new ArrayList<>();
    FCNBase function;
    Routines routines;

    @Override
    public double valueOf(double[] point) {
      return valueOf(point, 4);
    }

    @Override
    public double valueOf(double[] point, int flag) {
      flags.add(flag);
      return function.valueOf(point);
    }

    @Override
    public void connect(Routines connected) {
      routines = connected;
    }

    @Override
    public FortranUnits units() {
      return this;
    }

    @Override
    public void forgetFunction(double[] point) {}

    @Override
    public int inputUnit() {
      return 5;
    }

    @Override
    public String readInput(String prompt) {
      return null;
    }

    @Override
    public String read(int unit) {
      return null;
    }

    @Override
    public void rewind(int unit) {}

    @Override
    public int outputUnit() {
      return 6;
    }

    @Override
    public void printTo(int unit) {}

    @Override
    public int save(int unit, String lines) {
      return unit;
    }
  }

  private final Driver program = new Driver();
  private final Run run = new Run(program);
  private final Routines minuit = program.routines;

  private void start(FCNBase function) {
    program.function = function;
    minuit.setIterateByDefault(true);
    minuit.define(ParameterLine.parse("1 'a' 0 0.1"));
    minuit.define(ParameterLine.parse("2 'b' 0 0.1"));
  }

  private Flag command(String text, Double... arguments) {
    return minuit.execute(text, List.of(arguments), true);
  }

  private double error(int number) {
    return minuit.facts().parameters().get(number - 1).error();
  }

  @ParameterizedTest
  @CsvSource({
    "MIGRAD, 0",
    "'  ', 1",
    "MIGRAD 100 x, 2",
    "FLY, 3",
    "MIGRAD 3, 4",
    "PARAMETERS, 5",
    "SET INPUT 12, 6",
    "SET TITLE, 7",
    "SET COVARIANCE, 8",
    "END, 10",
    "STOP, 11",
    "EXIT, 11",
    "RETURN, 12",
    "SET NONSENSE, 0",
    "FIX 7, 0",
    "CALL UFC 1, 0"
  })
  void theErrorFlagIsMinuits(String text, int flag) {
    start(Run.BOWL);
    assertThat(command(text).number()).isEqualTo(flag);
    assertThat(command("SET STRATEGY 1")).isEqualTo(Flag.DONE);
  }

  @Test
  void fcnGetsOnlyTheFlagsThatAreAskedFor() {
    start(Run.BOWL);
    List.of("SET GRADIENT", "SHOW PARAMETERS", "SET NOGRADIENT", "FIX 1", "RELEASE 1")
        .forEach(this::command);
    assertThat(program.flags).isEmpty();
    command("MIGRAD");
    assertThat(program.flags).containsOnly(4);
    program.flags.clear();
    command("RETURN");
    command("END");
    command("CALL FCN", 1.0);
    assertThat(program.flags).containsExactly(3, 1);
    assertThat(minuit.facts().parameters()).hasSize(2);
  }

  @Test
  void clearKeepsUpAndMninitDoesNot() {
    start(Run.BOWL);
    command("SET ERRor def", 0.5);
    command("CLEAR");
    assertThat(minuit.facts().errorDef()).isEqualTo(0.5);
    start(Run.BOWL);
    minuit.initialise();
    assertThat(minuit.facts().errorDef()).isEqualTo(1);
    assertThat(minuit.facts().parameters()).isEmpty();
  }

  @Test
  void iterateRunsOnceAtAMinimumAndMinosErrorsOutlastHesse() {
    start(Run.BOWL);
    List.of("MINIMIZE", "MINOS", "HESSE", "MIGRAD", "HESSE").forEach(this::command);
    assertThat(run.text()).containsOnlyOnce("MEASURED TO 1% IN").doesNotContain("WARNING");
    assertThat(minuit.facts().errors(2).plus()).isCloseTo(Math.sqrt(5), withinPercentage(1));
    assertThat(minuit.facts().covarianceStatus()).isEqualTo(3);
    command("FIX", 1.0);
    assertThat(minuit.facts().errors(2).plus()).isZero();
  }

  @Test
  void iterateRunsOnceBesideARegionWithNoValueToo() {
    start(p -> p[0] + p[1] < 2.0001 ? square(p[0] - 1) + square(p[1] - 1) : Double.NaN);
    List.of("SIMPLEX", "HESSE", "HESSE").forEach(this::command);
    assertThat(run.text()).containsOnlyOnce("MEASURED TO 1% IN").contains("EARLIER");
  }

  @Test
  void anIterateOfTooFewRoundsDoesNotStandForThatOfHesse() {
    start(Run.BOWL);
    assertThat(command("ITERATE 1")).isEqualTo(Flag.FAILED);
    command("MINOS");

    assertThat(command("HESSE")).isEqualTo(Flag.DONE);
    assertThat(minuit.facts().covarianceStatus()).isEqualTo(3);
    assertThat(error(2)).isCloseTo(Math.sqrt(5), withinPercentage(1));
  }

  @Test
  void anotherFunctionWithTheSameMinimumGetsItsOwnErrors() {
    start(p -> square(p[0]) + square(p[1]));
    command("MIGRAD");
    program.function = p -> square(p[0]) + square(p[1]) + 3 * square(p[0] - p[1]);
    command("MINOS");
    // The inverse of [[4, -3], [-3, 4]] has 4/7 on its diagonal.
    assertThat(minuit.facts().errors(1).plus()).isCloseTo(Math.sqrt(4 / 7.0), withinPercentage(1));
    assertThat(error(1)).isCloseTo(Math.sqrt(4 / 7.0), withinPercentage(1));
  }

  @Test
  void aNewWeightIsSeenWhereTheFitIsPerfectAndTheResidualHardlyMoves() {
    start(p -> square(p[0]) + 1.2 * square(p[1] - p[0]));
    command("MIGRAD");

    program.function = p -> square(p[0]) + 2 * square(p[1] - p[0]);
    command("HESSE");

    assertThat(error(2)).isCloseTo(Math.sqrt(1 + 1 / 2.0), withinPercentage(1));
  }

  @Test
  void minosRemembersNoValueFromAnEarlierCommand() {
    start(p -> square(p[0]) + square(p[1]));
    List.of("MIGRAD", "MINOS").forEach(this::command);

    // A penalty that begins away from the minimum: FCN is 1 where 49 a² − 48 a + 11 = 0.
    program.function = p -> square(p[0]) + square(p[1]) + 48 * square(Math.max(0, p[0] - 0.5));
    assertThat(command("MINOS")).isEqualTo(Flag.DONE);

    double end = (48 + Math.sqrt(148)) / 98;
    assertThat(minuit.facts().errors(1).plus()).isCloseTo(end, withinPercentage(1));
  }

  @Test
  void minosGivesANoteOnceAndNotToAProgramThatWantsSilence() {
    // Both profiles are far from parabolas.
    start(p -> Math.log1p(2 * square(p[0] - 1)) + Math.log1p(2 * square(p[1] - 1)));
    List.of("SET PRINT -1", "MIGRAD", "MINOS").forEach(this::command);
    assertThat(run.text().lines().filter(line -> line.contains("NOTE")))
        .isNotEmpty()
        .doesNotHaveDuplicates();

    run.output.setLength(0);
    List.of("SET NOWARNINGS", "MINOS").forEach(this::command);
    assertThat(run.text()).isEmpty();
  }

  @Test
  void aQuietProgramStillHearsOfAnErrorThatHasChanged() {
    start(Run.BOWL);
    command("SET PRINT", -1.0);
    command("MIGRAD");
    run.output.setLength(0);
    program.function = p -> 10 + square(p[0] - 1) + square((p[1] - p[0] - 1) / 3);
    command("HESSE");
    assertThat(run.text()).hasLineCount(1).contains("the error of 'b' from 2.2", "to 3.1");
  }

  @Test
  void errorsThatIterateCannotConfirmAreNotCalledAccurate() {
    start(p -> square(p[0] - 1) + Math.abs(p[1] - 2) + square(p[1] - 2));
    command("SIMPLEX");
    command("HESSE");
    assertThat(minuit.facts().covarianceStatus()).isLessThan(3);
    assertThat(run.text()).contains("ITERATE cannot confirm").doesNotContain("MATRIX ACCURATE");
    assertThat(minuit.facts().parameters()).allMatch(p -> Double.isFinite(p.error()));
  }

  @Test
  void hesseAtASaddleLeavesTheParameters() {
    start(p -> square(p[0]) - square(p[1]));
    command("HESSE");
    assertThat(minuit.facts().parameters()).allMatch(p -> p.value() == 0);
    assertThat(minuit.facts().covarianceStatus()).isLessThan(3);
  }

  @Test
  void anUnusedParameterLeavesTheOthersErrors() {
    start(p -> square((p[0] - 1) / 2));
    assertThat(command("MIGRAD")).isEqualTo(Flag.DONE);
    assertThat(error(1)).isCloseTo(2, withinPercentage(1));
    assertThat(minuit.facts().parameters().get(1).value()).isZero();
    assertThat(error(2)).isFinite();
  }

  @Test
  void minuitsOwnErrorsCanBeHadAndIterateAskedFor() {
    start(Run.BOWL);
    minuit.setIterateByDefault(false);
    command("MIGRAD");
    command("HESSE");
    assertThat(run.text()).doesNotContain("ITERATE");
    assertThat(command("ITERATE")).isEqualTo(Flag.DONE);
    assertThat(error(2)).isCloseTo(Math.sqrt(5), within(1e-4));
  }

  @Test
  void aFitWithoutAValueIsNeitherNanNorTheBest() {
    start(p -> Double.NaN);
    assertThat(command("MIGRAD")).isEqualTo(Flag.FAILED);
    assertThat(minuit.facts().fval()).isFinite().isGreaterThan(1e20);
    assertThat(run.result().outcome()).isEqualTo(ScriptResult.Outcome.FIT_FAILED);
    program.function = Run.BOWL;
    assertThat(command("MIGRAD")).isEqualTo(Flag.DONE);
    assertThat(minuit.facts().fval()).isCloseTo(10, within(1e-3));
  }
}
