package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.jiterate.testing.Fits.named;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FCNGradientBase;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserCovariance;
import org.freehep.math.minuit.MnUserParameterState;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.functions.Jitter;
import org.jiterate.functions.Valley;
import org.jiterate.jminuit.States;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of {@link IterateCommand#withAccuracy}. */
class IterateAccuracyTest {
  private static final IterateCommand ONE_PERCENT = new IterateCommand().withAccuracy(0.01);

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.01, 1, 5, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesWhatIsNoShare(double share) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new IterateCommand().withAccuracy(share))
        .withMessageContaining("0.01 for 1%")
        .withMessageContaining(Double.toString(share));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.01, 1e-3, 1e-4, 1e-5})
  void reachesWhatIsAsked(double share) {
    Valley valley = new Valley(6, 6, 0.02, 0);
    IterateResult result = new IterateCommand().withAccuracy(share).run(valley, valley.start());
    assertThat(result.requiredAccuracy()).isEqualTo(share);
    assertThat(result.isAccurate()).as("%s", result).isTrue();
    assertThat(miss(result.errors(), valley.exactErrors().orElseThrow())).isLessThan(share);
  }

  /** χ² ends two errors away, where noise of 10⁻⁴ still leaves a curvature uncertain by 10⁻⁵. */
  @Test
  void saysSoWhenItCannotBeReached() {
    FCNBase fcn = p -> Math.abs(p[0]) > 2 ? Double.NaN : square(p[0]) + 1e-4 * Jitter.at(p);
    assertThat(ONE_PERCENT.run(fcn, start(0)).isAccurate()).isTrue();
    IterateResult result = new IterateCommand().withAccuracy(1e-6).run(fcn, start(0));
    assertThat(result.isAccurate()).isFalse();
    assertThat(result.isAccurate("x")).isFalse();
    assertThat(result.state().isValid()).isFalse();
    assertThat(named(result, Kind.IMPRECISE)).containsExactly("x");
  }

  /** The cubic term vanishes on both axes, and changes one corner's Mxy by about its own size. */
  @Test
  void goesOnWhereOneCornerIsWrong() {
    FCNBase fcn =
        p -> square(p[0]) + square(p[1]) + p[0] * p[1] + 3e3 * square(p[0]) * p[1] / wall(p);
    MnUserCovariance uncorrelated = States.toCovariance(new double[][] {{1, 0}, {0, 1}});
    MnUserParameterState state = ONE_PERCENT.calculate(fcn, start(0, 0), uncorrelated);
    assertThat(state.isValid()).isTrue();
    double exact = Math.sqrt(4.0 / 3);
    assertThat(miss(new double[] {state.error(0), state.error(1)}, new double[] {exact, exact}))
        .isLessThan(0.01);
  }

  /** Keeps the cubic term below the quadratic ones everywhere. */
  private static double wall(double[] p) {
    return 1 + 1e7 * (square(p[0]) + square(p[1]));
  }

  /** In its trough the ripple adds 18% to the curvature, with a quartic term of only 0.54. */
  @Test
  void broadRippleIsFoundThoughTheStepsAreShort() {
    FCNBase fcn = p -> square(p[0]) + square(p[1]) + 0.01 * (1 - Math.cos(6 * p[0]));
    IterateResult result = ONE_PERCENT.run(fcn, new MnMigrad(fcn, start(0.1, 0.1)).minimize());
    assertThat(result.isAccurate()).as("%s", result).isTrue();
    assertThat(miss(result.errors(), new double[] {1, 1})).isLessThan(0.01);
  }

  @Test
  void usesAGradientWithoutFalseAlarm() {
    FCNGradientBase fcn =
        new FCNGradientBase() {
          @Override
          public double valueOf(double[] p) {
            return 2 * (Math.exp(p[0]) - p[0]) + square(p[1] - p[0]);
          }

          @Override
          public double[] gradient(double[] p) {
            return new double[] {2 * Math.expm1(p[0]) - 2 * (p[1] - p[0]), 2 * (p[1] - p[0])};
          }
        };
    IterateResult result = ONE_PERCENT.run(fcn, new MnMigrad(fcn, start(1, -1)).minimize());
    assertThat(result.isAccurate()).isTrue();
    assertThat(named(result, Kind.WRONG_GRADIENT)).isEmpty();
    assertThat(miss(result.errors(), new double[] {1, Math.sqrt(2)})).isLessThan(0.01);
  }

  @Test
  void unusedParameterCostsNoMoreThanAtTheDefault() {
    Valley valley = new Valley(30, 3, 0.02, 0);
    MnUserParameters start = valley.start();
    start.add("unused", 1, 0.1);
    IterateResult result = ONE_PERCENT.run(valley, start);
    assertThat(named(result, Kind.FLAT_DIRECTION)).containsExactly("unused");
    assertThat(result.names().stream().filter(result::isAccurate)).hasSize(30);
    assertThat(miss(result.errors(), valley.exactErrors().orElseThrow())).isLessThan(0.01);
    assertThat(result.calls()).isLessThan(new IterateCommand().run(valley, start).calls());
  }

  @Test
  void withThePapersStepItSetsOnlyWhatCountsAsAccurate() {
    FCNBase fcn = p -> square(p[0]) + 0.01 * Math.pow(p[0], 4);
    IterateCommand paper = new IterateCommand().withDeltaChi2(1);
    IterateResult usual = paper.run(fcn, start(0));
    IterateResult strict = paper.withAccuracy(1e-3).run(fcn, start(0));
    // The secant is 1% above the curvature, so the error is 0.5% too small.
    assertThat(strict.errors()).isEqualTo(usual.errors());
    assertThat(usual.isAccurate()).isTrue();
    assertThat(strict.isAccurate()).isFalse();
  }

  /** HESSE takes 5,750 calls. */
  @Test
  void largeSmoothFitTakesOneCornerForEachPair() {
    Valley valley = new Valley(100, 3, 0.02, 0);
    IterateResult result =
        ONE_PERCENT.run(valley, new MnMigrad(valley, valley.start()).minimize(1_000_000));
    assertThat(result.isAccurate()).isTrue();
    assertThat(miss(result.errors(), valley.exactErrors().orElseThrow())).isLessThan(0.01);
    assertThat(result.calls()).isLessThanOrEqualTo(6_500);
  }
}
