package org.jiterate.engine;

import static org.jiterate.engine.Fits.square;

import java.util.Arrays;
import java.util.Random;

/**
 * A random correlated parabola plus Σ weightᵢ·|uᵢ|, over uᵢ ≥ lowerᵢ. It is convex and its cusps
 * and limits lie along the axes, so coordinate descent finds its exact minimum.
 */
final class Bowl {
  private static final int MAX_SWEEPS = 1_000_000;

  final int size;
  final double[] weights;
  final double[] lower;
  private final double[][] rows;
  private final double[] data;

  Bowl(Random random) {
    size = random.nextInt(2, 6);
    rows = new double[size + 2][];
    Arrays.setAll(rows, row -> random.doubles(size, -1.5, 1.5).toArray());
    data = random.doubles(rows.length, -1, 1).toArray();
    weights = new double[size];
    lower = new double[size];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
  }

  double at(double[] u) {
    double sum = 0;
    for (int row = 0; row < rows.length; row++) {
      sum += square(Matrices.dot(rows[row], u) - data[row]);
    }
    for (int i = 0; i < size; i++) {
      sum += weights[i] * Math.abs(u[i]);
    }
    return sum;
  }

  double[] minimum() {
    return minimum(new double[size]);
  }

  /** Returns the lowest point once tilt · u is added. */
  double[] minimum(double[] tilt) {
    return descend(new double[size], 0, tilt);
  }

  /** Returns the lowest point with this first coordinate, once tilt · u is added. */
  double[] profile(double first, double[] tilt) {
    double[] u = new double[size];
    u[0] = first;
    return descend(u, 1, tilt);
  }

  private double[] descend(double[] u, int firstFree, double[] tilt) {
    double moved = 1;
    for (int sweep = 0; sweep < MAX_SWEEPS && moved > 1e-11; sweep++) {
      moved = 0;
      for (int i = firstFree; i < size; i++) {
        double before = u[i];
        u[i] = 0;
        double pull = -tilt[i] / 2;
        double curvature = 0;
        for (int row = 0; row < rows.length; row++) {
          pull += rows[row][i] * (data[row] - Matrices.dot(rows[row], u));
          curvature += square(rows[row][i]);
        }
        double shrunk = Math.copySign(Math.max(0, Math.abs(pull) - weights[i] / 2), pull);
        u[i] = Math.max(lower[i], shrunk / curvature);
        moved += Math.abs(u[i] - before);
      }
    }
    return u;
  }
}
