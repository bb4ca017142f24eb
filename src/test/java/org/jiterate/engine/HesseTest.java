package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.limited;
import static org.jiterate.engine.Fits.square;
import static org.jiterate.engine.Fits.start;

import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HesseTest {
  private static final FCNBase BOWL = p -> square(p[0]) + square(p[1] - p[0]);

  @Test
  void givesTheWholeStateOfAParabola() {
    MnUserParameterState state = new MnHesse().calculate(BOWL, start(0.5, 0));
    assertThat(state.errors()).containsExactly(new double[] {1, Math.sqrt(2)}, within(1e-6));
    assertThat(state.fval()).isEqualTo(0.5);
    assertThat(state.edm()).isCloseTo(0.5, within(1e-6));
    assertThat(state.hasCovariance() && state.hasGlobalCC() && state.isValid()).isTrue();
  }

  @Test
  void inflatesANearlySingularMatrixAsMinuitDoes() {
    MnUserParameterState state =
        new MnHesse().calculate(p -> square(p[0] + p[1]) + 1e-8 * square(p[0] - p[1]), start(0, 0));
    assertThat(state.hasCovariance()).isFalse();
    assertThat(state.error(0)).isCloseTo(15.82, within(0.01));
  }

  @Test
  void hasNoCovarianceWhereAnAxisIsFlat() {
    assertThat(new MnHesse().calculate(p -> square(p[0]), start(0, 0)).hasCovariance()).isFalse();
  }

  @Test
  void hasNoCovarianceAtASaddle() {
    MnUserParameterState state =
        new MnHesse().calculate(p -> square(p[0]) + square(p[1]) + 3 * p[0] * p[1], start(0, 0));
    assertThat(state.hasCovariance()).isFalse();
    assertThat(state.error(0)).isFinite().isPositive();
  }

  @Test
  void findsItsStepFromOneThatIsWrongByManyDecades() {
    assumeOurs();
    for (double step : new double[] {1e-9, 1e-4, 10, 1e3}) {
      MnUserParameterState state =
          new MnHesse().calculate(p -> 2 * Math.cosh(p[0]), new double[] {0}, new double[] {step});
      assertThat(state.error(0)).as("step %s", step).isCloseTo(1, within(1e-3));
    }
  }

  @Test
  void aLargeConstantInALikelihoodDoesNoHarm() {
    assumeOurs();
    FCNBase twoLifetimes =
        p -> {
          double sum = 0;
          for (int i = 1; i <= 40; i++) {
            double t = i / 40.0;
            double count = Math.round(3000 * Math.exp(-5 * t) + 1000 * Math.exp(-t / 0.6));
            double mean = Math.exp(p[0] - t / p[1]) + Math.exp(p[2] - t / p[3]);
            sum += 2 * (mean - count * Math.log(mean));
          }
          return sum;
        };
    MnUserParameters minimum = Fits.migrad(twoLifetimes, start(8, 0.22, 7, 0.55)).userParameters();
    MnUserParameterState state = new MnHesse().calculate(twoLifetimes, minimum);
    assertThat(state.hasCovariance()).isTrue();
    double[] exact = {0.11434, 0.019059, 0.37134, 0.12012};
    assertThat(Reference.miss(state.errors(), exact)).isLessThan(0.1);
  }

  /** The sagitta of FCN = constant + x² is the square of the step. */
  @ParameterizedTest
  @CsvSource({"0, 1, 2.4e-7", "99, 1, 2.4e-5", "-1e4, 1, 1e-4", "1e9, 1, 0.24", "99, 1e6, 2.4e-2"})
  void aimsAtMinuitsSagitta(double constant, double coarseness, double sagitta) {
    assumeOurs();
    MnUserParameters parameters = start(0);
    parameters.setPrecision(coarseness * Math.ulp(1.0));
    double[] last = new double[1];
    new MnHesse()
        .calculate(
            p -> {
              last[0] = Math.abs(p[0]);
              return constant + square(p[0]);
            },
            parameters);
    assertThat(last[0]).isCloseTo(Math.sqrt(sagitta), withinPercentage(30));
  }

  @Test
  void anErrorThatSpansTheLimitsIsHalfTheirRange() {
    assumeOurs();
    for (double sigma : new double[] {2, Math.PI, 100}) {
      MnUserParameterState state =
          new MnHesse().calculate(p -> square(p[0] / sigma), limited(start(0), 0, -1, 1));
      assertThat(state.error(0)).isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void takesItsStepsFromAGivenCovariance() {
    assumeOurs();
    MnUserCovariance covariance = new MnUserCovariance(1);
    covariance.set(0, 0, 1e-28);
    FCNBase narrow = p -> Math.abs(p[0]) < 1e-12 ? square(p[0] / 1e-14) : Double.NaN;
    assertThat(new MnHesse().calculate(narrow, start(0)).isValid()).isFalse();
    assertThat(new MnHesse().calculate(narrow, start(0), covariance).error(0))
        .isCloseTo(1e-14, withinPercentage(0.01));
    assertThat(new MnHesse().calculate(narrow, new double[] {0}, covariance).error(0))
        .isCloseTo(1e-14, withinPercentage(0.01));
  }

  @Test
  void keepsToTheCallLimit() {
    assumeOurs();
    MnUserParameterState state = new MnHesse().calculate(BOWL, start(0, 0), 5);
    assertThat(state.nfcn()).isEqualTo(5);
    assertThat(state.isValid() || state.hasCovariance()).isFalse();
  }
}
