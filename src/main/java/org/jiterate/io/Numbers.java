package org.jiterate.io;

import java.util.Locale;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
  private static final int MOST_DIGITS = 17;

  private Numbers() {}

  /** Rounds to significant digits; what is not a number is a dash. */
  public static String of(double number, int digits) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "-" : (number < 0 ? "-" : "") + "infinite";
    }
    if (number == 0) {
      return "0";
    }
    if (Math.abs(number) >= Math.pow(10, digits) - 0.5 && Math.abs(number) < 1e6) {
      return Long.toString(Math.round(number));
    }
    return String.format(Locale.ROOT, "%." + digits + "g", number);
  }

  /** Shows a value to six digits, or to more if its error needs them. */
  public static String value(double value, double error) {
    double needed = Math.log10(Math.abs(value / error)) + 3;
    return of(
        value, Double.isFinite(needed) ? (int) Math.max(6, Math.min(MOST_DIGITS, needed)) : 6);
  }

  /** Shows a setting such as 1 or 0.5 without trailing zeros. */
  public static String plain(double setting) {
    return of(setting, 6).replaceFirst("(?:(\\.\\d*[1-9])0+|\\.0+)(?=e|$)", "$1");
  }

  /** Shows a share as a percentage. */
  public static String percent(double share) {
    return Double.isFinite(share) ? of(100 * share, share > 0.95 ? 4 : 2) + "%" : of(share, 2);
  }

  /** Shows a count with its noun, which takes an s in the plural. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
