package org.jiterate.formula;

/**
 * Where a function can change fast. It is <i>gentle</i> over intervals of its arguments that keep
 * away from such places, or that are about as short as the change. A formula whose steps are all
 * gentle has no peak, dip or box so narrow that a dozen samples could pass it by.
 */
enum Course {
  /** Nowhere, as for a sum or a product. */
  SMOOTH,
  /** Nowhere, but it turns at multiples of π/2. */
  WAVE,
  /** Within some units of 0, as exp, erf and tanh do. */
  TURNS_NEAR_ZERO,
  /** Ever faster as its last argument nears 0, as a logarithm and a quotient do. */
  SINGULAR_AT_ZERO,
  /** The same at 1 and −1, as atanh does. */
  SINGULAR_AT_ONE,
  /** The same at some multiples of π/2, as tan does. */
  SINGULAR_AT_RIGHT_ANGLES,
  /** The same at 0 and the negative integers. */
  GAMMA,
  /** As a power, which is exp(exponent·log base). */
  POWER,
  /** With a step or a kink where its first argument is 0. */
  BREAKS_AT_ZERO,
  /** The same where its two arguments are equal. */
  BREAKS_WHERE_EQUAL,
  /** The same where its argument, or the quotient of its two, is an integer. */
  BREAKS_AT_INTEGERS,
  /** Within some widths of its position: a {@link Step.Shape}. */
  PEAK;

  /** A Gaussian that is 16 widths long has a node of the quadrature within 1.4 of its top. */
  private static final double MOST_UNITS = 16;

  /** Beyond ± this, exp is 0 or infinite. */
  private static final double SATURATED = 750;

  /** By this factor the distance to a singularity may vary; its long tail shows from afar. */
  private static final double MOST_RATIO = 256;

  /** A whole power up to this is a polynomial that Gauss's rule integrates. */
  private static final int MOST_DEGREE = 15;

  static final double RIGHT_ANGLE = Math.PI / 2;

  /** Returns whether it is gentle over these arguments, none of which is empty. */
  boolean isGentle(Enclosure[] arguments) {
    Enclosure first = arguments[0];
    Enclosure last = arguments[arguments.length - 1];
    return switch (this) {
      case SMOOTH, WAVE -> true;
      case TURNS_NEAR_ZERO -> spansFewUnits(first);
      case SINGULAR_AT_ZERO -> keepsAwayFrom(0, last);
      case SINGULAR_AT_ONE -> keepsAwayFrom(1, first) && keepsAwayFrom(-1, first);
      case SINGULAR_AT_RIGHT_ANGLES -> keepsAwayFromMultiples(RIGHT_ANGLE, first);
      case GAMMA -> first.low() > 0 ? keepsAwayFrom(0, first) : keepsAwayFromMultiples(1, first);
      case POWER -> isGentlePower(first, last);
      case BREAKS_AT_ZERO -> !first.straddles(0);
      case BREAKS_WHERE_EQUAL -> !first.minus(last).straddles(0);
      case BREAKS_AT_INTEGERS ->
          arguments.length == 1
              ? !holdsAnInteger(first)
              : keepsAwayFrom(0, last) && !holdsAnInteger(first.over(last));
      case PEAK -> spansFewWidths(first.minus(arguments[1]), arguments[2].leastMagnitude());
    };
  }

  /** Far from 0, an interval may be as long as it is far. */
  private static boolean spansFewUnits(Enclosure argument) {
    double span = Math.min(argument.high(), SATURATED) - Math.max(argument.low(), -SATURATED);
    return !(span > MOST_UNITS + argument.leastMagnitude());
  }

  private static boolean spansFewWidths(Enclosure distance, double width) {
    return spansFewUnits(distance.over(Enclosure.of(Math.max(width, Double.MIN_NORMAL))));
  }

  private static boolean keepsAwayFrom(double singularity, Enclosure argument) {
    Enclosure distance = argument.minus(Enclosure.of(singularity));
    // What has overflowed on the whole interval is far enough.
    double farthest = Math.min(distance.greatestMagnitude(), Double.MAX_VALUE);
    return farthest <= MOST_RATIO * distance.leastMagnitude();
  }

  private static boolean keepsAwayFromMultiples(double period, Enclosure argument) {
    double below = period * Math.floor(argument.low() / period);
    return keepsAwayFrom(below, argument) && keepsAwayFrom(below + period, argument);
  }

  private static boolean holdsAnInteger(Enclosure argument) {
    return Math.ceil(argument.low()) <= argument.high();
  }

  private static boolean isGentlePower(Enclosure base, Enclosure exponent) {
    double degree = exponent.low();
    boolean isWhole = !exponent.varies() && degree == Math.rint(degree) && degree >= 0;
    if (isWhole && degree <= MOST_DEGREE) {
      return true;
    }
    Enclosure logarithm =
        new Enclosure(Math.log(base.leastMagnitude()), Math.log(base.greatestMagnitude()));
    return (isWhole || keepsAwayFrom(0, base)) && spansFewUnits(logarithm.times(exponent));
  }
}
