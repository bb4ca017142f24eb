package org.jiterate.worker.internal;

import static org.jiterate.io.InputException.quote;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.jiterate.io.FortranNumbers;

/** Reads numbers as Fortran, C and Python write them, with all their bits. */
final class WorkerNumbers {
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern NAN = Pattern.compile("[-+]?nan(\\(\\w*\\))?");
  private static final Pattern INFINITY = Pattern.compile("[-+]?inf(inity)?");

  /** Too large for a double, or hexadecimal. */
  private static final Pattern UNUSUAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*e\\+?\\d+|0x\\p{XDigit}+\\.?\\p{XDigit}*p[-+]?\\d+)");

  private WorkerNumbers() {}

  /** Returns the words of a text, at most so many; the last holds the rest. */
  static String[] words(String text, int most) {
    return BLANKS.split(text.strip(), most);
  }

  static OptionalDouble parse(String word) {
    OptionalDouble plain = FortranNumbers.parse(word);
    if (plain.isPresent()) {
      return plain;
    }
    String lower = word.toLowerCase(Locale.ROOT);
    if (NAN.matcher(lower).matches()) {
      return OptionalDouble.of(Double.NaN);
    }
    if (INFINITY.matcher(lower).matches()) {
      return OptionalDouble.of(
          lower.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    return UNUSUAL.matcher(lower).matches()
        ? OptionalDouble.of(Double.parseDouble(lower))
        : OptionalDouble.empty();
  }

  static boolean areNumbers(String text) {
    return Arrays.stream(words(text, 0)).allMatch(word -> parse(word).isPresent());
  }

  static double number(String word) {
    return parse(word)
        .orElseThrow(() -> new ProtocolViolation("wrote " + quote(word) + " in place of a number"));
  }

  static int integer(String word) {
    double number = number(word);
    if (number != (int) number) {
      throw new ProtocolViolation("wrote " + quote(word) + " in place of a whole number");
    }
    return (int) number;
  }
}
