package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.limited;
import static org.jiterate.engine.Fits.migrad;
import static org.jiterate.engine.Fits.square;
import static org.jiterate.engine.Fits.start;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnEigen;
import org.freehep.math.minuit.MnHesse;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnSimplex;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.functions.Jitter;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MigradTest {
  private static final FCNBase BOWL = p -> square(p[0] - 1) + square(p[1] - p[0] - 1);

  /** An FCN with a gradient, which counts the calls of both. */
  private static final class WithGradient implements FCNGradientBase {
    private final FCNBase value;
    private final UnaryOperator<double[]> gradient;
    private int gradients;

    WithGradient(FCNBase value, UnaryOperator<double[]> gradient) {
      this.value = value;
      this.gradient = gradient;
    }

    @Override
    public double valueOf(double[] p) {
      return value.valueOf(p);
    }

    @Override
    public double[] gradient(double[] p) {
      gradients++;
      return gradient.apply(p);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void minimisesRosenbrocksFunction(int strategy) {
    FunctionMinimum minimum = new MnMigrad(Fits::rosenbrock, start(-1.2, 1), strategy).minimize();
    assertThat(minimum.isValid()).isTrue();
    assertThat(minimum.userState().params()).containsExactly(new double[] {1, 1}, within(0.02));
  }

  @Test
  void errorsFollowTheErrorDefinition() {
    MnMigrad migrad =
        new MnMigrad(p -> p[0] - 61 * Math.log(p[0]) + p[1] - 20 * Math.log(p[1]), start(50, 30));
    migrad.setErrorDef(0.5);
    assertThat(migrad.minimize().userState().errors())
        .containsExactly(new double[] {Math.sqrt(61), Math.sqrt(20)}, within(0.05));
  }

  @Test
  void usesASuppliedGradientThroughLimits() {
    WithGradient fcn =
        new WithGradient(
            Fits::rosenbrock,
            p ->
                new double[] {
                  -400 * p[0] * (p[1] - square(p[0])) - 2 * (1 - p[0]), 200 * (p[1] - square(p[0]))
                });
    MnUserParameters parameters = limited(start(-1.2, 1), 0, -5, 5);
    parameters.setUpperLimit(1, 9);
    FunctionMinimum minimum = migrad(fcn, parameters);
    assertThat(minimum.fval()).isLessThan(1e-4);
    assertThat(fcn.gradients).isGreaterThan(10);
    assertThat(minimum.nfcn()).isLessThan(migrad(Fits::rosenbrock, parameters).nfcn());
  }

  @Nested
  class BeyondJminuit {
    @BeforeEach
    void onlyOurs() {
      assumeOurs();
    }

    @Test
    void doesWithoutAWrongGradientAndSaysSo() {
      // The second is right at the start, and vanishes at the wrong point.
      for (UnaryOperator<double[]> wrong :
          List.<UnaryOperator<double[]>>of(
              p -> new double[] {1, 1},
              p -> new double[] {4 * p[0], 4 * p[1] - 2},
              p -> new double[] {Double.NaN, 0})) {
        FunctionMinimum minimum = migrad(new WithGradient(BOWL, wrong), start(0, 0));
        assertFound(minimum, 1, 2);
        assertThat(minimum.toString()).contains("gradient is wrong");
      }
      assertThatIllegalArgumentException()
          .isThrownBy(() -> migrad(new WithGradient(BOWL, p -> new double[1]), start(0, 0)))
          .withMessageContaining("each of the 2 parameters");
    }

    @Test
    void takesOneStepFromAnExactCovarianceAndGradient() {
      MnUserCovariance covariance = new MnUserCovariance(2);
      covariance.set(0, 0, 1);
      covariance.set(0, 1, 1);
      covariance.set(1, 1, 2);
      WithGradient fcn =
          new WithGradient(BOWL, p -> new double[] {4 * p[0] - 2 * p[1], 2 * (p[1] - p[0] - 1)});
      MnMigrad migrad = new MnMigrad(fcn, new double[] {30, -40}, covariance);
      migrad.setCheckAnalyticalDerivatives(false);
      FunctionMinimum minimum = migrad.minimize();
      assertFound(minimum, 1, 2);
      assertThat(minimum.nfcn()).isEqualTo(2);
      assertThat(fcn.gradients).isEqualTo(2);
    }

    @Test
    void recoversFromAUselessCovarianceOrStep() {
      assertFound(new MnMigrad(BOWL, start(0, 0), new MnUserCovariance(2)).minimize(), 1, 2);
      for (double step : new double[] {0, -1, 1e-12, 1e12, Double.NaN, Double.POSITIVE_INFINITY}) {
        assertFound(
            new MnMigrad(BOWL, new double[] {3, 0}, new double[] {step, step}).minimize(), 1, 2);
      }
    }

    @Test
    void copesWithBadScales() {
      assertErrors(
          migrad(p -> square(p[0] + p[1]) + 1e-8 * square(p[0] - p[1]), start(1, 0.5)), 5000, 5000);
      FunctionMinimum offset =
          migrad(p -> 1e9 + 2 * (Math.exp(p[0]) - 1 - p[0]) + square(p[1] - p[0]), start(1, -1));
      assertFound(offset, 0, 0);
      assertErrors(offset, 1, Math.sqrt(2));
      FCNBase tiny =
          p -> {
            double events = 1e14 * p[0] * Math.exp(2 - p[1]);
            return 2 * (events - 100 * Math.log(events)) + square((p[1] - 2) / 0.1);
          };
      assertErrors(
          migrad(tiny, new MnUserParameters(new double[] {2e-12, 2.2}, new double[] {1e-4, 1e-4})),
          1.4142e-13,
          0.1);
      assertFound(migrad(p -> square((p[0] - 2) / 0.01), limited(start(1), 0, 0, 1e12)), 2);
    }

    @Test
    void seesThroughNoise() {
      Random random = new Random(1);
      List<FCNBase> noisy =
          List.of(
              p -> BOWL.valueOf(p) + 0.01 * Math.sin(1e5 * p[0]) * Math.cos(1.3e5 * p[1]),
              p -> BOWL.valueOf(p) + 0.01 * Jitter.at(p),
              p -> BOWL.valueOf(p) + 1e-6 * Jitter.at(p),
              p -> BOWL.valueOf(p) + 0.003 * random.nextGaussian(),
              p -> Math.floor(100 * BOWL.valueOf(p)) / 100,
              p -> (float) (2000 + BOWL.valueOf(p)));
      for (FCNBase fcn : noisy) {
        FunctionMinimum minimum = migrad(fcn, start(0, 0));
        assertThat(minimum.isValid()).isTrue();
        assertThat(BOWL.valueOf(minimum.userState().params())).isLessThan(0.01);
        assertThat(Reference.miss(minimum.userState().errors(), new double[] {1, Math.sqrt(2)}))
            .isLessThan(0.1);
      }
    }

    @Test
    void leavesAMaximumASaddleAndALimit() {
      assertThat(migrad(p -> Math.cos(p[0]), start(0)).fval()).isCloseTo(-1, within(1e-4));
      assertThat(
              migrad(p -> p[0] * p[1] + Math.pow(p[0], 4) + Math.pow(p[1], 4), start(0, 0)).fval())
          .isCloseTo(-0.125, within(1e-4));
      assertFound(migrad(p -> p[0] - 3 * Math.log(p[0]), limited(start(0), 0, 0, 10)), 3);
    }

    @Test
    void slidesAlongACusp() {
      FunctionMinimum minimum =
          migrad(p -> square(p[0]) + 2 * Math.abs(p[0]) + square(p[1] - p[0]), start(0.5, 0.5));
      assertFound(minimum, 0, 0);
      // The profiles rise by 1 at a = √2 − 1 and at b = 1; no parabola has both exactly.
      assertThat(Reference.miss(minimum.userState().errors(), new double[] {Math.sqrt(2) - 1, 1}))
          .isLessThan(0.2);
    }

    @Test
    void reachesTheMinimumOfAnFcnThatIsDeclaredImprecise() {
      FCNBase fcn = p -> 35 + Fits.rosenbrock(p) / 10;
      MnMigrad migrad = new MnMigrad(fcn, start(-1.2, 1));
      migrad.setPrecision(1e-4);
      FunctionMinimum minimum = migrad.minimize();
      assertThat(minimum.isValid()).isTrue();
      assertThat(minimum.fval()).isCloseTo(35, within(0.05));
    }

    @Test
    void eigenvaluesKeepTheirDigitsAtUnlikeScales() {
      FCNBase fcn =
          p -> {
            double u = (p[0] - 1e6) / 1e4;
            double v = (p[1] - 1e-4) / 1e-5;
            return u * u + v * v + u * v;
          };
      double[] eigenvalues = MnEigen.eigenvalues(migrad(fcn, start(1.01e6, 0)).userCovariance());
      assertThat(Reference.miss(eigenvalues, new double[] {1e-10, 4e8 / 3})).isLessThan(0.01);
    }

    @Test
    void staysOutOfARegionOfNaN() {
      FunctionMinimum minimum =
          migrad(
              p -> p[0] + p[1] < 2.0001 ? 1 + square(p[0] - 1) + square(p[1] - 1) : Double.NaN,
              start(0, 0));
      assertFound(minimum, 1, 1);
      assertErrors(minimum, 1, 1);
    }

    @Test
    void aNaNStartIsNotValid() {
      FunctionMinimum minimum = migrad(p -> 2 * (p[0] - 3 * Math.log(p[0])), start(-1));
      assertThat(minimum.isValid()).isFalse();
      assertThat(minimum.userState().isValid()).isFalse();
      assertThat(minimum.toString()).contains("FCN is not finite", "-1.00000");
      assertThat(migrad(p -> square(p[0]), start(1, Double.NaN)).isValid()).isFalse();
    }

    @Test
    void stopsByItselfWhereThereIsNoMinimum() {
      List<FCNBase> hopeless =
          List.of(
              p -> 3,
              p -> p[0] + p[1],
              p -> square(p[0]) - square(p[1]),
              p -> square(p[0]),
              p -> square(p[0] + p[1] - 3),
              Jitter::at,
              p -> Math.log(p[0]) + square(p[1]));
      for (FCNBase fcn : hopeless) {
        FunctionMinimum minimum = new MnMigrad(fcn, start(1, 2)).minimize(100_000);
        assertThat(minimum.isValid()).isFalse();
        assertThat(minimum.userState().hasCovariance()).isFalse();
        assertThat(minimum.nfcn()).isLessThan(100_000);
      }
    }

    @Test
    void worksWithNothingToVary() {
      MnUserParameters parameters = start(3, 4);
      parameters.fix(0);
      parameters.fix(1);
      assertFound(migrad(BOWL, parameters), 3, 4);
      assertThat(new MnSimplex(BOWL, parameters).minimize().fval()).isEqualTo(4);
      assertThat(new MnHesse().calculate(BOWL, parameters).fval()).isEqualTo(4);
    }

    @Test
    void fcnMayKeepOrChangeItsArgument() {
      FCNBase vandal =
          p -> {
            double value = BOWL.valueOf(p);
            Arrays.fill(p, Double.NaN);
            return value;
          };
      assertFound(migrad(vandal, start(0, 0)), 1, 2);
    }
  }

  private static void assertFound(FunctionMinimum minimum, double... values) {
    assertThat(minimum.isValid()).as(minimum::toString).isTrue();
    assertThat(minimum.userState().params()).containsExactly(values, within(0.01));
  }

  private static void assertErrors(FunctionMinimum minimum, double... errors) {
    assertThat(Reference.miss(minimum.userState().errors(), errors))
        .as(minimum::toString)
        .isLessThan(0.01);
  }
}
