package org.jiterate.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.jiterate.io.Numbers;

/**
 * Rounds a value and its uncertainty by the Particle Data Group's rule. If the uncertainty's first
 * three digits are 100 to 354 it keeps two, and from 355 to 949 one. From 950 it becomes 1000, and
 * keeps two. The value is rounded to the same place.
 */
final class Rounding {
  private static final int ONE_DIGIT_FROM = 355;

  /** More zeros than these, before or after the digits that count, become a power of ten. */
  private static final int MOST_ZEROS = 3;

  /** The power of ten of the last digit shown. */
  private final int place;

  private final int exponent;

  /** The finest uncertainty sets the last digit, and the largest number the power of ten. */
  private Rounding(double finest, double largest) {
    BigDecimal leading = BigDecimal.valueOf(finest).round(new MathContext(3, RoundingMode.DOWN));
    int threeDigits = leading.movePointRight(2 - magnitude(leading)).intValue();
    // From 950 on, one digit of 0.95 and two of 1.0 end at the same place.
    place = magnitude(leading) - (threeDigits < ONE_DIGIT_FROM ? 1 : 0);
    int size = magnitude(rounded(largest));
    exponent = place > MOST_ZEROS || size < -MOST_ZEROS ? size : 0;
  }

  /** Returns "2.73 ± 0.17" or "(2.73 ± 0.17)e-7". The error must be positive and finite. */
  static String of(double value, double error) {
    Rounding rounding = new Rounding(error, Math.max(Math.abs(value), error));
    return rounding.withExponent(rounding.digits(value) + " ± " + rounding.digits(error));
  }

  /** Returns "2.73 +0.21 -0.15", given signed offsets, which may be 0 or infinite. */
  static String of(double value, double lower, double upper) {
    DoubleSummaryStatistics sizes =
        DoubleStream.of(-lower, upper)
            .filter(size -> size > 0 && Double.isFinite(size))
            .summaryStatistics();
    if (sizes.getCount() == 0) {
      return "%s +%s -%s"
          .formatted(Numbers.of(value, 6), Numbers.of(upper, 1), Numbers.of(-lower, 1));
    }
    // An end that a limit has cut almost to nothing must not add digits to the other.
    double finest = Math.max(sizes.getMin(), sizes.getMax() / 10);
    Rounding rounding = new Rounding(finest, Math.max(Math.abs(value), sizes.getMax()));
    return rounding.withExponent(
        "%s +%s -%s"
            .formatted(rounding.digits(value), rounding.digits(upper), rounding.digits(-lower)));
  }

  /** Returns one number to the place that this positive uncertainty calls for. */
  static String alone(double number, double uncertainty) {
    if (!(Double.isFinite(number) && Double.isFinite(uncertainty) && uncertainty > 0)) {
      return Numbers.of(number, 6);
    }
    Rounding rounding = new Rounding(uncertainty, Math.max(Math.abs(number), uncertainty));
    return rounding.digits(number) + (rounding.exponent == 0 ? "" : "e" + rounding.exponent);
  }

  private static int magnitude(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private BigDecimal rounded(double number) {
    return BigDecimal.valueOf(number).setScale(-place, RoundingMode.HALF_UP);
  }

  private String digits(double number) {
    return Double.isFinite(number)
        ? rounded(number).scaleByPowerOfTen(-exponent).toPlainString()
        : Numbers.of(number, 1);
  }

  private String withExponent(String numbers) {
    return exponent == 0 ? numbers : "(" + numbers + ")e" + exponent;
  }
}
