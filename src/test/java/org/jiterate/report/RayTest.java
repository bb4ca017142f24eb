package org.jiterate.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.jiterate.functions.Jitter;
import org.junit.jupiter.api.Test;

class RayTest {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  @Property(tries = 200, seed = "1")
  void findsWhereAPowerLawReachesFive(
      @ForAll @DoubleRange(min = -6, max = 1.9) double decades,
      @ForAll @DoubleRange(min = 1, max = 8) double power) {
    double answer = Math.pow(10, decades);
    Ray ray = search(NO_LIMIT, t -> 5 * Math.pow(t / answer, power));
    assertThat(ray.end()).isEqualTo(Ray.End.FOUND);
    assertThat(ray.distance()).isCloseTo(answer, withinPercentage(0.6));
  }

  @Test
  void endsDespiteNoiseAboveItsTolerance() {
    Ray ray = search(NO_LIMIT, t -> 5 * t * t / 4 + Jitter.at(t));
    assertThat(ray.end()).isEqualTo(Ray.End.FOUND);
    assertThat(ray.distance()).isCloseTo(2, withinPercentage(11));
  }

  @Test
  void comesBackFromNaN() {
    Ray ray = search(NO_LIMIT, t -> t < 0.6 ? 20 * t * t : Double.NaN);
    assertThat(ray.distance()).isCloseTo(0.5, withinPercentage(0.1));
  }

  @Test
  void saysWhyThereIsNoSuchPoint() {
    assertThat(search(0.5, t -> 5 * t * t).end()).isEqualTo(Ray.End.AT_LIMIT);
    assertThat(search(0, t -> 5 * t * t).end()).isEqualTo(Ray.End.AT_LIMIT);
    assertThat(search(NO_LIMIT, t -> 4 * Math.tanh(t)).end()).isEqualTo(Ray.End.NEVER_REACHED);
    assertThat(search(NO_LIMIT, t -> -t).end()).isEqualTo(Ray.End.NEVER_REACHED);
    assertThat(search(NO_LIMIT, t -> t < 0.5 ? t : Double.NaN).end()).isEqualTo(Ray.End.UNDEFINED);
    assertThat(search(NO_LIMIT, t -> Double.NaN).end()).isEqualTo(Ray.End.UNDEFINED);
  }

  private static Ray search(double room, DoubleUnaryOperator rise) {
    Ray ray = new Ray(room, 0.05);
    while (ray.end() == Ray.End.SEARCHING) {
      assertThat(ray.distance()).isBetween(0.0, room);
      ray.accept(rise.applyAsDouble(ray.distance()));
    }
    return ray;
  }
}
