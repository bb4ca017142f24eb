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
import static org.jiterate.testing.regions.Polygons.area;
import static org.jiterate.testing.regions.Polygons.isSimple;

import java.util.List;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.Point;
import org.jiterate.real.FitRun;
import org.jiterate.testing.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LagrangeRegionTest {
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

  /** The area is ∫ r dr dθ over an ellipse around r = 1. */
  @Test
  void aThinCrescentGivesAsManyPointsAsWereAskedFor() {
    FCNBase fcn = p -> square((p[0] - 1) / 0.1) + square(p[1] / 2.6);
    LagrangeRegion region =
        afterMigrad(fcn, start(1, 0))
            .region(p -> p[0] * Math.cos(p[1]), p -> p[0] * Math.sin(p[1]), 1, 40);

    assertThat(region.isValid()).isTrue();
    assertThat(region.outlines().get(0)).hasSizeGreaterThan(40);
    assertThat(region.points()).hasSize(40);
    assertThat(region.boundary()).hasSize(40).matches(points -> isSimple(List.copyOf(points)));
    assertThat(area(region.boundary())).isCloseTo(Math.PI * 0.1 * 2.6, withinPercentage(3));
  }

  /** Steps leap the pass at χ² = 4. The area is ∫ 2√(3.6 − 2 + 2 cos x) dx over one period. */
  @Test
  void aRegionJustBelowThePassStaysWithinOnePeriod() {
    FCNBase fcn = p -> 2 * (1 - Math.cos(p[0])) + square(p[1]);
    LagrangeRegion region = afterMigrad(fcn, start(0, 0)).region(p -> p[0], p -> p[1], 3.6);

    assertThat(region.isValid()).isTrue();
    assertThat(area(region.boundary())).isCloseTo(13.5515, withinPercentage(3));
  }

  /** The areas are those of the fit's MODEL.md, from a grid. */
  @ParameterizedTest
  @CsvSource({"2.298, 3.64, false", "2.298, 3.64, true", "5.991, 9.34, false", "5.991, 9.34, true"})
  @Slow
  void theSupernovaeAllowOnePieceWithAHollowSide(double level, double area, boolean withMinima) {
    FitRun run = FitRun.of("supernovae");
    LagrangeCommand command = new LagrangeCommand(run.fcn(), run.migrad());
    LagrangeRegion region =
        (withMinima ? command.withMinima(command.findMinima()) : command)
            .region(p -> p[1], p -> p[2], level);

    assertThat(region.isValid()).isTrue();
    assertThat(region.outlines()).singleElement().matches(outline -> isSimple(outline));
    assertThat(area(region.boundary())).isCloseTo(area, withinPercentage(3));
  }

  /** Half of the disc is folded over the other; y runs over ±√(1 − u²) at x = u². */
  @Test
  void anObservablesOwnExtremeIsAStraightSide() {
    LagrangeRegion region =
        afterMigrad(p -> square(p[0]) + square(p[1]), start(1, 1))
            .region(p -> square(p[0]), p -> p[1], 1);

    assertThat(region.isValid()).isTrue();
    assertThat(area(region.boundary())).isCloseTo(4.0 / 3, withinPercentage(1));
  }

  @Test
  void aThinEllipseKeepsItsArea() {
    LagrangeRegion region =
        afterMigrad(p -> square(p[0]) + square(p[1]), start(1, 1))
            .region(p -> p[0], p -> p[0] + 1e-6 * p[1], 1);

    assertThat(region.isValid()).isTrue();
    assertThat(area(region.boundary())).isCloseTo(1e-6 * Math.PI, withinPercentage(1));
  }

  /** The wells are discs of radius 1 and 0.8, and the first search is told of both. */
  @Test
  void aPieceThatAnEarlierQuestionHasMetIsNotLeftOut() {
    FCNBase wells = p -> Math.min(square(p[0]), square(p[0] - 3) + 0.36) + square(p[1]);
    LagrangeCommand command = afterMigrad(wells, start(0.2, 0));
    command.withMinima(command.findMinima()).interval(p -> p[0]);
    LagrangeRegion region = command.region(p -> p[0], p -> p[1], 1);

    assertThat(region.isValid()).isTrue();
    assertThat(region.outlines().stream().mapToDouble(outline -> area(outline)).toArray())
        .containsExactly(new double[] {Math.PI, 0.64 * Math.PI}, within(0.02));
    assertThat(region.diagnostics()).extracting(Diagnostic::kind).contains(Diagnostic.Kind.GAP);
  }

  /** The first step along x lands in the second well, an ellipse with half-axes of 0.16 and 0.8. */
  @Test
  void aSearchThatStepsOverAGapDoesNotBridgeIt() {
    FCNBase wells =
        p ->
            Math.min(square(p[0]) + 60 * Math.pow(p[0], 6), 25 * square(p[0] - 1) + 0.36)
                + square(p[1]);
    LagrangeRegion region = afterMigrad(wells, start(0.1, 0)).region(p -> p[0], p -> p[1], 1, 20);

    assertThat(region.isValid()).isTrue();
    assertThat(region.outlines()).hasSize(2).allMatch(outline -> isSimple(outline));
    assertThat(region.outlines())
        .filteredOn(outline -> outline.get(0).first > 1)
        .singleElement()
        .satisfies(
            second -> assertThat(area(second)).isCloseTo(0.128 * Math.PI, withinPercentage(3)));
  }

  /** The scan's fit runs over the pass, at χ² = 3, and ends within Δχ² = 1 in the next period. */
  @Test
  void aCopyThatAnEarlierQuestionHasMetIsLeftOut() {
    FCNBase fcn = p -> 1.5 * (1 - Math.cos(p[0])) + square(p[1]);
    LagrangeCommand command = afterMigrad(fcn, start(0.1, 0.1));
    LagrangePoint inCopy = command.scan(p -> square(p[0] - 2 * Math.PI), 1).points().get(0);
    LagrangeRegion region = command.region(p -> p[0], p -> p[1], 1, 12);

    assertThat(inCopy.parameters()[0]).isCloseTo(2 * Math.PI, within(0.01));
    assertThat(region.isValid()).isTrue();
    assertThat(region.boundary()).allMatch(point -> Math.abs(point.first) < Math.PI);
  }

  @Test
  void aCurveIsNoRegion() {
    LagrangeRegion region =
        afterMigrad(p -> square(p[0]), start(1)).region(p -> p[0], p -> square(p[0]), 1, 8);

    assertThat(region.isValid()).isFalse();
    assertThat(region.notes()).isNotEmpty();
  }

  @Test
  void threadsChangeNoBit() {
    FCNBase fcn = p -> square(p[0]) + square(p[1] - 2 * square(p[0]));
    LagrangeRegion serial = afterMigrad(fcn, start(0.1, 0)).region(p -> p[0], p -> p[1], 1, 12);
    LagrangeRegion parallel =
        afterMigrad(fcn, start(0.1, 0)).withThreads(3).region(p -> p[0], p -> p[1], 1, 12);

    assertThat(parallel.boundary()).usingRecursiveComparison().isEqualTo(serial.boundary());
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
