package org.jiterate.script.parse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of a script.
 *
 * @param source what messages call its file
 * @param number its place in the file, from 1
 * @param depth how many SET INPUT led to it
 */
public record ScriptLine(String source, int number, int depth, String text) {
  public static final ScriptLine NOWHERE = new ScriptLine("", 0, 0, "");

  /** A star before a number is arithmetic, which must be refused rather than dropped. */
  private static final Pattern ENDING_COMMENT =
      Pattern.compile("(?<=\\s)(?:#|\\*(?!\\s*+(?:[-+]?[.(\\d]|(?i:pi)\\s*+$)))");

  private static final Pattern HASH_COMMENT = Pattern.compile("(?<=\\s)#");

  /** Returns whether it holds only blanks. */
  public boolean isBlank() {
    return text.isBlank();
  }

  /** Returns whether the whole line is a comment. */
  public boolean isComment() {
    String start = text.stripLeading();
    return start.startsWith("*") || start.startsWith("#");
  }

  /** Returns a comment line without its mark. */
  public ScriptLine uncommented() {
    return new ScriptLine(source, number, depth, text.stripLeading().substring(1));
  }

  /** Returns the message with this line's place before it. */
  public String locate(String message) {
    return number == 0 ? message : source + ", line " + number + ": " + message;
  }

  /** Returns the text before a comment that starts with a blank and # or *. */
  public static String withoutComment(String text) {
    return before(ENDING_COMMENT, text);
  }

  /** As {@link #withoutComment}, for formulas, in which * multiplies. */
  public static String withoutHashComment(String text) {
    return before(HASH_COMMENT, text);
  }

  private static String before(Pattern comment, String text) {
    Matcher start = comment.matcher(text);
    int quotes = 0;
    int counted = 0;
    while (start.find()) {
      for (; counted < start.start(); counted++) {
        quotes += Fields.isQuote(text.charAt(counted)) ? 1 : 0;
      }
      if (quotes % 2 == 0) {
        return text.substring(0, start.start()).stripTrailing();
      }
    }
    return text.stripTrailing();
  }
}
