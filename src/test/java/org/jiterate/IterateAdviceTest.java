package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.jiterate.testing.Fits.named;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.FunctionMinimum;
import org.freehep.math.minuit.MnMigrad;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.Diagnostic.Kind;
import org.jiterate.numeric.Vectors;
import org.jiterate.real.RealFit;
import org.jiterate.real.RealFits;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each trouble is named by its true cause, and following the advice ends it. */
class IterateAdviceTest {
  private static IterateResult afterMigrad(FCNBase fcn, MnUserParameters start) {
    return new IterateCommand().run(fcn, new MnMigrad(fcn, start).minimize());
  }

  private static List<Kind> kinds(IterateResult result) {
    return result.diagnostics().stream().map(Diagnostic::kind).toList();
  }

  private static double[][] table(String name) {
    return Reference.lines(Reference.tablesFile(name)).stream()
        .skip(1)
        .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
        .toArray(double[][]::new);
  }

  /** The χ² of a step of height y at the place z, on a level x. */
  private static FCNBase step(DoubleUnaryOperator sign) {
    double[][] rows = table("step.csv");
    return p ->
        Arrays.stream(rows)
            .mapToDouble(
                r ->
                    square((r[1] - p[0] - p[1] * (1 + sign.applyAsDouble(r[0] - p[2])) / 2) / r[2]))
            .sum();
  }

  /** MIGRAD may leave the step anywhere, also beyond the data. */
  @Test
  void staircaseComesFirstAfterMigrad() {
    IterateResult result = afterMigrad(step(Math::signum), start(0, 1, 100.2));
    assertThat(result.diagnostics().get(0).kind()).isEqualTo(Kind.STAIRCASE);
    assertThat(named(result, Kind.STAIRCASE)).containsExactly("z");
  }

  @ParameterizedTest(name = "from ({0}, {1}, {2})")
  @CsvSource({"1, 2, 61.5", "1, 2, 64.3", "0, 1, 100.2"})
  void staircaseIsNamedAndNothingElseIsBlamed(double level, double height, double place) {
    IterateResult result =
        new IterateCommand().run(step(Math::signum), start(level, height, place));
    assertThat(kinds(result))
        .as("%s", result)
        .startsWith(Kind.STAIRCASE)
        .isSubsetOf(Kind.STAIRCASE, Kind.HELD_PARAMETER, Kind.MINIMUM_MOVED);
    assertThat(named(result, Kind.STAIRCASE)).containsExactly("z");
    assertThat(named(result, Kind.HELD_PARAMETER)).containsExactly("z");
    // With the step held, the level is the mean of the points before it, whose errors are 1.
    assertThat(result.error("x"))
        .isCloseTo(1 / Math.sqrt(Math.ceil(result.value("z"))), within(1e-6));
  }

  @Test
  void staircaseIsMendedByAScanOrByASmoothStep() {
    FCNBase fcn = step(Math::signum);
    IterateResult best =
        IntStream.range(55, 70)
            .mapToObj(
                place -> {
                  MnUserParameters start = start(0, 1, place + 0.5);
                  start.fix("z");
                  return afterMigrad(fcn, start);
                })
            .min(Comparator.comparingDouble(IterateResult::fval))
            .orElseThrow();
    assertThat(best.isAccurate()).isTrue();
    assertThat(best.value("x")).isCloseTo(0.958, within(5e-4));
    assertThat(best.error("x")).isCloseTo(0.127, within(5e-4));
    assertThat(afterMigrad(step(t -> Math.tanh(t / 2)), start(0, 1, 65)).isAccurate()).isTrue();
  }

  @Test
  void staircaseLeavesAnIndependentErrorAccurate() {
    IterateResult result =
        afterMigrad(p -> 4 * square(Math.rint(p[0]) - 3.2) + square(p[1] / 2), start(3.1, 1));
    assertThat(named(result, Kind.STAIRCASE)).as("%s", result).containsExactly("x");
    assertThat(result.isAccurate("y")).isTrue();
    assertThat(result.error("y")).isCloseTo(2, within(1e-6));
  }

  @Test
  void levelGroundThatEndsSmoothlyOrInAPenaltyIsNoStaircase() {
    List<FCNBase> others =
        List.of(
            p -> square(p[1]),
            p -> square(Math.max(0, Math.abs(p[0]) - 1)) + square(p[1]),
            p -> Math.abs(p[0]) > 1 ? 1e20 : square(p[1]));
    for (FCNBase fcn : others) {
      assertThat(kinds(new IterateCommand().run(fcn, start(0.1, 0))))
          .doesNotContain(Kind.STAIRCASE);
    }
  }

  /** The deviance of a signal x on a background y, which has no value where a mean is negative. */
  private static FCNBase negativeSignal() {
    double[][] rows = table("negative-signal.csv");
    return p -> {
      double sum = 0;
      for (double[] row : rows) {
        double mean = p[0] * Math.exp(-square(row[0] - 4) / 2) + p[1];
        double logarithm = row[1] == 0 ? 0 : row[1] * Math.log(row[1] / mean);
        sum += mean < 0 ? Double.NaN : 2 * (mean - row[1] + logarithm);
      }
      return sum;
    };
  }

  @Test
  void countThatReachesZeroIsMendedByMakingItAParameter() {
    FCNBase fcn = negativeSignal();
    IterateResult stalled = afterMigrad(fcn, start(1, 1));
    assertThat(kinds(stalled))
        .as("%s", stalled)
        .startsWith(Kind.AT_EDGE)
        .isSubsetOf(Kind.AT_EDGE, Kind.NOT_CONVERGED, Kind.MINIMUM_MOVED);
    assertThat(named(stalled, Kind.AT_EDGE)).containsExactly("x", "y");

    // Now y is the count that is predicted at the peak.
    MnUserParameters start = start(stalled.value("x"), 0.1);
    start.setLowerLimit("y", 0);
    IterateResult mended = afterMigrad(p -> fcn.valueOf(new double[] {p[0], p[1] - p[0]}), start);
    assertThat(mended.value("x")).isCloseTo(-1.4562, within(1e-4));
    assertThat(named(mended, Kind.AT_LIMIT)).containsExactly("y");
    assertThat(kinds(mended)).doesNotContain(Kind.AT_EDGE);
  }

  @ParameterizedTest(name = "{0} beyond the edge, from x = {1}")
  @CsvSource({"NaN, 0", "NaN, 1", "Infinity, 0", "Infinity, 1"})
  void edgeInOneParameterIsMendedByALimit(double beyond, double x) {
    FCNBase fcn = p -> p[0] < 0 ? beyond : square(p[0] + 1) + square(p[1] - 1);
    IterateResult stalled = new IterateCommand().run(fcn, start(x, 1));
    assertThat(kinds(stalled))
        .as("%s", stalled)
        .startsWith(Kind.AT_EDGE)
        .doesNotContain(Kind.FLAT_DIRECTION);
    assertThat(named(stalled, Kind.AT_EDGE)).containsExactly("x");

    MnUserParameters start = stalled.userParameters();
    start.setLowerLimit("x", 0);
    IterateResult mended = afterMigrad(fcn, start);
    assertThat(mended.isAccurate()).as("%s", mended).isTrue();
    assertThat(mended.errors()).containsExactly(new double[] {1, 1}, within(1e-4));
  }

  @Test
  void minimumJustShortOfAnEdgeIsNotAtIt() {
    // The edge leaves no room for steps that rise above the rounding of 10⁹.
    FCNBase fcn = p -> p[0] < -3e-3 ? Double.NaN : 1e9 + square(p[0]);
    IterateResult result = new IterateCommand().run(fcn, start(0));
    assertThat(kinds(result))
        .as("%s", result)
        .contains(Kind.NOT_FINITE)
        .doesNotContain(Kind.AT_EDGE);
  }

  @Test
  void slopeIsNoMinimumAndIsMendedByALimit() {
    FCNBase fcn = p -> p[0] + square(p[1] - 1);
    IterateResult falling = new IterateCommand().run(fcn, start(3, 1));
    assertThat(kinds(falling)).startsWith(Kind.NOT_A_MINIMUM);
    assertThat(named(falling, Kind.NOT_A_MINIMUM)).containsExactly("x");

    MnUserParameters start = falling.userParameters();
    start.setLowerLimit("x", 0);
    IterateResult mended = afterMigrad(fcn, start);
    assertThat(mended.isAccurate("y")).isTrue();
    assertThat(kinds(mended)).doesNotContain(Kind.NOT_A_MINIMUM);
  }

  @Test
  void roundsThatRunOutUpAValleyAreMendedByMigradOrByMoreRounds() {
    FCNBase fcn = p -> 100 * square(p[1] - square(p[0])) + square(1 - p[0]);
    IterateResult early = new IterateCommand().withMaxIterations(2).run(fcn, start(-1.2, 1));
    assertThat(kinds(early)).as("%s", early).startsWith(Kind.NOT_A_MINIMUM);
    assertThat(early.diagnostics().get(0).message()).contains("allow more rounds");
    assertThat(afterMigrad(fcn, early.userParameters()).isAccurate()).isTrue();
    assertThat(new IterateCommand().run(fcn, start(-1.2, 1)).isAccurate()).isTrue();
  }

  /** A synthetic sine of period 76; x is its period, y its phase, eᶻ its amplitude, w its level. */
  private static FCNBase sine() {
    Random random = new Random(1);
    double[] times = Vectors.of(40, i -> 3000 * random.nextDouble());
    double[] data =
        Vectors.of(40, i -> 1.5 * Math.sin(2 * Math.PI * times[i] / 76) + random.nextGaussian());
    return p -> {
      double[] model =
          Vectors.of(
              40, i -> p[3] + Math.exp(p[2]) * Math.sin(2 * Math.PI * (times[i] - p[1]) / p[0]));
      return square(Vectors.norm(Vectors.minus(data, model)));
    };
  }

  /** With so small an amplitude the period hardly matters, while the level calls for a move. */
  @ParameterizedTest(name = "ln(amplitude) = {0}, phase {1}")
  @CsvSource({"-3, 30", "-5, 20", "-5, 40", "-8, 30", "-8, 50", "-12, 10", "-12, 40"})
  void periodIsNotCarriedOff(double logAmplitude, double phase) {
    IterateResult result = new IterateCommand().run(sine(), start(76.5, phase, logAmplitude, 1));
    assertThat(result.value("x")).as("%s", result).isBetween(76 / 2.0, 76 * 2.0);
    if (!result.isAccurate()) {
      assertThat(kinds(result)).as("%s", result).startsWith(Kind.NOT_A_MINIMUM);
    }
  }

  /** The two planets, each in √e·cos ω, √e·sin ω and ln K. The second starts with no amplitude. */
  @Test
  void planetsPeriodIsNotCarriedOff() {
    RealFit planets = RealFits.planets();
    int[] eccentricities = {2, 7};
    FCNBase fcn =
        p -> {
          double[] elements = p.clone();
          for (int e : eccentricities) {
            elements[e] = square(p[e]) + square(p[e + 1]);
            elements[e + 1] = Math.atan2(p[e + 1], p[e]);
            elements[e + 2] = Math.exp(p[e + 2]);
          }
          boolean areBound = Arrays.stream(eccentricities).allMatch(e -> elements[e] < 0.99);
          return areBound ? planets.fcn().valueOf(elements) : 1e10;
        };
    MnUserParameters start = planets.start();
    for (int e : eccentricities) {
      double[] values = {0, 0.1, e == eccentricities[0] ? Math.log(10) : -20};
      for (int k = 0; k < values.length; k++) {
        start.removeLimits(e + k);
        start.setValue(e + k, values[k]);
        start.setError(e + k, 0.1);
      }
      start.setLimits(e, -1, 1);
      start.setLimits(e + 1, -1, 1);
    }
    FunctionMinimum minimum = new MnMigrad(fcn, start).minimize();
    double period = minimum.userState().value("per2");
    IterateResult result = new IterateCommand().run(fcn, minimum);
    assertThat(result.value("per2")).as("%s", result).isBetween(period / 2, period * 2);
    if (!result.isAccurate()) {
      assertThat(kinds(result)).as("%s", result).startsWith(Kind.NOT_A_MINIMUM);
    }
  }

  @Test
  void otherStartValuesFindThatPeriod() {
    IterateResult result = afterMigrad(sine(), start(76.1, 5, 0, 0));
    assertThat(result.isAccurate()).isTrue();
    assertThat(result.value("x")).isCloseTo(76, within(3 * result.error("x")));
  }

  /** At x = ½ the slope has raised χ² by 1, and y could take all of that back. */
  @Test
  void parameterHeldByALimitIsNamedAndMendedByFixingIt() {
    MnUserParameters start = start(0, 0, 0);
    start.setLowerLimit("x", 0);
    assertHeldAndMended(p -> 2 * p[0] * (1 + 2 * p[1]) + square(p[1]) + square(p[2]), start);
  }

  @Test
  void parameterHeldByAKinkIsNamedAndMendedByFixingIt() {
    assertHeldAndMended(
        p -> 2 * Math.abs(p[0]) + square(p[0]) + square(p[1] - p[0]) + square(p[2]),
        start(0, 0, 0));
  }

  private static void assertHeldAndMended(FCNBase fcn, MnUserParameters start) {
    IterateResult result = new IterateCommand().run(fcn, start);
    assertThat(result.names().stream().filter(result::isAccurate)).containsExactly("z");
    assertThat(named(result, Kind.HELD_PARAMETER)).containsExactly("x");
    assertThat(result.toString()).contains("The errors of y depend on x");
    assertThat(kinds(result)).doesNotContain(Kind.IMPRECISE);

    start.fix("x");
    IterateResult mended = new IterateCommand().run(fcn, start);
    assertThat(mended.isAccurate()).isTrue();
    assertThat(mended.error("y")).isCloseTo(1, within(1e-6));
  }
}
