package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.LagrangeFits.RATIO_FIT;
import static org.jiterate.LagrangeFits.afterMigrad;
import static org.jiterate.LagrangeFits.limited;
import static org.jiterate.LagrangeStatus.FOUND;
import static org.jiterate.LagrangeStatus.UNBOUNDED;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import org.freehep.math.minuit.FCNBase;
import org.jiterate.functions.Valley;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LagrangeScanTest {
  private static final FCNBase BOWL = p -> 7 + square(p[0] - 1) + square((p[1] - p[0]) / 2);

  /** y has σ² = 5, so X − X₀ = −λσ²/2, and F falls by as much as χ² rises. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5, 100})
  void aParabolaInTheOrderGiven(double errorDef) {
    double[] lambdas = {2, -1, 0, -40, 1e-3};
    FCNBase fcn = p -> errorDef * BOWL.valueOf(p);
    LagrangeScan scan = afterMigrad(fcn, start(0, 0), errorDef).scan(p -> p[1], lambdas);

    assertThat(scan.linearError()).isCloseTo(Math.sqrt(5), within(1e-5));
    assertThat(scan.points().stream().mapToDouble(LagrangePoint::lambda).toArray())
        .containsExactly(lambdas);
    for (LagrangePoint point : scan.points()) {
      double rise = 1.25 * square(point.lambda());
      assertThat(point.status()).isEqualTo(FOUND);
      assertThat(point.value())
          .isCloseTo(1 - 2.5 * point.lambda(), within(1e-4))
          .isCloseTo(point.parameters()[1], within(1e-12));
      assertThat(point.chi2()).isCloseTo(7 + rise, withinPercentage(0.01));
      assertThat(point.f()).isCloseTo(7 - rise, withinPercentage(0.01));
      assertThat(point.hessianDeltaChi2()).isCloseTo(rise, within(1e-4 * (1 + rise)));
      assertThat(point.fval()).isCloseTo(fcn.valueOf(point.parameters()), withinPercentage(1e-9));
    }
    assertThat(scan.verdict()).isEqualTo(LagrangeScan.Verdict.LINEAR);
  }

  @Test
  void aMultiplierSteeperThanTheProfileHasNoMinimum() {
    LagrangeScan scan = afterMigrad(RATIO_FIT, start(3, 1)).scan(p -> p[0] / p[1], -1, -3);

    assertThat(scan.points()).extracting(LagrangePoint::status).containsExactly(FOUND, UNBOUNDED);
    assertThat(scan.isValid()).isFalse();
    assertThat(scan.verdict()).isEqualTo(LagrangeScan.Verdict.NOT_LINEAR);
  }

  @Test
  void anAutomaticScanFollowsAProfileThatIsNotConvex() {
    LagrangeScan scan = afterMigrad(RATIO_FIT, start(3, 1)).scanTo(p -> p[0] / p[1], 9);

    assertThat(scan.isValid()).isTrue();
    assertThat(scan.points()).hasSize(11).extracting(LagrangePoint::value).isSorted();
    assertThat(scan.points().get(0).deltaChi2()).isCloseTo(9, within(1e-3));
    assertThat(scan.points().get(10).deltaChi2()).isCloseTo(9, within(1e-3));
    for (LagrangePoint point : scan.points()) {
      double r = point.value();
      double slope = 8 * (r - 2) * (1 + r / 2) / square(1 + r * r / 4);
      assertThat(point.deltaChi2()).isCloseTo(square(4 - 2 * r) / (1 + r * r / 4), within(1e-3));
      assertThat(point.lambda()).isCloseTo(-slope, within(0.05 * Math.abs(slope) + 1e-3));
    }
    assertThat(scan.verdict()).isEqualTo(LagrangeScan.Verdict.NOT_LINEAR);
  }

  @Test
  void aLimitSpoilsTheLinearErrorThoughThePointsAreOnTheParabola() {
    LagrangeCommand command = afterMigrad(BOWL, limited(start(1, 1), 0.5, 9));

    assertThat(command.scanTo(p -> p[0], 1).verdict()).isEqualTo(LagrangeScan.Verdict.NOT_LINEAR);
    assertThat(command.scan(p -> p[0], 2).verdict()).isEqualTo(LagrangeScan.Verdict.NOT_LINEAR);
    assertThat(command.scanTo(p -> p[0], 0.1).verdict()).isEqualTo(LagrangeScan.Verdict.LINEAR);
  }

  @Test
  void noiseDoesNotSpoilTheVerdict() {
    Valley valley = new Valley(6, 4, 0, 0.03);
    LagrangeCommand command =
        new LagrangeCommand(valley, new IterateCommand().run(valley, valley.start()));

    assertThat(command.scanTo(p -> p[0] + p[3], 4).verdict())
        .isEqualTo(LagrangeScan.Verdict.LINEAR);
    assertThat(command.scan(p -> p[0], 1e-3).verdict()).isEqualTo(LagrangeScan.Verdict.UNKNOWN);
  }
}
