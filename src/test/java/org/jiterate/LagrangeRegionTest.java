package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.LagrangeFits.RATIO_FIT;
import static org.jiterate.LagrangeFits.afterMigrad;
import static org.jiterate.LagrangeFits.limited;
import static org.jiterate.LagrangeStatus.AT_LIMIT;
import static org.jiterate.LagrangeStatus.FOUND;
import static org.jiterate.LagrangeStatus.UNBOUNDED;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LagrangeRegionTest {
  /** The area is positive if the points run anticlockwise. */
  private static double area(List<Point> polygon) {
    double twice = 0;
    for (int i = 0; i < polygon.size(); i++) {
      Point next = polygon.get((i + 1) % polygon.size());
      twice += polygon.get(i).first * next.second - next.first * polygon.get(i).second;
    }
    return twice / 2;
  }

  @Test
  void aParabolaGivesTheHessiansEllipse() {
    FCNBase fcn = p -> square(p[0] + p[1]) + 1e-4 * square(p[0] - p[1]) + square(p[2] - p[0]);
    LagrangeRegion region =
        afterMigrad(fcn, start(1, 0.5, 0)).regionAtConfidence(p -> p[0], p -> p[1], 0.95);

    assertThat(region.deltaChi2()).isCloseTo(5.991465, within(1e-6));
    assertThat(region.isValid()).isTrue();
    for (List<Point> curve : List.of(region.boundary(), region.ellipse())) {
      assertThat(curve)
          .hasSize(40)
          .allSatisfy(
              p ->
                  assertThat(fcn.valueOf(new double[] {p.first, p.second, p.first}))
                      .isCloseTo(5.991465, within(1e-3)));
      assertThat(area(curve)).isCloseTo(Math.PI * 5.991465 * 50, withinPercentage(1));
    }
  }

  @Test
  void theMultipliersBalanceTheGradient() {
    LagrangeRegion region =
        afterMigrad(p -> square(p[0]) + 4 * square(p[1]), start(1, 1))
            .region(p -> p[0], p -> p[1], 1, 8);

    assertThat(region.points())
        .hasSize(8)
        .allSatisfy(
            point -> {
              assertThat(point.lambdaX()).isCloseTo(-2 * point.x(), within(0.05));
              assertThat(point.lambdaY()).isCloseTo(-8 * point.y(), within(0.1));
            });
  }

  @Test
  void aLimitCutsTheEllipseAtItsExactCorners() {
    FCNBase fcn = p -> square(p[0] - 0.5) + square(p[1] - p[0]);
    LagrangeRegion region =
        afterMigrad(fcn, limited(start(1, 1), 0, 5)).region(p -> p[0], p -> p[1], 1);

    assertThat(region.isValid()).isTrue();
    assertThat(region.boundary()).allMatch(p -> p.first >= 0);
    for (double corner : new double[] {0.8660, -0.8660}) {
      assertThat(region.boundary()).anyMatch(p -> Math.hypot(p.first, p.second - corner) < 1e-4);
    }
    assertThat(region.points())
        .extracting(LagrangeRegion.BoundaryPoint::status)
        .containsOnly(FOUND, AT_LIMIT);
    assertThat(area(region.boundary()))
        .isCloseTo(2 * Math.PI / 3 + Math.sqrt(3) / 4, withinPercentage(1));
  }

  /** A shear keeps the circle's area; the convex hull has up to nine times as much. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 10})
  void aBananaKeepsItsHollow(double bend) {
    FCNBase fcn = p -> square(p[0]) + square(p[1] - bend * square(p[0])) + square(p[2] - p[1]);
    LagrangeRegion region = afterMigrad(fcn, start(0.1, 0.1, 0.1)).region(p -> p[0], p -> p[1], 4);

    assertThat(region.isValid()).isTrue();
    assertThat(region.boundary())
        .allSatisfy(
            p ->
                assertThat(fcn.valueOf(new double[] {p.first, p.second, p.second}))
                    .isCloseTo(4, within(1e-3)));
    assertThat(area(region.boundary())).isCloseTo(4 * Math.PI, withinPercentage(3));
  }

  @Test
  void proportionalObservablesGiveALine() {
    LagrangeRegion region = afterMigrad(RATIO_FIT, start(3, 1)).region(p -> p[0], p -> 2 * p[0], 1);

    assertThat(region.linearCorrelation()).isCloseTo(1, within(1e-9));
    assertThat(region.boundary())
        .allMatch(
            p ->
                Math.abs(Math.abs(p.first - 4) - 1) < 1e-4
                    && Math.abs(p.second - 2 * p.first) < 1e-9);
  }

  @Test
  void anUnboundedRegionIsNotValid() {
    LagrangeRegion region =
        afterMigrad(RATIO_FIT, start(3, 1)).region(p -> p[0] / p[1], p -> p[0], 17);

    assertThat(region.isValid()).isFalse();
    assertThat(region.points().get(0).status()).isEqualTo(UNBOUNDED);
    assertThat(region.toString()).contains("NOT VALID", "unbounded");
  }
}
