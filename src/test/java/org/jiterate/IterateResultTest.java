package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.named;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;
import static org.jiterate.testing.Reference.miss;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.freehep.math.minuit.Point;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.functions.Jitter;
import org.jiterate.functions.Valley;
import org.junit.jupiter.api.Test;

/** The paper's tools, on a parabola whose eigenvalues are 4 and 1. */
class IterateResultTest {
  private static final FCNBase FCN = p -> 2 * square(p[0] + p[1] - 5) + square(p[0] - p[1] + 1) / 2;

  private final IterateResult result = new IterateCommand().run(FCN, start(2, 3));

  @Test
  void eigenvaluesAndVectors() {
    assertThat(result.eigenvalues()).containsExactly(new double[] {4, 1}, within(1e-6));
    assertThat(result.eigenvector(0))
        .containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-6));
    assertThat(result.eigenvector(1)[0]).isCloseTo(-result.eigenvector(1)[1], within(1e-6));
    assertThat(result.errorShares()[0]).containsExactly(new double[] {0.2, 0.8}, within(1e-6));
    assertThat(result.diagnostics()).isEmpty();
  }

  @Test
  void eigenvaluesOverTwentyDecades() {
    Valley valley = new Valley(11, 20, 0, 0);
    double[] exact = IntStream.range(0, 11).mapToDouble(k -> Math.pow(100, 10 - k)).toArray();
    assertThat(miss(new IterateCommand().run(valley, valley.start()).eigenvalues(), exact))
        .isLessThan(1e-4);
  }

  @Test
  void chi2IsTheSquaredLengthOfZ() {
    double[] z = {0.6, -2};
    assertThat(FCN.valueOf(result.toParameters(z))).isCloseTo(4.36, within(1e-6));
    assertThat(result.toZ(result.toParameters(z))).containsExactly(z, within(1e-12));
  }

  @Test
  void errorsOfObservables() {
    ToDoubleFunction<double[]> sum = p -> p[0] + p[1];
    assertThat(result.errorOf(sum)).isCloseTo(Math.sqrt(0.5), within(1e-6));
    assertThat(result.errorOf(sum, 9)).isCloseTo(3 * Math.sqrt(0.5), within(1e-6));
    double[][] covariance = result.covarianceOf(List.of(sum, p -> p[0]));
    assertThat(covariance[0]).containsExactly(new double[] {0.5, 0.25}, within(1e-6));
    assertThat(covariance[1]).containsExactly(new double[] {0.25, 0.625}, within(1e-6));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> result.errorOf(p -> Double.NaN))
        .withMessageContaining("NaN");
  }

  @Test
  void papersDifferencesAreAtHalfAnErrorAndTheGradientAtThePoint() {
    // With u = x + y − 5 = z/√2, X = u + u³ has the slope (1 + 1/8)/√2 between z = ±½.
    ToDoubleFunction<double[]> cubic = p -> (p[0] + p[1] - 5) + Math.pow(p[0] + p[1] - 5, 3);
    assertThat(result.errorOf(cubic)).isCloseTo(1.125 * Math.sqrt(0.5), within(1e-6));
    assertThat(result.gradientErrorOf(cubic)).isCloseTo(Math.sqrt(0.5), within(1e-6));
  }

  @Test
  void eigenvectorSetsReachTheTrueRise() {
    FCNBase skewed = p -> square(Math.expm1(p[0] / 4) * 4) + square(p[1] * 10);
    EigenvectorSets sets = new IterateCommand().run(skewed, start(0, 0)).eigenvectorSets(4);
    assertThat(sets.isValid()).isTrue();
    assertThat(sets.members())
        .hasSize(4)
        .allSatisfy(set -> assertThat(skewed.valueOf(set.parameters())).isCloseTo(4, within(1e-5)));
    Point errors = sets.errorsOf(p -> p[0]);
    assertThat(errors.first).isCloseTo(4 * Math.log(0.5), within(1e-4));
    assertThat(errors.second).isCloseTo(4 * Math.log(1.5), within(1e-4));
  }

  @Test
  void eigenvectorSetsSayWhenTheyFallShort() {
    MnUserParameters parameters = start(0);
    parameters.setUpperLimit("x", 0.5);
    IterateResult saturating = new IterateCommand().run(p -> square(Math.expm1(p[0])), parameters);
    EigenvectorSets sets = saturating.eigenvectorSets(4);
    assertThat(sets.members().stream().map(EigenvectorSets.Member::status))
        .containsExactly(EigenvectorSets.Status.AT_LIMIT, EigenvectorSets.Status.NOT_REACHED);
    assertThat(sets.isValid()).isFalse();
    assertThat(named(saturating, Kind.ERROR_CROSSES_LIMIT)).containsExactly("x");
  }

  @Test
  void moveIsMeasuredInStandardErrors() {
    IterateResult moved = new IterateCommand().run(FCN, start(3, 4));
    assertThat(moved.distanceMoved()).isCloseTo(Math.sqrt(8), within(1e-5));
    assertThat(moved.toString()).contains("converged, accurate", "MINIMUM_MOVED", "+- 0.79057");
  }

  @Test
  void noiseIsMeasured() {
    IterateResult noisy =
        new IterateCommand().run(p -> FCN.valueOf(p) + 1e-3 * Jitter.at(p), start(2, 3));
    double rms = 1e-3 / Math.sqrt(3);
    assertThat(noisy.noise()).isBetween(rms / 2, 2 * rms);
  }

  @Test
  void eachParameterIsJudgedOnItsOwn() {
    MnUserParameters parameters = start(1, 2, 3, 4);
    parameters.fix("w");
    IterateResult flat =
        new IterateCommand().run(p -> square(p[0] + p[1] - 3) + square(p[2] - 3), parameters);
    assertThat(flat.isAccurate()).isFalse();
    assertThat(flat.names().stream().filter(flat::isAccurate)).containsExactly("z", "w");
    assertThat(flat.accuracy("x")).isInfinite();
    assertThat(flat.accuracy("z")).isBetween(0.0, 1e-4);
    assertThat(flat.accuracy("w")).isZero();
    assertThatIllegalArgumentException().isThrownBy(() -> flat.isAccurate("v"));
  }

  @Test
  void nothingHandedOutIsShared() {
    result.values()[0] = 99;
    result.covariance().set(0, 0, 99);
    result.state().setValue(0, 99);
    assertThat(result.state().value(0)).isCloseTo(2, within(1e-9));
    assertThat(result.covariance().get(0, 0)).isCloseTo(0.625, within(1e-6));
  }
}
