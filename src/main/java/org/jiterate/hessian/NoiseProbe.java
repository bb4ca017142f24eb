package org.jiterate.hessian;

import java.util.Arrays;

/**
 * Measures the noise of χ² from high-order differences along a line (Moré and Wild, "Estimating
 * computational noise", 2011), taken as the scatter about a quartic through uneven points.
 *
 * <p>It starts at Δχ² = 1 and shortens the line. Smooth terms then collapse, while noise stays.
 * Starting short would take a fine ripple for the function itself.
 */
final class NoiseProbe {
  /** Uneven, so that no staircase or ripple keeps time with them. The first three may be known. */
  private static final double[] POSITIONS = {
    0, 1, -1, 0.8147, -0.7789, 0.5563, -0.5031, 0.2917, -0.2339
  };

  private static final int DEGREE = 4;
  private static final double[][] SMOOTH_SHAPES = orthonormalPolynomials();
  private static final double SHORTENING = 8;
  private static final int MAX_LINES = 6;

  /** Noise that grows with the slope falls 8-fold on the shorter line, smooth terms 30,000-fold. */
  private static final double LARGEST_FALL_OF_NOISE = 40;

  /** Below this, taking smooth terms for noise costs less than another line. */
  private static final double NEGLIGIBLE = 1e-11;

  private NoiseProbe() {}

  /** The least noise that is assumed: the rounding of χ², or of a χ² of 1. */
  static double rounding(double value) {
    return Math.ulp(Math.max(1, Math.abs(value))) / 2;
  }

  /** Returns the rms noise along a direction, out to where χ² has risen by about 1. */
  static double measure(Objective objective, Point origin, double[] direction, double[] longest) {
    double floor = rounding(origin.value());
    StepRule rule = StepRule.rough(Math.max(1, 1000 * floor), 5, floor, longest);
    Frame line = AxisTuner.tune(objective, origin, Trial.along(direction), rule, false);
    return Math.max(line.jump() / 2, measure(objective, line.centre(), line.axes()[0]));
  }

  /** Returns the rms noise within one step of the centre. */
  static double measure(Objective objective, Point centre, Axis axis) {
    double floor = rounding(centre.value());
    double[] step = axis.step();
    double[] rises = rises(objective, centre, step, 0, axis.plus(), axis.minus());
    double scatter = scatter(rises);
    for (int line = 1; line < MAX_LINES; line++) {
      if (scatter <= NEGLIGIBLE + 3 * floor) {
        // Doubled, because one line alone can fall well short.
        return Math.max(floor, 2 * scatter);
      }
      step = Vectors.scaled(1 / SHORTENING, step);
      rises = rises(objective, centre, step, 0);
      double shorter = scatter(rises);
      if (Double.isFinite(scatter) && isQuantised(rises)) {
        return Math.max(scatter, shorter);
      }
      if (shorter > scatter / LARGEST_FALL_OF_NOISE) {
        return Math.max(scatter, Math.hypot(scatter, shorter) / Math.sqrt(2));
      }
      scatter = shorter;
    }
    return scatter > floor ? scatter : floor;
  }

  /** Returns the scatter along one step, whether it is noise or not. */
  static double scatter(Objective objective, Point centre, double[] step) {
    return scatter(rises(objective, centre, step, 0));
  }

  private static double[] rises(Objective objective, Point centre, double[] step, double... known) {
    double[] values =
        objective.values(
            POSITIONS.length - known.length,
            index -> Vectors.plus(centre.at(), POSITIONS[known.length + index], step));
    double[] rises = Arrays.copyOf(known, POSITIONS.length);
    for (int i = 0; i < values.length; i++) {
      rises[known.length + i] = values[i] - centre.value();
    }
    return rises;
  }

  private static double scatter(double[] rises) {
    double[] rest = rises.clone();
    for (double[] shape : SMOOTH_SHAPES) {
      Vectors.add(rest, -Vectors.dot(rest, shape), shape);
    }
    return Vectors.norm(rest) / Math.sqrt(POSITIONS.length - DEGREE - 1);
  }

  private static boolean isQuantised(double[] rises) {
    return Arrays.stream(rises).distinct().count() <= POSITIONS.length / 2 + 1;
  }

  private static double[][] orthonormalPolynomials() {
    double[][] shapes = new double[DEGREE + 1][];
    for (int power = 0; power <= DEGREE; power++) {
      double[] shape = new double[POSITIONS.length];
      for (int i = 0; i < shape.length; i++) {
        shape[i] = power == 0 ? 1 : POSITIONS[i] * shapes[power - 1][i];
      }
      for (int lower = 0; lower < power; lower++) {
        Vectors.add(shape, -Vectors.dot(shape, shapes[lower]), shapes[lower]);
      }
      shapes[power] = Vectors.scaled(1 / Vectors.norm(shape), shape);
    }
    return shapes;
  }
}
