package org.jiterate.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.engine.Fits.assumeOurs;
import static org.jiterate.engine.Fits.limited;
import static org.jiterate.engine.Fits.migrad;
import static org.jiterate.engine.Fits.square;
import static org.jiterate.engine.Fits.start;

import java.io.IOException;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MinosError;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnMinos;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.testing.Manual;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinosTest {
  private static MinosError minos(FCNBase fcn, MnUserParameters parameters) {
    return new MnMinos(fcn, migrad(fcn, parameters)).minos(0);
  }

  @Test
  void errDefMultipliesTheMinimumsOwn() {
    FCNBase fcn = p -> p[0] - 61 * Math.log(p[0]) + p[1] - 20 * Math.log(p[1]);
    MnMigrad migrad = new MnMigrad(fcn, start(50, 30));
    migrad.setErrorDef(0.5);
    FunctionMinimum minimum = migrad.minimize();
    MnMinos minos = new MnMinos(fcn, minimum);
    MinosError error = minos.minos(0);
    assertThat(error.isValid()).isTrue();
    assertThat(error.min() + error.lower()).isCloseTo(53.519, within(0.02));
    assertThat(error.min() + error.upper()).isCloseTo(69.147, within(0.02));
    double[] twoSigma = {error.min() + minos.upper(0, 4), 20};
    assertThat(fcn.valueOf(twoSigma) - minimum.fval()).isCloseTo(2, within(0.02));
  }

  @Test
  void theManualsExample() throws IOException {
    MnUserParameters parameters = new MnUserParameters();
    parameters.add("x", 1, 0.1);
    parameters.add("y", 1, 0.1, 0, 5);
    FCNBase chi2 = p -> Math.pow(p[0] - 2, 2) + Math.pow(p[1] - p[0], 2);

    FunctionMinimum minimum = new MnMigrad(chi2, parameters).minimize();
    MinosError x = new MnMinos(chi2, minimum).minos(0); // x.lower() = -1, x.upper() = 1

    assertThat(minimum.isValid() && x.isValid()).isTrue();
    assertThat(minimum.userState().params()).containsExactly(new double[] {2, 2}, within(0.01));
    assertThat(new double[] {x.lower(), x.upper()})
        .containsExactly(new double[] {-1, 1}, within(0.01));
    Manual.assertExamplesAreIn(
        "docs/engine.md", "src/test/java/org/jiterate/engine/MinosTest.java");
  }

  @Test
  void refusesAFixedParameter() {
    assumeOurs();
    MnUserParameters parameters = start(1, 1);
    parameters.fix(0);
    assertThatIllegalArgumentException().isThrownBy(() -> minos(Fits::rosenbrock, parameters));
  }

  @Nested
  class BeyondJminuit {
    @BeforeEach
    void onlyOurs() {
      assumeOurs();
    }

    @Test
    void followsProfilesThatAreNoParabolas() {
      assertInterval(minos(p -> Math.pow(p[0], 4) + square(p[1]), start(1, 1)), -1, 1);
      assertInterval(
          minos(p -> 100 + square(p[0]) + square((p[1] - p[0] - square(p[0])) / 1e-3), start(0, 0)),
          -1,
          1);
      assertInterval(minos(p -> square(p[0]) * (p[0] > 0 ? 1 : 1e9), start(1)), -3.162e-5, 1);
      assertInterval(
          minos(p -> p[0] < -0.5 ? Double.POSITIVE_INFINITY : square(p[0]), start(1)), -0.5, 1);
    }

    @Test
    void worksBesideAFlatDirectionButNotAlongIt() {
      assertInterval(minos(p -> square(p[0] - 3) + square(p[1] + p[2] - 3), start(0, 0, 0)), 2, 4);
      MinosError flat = minos(p -> 50 + square(0.37 * p[0] + 1.9 * p[1] - 3), start(1, 2));
      assertThat(flat.lowerValid() || flat.upperValid()).isFalse();
      assertThat(flat.upper()).isNaN();
    }

    @Test
    void stopsAtALimit() {
      MinosError error = minos(p -> square((p[0] - 3) / 2), limited(start(0), 0, -1, 1));
      assertThat(error.min() + error.lower()).isCloseTo(3 - Math.sqrt(8), within(1e-4));
      assertThat(error.min() + error.upper()).isCloseTo(1, within(1e-12));
      assertThat(error.lowerValid() && error.atUpperLimit()).isTrue();
      assertThat(error.upperValid() || error.atLowerLimit()).isFalse();
    }

    @Test
    void anEndThatDoesNotExistIsNaN() {
      assertThat(minos(p -> 0.5 - 0.5 * Math.exp(-square(p[0])), start(0.5)).upper()).isNaN();
      assertThat(minos(p -> p[0] < 0.5 ? square(p[0]) : Double.NaN, start(0.1)).upper()).isNaN();
      assertThat(minos(p -> Math.log(p[0]), start(-1)).lower()).isNaN();
    }

    @Test
    void followsASlantedWallWithOneOtherParameter() {
      FCNBase fcn =
          p -> p[0] + p[1] > 1 ? 1e20 : square((p[0] - 0.6) / 0.1) + square((p[1] - 0.33) / 0.1);
      MinosError error = minos(fcn, start(0.3, 0.3));
      assertInterval(error, 0.5, 0.69644);
      assertThat(error.nfcn()).isLessThan(3000);
    }

    @Test
    void declinesAWallThatBlocksTwoOthersAndSaysWhy() {
      FCNBase fcn =
          p -> p[0] + p[1] + p[2] > 0.5 ? 1e20 : square(p[0]) + square(p[1]) + square(p[2]);
      MinosError error = minos(fcn, start(-1, -1, -1));
      assertThat(error.lower()).isCloseTo(-1, within(0.01));
      assertThat(error.upperValid()).isFalse();
      assertThat(error.nfcn()).isLessThan(3000);
      assertThat(error.toString()).contains("wall");
    }

    @Test
    void endsAtAWallInItsOwnParameter() {
      FCNBase fcn = p -> p[0] > 0.5 ? 1e20 : square(p[0]) + square(p[1] - p[0]);
      assertInterval(minos(fcn, start(-0.3, 0.3)), -1, 0.5);
    }

    @Test
    void reportsALowerMinimum() {
      FCNBase fcn = p -> Math.min(square(p[0]), square(p[0] - 1) - 5 + 100 * square(p[0] - 1));
      MinosError error = minos(fcn, start(-0.2));
      assertThat(error.upperNewMin()).isTrue();
      assertThat(error.upperValid()).isFalse();
      assertThat(error.upperState().fval()).isNegative();
    }

    @Test
    void doesNotMeasureFromAFitThatBrokeOff() {
      FCNBase fcn = p -> square(p[0]) + square(p[1]);
      FunctionMinimum brokenOff = new MnMigrad(fcn, start(0, 0.5)).minimize(1);
      MinosError error = new MnMinos(fcn, brokenOff).minos(0);
      assertThat(error.lowerValid() || error.upperValid()).isFalse();
      assertThat(error.upperNewMin()).isTrue();
    }

    /** Seeds where a valley meets a limit within the probes, at the minimum or on the profile. */
    @ParameterizedTest
    @ValueSource(ints = {1723, 2212, 7824, 15896, 19939, 20832, 400380})
    void noiseDoesNotHideAValleyBesideALimit(int seed) {
      AwkwardProfile fit = AwkwardProfile.Kind.NOISE_BESIDE_LIMITS.make(seed);
      MinosError error = minos(fit.fcn(), fit.start());
      assertThat(error.isValid()).isTrue();
      assertThat(error.min() + error.lower()).matches(fit::isEnd);
      assertThat(error.min() + error.upper()).matches(fit::isEnd);
    }

    /** Seeds where the bend of a limit's transformation looks like several times the noise. */
    @ParameterizedTest
    @ValueSource(ints = {5090, 1049938, 1084838})
    void doesNotMeasureFromAFitThatOverratedItsNoise(int seed) {
      AwkwardProfile fit = AwkwardProfile.Kind.NOISE_BESIDE_LIMITS.make(seed);
      MinosError error = minos(fit.fcn(), fit.start());
      assertThat(error.lowerNewMin() || fit.isEnd(error.min() + error.lower())).isTrue();
      assertThat(error.upperNewMin() || fit.isEnd(error.min() + error.upper())).isTrue();
    }

    @Test
    void keepsToTheCallLimit() {
      FunctionMinimum minimum = migrad(Fits::rosenbrock, start(0, 0, 0));
      MinosError error = new MnMinos(Fits::rosenbrock, minimum).minos(0, 1, 7);
      assertThat(error.atLowerMaxFcn() && error.atUpperMaxFcn()).isTrue();
      assertThat(error.nfcn()).isEqualTo(14);
    }
  }

  private static void assertInterval(MinosError error, double lower, double upper) {
    assertThat(error.isValid()).isTrue();
    assertThat(error.min() + error.lower()).isCloseTo(lower, withinPercentage(0.1));
    assertThat(error.min() + error.upper()).isCloseTo(upper, withinPercentage(0.1));
  }
}
