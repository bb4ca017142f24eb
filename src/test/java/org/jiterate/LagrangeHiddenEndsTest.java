package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.square;

import java.util.List;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.Diagnostic.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Ends that no gradient leads to, and ends that only look like one. */
class LagrangeHiddenEndsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static MnUserParameters at(double... values) {
    MnUserParameters parameters = new MnUserParameters();
    for (int i = 0; i < values.length; i++) {
      parameters.add("p" + i, values[i], 0.1);
    }
    return parameters;
  }

  private static LagrangeCommand from(FCNBase fcn, MnUserParameters start) {
    return new LagrangeCommand(fcn, new IterateCommand().run(fcn, start));
  }

  /** The project's rule for a right end: within 0.5% of the half-width. */
  private static void assertEnds(LagrangeInterval interval, double least, double greatest) {
    assertThat(interval.isValid()).as("%s", interval).isTrue();
    assertThat(
            new double[] {interval.value() + interval.lower(), interval.value() + interval.upper()})
        .containsExactly(new double[] {least, greatest}, within(0.005 * (greatest - least) / 2));
  }

  private static List<Kind> kinds(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(Diagnostic::kind).toList();
  }

  /** r cos φ = −2 ± 1 and r sin φ = 0.3 ± 1; ten more parameters hide φ in a nudge of all. */
  @ParameterizedTest
  @ValueSource(doubles = {3, 3.9, 4.3, 6.25, 9})
  void anAngleTurnsAtTheOriginOfPolarCoordinates(double level) {
    FCNBase fcn =
        p ->
            square(p[0] * Math.cos(p[1]) + 2)
                + square(p[0] * Math.sin(p[1]) - 0.3)
                + IntStream.range(2, 12).mapToDouble(i -> square(p[i])).sum();
    MnUserParameters start = at(2, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    start.setLimits(0, 0, 10);

    assertEnds(
        from(fcn, start).interval(p -> p[0] * Math.cos(p[1]), level),
        -2 - Math.sqrt(level),
        -2 + Math.sqrt(level));
  }

  /**
   * The amount f and the first moment f·m of a component are 0.2 ± 0.1 and 0.1 ± 0.1, with m in ±5.
   * X = f·m + y has the error 0.1·√2, and its lower end at Δχ² = 9 needs m of the other sign.
   */
  @Test
  void theMeanOfAComponentChangesSignWhereItsFractionIsSmall() {
    FCNBase fcn = p -> 100 * (square(p[0] - 0.2) + square(p[0] * p[1] - 0.1) + square(p[2]));
    MnUserParameters start = at(0.2, 0.5, 0);
    start.setLimits(0, 0, 1);
    start.setLimits(1, -5, 5);

    assertEnds(
        from(fcn, start).interval(p -> p[0] * p[1] + p[2], 9),
        0.1 - 0.3 * Math.sqrt(2),
        0.1 + 0.3 * Math.sqrt(2));
  }

  /** On the unit sphere, x/10 + y² is greatest at x = 0.05, which the saddle at x = 1 hides. */
  @Test
  void aSaddleOfTheObservableIsLeft() {
    FCNBase fcn = p -> square(p[0]) + square(p[1]) + square(p[2]);

    assertEnds(from(fcn, at(0, 0, 0)).interval(p -> p[0] / 10 + square(p[1])), -0.1, 1.0025);
  }

  /**
   * The amounts a = exp(p) and b = exp(q) are best at 0. Then χ² rises by a² + 2a/10 + b² + 2b/10.
   */
  @Test
  void twoPlateausAreLeftTogether() {
    FCNBase fcn = p -> square(Math.exp(p[0]) + 0.1) + square(Math.exp(p[1]) + 0.1);
    double each = Math.sqrt(0.51) - 0.1;

    assertEnds(from(fcn, at(-25, -25)).interval(p -> Math.exp(p[0]) + Math.exp(p[1])), 0, 2 * each);
  }

  /** y stays on its limit 0 up to x = 0.5, and then follows x − 0.5 at no cost. */
  @Test
  void aValleyLeavesALimit() {
    FCNBase fcn = p -> square(p[0]) + 25 * square(Math.max(0, p[0] - 0.5) - p[1]) + 1e-6 * p[1];
    MnUserParameters start = at(0, 0);
    start.setLimits(1, 0, 10);

    assertEnds(from(fcn, start).interval(p -> p[0]), -1, 1);
  }

  /** Each stair adds 0.02 or takes it away again, so the ends are within 0.02 of Δχ² = 25. */
  @Test
  void aScanStepsOverSmallJumps() {
    FCNBase fcn =
        p ->
            square(p[0])
                + square(p[1] - p[0])
                + square(p[2] + p[1] - 0.1 * square(p[0]))
                + 0.02 * Math.floorMod(Math.round(2 * (p[0] + 3 * p[1] - 2 * p[2])), 2);

    LagrangeScan scan = from(fcn, at(0, 0, 0)).withMaxCalls(4000).scanTo(p -> p[0], 25);

    assertThat(scan.isValid()).as("%s", scan).isTrue();
    assertThat(scan.points())
        .hasSize(11)
        .allSatisfy(
            point -> assertThat(point.deltaChi2()).isCloseTo(square(point.value()), within(0.08)));
  }

  /** χ² tends to 0.9 along a valley that winds for ever, so any finite end would be its side. */
  @Test
  void theSideOfAnEndlessWindingValleyIsNoEnd() {
    FCNBase fcn = p -> 0.9 * square(p[0]) / (1 + square(p[0])) + square(p[1] - 3 * Math.sin(p[0]));

    LagrangeInterval interval = from(fcn, at(0, 0)).withMaxCalls(4000).interval(p -> p[0]);

    for (LagrangePoint end : List.of(interval.lowerEnd(), interval.upperEnd())) {
      assertThat(end.status()).isIn(LagrangeStatus.UNBOUNDED, LagrangeStatus.OUT_OF_CALLS);
      assertThat(Math.abs(end.value())).as("past the first bends").isGreaterThan(2 * Math.PI);
    }
    assertThat(kinds(interval.diagnostics())).as("FCN is smooth").doesNotContain(Kind.NOT_SMOOTH);
  }

  @Test
  void aLongPlateauBeforeTheRiseIsNotUnbounded() {
    LagrangeInterval interval = from(p -> square(Math.exp(p[0]) + 1), at(-200)).interval(p -> p[0]);

    assertThat(interval.lower()).isEqualTo(-INFINITY);
    assertThat(interval.upperStatus()).isEqualTo(LagrangeStatus.FOUND);
    assertThat(interval.upperEnd().value()).isCloseTo(Math.log(Math.sqrt(2) - 1), within(1e-3));
  }

  /**
   * The deviance falls along the edge s + b = 0, beyond which a mean is negative, to s = −1.456.
   */
  @Test
  void noEndIsMeasuredFromAStartThatHasStalledOnAnEdge() {
    double[] counts = {3, 1, 0, 0, 0, 1, 2, 1};
    FCNBase deviance =
        p ->
            IntStream.range(0, counts.length)
                .mapToDouble(
                    i -> {
                      double mean = p[0] * Math.exp(-square(i - 3) / 2) + p[1];
                      return mean < 0
                          ? Double.NaN
                          : 2 * (mean - (counts[i] > 0 ? counts[i] * Math.log(mean) : 0));
                    })
                .sum();

    LagrangeInterval interval = from(deviance, at(-1.05, 1.05)).interval(p -> p[0]);

    assertThat(interval.lowerEnd().isValid() || interval.upperEnd().isValid()).isFalse();
    assertThat(kinds(interval.diagnostics())).containsAnyOf(Kind.NOT_A_MINIMUM, Kind.NEW_MINIMUM);
  }

  @Test
  void aWallIsNamedWithItsParameter() {
    FCNBase fcn = p -> p[1] > 0.5 ? 1e30 : square(p[0]) + square(p[1]);

    LagrangeInterval interval = from(fcn, at(0, 0)).interval(p -> p[1]);

    assertEnds(interval, -1, 0.5);
    assertThat(interval.diagnostics())
        .filteredOn(note -> note.kind() == Kind.WALL)
        .extracting(Diagnostic::parameters)
        .containsExactly(List.of("p1"));
    assertThat(interval.notes())
        .isEqualTo(interval.diagnostics().stream().map(Diagnostic::message).toList());
  }
}
