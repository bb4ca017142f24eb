package org.jiterate.io;

import java.util.OptionalDouble;

/** Reads numbers as Fortran writes them: 12, -.5, 1e3, 1.D-3, 1q2, and 1.5-2 for 1.5e-2. */
public final class FortranNumbers {
  private static final char MINUS_SIGN = '−';

  private FortranNumbers() {}

  /**
   * Returns the number that the whole text spells, blanks around it aside. It is empty for anything
   * else, for NaN and infinity, and for a number too large for a double.
   */
  public static OptionalDouble parse(String text) {
    String number = text.strip().replace(MINUS_SIGN, '-');
    int first = afterSign(number, 0);
    int point = afterDigits(number, first);
    boolean hasPoint = point < number.length() && number.charAt(point) == '.';
    int mantissaEnd = hasPoint ? afterDigits(number, point + 1) : point;
    if (mantissaEnd - first == (hasPoint ? 1 : 0)) {
      return OptionalDouble.empty();
    }
    if (mantissaEnd < number.length()) {
      boolean hasLetter = "eEdDqQ".indexOf(number.charAt(mantissaEnd)) >= 0;
      int exponent = hasLetter ? mantissaEnd + 1 : mantissaEnd;
      int digits = afterSign(number, exponent);
      if (digits == number.length() || afterDigits(number, digits) < number.length()) {
        return OptionalDouble.empty();
      }
      number = number.substring(0, mantissaEnd) + 'e' + number.substring(exponent);
    }
    double value = Double.parseDouble(number);
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
