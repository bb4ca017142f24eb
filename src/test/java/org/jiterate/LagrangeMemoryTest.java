package org.jiterate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jiterate.testing.Fits.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.freehep.math.minuit.FCNBase;
import org.freehep.math.minuit.MnUserParameters;
import org.jiterate.numeric.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A command never contradicts what it has found before. */
class LagrangeMemoryTest {
  private static final int SIZE = 3;

  /** The project's rule for a right end: within this share of the half-width. */
  private static final double TOLERANCE = 0.005;

  /** A bowl with ridges across it, so that a local search often ends short. It is lowest at 0. */
  private static FCNBase ridgedBowl(Random random) {
    double[][] across =
        Vectors.rows(3, k -> Vectors.scaled(3, Vectors.randomDirection(SIZE, random)));
    return p ->
        Vectors.dot(p, p) / 4
            + Arrays.stream(Vectors.times(across, p)).map(t -> 0.4 * square(Math.sin(t))).sum();
  }

  private static LagrangeCommand atZero(FCNBase fcn, int size) {
    MnUserParameters start = new MnUserParameters();
    IntStream.range(0, size).forEach(i -> start.add("p" + i, 0, 0.1));
    return new LagrangeCommand(fcn, new IterateCommand().run(fcn, start));
  }

  private static Map<String, ToDoubleFunction<double[]>> observables(Random random) {
    Map<String, ToDoubleFunction<double[]>> observables = new LinkedHashMap<>();
    for (String name : List.of("a", "b", "c", "d")) {
      double[] weights = Vectors.randomDirection(SIZE, random);
      observables.put(name, p -> Vectors.dot(weights, p));
    }
    return observables;
  }

  private static Stream<LagrangePoint> validEnds(
      Collection<LagrangeInterval> intervals, double level) {
    return intervals.stream()
        .filter(interval -> interval.deltaChi2() <= level)
        .flatMap(interval -> Stream.of(interval.lowerEnd(), interval.upperEnd()))
        .filter(LagrangePoint::isValid);
  }

  /** An end that is not valid is NaN, and so claims nothing. */
  private static boolean contradicts(
      LagrangePoint allowed, LagrangeInterval interval, ToDoubleFunction<double[]> x) {
    double offset = x.applyAsDouble(allowed.parameters()) - interval.value();
    double margin = TOLERANCE * (interval.upperEnd().offset() - interval.lowerEnd().offset()) / 2;
    return offset > interval.upper() + margin || offset < interval.lower() - margin;
  }

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("lagrange.seeds", 4));
  }

  /** That makes the intervals of one observable nested, too. */
  @ParameterizedTest
  @MethodSource("seeds")
  void anIntervalCoversEveryEarlierEndWithinItsLevel(long seed) {
    Random random = new Random(seed);
    LagrangeCommand command = atZero(ridgedBowl(random), SIZE);
    List<ToDoubleFunction<double[]>> observables = List.copyOf(observables(random).values());
    List<LagrangeInterval> earlier = new ArrayList<>();

    for (int question = 0; question < 10; question++) {
      ToDoubleFunction<double[]> x = observables.get(random.nextInt(observables.size()));
      double level = 1 + random.nextInt(4) / 2.0;
      LagrangeInterval interval = command.withMaxCalls(100_000).interval(x, level);

      assertThat(validEnds(earlier, level)).noneMatch(end -> contradicts(end, interval, x));
      earlier.add(interval);
    }
    assertThat(earlier).filteredOn(LagrangeInterval::isValid).hasSizeGreaterThanOrEqualTo(9);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void intervalsThatAreAskedTogetherCoverEachOthersEnds(long seed) {
    Random random = new Random(seed);
    LagrangeCommand command = atZero(ridgedBowl(random), SIZE);
    Map<String, ToDoubleFunction<double[]>> observables = observables(random);

    Map<String, LagrangeInterval> intervals = command.intervals(observables, 1.5);

    assertThat(validEnds(intervals.values(), 1.5)).hasSizeGreaterThanOrEqualTo(7);
    observables.forEach(
        (name, x) ->
            assertThat(validEnds(intervals.values(), 1.5))
                .noneMatch(end -> contradicts(end, intervals.get(name), x)));
  }

  @Test
  void neitherTheOrderOfTheMapNorThreadsChangeABit() {
    Random random = new Random(1);
    FCNBase fcn = ridgedBowl(random);
    Map<String, ToDoubleFunction<double[]>> observables = observables(random);
    Map<String, ToDoubleFunction<double[]>> reversed = new TreeMap<>(Comparator.reverseOrder());
    reversed.putAll(observables);

    Map<String, LagrangeInterval> plain = atZero(fcn, SIZE).intervals(observables, 2);
    Map<String, LagrangeInterval> other = atZero(fcn, SIZE).withThreads(2).intervals(reversed, 2);

    assertThat(other.keySet()).containsExactly("d", "c", "b", "a");
    plain.forEach(
        (name, interval) -> {
          assertThat(other.get(name).lowerEnd().parameters())
              .containsExactly(interval.lowerEnd().parameters());
          assertThat(other.get(name).upperEnd().parameters())
              .containsExactly(interval.upperEnd().parameters());
          assertThat(other.get(name).calls()).isEqualTo(interval.calls());
        });
  }

  @Test
  void aLowerMinimumThatALaterSearchMeetsEndsTheEarlierIntervalsToo() {
    FCNBase fcn = p -> square(p[0]) + Math.min(square(p[1]), 4 * square(p[1] - 1.5) - 2);

    Map<String, LagrangeInterval> intervals =
        atZero(fcn, 2).intervals(Map.of("a", p -> p[0], "b", p -> p[1]), 1);

    assertThat(intervals.values())
        .extracting(LagrangeInterval::upperStatus)
        .containsOnly(LagrangeStatus.NEW_MINIMUM);
  }

  /** The second well is 0.005 deeper, and is reached over a ridge of 0.25. */
  @Test
  void anotherMinimumThatIsHardlyLowerOnlyGetsANote() {
    LagrangeInterval interval =
        atZero(p -> Math.min(square(p[0]), square(p[0] - 1) - 0.005), 1).interval(p -> p[0]);

    LagrangeFits.assertRange(interval, -1, 1 + Math.sqrt(1.005));
    assertThat(interval.notes()).anyMatch(note -> note.startsWith("FCN is lower by 0.005"));
  }

  /** At Δχ² = 9 the angle is free, and the search passes many copies of the minimum. */
  @Test
  void aRememberedPointInAnotherPeriodWidensNothing() {
    LagrangeCommand command = atZero(p -> 4 * (1 - Math.cos(p[0])), 1);
    command.withMaxCalls(2000).interval(p -> p[0], 9);

    LagrangeFits.assertRange(command.interval(p -> p[0], 4), -Math.PI / 2, Math.PI / 2);
  }

  @Test
  void anObservableThatIsNotFiniteIsNamedBeforeAnySearch() {
    int[] calls = {0};
    FCNBase fcn =
        p -> {
          calls[0]++;
          return square(p[0]);
        };
    LagrangeCommand command = atZero(fcn, 1);
    calls[0] = 0;

    assertThatThrownBy(
            () -> command.intervals(Map.of("a", p -> p[0], "root", p -> Math.sqrt(p[0] - 1)), 1))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("'root' is NaN");
    assertThat(calls[0]).isZero();
  }
}
