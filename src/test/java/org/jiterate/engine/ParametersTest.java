package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.limited;
import static org.jiterate.engine.Fits.migrad;
import static org.jiterate.engine.Fits.square;
import static org.jiterate.engine.Fits.start;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnEigen;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnStrategy;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.junit.jupiter.api.Test;

class ParametersTest {
  /** The covariance of x and y is [[1, 1], [1, 2]]. */
  private static final FCNBase BOWL = p -> square(p[0] - 2) + square(p[2] - p[0] + p[1]) + p[3];

  private static MnUserParameters mixed() {
    MnUserParameters parameters = new MnUserParameters();
    parameters.add("x", 1, 0.1);
    parameters.add("constant", 0.5);
    parameters.add("y", 1, 0.1);
    parameters.add("fixed", 7, 0.3);
    parameters.fix("fixed");
    return parameters;
  }

  @Test
  void fcnSeesAllParametersAndTheCovarianceOnlyTheVariables() {
    FunctionMinimum minimum = migrad(BOWL, mixed());
    MnUserParameterState state = minimum.userState();
    assertThat(state.params()).containsExactly(new double[] {2, 0.5, 1.5, 7}, within(0.01));
    assertThat(state.errors())
        .containsExactly(new double[] {1, 0, Math.sqrt(2), 0.3}, within(0.01));
    assertThat(minimum.userCovariance().nrow()).isEqualTo(2);
    assertThat(minimum.userCovariance().get(1, 0)).isCloseTo(1, within(0.01));
    assertThat(state.extOfInt(1)).isEqualTo(state.index("y"));
    assertThat(MnEigen.eigenvalues(minimum.userCovariance()))
        .containsExactly(
            new double[] {(3 - Math.sqrt(5)) / 2, (3 + Math.sqrt(5)) / 2}, within(0.01));
  }

  @Test
  void anApplicationSharesItsParametersAndContinuesFromItsMinimum() {
    MnUserParameters parameters = mixed();
    MnMigrad migrad = new MnMigrad(BOWL, parameters);
    migrad.fix("x");
    assertThat(parameters.variableParameters()).isEqualTo(1);
    FunctionMinimum first = migrad.minimize();
    assertThat(migrad.value("y")).isCloseTo(0.5, within(0.01));
    assertThat(parameters.value("y")).isEqualTo(1);
    migrad.release("x");
    FunctionMinimum second = migrad.minimize();
    assertThat(second.fval()).isCloseTo(7, within(1e-4));
    assertThat(migrad.numOfCalls()).isEqualTo(first.nfcn() + second.nfcn());
  }

  @Test
  void fixingConditionsTheCovarianceAndOtherChangesDropIt() {
    MnMigrad migrad = new MnMigrad(BOWL, mixed());
    migrad.minimize();
    migrad.fix("y");
    assertThat(migrad.covariance().get(0, 0)).isCloseTo(0.5, within(0.01));
    List<Consumer<MnUserParameterState>> changes =
        List.of(
            state -> state.release("fixed"),
            state -> state.setLimits("x", 0, 5),
            state -> state.setLowerLimit("x", 0),
            state -> state.setUpperLimit("x", 5),
            state -> state.removeLimits("x"),
            state -> state.add("z", 1, 1));
    for (Consumer<MnUserParameterState> change : changes) {
      MnUserParameterState state = migrad(BOWL, mixed()).userState();
      assertThat(state.hasCovariance()).isTrue();
      change.accept(state);
      assertThat(state.hasCovariance()).isFalse();
    }
  }

  @Test
  void reversedLimitsAreSwappedAndOneLimitReplacesBoth() {
    MnUserParameters parameters = limited(start(1), 0, 3, 0);
    FCNBase fcn = p -> square(p[0] + 2);
    assertThat(migrad(fcn, parameters).userState().value("p0")).isCloseTo(0, within(1e-4));
    parameters.setUpperLimit(0, 5);
    assertThat(migrad(fcn, parameters).userState().value("p0")).isCloseTo(-2, within(0.01));
  }

  @Test
  void aLimitedErrorIsTheMeanOfTwoExternalDistances() {
    MnUserParameterState state =
        new MnHesse().calculate(p -> square(p[0] / 2.309), limited(start(0), 0, -3, 3));
    assertThat(state.error(0)).isCloseTo(3 * Math.sin(2.309 / 3), within(1e-3));
  }

  @Test
  void strategiesHaveMinuitsSettings() {
    assertThat(IntStream.range(0, 3).mapToObj(MnStrategy::new).map(ParametersTest::settings))
        .containsExactly(
            "0 2 0.5 0.1 3 0.5 0.1 1", "1 3 0.3 0.05 5 0.3 0.05 2", "2 5 0.1 0.02 7 0.1 0.02 6");
  }

  @Test
  void mistakesAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> mixed().add("x", 1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> mixed().setLimits("x", 1, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> mixed().fix("fixed"));
    assertThatIllegalArgumentException().isThrownBy(() -> mixed().release("x"));
    assertThatIllegalArgumentException().isThrownBy(() -> new MnUserCovariance(2).get(2, 0));
  }

  @Test
  void refusalsNameTheCause() {
    assumeOurs();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mixed().value("nope"))
        .withMessageContaining("'nope'");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mixed().release("constant"))
        .withMessageContaining("is constant");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> mixed().setLimits("x", 0, Double.NaN))
        .withMessageContaining("NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new MnMigrad(BOWL, mixed(), new MnUserCovariance(4)))
        .withMessageContaining("4 rows, but there are 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new MnMigrad(BOWL, mixed()).setErrorDef(0))
        .withMessageContaining("error definition");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new MnMigrad(BOWL, mixed()).minimize(-1))
        .withMessageContaining("call limit");
  }

  private static String settings(MnStrategy s) {
    return Stream.of(
            s.strategy(),
            s.gradientNCycles(),
            s.gradientStepTolerance(),
            s.gradientTolerance(),
            s.hessianNCycles(),
            s.hessianStepTolerance(),
            s.hessianG2Tolerance(),
            s.hessianGradientNCycles())
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }
}
