package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnStrategy;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Valley;
import org.jiterate.jminuit.Parameter;
import org.jiterate.jminuit.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** IterateCommand in MnHesse's place. */
class IterateDropInTest {
  /** Covariance [[1, 1], [1, 2]] about (1, 2). */
  private static final FCNBase FCN = p -> 3 + square(p[0] - 1) + square(p[1] - p[0] - 1);

  @Test
  void allNineMethodsGiveACompleteState() {
    MnHesse hesse = new IterateCommand(new MnStrategy(2));
    double[] values = {1.1, 2};
    double[] steps = {0.1, 0.1};
    MnUserCovariance seed = States.toCovariance(new double[][] {{4, 0}, {0, 9}});
    MnUserParameters parameters = start(values);
    MnUserParameterState fitted = new MnMigrad(FCN, start(0, 0)).minimize().userState();
    for (MnUserParameterState state :
        List.of(
            hesse.calculate(FCN, values, steps),
            hesse.calculate(FCN, values, steps, 1000),
            hesse.calculate(FCN, values, seed),
            hesse.calculate(FCN, values, seed, 1000),
            hesse.calculate(FCN, parameters),
            hesse.calculate(FCN, parameters, 1000),
            hesse.calculate(FCN, parameters, seed),
            hesse.calculate(FCN, parameters, seed, 1000),
            hesse.calculate(FCN, fitted, 0))) {
      assertThat(state.isValid()).isTrue();
      assertThat(state.params()).containsExactly(new double[] {1, 2}, within(1e-6));
      assertThat(state.errors()).containsExactly(new double[] {1, Math.sqrt(2)}, within(1e-6));
      assertThat(States.covariance(state).orElseThrow()[0][1]).isCloseTo(1, within(1e-6));
      assertThat(States.globalCorrelations(state).orElseThrow())
          .containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-6));
      assertThat(state.fval()).isCloseTo(3, within(1e-12));
      assertThat(state.edm()).isBetween(0.0, 1e-10);
      assertThat(state.nfcn()).isBetween(1, 1000);
      assertThat(state.toString()).contains("covariance");
    }
    assertThat(values).containsExactly(1.1, 2);
    assertThat(parameters.value(0)).isEqualTo(1.1);
    assertThat(parameters.error(0)).isEqualTo(0.1);
    assertThat(seed.get(0, 0)).isEqualTo(4);
  }

  @Test
  void limitsFixedAndConstantParametersAreKept() {
    MnUserParameters parameters = new MnUserParameters();
    parameters.add("constant", 7);
    parameters.add("x", 1.5, 0.1, -20, 30);
    parameters.add("fixed", 5, 0.25, 0, 9);
    parameters.add("y", 2, 0.1);
    parameters.setLowerLimit("y", -40);
    parameters.fix("fixed");
    FCNBase fcn = p -> FCN.valueOf(new double[] {p[1], p[3]}) * (p[0] - p[2] - 1);
    IterateResult result = new IterateCommand().run(fcn, parameters);
    assertThat(result.errors()).containsExactly(new double[] {0, 1, 0, Math.sqrt(2)}, within(1e-6));
    assertThat(result.covariance().nrow()).isEqualTo(2);
    assertThat(result.covariance("y", "x")).isCloseTo(1, within(1e-6));
    assertThat(result.covariance("y", "fixed")).isZero();
    List<Parameter> before = States.parameters(parameters);
    List<Parameter> after = States.parameters(result.state());
    assertThat(after.get(0)).isEqualTo(before.get(0));
    assertThat(after.get(2)).isEqualTo(before.get(2));
    assertThat(after.stream().map(p -> p.with(0, 0)))
        .containsExactlyElementsOf(before.stream().map(p -> p.with(0, 0)).toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5})
  void migradGoesOnFromTheStateWithItsCovariance(double errorDef) {
    FCNBase fcn = p -> square(p[0] + p[1] - 3) * 1e4 + square(p[0] - p[1] + 1) * 100;
    MnUserParameters parameters = start(1, 2);
    parameters.setLimits("x", -20, 5);
    parameters.setUpperLimit("y", 3);
    IterateResult result = new IterateCommand().withErrorDef(errorDef).run(fcn, parameters);
    MnMigrad migrad = new MnMigrad(fcn, result.state(), new MnStrategy(0));
    migrad.setErrorDef(errorDef);
    FunctionMinimum again = migrad.minimize();
    assertThat(again.isValid()).isTrue();
    assertThat(miss(again.userState().errors(), result.errors())).isLessThan(0.01);
    assertThat(again.userCovariance().get(0, 1))
        .isCloseTo(result.covariance().get(0, 1), withinPercentage(1));
  }

  @Test
  void migradGoesOnFromTheParametersOfAnUnfinishedRun() {
    MnUserParameterState state = new IterateCommand().calculate(FCN, start(0, 0), 3);
    assertThat(state.isValid()).isFalse();
    assertThat(state.hasCovariance()).isFalse();
    IterateResult result = new IterateCommand().withMaxCalls(3).run(FCN, start(0, 0));
    assertThat(new MnMigrad(FCN, result.userParameters()).minimize().fval())
        .isCloseTo(3, within(1e-4));
  }

  @Test
  void oneParameterAndNone() {
    MnUserParameters parameters = start(1);
    assertThat(new IterateCommand().run(p -> square(p[0] / 3), parameters).error("x"))
        .isCloseTo(3, within(1e-6));
    parameters.fix("x");
    for (MnUserParameters none : List.of(parameters, new MnUserParameters())) {
      IterateResult result = new IterateCommand().run(p -> 4, none);
      assertThat(result.isAccurate()).isTrue();
      assertThat(result.state().isValid()).isTrue();
      assertThat(result.state().fval()).isEqualTo(4);
      assertThat(result.calls()).isEqualTo(1);
      assertThat(result.eigenvalues()).isEmpty();
      assertThat(result.errorOf(p -> 1)).isZero();
      assertThat(result.eigenvectorSets(1).members()).isEmpty();
      assertThat(result.diagnostics()).isEmpty();
    }
  }

  @Test
  void usableCovarianceSavesRoundsAndAWrongOneCostsNoAccuracy() {
    Valley valley = new Valley(8, 14, 0, 0);
    IterateResult cold = new IterateCommand().run(valley, valley.start());
    IterateResult warm = new IterateCommand().run(valley, cold.state());
    assertThat(warm.history().size()).isLessThan(cold.history().size());
    for (double offDiagonal : new double[] {0.999999, 2, Double.NaN}) {
      MnUserCovariance wrong =
          States.toCovariance(new double[][] {{1e-12, -offDiagonal}, {-offDiagonal, 1e12}});
      assertThat(new IterateCommand().calculate(FCN, start(1, 2), wrong).errors())
          .containsExactly(new double[] {1, Math.sqrt(2)}, within(1e-6));
    }
  }

  @Test
  void badArgumentsAreNamed() {
    IterateCommand command = new IterateCommand();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.withErrorDef(0))
        .withMessageContaining("error definition");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.withDeltaChi2(Double.NaN))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.withMaxIterations(0))
        .withMessageContaining("iterations");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.withMaxCalls(-1))
        .withMessageContaining("call limit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.withThreads(0))
        .withMessageContaining("threads");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.calculate(FCN, start(1, 2), new MnUserCovariance(3)))
        .withMessageContaining("3 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.calculate(FCN, new double[2], new double[1]))
        .withMessageContaining("1 errors");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> command.run(FCN, start(1, 2)).error("q"))
        .withMessageContaining("'q'");
  }
}
