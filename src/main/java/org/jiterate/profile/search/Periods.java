package org.jiterate.profile.search;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jiterate.numeric.Noise;
import org.jiterate.numeric.Vectors;
import org.jiterate.profile.fit.Origin;
import org.jiterate.profile.fit.Workspace;

/**
 * Finds the shifts of the parameters that leave χ² unchanged, as 2π does for an angle. A minimum
 * that such a shift leads to is a copy: it says nothing new, and must not widen an interval.
 */
public final class Periods {
  /** A parameter within this many errors of the start is in the start's period. */
  private static final double NEAR = 3;

  /** A copy of the start is sought at a point, and past lesser wells this many errors from it. */
  private static final double[] HOPS = {0, 3, 5, 8, 13, 21, 34, 55};

  /** The other points at which a shift is tried, in units of itself. Two equal wells fail there. */
  private static final double[] ELSEWHERE = {-1, 1, -0.3, 0.3};

  /** A shift between two minima of a χ² without noise is known to this share of an error. */
  private static final double PRECISION = 0.01;

  private static final int MAX_STEPS = 40;

  /** A golden section leaves this share of a bracket on its short side. */
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  private final Workspace work;
  private final ToDoubleFunction<double[]> chi2;
  private final double noise;

  /** Prepares to compare points with the workspace's start, by calls of this function. */
  public Periods(Workspace work, ToDoubleFunction<double[]> chi2) {
    this.work = work;
    this.chi2 = chi2;
    noise = work.chi2.noise(work.sampler.origin.sample());
  }

  /**
   * Returns a point of equal χ² in the start's period, or the same array if it is there already.
   * That takes some calls for each parameter that is far from the start.
   */
  public double[] folded(double[] point) {
    double[] folded = point;
    for (int i = 0; i < work.size; i++) {
      for (double[] last = new double[0]; !Arrays.equals(folded, last); ) {
        last = folded;
        folded = nearer(folded, i);
      }
    }
    return folded;
  }

  /** Returns a point moved toward the start by periods of one parameter, or else the same point. */
  private double[] nearer(double[] point, int parameter) {
    double[] centre = work.start.centre();
    double offset = point[parameter] - centre[parameter];
    if (!(Math.abs(offset) > NEAR * work.startMetric.errors[parameter])) {
      return point;
    }
    double error = Math.copySign(work.startMetric.conditionalError(parameter), offset);
    for (double hop : HOPS) {
      OptionalDouble well = wellNear(parameter, offset + hop * error);
      if (well.isEmpty()) {
        break;
      }
      double period = well.getAsDouble();
      if (isPeriod(centre, Vectors.along(work.size, parameter, period))) {
        double[] back = work.moved(point, parameter, -period * Math.rint(offset / period));
        return agree(point, back) ? back : point;
      }
    }
    return point;
  }

  /** Returns whether a shift leaves χ² unchanged at a minimum, and far from it too. */
  public boolean isPeriod(double[] minimum, double[] shift) {
    double difference =
        chi2.applyAsDouble(work.moved(minimum, 1, shift)) - chi2.applyAsDouble(minimum);
    // Both values are noisy, and noise has kept both fits a little off their minima.
    if (!(Math.abs(difference) <= Origin.LOWER + Noise.margin(2 * noise))) {
      return false;
    }
    boolean isTried = false;
    for (double multiple : ELSEWHERE) {
      double[] from = Vectors.plus(minimum, multiple, shift);
      double[] to = Vectors.plus(from, 1, shift);
      if (work.bounds.contains(from) && work.bounds.contains(to)) {
        if (!agree(from, to)) {
          return false;
        }
        isTried = true;
      }
    }
    return isTried;
  }

  /** A shift that is off by δ errors changes a parabola by 2δ√χ², which is below δ(1 + χ²). */
  private boolean agree(double[] one, double[] other) {
    double first = chi2.applyAsDouble(one);
    double second = chi2.applyAsDouble(other);
    double least = Math.min(Math.abs(first), Math.abs(second));
    return Double.compare(first, second) == 0
        || Math.abs(first - second)
            <= 2 * (PRECISION + Math.sqrt(Noise.margin(noise))) * (1 + least);
  }

  /**
   * Moves one parameter of the start alone, and goes downhill from there. It returns the offset of
   * the well that this leads to, unless that is the start's own.
   */
  private OptionalDouble wellNear(int parameter, double offset) {
    DoubleUnaryOperator height =
        change -> chi2.applyAsDouble(work.moved(work.start.centre(), parameter, change));
    double error = work.startMetric.conditionalError(parameter);
    double behind = offset;
    double lowest = offset + error;
    double atBehind = height.applyAsDouble(behind);
    double atLowest = height.applyAsDouble(lowest);
    if (!(atLowest < atBehind)) {
      behind = lowest;
      lowest = offset;
      atLowest = atBehind;
    }
    for (int step = 0; step < MAX_STEPS && Math.abs(lowest - offset) < Math.abs(offset); step++) {
      double ahead = lowest + (lowest - behind) * (1 - GOLDEN) / GOLDEN;
      double atAhead = height.applyAsDouble(ahead);
      if (!(atAhead < atLowest)) {
        boolean isOwnWell = ahead * behind <= 0;
        return isOwnWell
            ? OptionalDouble.empty()
            : OptionalDouble.of(bottom(height, behind, lowest, ahead, PRECISION * error));
      }
      behind = lowest;
      lowest = ahead;
      atLowest = atAhead;
    }
    return OptionalDouble.empty();
  }

  /** Narrows a bracket around its lowest point by golden sections. */
  private static double bottom(
      DoubleUnaryOperator height, double oneEnd, double inside, double otherEnd, double precision) {
    double near = oneEnd;
    double far = otherEnd;
    double lowest = inside;
    double atLowest = height.applyAsDouble(lowest);
    for (int step = 0; step < MAX_STEPS && Math.abs(far - near) > precision; step++) {
      double next = lowest + GOLDEN * (far - lowest);
      double atNext = height.applyAsDouble(next);
      if (atNext < atLowest) {
        near = lowest;
        lowest = next;
        atLowest = atNext;
      } else {
        far = near;
        near = next;
      }
    }
    return lowest;
  }
}
