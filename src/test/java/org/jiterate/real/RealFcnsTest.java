package org.jiterate.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jiterate.real.RealFit.Range;
import org.jiterate.real.RealFit.Start;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The FCNs are the models from which separate code computed the reference results. */
class RealFcnsTest {
  /** The tables of intervals are rounded to ten digits. */
  private static final double TEN_DIGITS = 5e-10;

  @ParameterizedTest
  @CsvSource({
    "hera, 1e-7",
    "hera-second, 5e-5",
    "sbottom, 1e-8",
    "boehm-1e-6, 1e-7",
    "boehm-no-limits-1e-6, 1e-7",
    "planets, 1e-8",
    "supernovae, 1e-8",
    "upsilon, 1e-8",
    "football, 1e-8"
  })
  void fcnAndObservablesHaveTheirReferenceValuesAtTheMinimum(String name, double tolerance) {
    RealFit fit = RealFits.named(name);
    double[] minimum = fit.minimum().values();
    assertThat(fit.exactFcn().valueOf(minimum)).isCloseTo(fit.minimum().fval(), within(tolerance));
    for (Range range : fit.intervals()) {
      assertThat(fit.observable(range.name()).applyAsDouble(minimum))
          .as(range.name())
          .isCloseTo(range.value(), within(Math.max(1e-7, TEN_DIGITS * range.value())));
    }
  }

  /** The kinks lie along the axes, so a search along each in turn cannot stall on one. */
  @Test
  void sbottomWithKinksHasItsReferenceMinimum() {
    RealFit fit = RealFits.sbottomWithKinks();
    double[] point = RealFits.sbottom().minimum().values();
    double lowest = fit.fcn().valueOf(point);
    for (double step = 0.3; step > 1e-7; step *= 0.95) {
      for (int trial = 0; trial < 2 * point.length; trial++) {
        double[] moved = point.clone();
        Start start = fit.starts().get(trial / 2);
        moved[trial / 2] =
            Math.max(start.lower(), point[trial / 2] + (trial % 2 == 0 ? step : -step));
        double value = fit.fcn().valueOf(moved);
        if (value < lowest) {
          lowest = value;
          point = moved;
        }
      }
    }
    assertThat(lowest).isCloseTo(fit.minimum().fval(), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-4, 1e-3})
  void boehmIsAsAccurateAsItsSolver(double rtol) {
    RealFit fit = RealFits.boehm(rtol);
    assertThat(fit.fcn().valueOf(fit.minimum().values()))
        .isCloseTo(fit.minimum().fval(), within(100 * rtol));
  }

  @Test
  void boehmIsUndefinedWhereARateOverflows() {
    RealFit fit = RealFits.boehmWithoutLimits(1e-6);
    double[] point = fit.minimum().values();
    int importRate = fit.names().indexOf("k_imp_homo");
    point[importRate] = 300;
    assertThat(fit.fcn().valueOf(point)).isCloseTo(fit.minimum().fval(), within(1e-4));
    point[importRate] = 309;
    assertThat(fit.fcn().valueOf(point)).isNaN();
  }

  @Test
  void theAngleOfACircularOrbitHasNoEffect() {
    RealFit fit = RealFits.planets();
    double[] point = fit.minimum().values().clone();
    point[fit.names().indexOf("e1")] = 0;
    double circular = fit.fcn().valueOf(point);
    point[fit.names().indexOf("w1")] += 2;
    assertThat(fit.fcn().valueOf(point)).isCloseTo(circular, within(1e-9));
  }

  @Test
  void footballIsInfiniteWhereAScoreHasNoProbability() {
    RealFit fit = RealFits.football();
    double[] point = fit.minimum().values().clone();
    point[fit.names().indexOf("rho")] = 1;
    assertThat(fit.fcn().valueOf(point)).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void heraIsTheSumOfItsDataSetsAndThePenalty() {
    HeraFcn fcn = HeraFcn.instance();
    double[] terms = fcn.termValues(RealFits.hera().minimum().values());
    assertThat(fcn.terms()).extracting("name").hasSize(8).endsWith("penalty");
    assertThat(fcn.terms()).extracting("points").containsExactly(377, 70, 254, 204, 159, 39, 42, 0);
    assertThat(Arrays.stream(terms).sum())
        .isCloseTo(RealFits.hera().minimum().fval(), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"hera", "sbottom", "boehm-1e-4", "planets", "supernovae", "upsilon", "football"})
  void threadsGetTheSameValues(String name) {
    RealFit fit = RealFits.named(name);
    List<double[]> points =
        IntStream.range(0, 40)
            .mapToObj(i -> Arrays.stream(fit.minimum().values()).map(v -> v + 1e-3 * i).toArray())
            .toList();
    assertThat(points.parallelStream().map(fit.fcn()::valueOf).toList())
        .isEqualTo(points.stream().map(fit.fcn()::valueOf).toList());
  }
}
