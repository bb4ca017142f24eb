package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.named;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.jminuit.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Small fits on which HESSE goes wrong, each run after MIGRAD and straight from its start. */
class IterateHardCasesTest {
  enum Route {
    AFTER_MIGRAD,
    FROM_THE_START;

    IterateResult run(FCNBase fcn, MnUserParameters start) {
      return this == AFTER_MIGRAD
          ? new IterateCommand().run(fcn, new MnMigrad(fcn, start).minimize())
          : new IterateCommand().run(fcn, start);
    }
  }

  private static void assertRight(IterateResult result, double tolerance, double... errors) {
    assertThat(result.isAccurate()).as("%s", result).isTrue();
    assertThat(miss(result.errors(), errors)).as("%s", result).isLessThan(tolerance);
  }

  @ParameterizedTest
  @EnumSource
  void correlation(Route route) {
    FCNBase fcn = p -> square(p[0] + p[1]) + 1e-8 * square(p[0] - p[1]);
    assertRight(route.run(fcn, start(1, 0.5)), 1e-7, 5000.000025, 5000.000025);
  }

  @ParameterizedTest
  @EnumSource
  void curvedValley(Route route) {
    FCNBase fcn = p -> 100 + square(p[0]) + square((p[1] - p[0] - square(p[0])) / 1e-3);
    IterateResult result = route.run(fcn, start(0, 0));
    assertRight(result, 1e-4, 1, 1.0000005);
    assertThat(named(result, Kind.NOT_PARABOLIC)).containsExactly("x", "y");
  }

  @ParameterizedTest
  @EnumSource
  void tinyScale(Route route) {
    FCNBase fcn =
        p -> {
          double nu = 1e14 * p[0] * Math.exp(2 - p[1]);
          return 2 * (nu - 100 * Math.log(nu)) + square((p[1] - 2) / 0.1);
        };
    MnUserParameters start =
        new MnUserParameters(new double[] {2e-12, 2.2}, new double[] {1e-4, 1e-4});
    IterateResult result = route.run(fcn, start);
    assertRight(result, 1e-4, Math.sqrt(2) * 1e-13, 0.1);
    assertThat(miss(result.values(), new double[] {1e-12, 2})).isLessThan(1e-5);
  }

  @ParameterizedTest
  @EnumSource
  void offset(Route route) {
    FCNBase fcn = p -> 1e9 + 2 * (Math.exp(p[0]) - 1 - p[0]) + square(p[1] - p[0]);
    IterateResult result = route.run(fcn, start(1, -1));
    assertRight(result, 1e-3, 1, Math.sqrt(2));
    assertThat(result.values()).containsExactly(new double[] {0, 0}, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void float32(Route route) {
    FCNBase fcn =
        p -> {
          double nu = 50 * p[0] + 100 * p[1];
          return (float) (2 * (nu - 125 * Math.log(nu) + 100 * p[1] - 100 * Math.log(100 * p[1])));
        };
    MnUserParameters start = start(1, 1);
    start.setLimits("x", 0, 10);
    start.setLimits("y", 1e-10, 10);
    IterateResult result = route.run(fcn, start);
    assertRight(result, 2e-3, 0.3, 0.1);
    assertThat(result.values()).containsExactly(new double[] {0.5, 1}, within(2e-3));
  }

  @ParameterizedTest
  @EnumSource
  void ripple(Route route) {
    FCNBase fcn =
        p ->
            square(p[0] - 1)
                + square(p[1] - 2)
                + 0.01 * Math.sin(1e5 * p[0]) * Math.cos(1.3e5 * p[1]);
    IterateResult result = route.run(fcn, start(0, 0));
    assertRight(result, 5e-3, 1, 1);
    assertThat(result.values()).containsExactly(new double[] {1, 2}, within(0.02));
  }

  @ParameterizedTest
  @EnumSource
  void noCurvature(Route route) {
    IterateResult result = route.run(p -> square(square(p[0])) + square(p[1]), start(1, 1));
    assertThat(result.isAccurate()).isFalse();
    assertThat(result.state().isValid()).isFalse();
    assertThat(named(result, Kind.FLAT_DIRECTION)).as("%s", result).containsExactly("x");
    assertStands(result, "y", 1, 1e-6);
  }

  @ParameterizedTest
  @EnumSource
  void flatDirection(Route route) {
    IterateResult result =
        route.run(p -> square(p[0] + p[1] - 3) + square(p[2] - 3), start(0, 0, 0));
    assertThat(result.isAccurate()).isFalse();
    assertThat(result.state().hasCovariance()).isFalse();
    assertThat(named(result, Kind.FLAT_DIRECTION)).as("%s", result).containsExactly("x", "y");
    assertThat(result.error("x")).isInfinite();
    assertThat(result.error("z")).isCloseTo(1, within(1e-6));
    assertThat(result.value("x")).isBetween(-10.0, 10.0);
    assertThat(result.errorOf(p -> p[0] + p[1])).isCloseTo(1, within(1e-3));
    assertThat(result.errorOf(p -> p[0] - p[1])).isInfinite();
  }

  @ParameterizedTest
  @EnumSource
  void curvedFlatDirection(Route route) {
    IterateResult result =
        route.run(p -> 7 + square(p[0] * p[1] - 3) + square(p[2] - p[0] * p[1]), start(1, 2, 0));
    assertThat(named(result, Kind.FLAT_DIRECTION)).as("%s", result).containsExactly("x", "y");
    assertStands(result, "z", Math.sqrt(2), 1e-3);
  }

  @ParameterizedTest
  @EnumSource
  void unusedParameter(Route route) {
    IterateResult result = route.run(p -> square(p[0] / 2), start(1, 5));
    assertThat(named(result, Kind.FLAT_DIRECTION)).containsExactly("y");
    assertThat(result.error("x")).isCloseTo(2, within(1e-6));
    assertThat(result.value("y")).isEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource
  void atALimit(Route route) {
    MnUserParameters start = start(0);
    start.setLimits("x", -1, 1);
    IterateResult result =
        route.run(
            p -> {
              assertThat(p[0]).isBetween(-1.0, 1.0);
              return square((p[0] - 3) / 2);
            },
            start);
    assertRight(result, 1e-5, 2);
    assertThat(result.value("x")).isCloseTo(1, within(1e-9));
    assertThat(named(result, Kind.AT_LIMIT)).containsExactly("x");
    assertThat(Math.sqrt(result.covariance().get(0, 0))).isEqualTo(result.state().error(0));
  }

  @ParameterizedTest
  @EnumSource
  void nanRegion(Route route) {
    FCNBase fcn = p -> p[0] + p[1] < 2.0001 ? 1 + square(p[0] - 1) + square(p[1] - 1) : Double.NaN;
    // JMinuit's MIGRAD steps into the NaN from (0, 0) and stays there.
    boolean migradSurvives = route == Route.FROM_THE_START || Engine.isOurs();
    IterateResult result =
        migradSurvives ? route.run(fcn, start(0, 0)) : new IterateCommand().run(fcn, start(1, 1));
    assertRight(result, 1e-5, 1, 1);
    assertThat(result.values()).containsExactly(new double[] {1, 1}, within(1e-5));
  }

  @Test
  void nanAtTheStartIsRefusedNamingThePoint() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new IterateCommand().run(p -> 2 * (p[0] - 3 * Math.log(p[0])), start(-1)))
        .withMessageContaining("x = -1.0");
  }

  @ParameterizedTest
  @CsvSource({"1e9", "100", "1.3"})
  void kinkIsNotAccurate(double steepness) {
    for (Route route : Route.values()) {
      IterateResult result = route.run(p -> square(p[0]) * (p[0] > 0 ? 1 : steepness), start(0));
      // One side's curvature is a right answer only if the steps stayed on that side.
      assertThat(result.isAccurate()).as("%s", result).isFalse();
      assertThat(result.diagnostics().get(0).parameters()).containsExactly("x");
    }
  }

  @Test
  void likelihoodTakesTheMinimumsErrorDefinition() {
    FCNBase fcn = p -> p[0] - 61 * Math.log(p[0]) + p[1] - 20 * Math.log(p[1]);
    MnMigrad migrad = new MnMigrad(fcn, start(50, 30));
    migrad.setErrorDef(0.5);
    assertRight(
        new IterateCommand().run(fcn, migrad.minimize()), 1e-5, Math.sqrt(61), Math.sqrt(20));
    IterateCommand half = new IterateCommand().withErrorDef(0.5);
    assertRight(half.run(fcn, start(50, 30)), 1e-5, Math.sqrt(61), Math.sqrt(20));
  }

  @Test
  void saddleIsReportedAndNotPatched() {
    IterateResult result =
        new IterateCommand().run(p -> p[0] * p[1] + square(p[2]), start(0, 0, 0));
    assertThat(result.state().isValid()).isFalse();
    assertThat(named(result, Kind.NEGATIVE_CURVATURE)).as("%s", result).containsExactly("x", "y");
    assertThat(result.eigenvalues()).containsExactly(new double[] {1, 0.5, -0.5}, within(1e-6));
    assertThat(result.error("x")).isNaN();
    assertThat(result.error("z")).isCloseTo(1, within(1e-6));
  }

  @Test
  void functionWithoutMinimumIsNotAccurate() {
    for (FCNBase fcn :
        List.<FCNBase>of(p -> p[0], p -> -square(p[0]), p -> Math.exp(-p[0]), p -> 5)) {
      IterateResult result = new IterateCommand().run(fcn, start(1));
      assertThat(result.isAccurate()).as("%s", result).isFalse();
      assertThat(result.diagnostics()).isNotEmpty();
    }
  }

  @Test
  void shallowWellIsNotTakenForNoise() {
    FCNBase fcn = p -> -0.5 * Math.exp(-square(p[0] / 0.001));
    assertRight(new IterateCommand().run(fcn, start(0)), 1e-4, 0.001 * Math.sqrt(2));
  }

  @ParameterizedTest
  @CsvSource({"0.1", "0.3", "0.55", "1", "2", "10"})
  void weaklyMeasuredPhaseIsNotTakenForNoise(double amplitude) {
    for (Route route : Route.values()) {
      FCNBase phase = p -> amplitude * (1 - Math.cos(p[0]));
      double error = Math.sqrt(2 / amplitude);
      assertRight(route.run(phase, start(0.2)), 1e-4, error);
      assertRight(
          route.run(p -> phase.valueOf(p) + square(p[1] - p[0]), start(0.2, 0)),
          1e-4,
          error,
          Math.hypot(error, 1));
    }
  }

  @Test
  void saturatingLossIsNotFlat() {
    FCNBase fcn = p -> square(p[0]) / (1 + square(p[0]) / 0.3);
    assertRight(new IterateCommand().run(fcn, start(0)), 1e-4, 1);
  }

  @ParameterizedTest
  @EnumSource
  void minimumAtTheFootOfAJump(Route route) {
    FCNBase fcn = p -> square(p[0]) + square(p[1] - p[0]) + (p[0] > -0.1 ? 0.05 : 0);
    IterateResult result = route.run(fcn, start(-0.2, 0));
    assertRight(result, 5e-3, 1, Math.sqrt(2));
    assertThat(result.history()).hasSizeLessThan(6);
  }

  @ParameterizedTest
  @EnumSource
  void straightLineAtALimit(Route route) {
    for (double x : new double[] {0, 1e-7, 1, 20}) {
      MnUserParameters start = start(x, 0);
      start.setLowerLimit("x", 0);
      IterateResult result =
          route.run(
              p -> {
                assertThat(p[0]).isBetween(0.0, route == Route.AFTER_MIGRAD ? 1e9 : 1e3);
                return 2 * p[0] + square(p[1] - 1);
              },
              start);
      assertStands(result, "y", 1, 1e-6);
      assertThat(result.value("x")).isZero();
      assertThat(result.isAccurate("x")).isFalse();
      assertThat(named(result, Kind.AT_LIMIT)).containsExactly("x");
      assertThat(result.noise()).isLessThan(1e-12);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noEvents(Route route) {
    MnUserParameters start = start(1, 1);
    start.setLowerLimit("x", 0);
    start.setLowerLimit("y", 1e-9);
    IterateResult result = route.run(p -> 2 * (p[0] + 6 * p[1] - 10 * Math.log(5 * p[1])), start);
    assertStands(result, "y", Math.sqrt(10) / 6, 1e-5);
    assertThat(named(result, Kind.AT_LIMIT)).containsExactly("x");
    assertThat(result.errorOf(p -> 2 * p[1])).isCloseTo(Math.sqrt(10) / 3, within(1e-5));
    assertThat(result.errorOf(p -> p[0] + p[1])).isInfinite();
  }

  /** The Hessian is indefinite, and yet the limit makes this a minimum. */
  @ParameterizedTest
  @CsvSource({"0", "0.1"})
  void signalAtZeroWithAnUncertainEfficiency(double curvature) {
    for (Route route : Route.values()) {
      MnUserParameters start = start(0.5, 0.3);
      start.setLimits("x", 0, 1);
      IterateResult result =
          route.run(p -> 2 * p[0] * (1 + p[1] / 2) + curvature * p[0] * p[0] + square(p[1]), start);
      assertStands(result, "y", 1, 1e-6);
      assertThat(named(result, Kind.NEGATIVE_CURVATURE)).isEmpty();
    }
  }

  @Test
  void everyParameterHeldByALimit() {
    MnUserParameters start = start(0);
    start.setLowerLimit("x", 0);
    IterateResult result = new IterateCommand().run(p -> 2 * p[0], start);
    assertThat(result.status()).isEqualTo(IterateResult.Status.CONVERGED);
    assertThat(result.error("x")).isInfinite();
    assertThat(result.eigenvectorSets(1).members().get(0).parameters()[0])
        .isCloseTo(0.5, within(1e-5));
  }

  @Test
  void slopeWithoutCurvatureDoesNotCarryTheMinimumAway() {
    IterateResult result = new IterateCommand().run(p -> p[0] + square(p[1] - 1), start(3, 0));
    assertThat(result.status()).isEqualTo(IterateResult.Status.NOT_CONVERGED);
    assertThat(result.value("x")).isCloseTo(3, within(1.0));
    assertThat(result.error("y")).isCloseTo(1, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void kinkIsNotTakenForNoise(Route route) {
    for (double x : new double[] {0, 1e-3, 0.5, 1, -7}) {
      IterateResult result =
          route.run(p -> 0.6 * Math.abs(p[0]) + square(p[0]) + square(p[1]), start(x, x));
      assertThat(named(result, Kind.NOT_SMOOTH)).as("%s", result).containsExactly("x");
      assertThat(result.isAccurate("x")).isFalse();
      assertThat(result.noise()).isLessThan(1e-10);
      // The root of 0.6x + x² = 1.
      assertThat(result.error("x")).isCloseTo(Math.sqrt(1.09) - 0.3, within(1e-3));
      assertStands(result, "y", 1, 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource
  void kinkSpoilsOnlyTheErrorsThatDependOnIt(Route route) {
    FCNBase fcn = p -> 2 * Math.abs(p[0]) + square(p[0]) + square(p[1] - p[0]) + square(p[2] / 3);
    IterateResult result = route.run(fcn, start(0.5, 0.5, 0.5));
    assertThat(named(result, Kind.NOT_SMOOTH)).as("%s", result).containsExactly("x");
    assertThat(result.isAccurate("y")).isFalse();
    assertStands(result, "z", 3, 1e-6);
  }

  @Test
  void kinkAcrossTwoParametersNamesBoth() {
    FCNBase fcn = p -> 2 * Math.abs(p[0] - p[1]) + square(p[0]) + square(p[1]) + square(p[2]);
    IterateResult result = new IterateCommand().run(fcn, start(0, 0, 0));
    assertThat(named(result, Kind.NOT_SMOOTH)).as("%s", result).containsExactly("x", "y");
    assertThat(result.names().stream().filter(result::isAccurate)).isSubsetOf("z");
    // Along the kink χ² = 2x², so the error is at least that of the parabola there.
    assertThat(result.error("x")).isBetween(Math.sqrt(0.5), 1.0);
  }

  @Test
  void wallOfCurvatureSpoilsTheErrorsThatItsSoftSideWidens() {
    FCNBase fcn = p -> square(p[0] - p[1]) * (p[0] > p[1] ? 1e6 : 1) + square(p[0] + p[1]);
    IterateResult result = new IterateCommand().run(fcn, start(0, 0));
    assertThat(result.names()).as("%s", result).noneMatch(result::isAccurate);
  }

  @Test
  void roundedParameterSpoilsOnlyTheErrorsThatFollowIt() {
    FCNBase fcn = p -> square(30 * Math.rint(p[0]) - p[1]) + square(Math.rint(p[0])) + square(p[2]);
    IterateResult result = new IterateCommand().run(fcn, start(0.1, 0, 0));
    assertThat(result.isAccurate("y")).as("%s", result).isFalse();
    assertStands(result, "z", 1, 1e-6);
  }

  @Test
  void unusedParameterBetweenPenaltiesSpoilsNothing() {
    FCNBase fcn = p -> Math.abs(p[0]) > 1 ? 1e20 : square(p[1]);
    assertStands(new IterateCommand().run(fcn, start(0.1, 0)), "y", 1, 1e-6);
  }

  @Test
  void kinkBesideTheMinimumLeavesItsCurvature() {
    FCNBase fcn = p -> 0.6 * Math.abs(p[0]) + square(p[0] - 0.32);
    assertRight(new IterateCommand().run(fcn, start(0.02)), 1e-5, 1);
  }

  private static void assertStands(IterateResult result, String name, double error, double share) {
    assertThat(result.isAccurate(name)).as("%s", result).isTrue();
    assertThat(result.error(name)).as("%s", result).isCloseTo(error, within(share * error));
  }

  @Test
  void rosenbrockFromAfar() {
    FCNBase fcn = p -> 100 * square(p[1] - square(p[0])) + square(1 - p[0]);
    IterateResult result = new IterateCommand().run(fcn, start(-1.2, 1));
    assertRight(result, 1e-4, 1, Math.sqrt(4.01));
    assertThat(named(result, Kind.MINIMUM_MOVED)).contains("x");
  }
}
