package org.jiterate.hessian;

import java.util.Arrays;
import org.jiterate.numeric.Chi2Function;
import org.jiterate.numeric.Evaluation;
import org.jiterate.numeric.Vectors;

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
  private static final double[][] SMOOTH_SHAPES = orthonormalPolynomials(POSITIONS);
  private static final double[][] SHAPES_OFF_CENTRE = orthonormalPolynomials(offCentre(POSITIONS));
  private static final double SHORTENING = 8;
  private static final double LENGTHENING = 5;
  private static final int MAX_LINES = 30;

  /** Scatter that falls by this factor without the centre comes from a narrow well, not noise. */
  private static final double WELL = 5;

  /** Noise that grows with the slope falls 8-fold on the shorter line, smooth terms 30,000-fold. */
  private static final double LARGEST_FALL_OF_NOISE = 40;

  /** Two scatters of the same noise seldom differ by more. */
  private static final double CHANCE = 3;

  /** Below this, taking smooth terms for noise costs less than another line. */
  private static final double NEGLIGIBLE = 1e-11;

  private NoiseProbe() {}

  /** The least noise that is assumed: the rounding of χ², or of a χ² of 1. */
  static double rounding(double value) {
    return Math.ulp(Math.max(1, Math.abs(value))) / 2;
  }

  /** Returns the rms noise along a direction, out to where χ² has risen by about so much. */
  static double measure(
      Chi2Function objective,
      Evaluation origin,
      double[] direction,
      double[] longest,
      double rise) {
    Frame line = line(objective, origin, direction, longest, rise);
    return Math.max(
        line.jump() / 2,
        measure(
            objective,
            line.centre(),
            line.axes()[0].step(),
            rises(objective, line.centre(), line.axes()[0]),
            0,
            MAX_LINES));
  }

  /** Looks for a ripple above the known noise; it goes further out, to cross several crests. */
  static double ripple(
      Chi2Function objective, Evaluation origin, double[] direction, StepRule rule) {
    Frame line = line(objective, origin, direction, rule.longest(), 5);
    Evaluation centre = line.centre();
    Axis axis = line.axes()[0];
    double[] rises = rises(objective, centre, axis);
    double found = measure(objective, centre, axis.step(), rises, rule.noise(), MAX_LINES);
    return found > rule.noise()
        ? found
        : broadRipple(objective, centre, axis.step(), rises, rule.noise());
  }

  /** A ripple that is too broad to outlast a shorter line stays level on a longer one. */
  private static double broadRipple(
      Chi2Function objective, Evaluation centre, double[] step, double[] rises, double known) {
    double scale = Math.min(LENGTHENING, objective.bounds().room(centre.at(), step));
    if (!(scatter(rises) > 10 * known) || scale < 2) {
      return known;
    }
    double[] longer = rises(objective, centre, Vectors.scaled(scale, step), 0);
    boolean level = scatter(longer) < 2 * CHANCE * scatter(rises) && !isWell(longer);
    boolean onAParabola = longer[1] + longer[2] > scale * scale / 4 * (rises[1] + rises[2]);
    return level && onAParabola ? pooled(scatter(rises), scatter(longer)) : known;
  }

  /** Looks for more than the known noise within one step of the centre. */
  static double withinStep(Chi2Function objective, Evaluation centre, double[] step, double known) {
    return measure(objective, centre, step, rises(objective, centre, step, 0), known, 4);
  }

  /**
   * Returns the rms of jumps that are too rare to show on a shorter line, or 0. Automatic steps can
   * stay between them; a fixed step cannot.
   */
  static double rareJumps(Chi2Function objective, Evaluation centre, double[] step) {
    // Out to two steps, what a quartic leaves of a smooth function is 32 times as large or more.
    double within = scatter(rises(objective, centre, step, 0));
    double beyond = scatter(rises(objective, centre, Vectors.scaled(2, step), 0));
    return beyond < 2 * CHANCE * within ? within : 0;
  }

  private static Frame line(
      Chi2Function objective,
      Evaluation origin,
      double[] direction,
      double[] longest,
      double rise) {
    double floor = rounding(origin.value());
    StepRule rule = StepRule.rough(Math.max(rise, 1000 * floor), 5, floor, longest);
    return AxisTuner.tune(objective, origin, Trial.along(direction), rule, false);
  }

  /** Returns the rms noise, or the known noise if no more is found on this many lines. */
  private static double measure(
      Chi2Function objective,
      Evaluation centre,
      double[] firstStep,
      double[] firstRises,
      double known,
      int lines) {
    double floor = Math.max(known, rounding(centre.value()));
    double[] step = firstStep;
    double[] rises = firstRises;
    for (int line = 1; line < lines; line++) {
      double scatter = scatter(rises);
      if (scatter <= NEGLIGIBLE + 3 * floor) {
        // Doubled, because one line alone can fall well short.
        return known > 0 ? known : Math.max(floor, 2 * scatter);
      }
      boolean overshoots = isWell(rises);
      // Far out on a well's rim, the line may be too long by any factor.
      boolean farOut = scatter > 100 * scatterWithoutCentre(rises);
      step = Vectors.scaled(1 / (farOut ? SHORTENING * SHORTENING : SHORTENING), step);
      rises = rises(objective, centre, step, 0);
      double shorter = scatter(rises);
      if (Double.isFinite(scatter) && isQuantised(rises)) {
        return Math.max(scatter, shorter);
      }
      if (!overshoots && shorter > scatter / LARGEST_FALL_OF_NOISE) {
        return scatter > CHANCE * shorter
            ? afterAFall(objective, centre, step, scatter, shorter)
            : Math.max(scatter, pooled(scatter, shorter));
      }
    }
    return floor;
  }

  /** A moderate fall is either noise that grows with the slope, or smooth terms on level noise. */
  private static double afterAFall(
      Chi2Function objective, Evaluation centre, double[] step, double longer, double shorter) {
    double[] rises = rises(objective, centre, Vectors.scaled(1 / SHORTENING, step), 0);
    double shortest = scatter(rises);
    return shorter > CHANCE * shortest || isQuantised(rises)
        ? longer
        : Math.max(shorter, pooled(shorter, shortest));
  }

  private static double pooled(double first, double second) {
    return Math.hypot(first, second) / Math.sqrt(2);
  }

  private static double[] rises(Chi2Function objective, Evaluation centre, Axis axis) {
    return rises(objective, centre, axis.step(), 0, axis.plus(), axis.minus());
  }

  private static double[] rises(
      Chi2Function objective, Evaluation centre, double[] step, double... known) {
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

  private static boolean isWell(double[] rises) {
    return !(scatter(rises) < WELL * scatterWithoutCentre(rises));
  }

  private static double scatter(double[] rises) {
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
