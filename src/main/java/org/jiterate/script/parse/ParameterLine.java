package org.jiterate.script.parse;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jiterate.io.InputException;

/**
 * A parameter's definition as it is written, in free or in fixed format.
 *
 * @param number its number; 0 ends the definitions
 * @param numbers value, step, lower and upper limit, as far as they are given
 */
public record ParameterLine(int number, String name, List<Double> numbers) {
  /** The most that SAVE's five columns hold. FCN's array is as long as the highest number. */
  static final int MAX_NUMBER = 99_999;

  static final int MAX_NAME_LENGTH = 1000;

  private static final int COLUMNS = 10;
  private static final int FIELDS = 6;
  private static final Pattern QUOTED = Pattern.compile("\\s*+[-+]?[\\d.]++[\\s,]*+['\"]");
  private static final Pattern NUMBERED = Pattern.compile("\\s*+[-+−]?\\.?\\d");
  private static final Pattern DECIMAL_COMMAS =
      Pattern.compile("(?=.*,)(?:\\s*+[-+]?\\d++(?:,\\d++)?(?:[eEdD][-+]?\\d++)?(?!\\S)){2,4}\\s*");

  /** Returns whether the text starts as a definition in free format does. */
  public static boolean isQuoted(String text) {
    return QUOTED.matcher(text).lookingAt();
  }

  /** Returns whether the text starts with a number, as no command does. */
  public static boolean isNumbered(String text) {
    return NUMBERED.matcher(text).lookingAt();
  }

  /**
   * Reads a definition.
   *
   * @throws InputException if it is malformed
   */
  public static ParameterLine parse(String text) {
    String code = ScriptLine.withoutComment(text);
    if (isQuoted(text)) {
      return quoted(text);
    }
    if (!isNumbered(code)) {
      throw malformed(quote(code.strip()) + " does not start with a parameter number");
    }
    List<String> words = Fields.split(code);
    List<String> columns = columns(code);
    boolean fixed = allNumbersButName(columns) && !(allNumbersButName(words) && misaligned(code));
    return of(fixed ? columns : words);
  }

  /**
   * Returns the definition that MNPARM gives.
   *
   * @throws InputException if a number is not finite, or a limit on size is passed
   */
  public static ParameterLine of(int number, String name, List<Double> numbers) {
    List<String> fields = new ArrayList<>(List.of(Integer.toString(number), name.strip()));
    numbers.forEach(value -> fields.add(value.toString()));
    return of(fields);
  }

  /** Returns the starting value. */
  public double value() {
    return at(0);
  }

  /** Returns the starting step. */
  public double step() {
    return at(1);
  }

  /** Returns the first limit as written. */
  public double lower() {
    return at(2);
  }

  /** Returns the second limit as written. */
  public double upper() {
    return at(3);
  }

  private double at(int index) {
    return index < numbers.size() ? numbers.get(index) : 0;
  }

  private static ParameterLine quoted(String text) {
    int open = 0;
    while (!Fields.isQuote(text.charAt(open))) {
      open++;
    }
    int close = closingQuote(text, open);
    String numbers = ScriptLine.withoutComment(text.substring(close + 1));
    if (DECIMAL_COMMAS.matcher(numbers).matches()) {
      throw malformed(
          quote(numbers.strip())
              + " may hold decimal commas; write decimal points, or a blank after each comma");
    }
    List<String> fields = new ArrayList<>();
    fields.add(text.substring(0, open).replace(',', ' ').strip());
    fields.add(text.substring(open + 1, close).strip());
    fields.addAll(Fields.split(numbers));
    return of(fields);
  }

  /** A name such as a' holds a quote of its own, so it ends at the first that numbers follow. */
  private static int closingQuote(String text, int open) {
    char mark = text.charAt(open);
    int first = text.indexOf(mark, open + 1);
    if (first < 0) {
      throw malformed("the name has no closing " + mark);
    }
    for (int at = first; at >= 0 && at <= open + MAX_NAME_LENGTH; at = text.indexOf(mark, at + 1)) {
      if (Fields.areNumbers(ScriptLine.withoutComment(text.substring(at + 1)))) {
        return at;
      }
    }
    return first;
  }

  /** Returns the six fields of ten columns; blanks within a number vanish. */
  private static List<String> columns(String text) {
    List<String> fields = new ArrayList<>();
    for (int start = 0; start < Math.min(text.length(), FIELDS * COLUMNS); start += COLUMNS) {
      String field = text.substring(start, Math.min(text.length(), start + COLUMNS));
      fields.add(fields.size() == 1 ? field.strip() : field.replace(" ", ""));
    }
    return fields;
  }

  /** Returns whether words that are apart would be cut up or run together by reading columns. */
  private static boolean misaligned(String text) {
    List<String> words = Fields.split(text);
    boolean cutsAWord = false;
    for (int edge = COLUMNS; edge < text.length(); edge += COLUMNS) {
      // A right-aligned number may touch the name that follows it.
      cutsAWord |= edge > COLUMNS && text.charAt(edge - 1) != ' ' && text.charAt(edge) != ' ';
    }
    boolean numbersInName = words.size() > 3 && text.length() <= 2 * COLUMNS;
    boolean named = words.size() > 1 && !Fields.isNumber(words.get(1));
    return text.indexOf('\t') >= 0 || (named && (numbersInName || cutsAWord));
  }

  private static boolean allNumbersButName(List<String> fields) {
    return !fields.get(0).isEmpty()
        && Fields.isNumber(fields.get(0))
        && fields.stream().skip(2).allMatch(Fields::isNumber);
  }

  private static ParameterLine of(List<String> fields) {
    double number = number(fields.get(0));
    if (number < 0 || number >= MAX_NUMBER + 1) {
      throw malformed(
          "the number "
              + quote(fields.get(0))
              + " is not between 1 and the limit of "
              + MAX_NUMBER);
    }
    String name = fields.size() > 1 ? fields.get(1) : "";
    if (name.length() > MAX_NAME_LENGTH) {
      throw malformed("the name is longer than the limit of " + MAX_NAME_LENGTH + " characters");
    }
    return new ParameterLine(
        (int) number,
        name.isEmpty() ? "PARAM " + (int) number : name,
        fields.stream().skip(2).map(ParameterLine::number).toList());
  }

  private static double number(String field) {
    return Fields.number(field).orElseThrow(() -> malformed(quote(field) + " is not a number"));
  }

  /** Returns the error for a line that cannot be read as a definition. */
  public static InputException malformed(String reason) {
    return new InputException("malformed parameter line: " + reason);
  }
}
