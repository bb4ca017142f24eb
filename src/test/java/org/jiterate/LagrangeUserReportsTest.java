package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.jiterate.LagrangeFits.afterMigrad;
import static org.jiterate.LagrangeFits.assertRange;
import static org.jiterate.LagrangeFits.limited;
import static org.jiterate.LagrangeStatus.AT_LIMIT;
import static org.jiterate.LagrangeStatus.UNBOUNDED;
import static org.jiterate.numeric.Vectors.dot;
import static org.jiterate.testing.Fits.square;
import static org.jiterate.testing.Fits.start;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Small versions of the intervals that users of MINOS report as wrong or missing. */
class LagrangeUserReportsTest {
  @Test
  void anAmountFittedAsItsLogarithm() {
    LagrangeCommand command = afterMigrad(p -> square(Math.exp(p[0]) - 0.03), start(0));

    assertRange(command.interval(p -> Math.exp(p[0])), 0, 1.03);
  }

  @Test
  void anAmountThatIsBestAtZero() {
    FCNBase fcn = p -> Math.exp(p[0]) + 20.5 - 19 * Math.log(Math.exp(p[0]) + 20.5);

    assertRange(afterMigrad(fcn, start(0), 0.5).interval(p -> Math.exp(p[0])), 0, 3.47571);
  }

  @Test
  void aVarianceThatIsBestAtZero() {
    FCNBase fcn =
        p -> {
          double variance = 1 + Math.exp(2 * p[0]);
          return 10 * Math.log(variance) + (9.9 + 10 * square(p[1] - 3)) / variance;
        };

    assertRange(
        afterMigrad(fcn, limited(start(0, 2), -20, 20)).interval(p -> Math.exp(p[0])), 0, 0.77796);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, -3, -5, -7, -9, -11})
  void aPlateauIsNoWall(int first) {
    for (double ripple : new double[] {0, 1e-7}) {
      FCNBase fcn =
          p -> {
            double k = Math.pow(10, p[1]);
            double m = Math.pow(10, p[2]);
            double smooth = square(p[0] - k) + square(k + 1) + square(m / (1 + m) - 2);
            return smooth + ripple * Math.sin(1e9 * p[0] + 1e8 * k);
          };
      LagrangeCommand command = afterMigrad(fcn, start(0.5, first, 5));
      LagrangeInterval b = command.interval(p -> p[1]);
      LagrangeInterval k = command.interval(p -> Math.pow(10, p[1]));

      assertThat(b.lowerStatus()).as("%s", b).isEqualTo(UNBOUNDED);
      assertThat(b.value() + b.upper()).as("%s", b).isCloseTo(-0.38278, within(1e-3));
      assertThat(k.value() + k.lower()).as("%s", k).isCloseTo(0, within(1e-3));
      assertThat(k.value() + k.upper()).as("%s", k).isCloseTo(0.41421, within(1e-3));
    }
  }

  @Test
  void noEvents() {
    MnUserParameters start = start(1, 1);
    start.setLowerLimit(0, 0);
    start.setLowerLimit(1, 0);
    LagrangeInterval signal =
        afterMigrad(p -> p[0] + 6 * p[1] - 10 * Math.log(5 * p[1]), start, 0.5).interval(p -> p[0]);

    assertRange(signal, 0, 0.5);
    assertThat(signal.lowerStatus()).isEqualTo(AT_LIMIT);
  }

  /** The lower end has a branch on each side of the kink, and the nearer one is 4% short. */
  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void aKinkAtTheMinimum(double sign) {
    FCNBase fcn =
        p -> {
          double m = 100 * p[0] + Math.max(10 * sign * p[1], -5 * sign * p[1]);
          return m - 100 * Math.log(m) + 100 * p[0] - 104 * Math.log(100 * p[0]) + square(p[1]) / 2;
        };
    MnUserParameters start = limited(start(1, 0), 0, 10);
    start.setLimits(1, -5, 5);

    assertRange(afterMigrad(fcn, start, 0.5).interval(p -> p[0]), 0.94495, 1.09309);
  }

  @Test
  void aSlantedWallIsDeclinedEarlyWithItsCause() {
    FCNBase fcn =
        p -> p[0] + p[1] > 1 ? 1e20 : square((p[0] - 0.6) / 0.1) + square((p[1] - 0.33) / 0.1);
    LagrangeInterval a = afterMigrad(fcn, start(0.3, 0.3)).interval(p -> p[0]);

    assertThat(a.lower()).isCloseTo(-0.1, within(1e-5));
    assertThat(a.upper()).isNaN();
    assertThat(a.calls()).isLessThan(3000);
    assertThat(a.notes())
        .anyMatch(note -> note.contains("wall that depends on several parameters"));
  }

  @Test
  void anAngleAtItsCutSaysThatItJumps() {
    LagrangeInterval angle =
        afterMigrad(p -> square(p[0] + 5) + square(p[1] - 0.25), start(-4, 1))
            .interval(p -> Math.atan2(p[1], p[0]));

    assertThat(angle.lower()).isCloseTo(-Math.asin(1 / Math.hypot(5, 0.25)), within(1e-4));
    assertThat(angle.upper()).isNaN();
    assertThat(angle.notes()).anyMatch(note -> note.contains("X jumps"));
  }

  /** For half of the seeds the lifetimes meet within Δχ² = 4, and the profile goes on beyond. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11})
  void twoCloseExponentials(int seed) {
    Random random = new Random(seed);
    double[] x = IntStream.range(0, 100).mapToDouble(i -> 0.3 + 9.7 * i / 99).toArray();
    double[] y =
        Arrays.stream(x)
            .map(t -> 3 * Math.exp(-t / 2) - 5 * Math.exp(-t / 10) + 0.2 * random.nextGaussian())
            .toArray();
    FCNBase fcn =
        p ->
            IntStream.range(0, x.length)
                .mapToDouble(
                    i ->
                        square(
                            (p[0] * Math.exp(-x[i] / p[1]) + p[2] * Math.exp(-x[i] / p[3]) - y[i])
                                / 0.2))
                .sum();
    LagrangeInterval lifetime = afterMigrad(fcn, start(3, 2, -5, 10)).interval(p -> p[1], 4);

    assertThat(lifetime.isValid()).as("%s", lifetime).isTrue();
    for (LagrangePoint end : List.of(lifetime.lowerEnd(), lifetime.upperEnd())) {
      double level = end.chi2() - end.deltaChi2() + 4;
      assertThat(exactProfile(x, y, end.value() - 0.002 * end.offset())).isLessThan(level);
      assertThat(exactProfile(x, y, end.value() + 0.002 * end.offset())).isGreaterThan(level);
    }
  }

  /** Scans the second decay rate on ever finer grids, and solves for both amplitudes. */
  private static double exactProfile(double[] x, double[] y, double lifetime) {
    double lowest = Double.POSITIVE_INFINITY;
    double best = 0.5001;
    for (double width = 2; width > 1e-5; width /= 15) {
      double centre = best;
      for (int step = -20; step <= 20; step++) {
        double rate = centre + width * step / 40;
        double[] first = Arrays.stream(x).map(t -> Math.exp(-t / lifetime)).toArray();
        double[] second = Arrays.stream(x).map(t -> Math.exp(-t * rate)).toArray();
        double[] rest = without(without(y, first), without(second, first));
        double chi2 = dot(rest, rest) / 0.04;
        best = chi2 < lowest ? rate : best;
        lowest = Math.min(lowest, chi2);
      }
    }
    return lowest;
  }

  private static double[] without(double[] vector, double[] direction) {
    double share = dot(vector, direction) / dot(direction, direction);
    return IntStream.range(0, vector.length)
        .mapToDouble(i -> vector[i] - share * direction[i])
        .toArray();
  }

  @Test
  void aSlopeFittedAsItsLogarithm() {
    FCNBase fcn = chi2Of("log-slope.csv", (p, x) -> Math.exp(p[0]) * x + p[1]);

    assertRange(afterMigrad(fcn, start(0, 1)).interval(p -> Math.exp(p[0])), 0, 0.45721);
  }

  @Test
  void theKnotOfABrokenLineOnADataPoint() {
    FCNBase fcn =
        chi2Of("broken-line.csv", (p, x) -> p[0] + p[1] * x + p[2] * Math.max(0, x - p[3]));
    LagrangeInterval knot =
        new LagrangeCommand(fcn, new IterateCommand().run(fcn, start(0.82, 0.27, 0.84, 5)))
            .interval(p -> p[3]);

    assertThat(knot.value() + knot.lower()).isCloseTo(4.748, withinPercentage(0.02));
    assertThat(knot.value() + knot.upper()).isCloseTo(5.304, withinPercentage(0.02));
  }

  private static FCNBase chi2Of(String table, ToDoubleBiFunction<double[], Double> model) {
    List<double[]> rows =
        Reference.lines(Reference.tablesFile(table)).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    return p ->
        rows.stream()
            .mapToDouble(row -> square((model.applyAsDouble(p, row[0]) - row[1]) / row[2]))
            .sum();
  }
}
