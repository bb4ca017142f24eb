package org.jiterate.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.jiterate.functions.Jitter;
import org.junit.jupiter.api.Test;

class RaySearchTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  @Property(tries = 200, seed = "1")
  void findsWhereAPowerLawReachesFive(
      @ForAll @DoubleRange(min = -6, max = 1.9) double decades,
      @ForAll @DoubleRange(min = 1, max = 8) double power) {
    double answer = Math.pow(10, decades);
    RaySearch ray = search(NO_LIMIT, t -> 5 * Math.pow(t / answer, power));
    assertThat(ray.end()).isEqualTo(RaySearch.End.REACHED);
    // A rise within 1% puts a straight line within 1%.
    assertThat(ray.distance()).isCloseTo(answer, withinPercentage(1));
  }

  @Test
  void endsDespiteNoiseAboveItsTolerance() {
    RaySearch ray = search(NO_LIMIT, t -> 5 * t * t / 4 + Jitter.at(t));
    assertThat(ray.end()).isIn(RaySearch.End.REACHED, RaySearch.End.JUMP);
    assertThat(ray.distance()).isCloseTo(2, withinPercentage(11));
  }

  @Test
  void endsJustBeforeAJumpOverTheGoal() {
    RaySearch ray = search(NO_LIMIT, t -> t < 0.7 ? t * t : 9);
    assertThat(ray.end()).isEqualTo(RaySearch.End.JUMP);
    assertThat(ray.distance()).isBetween(0.7 / 1.002, 0.7);
    assertThat(ray.rise()).isEqualTo(ray.distance() * ray.distance());
  }

  @Test
  void comesBackFromNaN() {
    RaySearch ray = search(NO_LIMIT, t -> t < 0.6 ? 20 * t * t : Double.NaN);
    assertThat(ray.distance()).isCloseTo(0.5, withinPercentage(0.1));
  }

  @Test
  void saysWhyThereIsNoSuchPoint() {
    assertThat(search(0.5, t -> 5 * t * t).end()).isEqualTo(RaySearch.End.AT_LIMIT);
    assertThat(search(0, t -> 5 * t * t).end()).isEqualTo(RaySearch.End.AT_LIMIT);
    assertThat(search(NO_LIMIT, t -> 4 * Math.tanh(t)).end()).isEqualTo(RaySearch.End.LEVEL);
    assertThat(search(NO_LIMIT, t -> -t).end()).isEqualTo(RaySearch.End.LEVEL);
    assertThat(search(NO_LIMIT, t -> t < 0.5 ? t : Double.NaN).end())
        .isEqualTo(RaySearch.End.UNDEFINED);
    assertThat(search(NO_LIMIT, t -> Double.NaN).end()).isEqualTo(RaySearch.End.UNDEFINED);
  }

  private static RaySearch search(double room, DoubleUnaryOperator rise) {
    RaySearch ray = new RaySearch(new RaySearch.Goal(5, 0.05, 1, 100, 0.002), room);
    while (ray.end() == RaySearch.End.SEARCHING) {
      assertThat(ray.distance()).isBetween(0.0, room);
      ray.accept(rise.applyAsDouble(ray.distance()));
    }
    return ray;
  }
}
