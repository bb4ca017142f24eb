package org.jiterate.profile.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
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

  /** The shortest period is sought up to this many errors from the start. */
  private static final double FARTHEST = 1000;

  /** Two values are noisy, and so were the two that kept their fits off the minima: |w| = √4. */
  private static final double FOUR_VALUES = 2;

  private static final int MAX_STEPS = 40;

  /** A golden section leaves this share of a bracket on its short side. */
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  private final Workspace work;
  private final ToDoubleFunction<double[]> chi2;
  private final double noise;
  private final Map<Place, OptionalDouble> sought = new HashMap<>();

  /** Where a copy of the start is sought: at this offset of one parameter. */
  private record Place(int parameter, double offset) {}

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
    OptionalDouble period = periodNear(new Place(parameter, offset));
    if (period.isEmpty()) {
      return point;
    }
    double periods = Math.rint(offset / period.getAsDouble());
    double[] back = work.moved(point, parameter, -periods * period.getAsDouble());
    return agree(point, back) ? back : point;
  }

  /**
   * Returns the length of a parameter's period, if this offset from the start is over half of it.
   * It looks outward in doubling steps, so that it finds no multiple of the period.
   */
  public OptionalDouble passedBy(int parameter, double offset) {
    double error = work.startMetric.errors[parameter];
    double reach = Math.min(2 * Math.abs(offset), FARTHEST * error);
    for (double distance = NEAR * error; distance < reach; distance *= 2) {
      Place place = new Place(parameter, Math.copySign(distance, offset));
      OptionalDouble period = sought.computeIfAbsent(place, this::periodNear);
      if (period.isPresent()) {
        double length = Math.abs(period.getAsDouble());
        return Math.abs(offset) > length / 2 ? OptionalDouble.of(length) : OptionalDouble.empty();
      }
    }
    return OptionalDouble.empty();
  }

  /** Returns the offset of a copy of the start that lies at this place, or a little beyond it. */
  private OptionalDouble periodNear(Place place) {
    int parameter = place.parameter;
    double error = Math.copySign(work.startMetric.conditionalError(parameter), place.offset);
    for (double hop : HOPS) {
      OptionalDouble well = wellNear(parameter, place.offset + hop * error);
      if (well.isEmpty()) {
        break;
      }
      if (isPeriod(work.start.centre(), Vectors.along(work.size, parameter, well.getAsDouble()))) {
        return well;
      }
      // A longer hop would only come to the same limit again.
      double[] landing = work.moved(work.start.centre(), parameter, place.offset + hop * error);
      if (work.bounds.isOn(landing, parameter)) {
        break;
      }
    }
    return OptionalDouble.empty();
  }

  /** Returns whether a shift leaves χ² unchanged at a minimum, and far from it too. */
  public boolean isPeriod(double[] minimum, double[] shift) {
    double difference =
        chi2.applyAsDouble(work.moved(minimum, 1, shift)) - chi2.applyAsDouble(minimum);
    if (!(Math.abs(difference) <= Origin.LOWER + Noise.margin(noise, FOUR_VALUES))) {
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
