package org.jiterate.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.script.Run.square;

import org.freehep.math.minuit.FCNBase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnusedVariablesTest {
  /** A peak of height 5 and width 1 at 0, on a background of 2. */
  private static final FCNBase PEAK =
      p -> {
        double sum = 0;
        for (double x = -4; x <= 4; x++) {
          double model = p[0] * Math.exp(-square((x - p[1]) / p[2]) / 2) + p[3];
          sum += square(5 * Math.exp(-x * x / 2) + 2 - model);
        }
        return sum;
      };

  @ParameterizedTest
  @ValueSource(strings = {"MIGRAD", "MINIMIZE", "MIGRAD\nHESSE", "MIGRAD\nMIGRAD"})
  void theOthersAreFittedAndAWarningNamesIt(String commands) {
    Run run =
        Run.of(
            p -> square(p[0] - 1) + square((p[2] - p[0]) / 2),
            "t\n1 'x' 0 0.1\n2 'y' 3 0.5\n3 'z' 0 0.1\n\n" + commands + "\n");
    assertThat(run.result().outcome()).isEqualTo(ScriptResult.Outcome.SUCCESS);
    assertThat(run.result().warnings())
        .isNotEmpty()
        .allMatch(warning -> warning.contains("does not depend on parameter 2 'y'"));
    assertThat(run.state().params()).containsExactly(new double[] {1, 3, 1}, within(0.01));
    assertThat(run.state().errors())
        .containsExactly(new double[] {1, 0.5, Math.sqrt(5)}, within(0.01));
    assertThat(run.covariance()[0]).containsExactly(new double[] {1, 0, 1}, within(0.01));
    assertThat(run.text()).doesNotContain("ERROR MATRIX ACCURATE");
  }

  @Test
  void aVariableIsFittedAgainOnceItMatters() {
    Run run =
        Run.of(PEAK, "t\n1 'h' 0 1\n2 'm' 0.3 0.1\n3 'w' 1.2 0.1\n4 'b' 0 1\n\nFIX 1\nMIGRAD\n");
    assertThat(run.result().outcome()).isEqualTo(ScriptResult.Outcome.SUCCESS);
    assertThat(run.state().error(3)).as("the mean of 9 points").isCloseTo(1.0 / 3, within(1e-3));

    run.printed("RELEASE 1\nMIGRAD");
    assertThat(run.state().params()).containsExactly(new double[] {5, 0, 1, 2}, within(0.01));
  }

  @Test
  void aPeakThatIsLostBesideTheDataIsNoSuccess() {
    Run run = Run.of(PEAK, "t\n1 'h' 1 1\n2 'm' 500 0.1\n3 'w' 1 0.1\n4 'b' 0 1\n\nMIGRAD\n");
    boolean found = run.state().fval() < 0.01;
    assertThat(run.result().outcome() == ScriptResult.Outcome.SUCCESS).isEqualTo(found);
  }
}
