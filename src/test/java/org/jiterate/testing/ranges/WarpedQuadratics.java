package org.jiterate.testing.ranges;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.jiterate.numeric.Vectors;

/** Problems that are quadratic in other coordinates, or but for small jumps. */
final class WarpedQuadratics {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final RandomRanges maker;
  private final SplittableRandom random;
  private final KnownRange range;
  private final int size;
  private final RealMatrix root;
  private final double[] slopes;

  WarpedQuadratics(RandomRanges maker) {
    this.maker = maker;
    random = maker.random;
    range = maker.range;
    size = range.start.length;
    root = maker.root(1);
    slopes = maker.gaussians(1);
  }

  /** The first two parameters are r ≥ 0 and φ. The origin lies on or beside the way to an end. */
  void polar() {
    solveAbove(Vectors.filled(size, -INFINITY));
    RealMatrix inverse = MatrixUtils.inverse(root);
    double[] toEnd = inverse.operate(Vectors.normalised(inverse.preMultiply(slopes)));
    double[] aside = inverse.operate(maker.gaussians(Disguise.pick(random, 0, 0.02, 0.2)));
    double[] origin =
        Vectors.scaled(maker.radius, Vectors.plus(aside, random.nextDouble(0.3, 1.3), toEnd));

    range.start[0] = Math.hypot(origin[0], origin[1]);
    range.start[1] = Math.atan2(-origin[1], -origin[0]);
    range.lower[0] = 0;
    substitute(
        u -> withFirstTwo(u, origin[0] + u[0] * Math.cos(u[1]), origin[1] + u[0] * Math.sin(u[1])));
  }

  /** The first two parameters are the sum of two amounts, and the fraction of the first. */
  void mixture() {
    RealMatrix inverse = MatrixUtils.inverse(root);
    double[] best =
        Vectors.of(
            size,
            i ->
                i < 2
                    ? inverse.getRowVector(i).getNorm()
                        * maker.radius
                        * random.nextDouble(0.05, 1.2)
                    : INFINITY);
    solveAbove(Vectors.scaled(-1, best));

    range.start[0] = best[0] + best[1];
    range.start[1] = best[0] / range.start[0];
    range.lower[0] = 0;
    range.lower[1] = 0;
    range.upper[1] = 1;
    substitute(u -> withFirstTwo(u, u[0] * u[1] - best[0], u[0] * (1 - u[1]) - best[1]));
  }

  /** χ² is round in the radius and the angle, so the ends lie on an ellipse in those two. */
  void crescent() {
    double halfWidth = Math.pow(10, random.nextDouble(-1.7, -0.3));
    double halfAngle = random.nextDouble(0.3, 2.5);
    double direction = random.nextDouble(2 * Math.PI);
    maker.chi2 =
        u -> {
          double[] z =
              withFirstTwo(
                  u,
                  maker.radius * (Math.hypot(1 + u[0], u[1]) - 1) / halfWidth,
                  maker.radius * Math.atan2(u[1], 1 + u[0]) / halfAngle);
          return Vectors.dot(z, z);
        };
    maker.observable = u -> u[0] * Math.cos(direction) + u[1] * Math.sin(direction);
    for (int k = 0; k < 5000; k++) {
      double radius = 1 + halfWidth * Math.cos(2 * Math.PI * k / 5000);
      double angle = halfAngle * Math.sin(2 * Math.PI * k / 5000);
      maker.include(radius * Math.cos(angle - direction) - Math.cos(direction));
    }
    range.tolerance = 0.005;
    range.describe(
        "half-width %.3f, half-angle %.2f, direction %.2f", halfWidth, halfAngle, direction);
  }

  /** Three staircases add up to 1.5% of Δχ², and nothing at the minimum. */
  void staircases() {
    solveAbove(Vectors.filled(size, -INFINITY));
    ToDoubleFunction<double[]> smooth = maker.chi2;
    double jump = range.deltaChi2 * Math.pow(10, random.nextDouble(-4, -2.3));
    double stairsPerError = Math.pow(10, random.nextDouble(0, 1.3)) / maker.radius;
    double[][] across = Vectors.rows(3, k -> root.preMultiply(maker.gaussians(stairsPerError)));
    maker.chi2 =
        u ->
            smooth.applyAsDouble(u)
                + jump
                    * Arrays.stream(Vectors.times(across, u))
                        .map(t -> Math.abs(Math.sin(1000 * Math.rint(t))))
                        .sum();
    range.tolerance = 0.02;
    range.describe("jumps of %.1e, %.1f stairs in an error", jump, stairsPerError);
  }

  private void solveAbove(double[] lower) {
    maker.solve(new Ellipsoid(root, lower, Vectors.filled(size, INFINITY)), slopes);
  }

  /** Lets χ² and the observable take other parameters, from which this gives their own. */
  private void substitute(UnaryOperator<double[]> own) {
    ToDoubleFunction<double[]> chi2 = maker.chi2;
    ToDoubleFunction<double[]> observable = maker.observable;
    maker.chi2 = u -> chi2.applyAsDouble(own.apply(u));
    maker.observable = u -> observable.applyAsDouble(own.apply(u));
    range.tolerance = 0.005;
  }

  private static double[] withFirstTwo(double[] u, double first, double second) {
    return Vectors.of(u.length, i -> i == 0 ? first : i == 1 ? second : u[i]);
  }
}
