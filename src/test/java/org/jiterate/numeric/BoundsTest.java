package org.jiterate.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The problem is convex, so a point is the nearest if only limits that it is on push it. */
  @Test
  void theNearestPointIsHeldByInwardForcesAlone() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int size = 1 + random.nextInt(25);
      double[] units = Vectors.of(size, i -> Math.pow(10, 8 * random.nextGaussian()));
      double[][] axes =
          Vectors.rows(size, k -> Vectors.of(size, i -> units[i] * random.nextGaussian()));
      double[] lower = Vectors.of(size, i -> random.nextInt(4) == 0 ? -NONE : -units[i]);
      double[] upper = Vectors.of(size, i -> random.nextInt(4) == 0 ? NONE : units[i]);
      double[] target = Vectors.of(size, i -> 3 * units[i] * random.nextGaussian());
      Bounds bounds = new Bounds(lower, upper);

      Bounds.Projection nearest = bounds.nearest(target, new Metric(axes));

      double[] move = Vectors.combine(nearest.offset(), axes);
      double[] forces = Vectors.combine(nearest.offset(), Bases.inverse(axes));
      double rounding = 1e-8 * Vectors.largest(Vectors.of(size, i -> forces[i] * units[i]));
      assertThat(bounds.contains(nearest.at())).isTrue();
      for (int i = 0; i < size; i++) {
        assertThat(target[i] + move[i]).isCloseTo(nearest.at()[i], within(1e-9 * units[i]));
        assertThat(forces[i] * units[i])
            .isBetween(
                nearest.at()[i] == upper[i] ? -NONE : -rounding,
                nearest.at()[i] == lower[i] ? NONE : rounding);
      }
    }
  }

  /** Both limits hold at z = (1, 1), however nearly the two parameters move against each other. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-4, 1e-6})
  void aNarrowWedgeKeepsItsDigits(double angle) {
    double[][] axes = {{1, -1, 0}, {0, angle, 1}};
    Bounds bounds = new Bounds(new double[] {1, angle - 1, -NONE}, Vectors.filled(3, NONE));

    assertThat(bounds.nearest(new double[3], axes).at())
        .containsExactly(new double[] {1, angle - 1, 1}, within(1e-9));
  }

  @Test
  void aParameterThatNoAxisMovesIsPutOnItsLimit() {
    Bounds bounds = new Bounds(new double[] {1, 1, -NONE}, Vectors.filled(3, NONE));

    assertThat(bounds.nearest(new double[3], new double[][] {{0, 1, 2}}).at())
        .containsExactly(new double[] {1, 1, 2}, within(1e-15));
  }
}
