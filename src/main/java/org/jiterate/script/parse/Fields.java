package org.jiterate.script.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jiterate.io.FortranNumbers;

/** Splits text into MINUIT's fields, which blanks or one comma separate. */
public final class Fields {
  private Fields() {}

  /** Returns the fields, with their quotes; the one between two commas is empty. */
  public static List<String> split(String text) {
    List<String> fields = new ArrayList<>();
    int at = afterSeparator(text, 0);
    while (at < text.length()) {
      int end = endOfField(text, at);
      fields.add(text.substring(at, end));
      at = afterSeparator(text, end);
    }
    return fields;
  }

  /** Returns the text that follows its first field. */
  static String afterFirst(String text) {
    return text.substring(afterSeparator(text, endOfField(text, afterSeparator(text, 0))));
  }

  /** Returns the number that a field spells. To Fortran an empty one, or a lone sign, is 0. */
  public static OptionalDouble number(String field) {
    return switch (field) {
      case "", "-", "+", "." -> OptionalDouble.of(0);
      default -> FortranNumbers.parse(field);
    };
  }

  /** Returns whether a field can be read as a number. */
  public static boolean isNumber(String field) {
    return number(field).isPresent();
  }

  /** Returns whether the text holds nothing but numbers. */
  public static boolean areNumbers(String text) {
    return split(text).stream().allMatch(Fields::isNumber);
  }

  static boolean isQuote(char character) {
    return character == '\'' || character == '"';
  }

  /** Returns a field without the quotes around it, if it has them. */
  public static String unquoted(String field) {
    int last = field.length() - 1;
    boolean quoted = last > 0 && isQuote(field.charAt(0)) && field.charAt(last) == field.charAt(0);
    return quoted ? field.substring(1, last) : field;
  }

  private static int endOfField(String text, int start) {
    int at = start;
    if (at < text.length() && isQuote(text.charAt(at))) {
      at = Math.max(at, text.indexOf(text.charAt(at), at + 1));
    }
    while (at < text.length() && !Character.isWhitespace(text.charAt(at)) && !isComma(text, at)) {
      at++;
    }
    return at;
  }

  private static int afterSeparator(String text, int from) {
    int at = afterBlanks(text, from);
    return at < text.length() && isComma(text, at) ? afterBlanks(text, at + 1) : at;
  }

  /** An equals sign counts as one, so that SET ERRORDEF=4 does what it says. */
  private static boolean isComma(String text, int at) {
    return text.charAt(at) == ',' || text.charAt(at) == '=';
  }

  private static int afterBlanks(String text, int from) {
    int at = from;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }
}
