package org.jiterate.script.print;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Fortran's edit descriptors. A number too wide for its field takes more room, not asterisks. */
public final class Fortran {
  private static final int EXPONENT_WIDTH = 4;

  private Fortran() {}

  /** Iw. */
  public static String i(long value, int width) {
    return right(Long.toString(value), width);
  }

  /** Fw.d. */
  public static String f(double value, int width, int decimals) {
    if (!Double.isFinite(value)) {
      return right(Double.toString(value), width);
    }
    String digits =
        new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    return right(decimals == 0 ? digits + "." : digits, width);
  }

  /** Ew.d: 0., d digits and the exponent, whose letter gives way to a third digit. */
  public static String e(double value, int width, int digits) {
    if (!Double.isFinite(value)) {
      return right(Double.toString(value), width);
    }
    BigDecimal rounded = rounded(value, digits);
    int exponent = value == 0 ? 0 : exponent(rounded);
    String mantissa = rounded.movePointLeft(exponent).setScale(digits).toPlainString();
    int size = Math.abs(exponent);
    String sign = exponent < 0 ? "-" : "+";
    return right(mantissa + (size > 99 ? sign : "E" + sign) + (size < 10 ? "0" : "") + size, width);
  }

  /** Gw.d: d significant digits and four blanks from 0.1 up to 10^d, and else Ew.d. */
  public static String g(double value, int width, int digits) {
    if (!Double.isFinite(value)) {
      return e(value, width, digits);
    }
    int exponent = value == 0 ? 1 : exponent(rounded(value, digits));
    if (exponent < 0 || exponent > digits) {
      return e(value, width, digits);
    }
    return f(value, width - EXPONENT_WIDTH, digits - exponent) + " ".repeat(EXPONENT_WIDTH);
  }

  /** G14.5, the field of MINUIT's tables. */
  public static String cell(double value) {
    return g(value, 14, 5);
  }

  /** Returns five significant digits, for a sentence. */
  public static String brief(double value) {
    return cell(value).strip();
  }

  static String right(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  /** Pads text on the right to at least this width. */
  public static String left(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  private static BigDecimal rounded(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  /** Returns k such that the number is 0.ddd times 10^k. */
  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale();
  }
}
