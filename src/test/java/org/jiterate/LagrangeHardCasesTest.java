package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.LagrangeFits.RATIO_FIT;
import static org.jiterate.LagrangeFits.afterMigrad;
import static org.jiterate.LagrangeFits.assertRange;
import static org.jiterate.LagrangeFits.limited;
import static org.jiterate.LagrangeStatus.AT_EXTREMUM;
import static org.jiterate.LagrangeStatus.AT_LIMIT;
import static org.jiterate.LagrangeStatus.FOUND;
import static org.jiterate.LagrangeStatus.NEW_MINIMUM;
import static org.jiterate.LagrangeStatus.TOO_NOISY;
import static org.jiterate.LagrangeStatus.UNBOUNDED;
import static org.jiterate.LagrangeStatus.UNDEFINED;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.jiterate.functions.Jitter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions on which MINOS or a bare λ term gives a wrong interval, or none. */
class LagrangeHardCasesTest {
  @Test
  void noCurvature() {
    LagrangeCommand command = afterMigrad(p -> Math.pow(p[0], 4) + square(p[1]), start(1, 1));

    assertRange(command.interval(p -> p[0]), -1, 1);
    assertRange(command.interval(p -> p[1]), -1, 1);
  }

  @Test
  void minimumAtALimit() {
    LagrangeInterval x =
        afterMigrad(p -> square((p[0] - 3) / 2), limited(start(0), -1, 1)).interval(p -> p[0]);

    assertRange(x, 3 - Math.sqrt(8), 1);
    assertThat(x.lowerStatus()).isEqualTo(FOUND);
    assertThat(x.upperStatus()).isEqualTo(AT_LIMIT);
    assertThat(x.upperEnd().parameters()).containsExactly(1);
    assertThat(x.upperEnd().parametersAtLimit()).containsExactly("x");
  }

  @Test
  void penaltyWall() {
    LagrangeInterval x =
        afterMigrad(p -> square(p[0]) * (p[0] > 0 ? 1 : 1e9), start(1)).interval(p -> p[0]);

    assertRange(x, 0, 1);
    assertThat(x.lowerEnd().value()).isCloseTo(-3.162e-5, withinPercentage(0.1));
  }

  @Test
  void penaltyWallOnAnotherParameter() {
    FCNBase fcn = p -> square(p[0]) * (p[0] > 0 ? 1 : 1e9) + square(p[1] - p[0]);

    assertRange(afterMigrad(fcn, start(1, 1)).interval(p -> p[1]), -1, Math.sqrt(2));
  }

  @Test
  void likelihood() {
    FCNBase fcn = p -> p[0] - 61 * Math.log(p[0]) + p[1] - 20 * Math.log(p[1]);

    assertRange(afterMigrad(fcn, start(50, 30), 0.5).interval(p -> p[0]), 53.519, 69.147);
  }

  @ParameterizedTest
  @CsvSource({"1, 1.390965, 2.875702", "4, 0.902832, 4.430501", "15, 0.062561, 63.937439"})
  void ratio(double deltaChi2, double least, double greatest) {
    assertRange(
        afterMigrad(RATIO_FIT, start(3, 1)).interval(p -> p[0] / p[1], deltaChi2), least, greatest);
  }

  @Test
  void ratioIsUnboundedAboveOnceTheDenominatorCanVanish() {
    LagrangeInterval ratio = afterMigrad(RATIO_FIT, start(3, 1)).interval(p -> p[0] / p[1], 17);

    assertThat(ratio.upperStatus()).isEqualTo(UNBOUNDED);
    assertThat(ratio.upper()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(ratio.lowerStatus()).isEqualTo(FOUND);
    assertThat(ratio.lowerEnd().value()).isCloseTo(2 * Math.sqrt(255) - 32, within(1e-4));
    assertThat(ratio.isValid()).isFalse();
  }

  @Test
  void aProfileThatOnlyTendsToTheLevelHasNoEnd() {
    assertThat(
            afterMigrad(RATIO_FIT, start(3, 1)).interval(p -> p[0] / p[1], 16).upperEnd().isValid())
        .isFalse();
  }

  @Test
  void valuesBeyondAPoleAreNoted() {
    LagrangeInterval inverse =
        afterMigrad(p -> square(p[0] - 0.5), start(1)).interval(p -> 1 / p[0]);

    assertThat(inverse.lowerEnd().value()).isCloseTo(1 / 1.5, within(1e-4));
    assertThat(inverse.upperStatus()).isEqualTo(UNBOUNDED);
    assertThat(inverse.notes()).singleElement().asString().contains("beyond a gap");
  }

  @Test
  void flatDirection() {
    LagrangeCommand command =
        afterMigrad(p -> square(p[0] + p[1] - 3) + square(p[2] - 3), start(0, 0, 0));

    assertRange(command.interval(p -> p[2]), 2, 4);
    assertRange(command.interval(p -> p[0] + p[1]), 2, 4);
    LagrangeInterval x = command.interval(p -> p[0]);
    assertThat(List.of(x.lowerStatus(), x.upperStatus())).containsOnly(UNBOUNDED);
    assertThat(x.linearError()).isInfinite();
  }

  @Test
  void flatDirectionThatIsBentOrEndsAtLimits() {
    assertRange(
        afterMigrad(p -> square(p[0] * p[1] - 6), start(1, 1)).interval(p -> p[0] * p[1]), 5, 7);
    assertRange(
        afterMigrad(p -> square(p[0] + p[1] - 3), limited(start(0, 0), -1e5, 7))
            .interval(p -> p[1]),
        -5,
        1e5 + 4);
  }

  @Test
  void poissonMeanWithNoCounts() {
    assertRange(
        afterMigrad(p -> p[0] + square(p[1]), limited(start(1, 1), 0, 100), 0.5)
            .interval(p -> p[0]),
        0,
        0.5);
  }

  @Test
  void curvedValley() {
    LagrangeCommand command =
        afterMigrad(
            p -> 100 + square(p[0]) + square((p[1] - p[0] - square(p[0])) / 1e-3), start(0, 0));

    assertRange(command.interval(p -> p[0]), -1, 1);
    assertRange(command.interval(p -> p[1]), -0.25 - 1e-3 * Math.sqrt(0.75), 2);
  }

  /** Past |x| = 1/2, y = z = 0 is a saddle and the profile is x² − (2|x| − 1)²/16. */
  @Test
  void aPathThatSymmetryKeepsOnASaddle() {
    FCNBase fcn =
        p ->
            square(p[0])
                + square(p[1])
                + square(p[2])
                - 4 * p[0] * p[1] * p[2]
                + 4 * square(square(p[1]) + square(p[2]));
    double end = (Math.sqrt(13) - 0.5) / 3;

    assertRange(afterMigrad(fcn, start(0, 0, 0)).interval(p -> p[0]), -end, end);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e30, Double.POSITIVE_INFINITY, Double.NaN})
  void aLimitThatFcnKeepsToItself(double beyond) {
    LagrangeCommand command =
        afterMigrad(
            p -> p[0] < -0.2 ? beyond : square(p[0]) + square(p[1] - p[0]), start(0.1, 0.1));
    LagrangeInterval y = command.interval(p -> p[1]);

    assertRange(y, -0.2 - Math.sqrt(0.96), Math.sqrt(2));
    assertThat(y.notes()).singleElement().asString().contains("Below x = -0.2");
    assertThat(command.interval(p -> p[0]).lowerStatus()).isEqualTo(AT_LIMIT);
  }

  @Test
  void anObliqueNaNRegionIsDeclined() {
    FCNBase fcn = p -> p[0] + p[1] < 2.2 ? square(p[0] - 1) + square(p[1] - 1) : Double.NaN;
    LagrangeInterval x = afterMigrad(fcn, start(0.9, 0.9)).interval(p -> p[0]);

    assertThat(x.lower()).isCloseTo(-1, within(1e-4));
    assertThat(x.upperStatus()).isEqualTo(UNDEFINED);
    assertThat(x.upper()).isNaN();
  }

  @Test
  void observablesThatAreStationaryOrBounded() {
    LagrangeCommand command = afterMigrad(p -> square(p[0]) + square(p[1]), start(0, 0));

    assertRange(command.interval(p -> square(p[0])), 0, 1);
    assertRange(command.interval(p -> Math.pow(p[0], 3)), -1, 1);
    assertRange(command.interval(p -> p[0] * p[1]), -0.5, 0.5);
    assertRange(command.interval(p -> Math.abs(p[0] - 0.5)), 0, 1.5);
    LagrangeInterval wave = command.interval(p -> Math.sin(2 * p[0] + p[1]));
    assertRange(wave, -1, 1);
    assertThat(List.of(wave.lowerStatus(), wave.upperStatus())).containsOnly(AT_EXTREMUM);
  }

  @Test
  void rootAndLogarithmAtALimit() {
    LagrangeCommand command =
        afterMigrad(p -> square(p[0] - 0.5) + square(p[1]), limited(start(1, 1), 0, 9));
    LagrangeInterval root = command.interval(p -> Math.sqrt(p[0]));

    assertRange(root, 0, Math.sqrt(1.5));
    assertThat(root.lowerStatus()).isEqualTo(AT_LIMIT);
    assertThat(command.interval(p -> Math.log(p[0])).lowerStatus()).isEqualTo(UNBOUNDED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void anyUnit(double unit) {
    LagrangeInterval x = afterMigrad(RATIO_FIT, start(3, 1)).interval(p -> unit * p[0]);

    assertRange(x, 3 * unit, 5 * unit);
    assertThat(x.linearError()).isCloseTo(unit, withinPercentage(0.01));
  }

  @Test
  void aSecondMinimumWithinTheLevelIsIncluded() {
    double end = Math.sqrt(1 + Math.sqrt(2));

    assertRange(
        afterMigrad(p -> square(square(p[0]) - 1) / 2, start(1.1)).interval(p -> p[0]), -end, end);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.2, 1.6, 3})
  void aBarrierAboveTheLevelIsNotSteppedOver(double height) {
    FCNBase phase = p -> height / 2 * (1 - Math.cos(p[0])) + square(p[1] - p[0]);
    FCNBase wells = p -> height * square(square(p[0]) - 1) + square(p[1] - p[0]);
    double angle = Math.acos(1 - 2 / height);
    double depth = 1 / Math.sqrt(height);

    assertRange(afterMigrad(phase, start(0.1, 0.1)).interval(p -> p[0]), -angle, angle);
    assertRange(
        afterMigrad(wells, start(1.1, 1.1)).interval(p -> p[0]),
        Math.sqrt(1 - depth),
        Math.sqrt(1 + depth));
  }

  @Test
  void anObservableThatOnlyJumpsOrIsNaNHasNoValidEnd() {
    LagrangeCommand command = afterMigrad(p -> square(p[0]), start(0));

    assertThat(command.interval(p -> p[0] > 0.5 ? 1 : 0).upperEnd().isValid()).isFalse();
    assertThat(command.interval(p -> Math.abs(p[0]) < 1e-12 ? 1 : Double.NaN).upperStatus())
        .isEqualTo(UNDEFINED);
  }

  @Test
  void aLowerMinimumIsReported() {
    FCNBase fcn = p -> Math.min(square(p[0]), 4 * square(p[0] - 1.2) - 0.5) + square(p[1] - 1);
    LagrangeInterval x = afterMigrad(fcn, start(-0.1, 1)).interval(p -> p[0]);

    assertThat(List.of(x.lowerStatus(), x.upperStatus())).containsOnly(NEW_MINIMUM);
    assertThat(x.upper()).isNaN();
    assertThat(x.newMinimum().orElseThrow().parameters())
        .containsExactly(new double[] {1.2, 1}, within(1e-3));
    assertThat(x.newMinimum().orElseThrow().fval()).isCloseTo(-0.5, within(1e-6));
    assertThat(x.toString()).contains("NOT VALID", "FCN is lower by 0.5");
  }

  @Test
  void aRiseWithinTheNoiseIsDeclined() {
    FCNBase fcn = p -> square(p[0]) + square(p[1]) + 0.03 * Jitter.at(p);
    LagrangeCommand command = new LagrangeCommand(fcn, new IterateCommand().run(fcn, start(0, 0)));

    assertThat(command.interval(p -> p[0], 0.1).upperStatus()).isEqualTo(TOO_NOISY);
    assertThat(command.interval(p -> p[0], 4).upperEnd().value()).isCloseTo(2, withinPercentage(1));
  }
}
