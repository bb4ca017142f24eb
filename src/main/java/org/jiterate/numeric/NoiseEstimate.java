package org.jiterate.numeric;

import java.util.Arrays;

/**
 * Measures the noise of χ² from high-order differences along a line (Moré and Wild, "Estimating
 * computational noise", 2011), taken as the scatter about a quartic through uneven points.
 *
 * <p>The caller starts near Δχ² = 1, and this shortens the line. Smooth terms then collapse, while
 * noise stays. Starting short would take a fine ripple for the function itself.
 */
public final class NoiseEstimate {
  /** Uneven, so that no staircase or ripple keeps time with them. The first three may be known. */
  private static final double[] POSITIONS = {
    0, 1, -1, 0.8147, -0.7789, 0.5563, -0.5031, 0.2917, -0.2339
  };

  private static final int DEGREE = 4;
  private static final double[][] SMOOTH_SHAPES = orthonormalPolynomials(POSITIONS);
  private static final double[][] SHAPES_OFF_CENTRE = orthonormalPolynomials(offCentre(POSITIONS));
  private static final double SHORTENING = 8;

  /** Scatter that falls by this factor without the centre comes from a narrow well, not noise. */
  private static final double WELL = 5;

  /** Noise that grows with the slope falls 8-fold on the shorter line, smooth terms 30,000-fold. */
  private static final double LARGEST_FALL_OF_NOISE = 40;

  /** Two scatters of the same noise seldom differ by more. */
  public static final double CHANCE = 3;

  /** Those of one ripple can differ by more, since few crests are sampled. */
  public static final double ALIKE = 2 * CHANCE;

  /** The reach of two parts of a line that leave out its centre and the shorter line around it. */
  public static final double OUTER_PART = 0.4;

  /** Below this, taking smooth terms for noise costs less than another line. */
  private static final double NEGLIGIBLE = 1e-11;

  private NoiseEstimate() {}

  /**
   * Returns the rises at the nine positions from −1 to 1 that the other methods take. The rises at
   * 1 and −1 may be given, which saves their calls.
   */
  public static double[] sample(LineFunction line, double... atOneAndMinusOne) {
    int known = 1 + atOneAndMinusOne.length;
    double[] rises = new double[POSITIONS.length];
    System.arraycopy(atOneAndMinusOne, 0, rises, 1, atOneAndMinusOne.length);
    double[] rest = line.risesAt(Arrays.copyOfRange(POSITIONS, known, POSITIONS.length));
    System.arraycopy(rest, 0, rises, known, rest.length);
    return rises;
  }

  /**
   * Returns the rms noise, or the known noise if no more is found.
   *
   * @param firstRises the line's {@link #sample}
   * @param known the noise that is known already, or 0
   * @param rounding the noise that rounding alone causes
   * @param lines how many lines to try at most, each shorter than the last
   */
  public static double measure(
      LineFunction first, double[] firstRises, double known, double rounding, int lines) {
    double floor = Math.max(known, rounding);
    double length = 1;
    double[] rises = firstRises;
    for (int line = 1; line < lines; line++) {
      double scatter = scatter(rises);
      if (scatter <= NEGLIGIBLE + CHANCE * floor) {
        // Doubled, because one line alone can fall well short.
        return known > 0 ? known : Math.max(floor, 2 * scatter);
      }
      boolean overshoots = isWell(rises);
      // Far out on a well's rim, the line may be too long by any factor.
      boolean farOut = scatter > 100 * scatterWithoutCentre(rises);
      length /= farOut ? SHORTENING * SHORTENING : SHORTENING;
      rises = sample(first.scaled(length));
      double shorter = scatter(rises);
      if (Double.isFinite(scatter) && isQuantised(rises)) {
        return Math.max(scatter, shorter);
      }
      if (!overshoots && shorter > scatter / LARGEST_FALL_OF_NOISE) {
        double noise =
            scatter > CHANCE * shorter
                ? afterAFall(first.scaled(length), scatter, shorter)
                : Math.max(scatter, pooled(scatter, shorter));
        if (noise > 0) {
          return noise;
        }
      }
    }
    return floor;
  }

  /**
   * A moderate fall is either noise that grows with the slope, or smooth terms on level noise, or
   * the start of the collapse of smooth terms. For the last it returns 0, unless they are a ripple.
   */
  private static double afterAFall(LineFunction line, double longer, double shorter) {
    double[] rises = sample(line.scaled(1 / SHORTENING));
    double shortest = scatter(rises);
    if (isQuantised(rises)) {
      return longer;
    }
    if (shorter > LARGEST_FALL_OF_NOISE * LARGEST_FALL_OF_NOISE * shortest) {
      return isAtBothEnds(line.scaled(SHORTENING), OUTER_PART, longer) ? longer : 0;
    }
    return shorter > CHANCE * shortest ? longer : Math.max(shorter, pooled(shorter, shortest));
  }

  /**
   * Returns whether the parts of this reach at both ends of a line have about so much scatter. A
   * ripple is everywhere, unlike a narrow well, a kink or a change of form near the minimum.
   */
  public static boolean isAtBothEnds(LineFunction line, double reach, double scatter) {
    return ALIKE * scatter(sample(line.around(1 - reach, reach))) > scatter
        && ALIKE * scatter(sample(line.around(reach - 1, reach))) > scatter;
  }

  /** Returns the rms of two scatters of the same noise. */
  public static double pooled(double first, double second) {
    return Math.hypot(first, second) / Math.sqrt(2);
  }

  /** Returns whether the centre alone makes the scatter of a sample. */
  public static boolean isWell(double[] rises) {
    return !(scatter(rises) < WELL * scatterWithoutCentre(rises));
  }

  /** Returns the rms scatter of a sample about a quartic. */
  public static double scatter(double[] rises) {
    return scatterAbout(SMOOTH_SHAPES, rises);
  }

  private static double scatterWithoutCentre(double[] rises) {
    return scatterAbout(SHAPES_OFF_CENTRE, offCentre(rises));
  }

  private static double[] offCentre(double[] line) {
    return Arrays.copyOfRange(line, 1, line.length);
  }

  private static double scatterAbout(double[][] shapes, double[] rises) {
    double[] rest = rises.clone();
    for (double[] shape : shapes) {
      Vectors.add(rest, -Vectors.dot(rest, shape), shape);
    }
    return Vectors.norm(rest) / Math.sqrt(rises.length - shapes.length);
  }

  /** The line has become so short that it stays on the centre's stair. */
  private static boolean isQuantised(double[] rises) {
    return Arrays.stream(rises).filter(rise -> rise == 0).count() > 2;
  }

  private static double[][] orthonormalPolynomials(double[] positions) {
    double[][] shapes = new double[DEGREE + 1][];
    for (int power = 0; power <= DEGREE; power++) {
      double[] shape = new double[positions.length];
      for (int i = 0; i < shape.length; i++) {
        shape[i] = power == 0 ? 1 : positions[i] * shapes[power - 1][i];
      }
      for (int lower = 0; lower < power; lower++) {
        Vectors.add(shape, -Vectors.dot(shape, shapes[lower]), shapes[lower]);
      }
      shapes[power] = Vectors.scaled(1 / Vectors.norm(shape), shape);
    }
    return shapes;
  }
}
