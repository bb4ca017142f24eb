package org.jiterate.data.table;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jiterate.io.InputException;
import org.jiterate.io.LineReader;
import org.jspecify.annotations.Nullable;

/**
 * A line of a table that is not empty.
 *
 * @param number where it starts in the file, from 1
 * @param text its text, without the mark of a comment line or a comment at the end
 * @param isComment whether the whole line is a comment
 * @param afterGap whether an empty line or a rule stands before it
 */
record Line(int number, String text, boolean isComment, boolean afterGap) {
  private static final int MOST_LINES_IN_A_CELL = 50;
  private static final String COMMENT_MARK =
      "(?!" + Cells.SPREADSHEET_ERROR + ")(?:#+|%+|!+|//|```|\\*(?= |$))";
  private static final Pattern COMMENT = Pattern.compile("\\h*+\"?" + COMMENT_MARK);
  private static final Pattern COMMENT_AFTER_A_NUMBER =
      Pattern.compile("(?<=[\\d.]) ++(?!" + Cells.SPREADSHEET_ERROR + ")[#!]");
  private static final Pattern EMPTY = Pattern.compile("[\\h\\v,;|\"]*+");
  private static final Pattern RULE = Pattern.compile("(?=.*(?:---|===))[-=+:|,;\\h]++");
  private static final Pattern METADATA = Pattern.compile(": [a-z_ ]+:.*");
  private static final Pattern HEADING = Pattern.compile("[$<\\[_>].*|.*:");
  private static final Pattern WORD = Pattern.compile("[^\\h,;|\"]++");

  /** Returns the next line that is not empty, or null at the end. */
  static @Nullable Line read(LineReader reader) {
    int previous = reader.lineNumber();
    for (String text = reader.readLine(); text != null; text = reader.readLine()) {
      int number = reader.lineNumber();
      boolean afterGap = number > previous + 1;
      if (text.isEmpty() || !Character.isLetterOrDigit(text.charAt(0))) {
        if (EMPTY.matcher(text).matches() || RULE.matcher(text).matches()) {
          continue;
        }
        Matcher comment = COMMENT.matcher(text);
        if (comment.lookingAt()) {
          return new Line(number, text.substring(comment.end()), true, afterGap);
        }
      }
      if (text.indexOf('#') >= 0 || text.indexOf('!') >= 0) {
        Matcher comment = COMMENT_AFTER_A_NUMBER.matcher(text);
        text = comment.find(text.lastIndexOf('"') + 1) ? text.substring(0, comment.start()) : text;
      }
      return new Line(number, withQuotesClosed(text, reader), false, afterGap);
    }
    return null;
  }

  boolean isContent() {
    return !isComment;
  }

  Line asComment() {
    return new Line(number, text, true, afterGap);
  }

  /** Returns whether it starts with "#: ", as the lines above HEPData's tables do. */
  boolean isQualifier() {
    return isComment && text.startsWith(": ");
  }

  /** Returns whether it is HEPData's, and tells of the whole file, as "#: name: Table 1" does. */
  boolean isMetadata() {
    return isComment && METADATA.matcher(text).matches();
  }

  boolean isMetadata(String key) {
    return isComment && text.startsWith(": " + key + ":");
  }

  /** Returns whether it opens a part of an instrument's file, as "$ROI:" and "[Setup]" do. */
  boolean isHeading() {
    return HEADING.matcher(text.strip()).matches();
  }

  /** Returns whether a comment may be a title, as "300 K" or "2" may, but not a row or a rule. */
  boolean mayBeATitle() {
    List<String> words =
        words().filter(word -> word.chars().anyMatch(Character::isLetterOrDigit)).toList();
    return words.size() == 1 || !words.stream().allMatch(Cells::isValue);
  }

  boolean hasWords() {
    return words().anyMatch(Cells::isWord);
  }

  boolean hasLetters() {
    return text.chars().anyMatch(Character::isLetter);
  }

  /** Returns what stands between separators, of whatever kind they are. */
  Stream<String> words() {
    return WORD.matcher(text).results().map(MatchResult::group);
  }

  /** A cell in quotes may hold line breaks. */
  private static String withQuotesClosed(String first, LineReader reader) {
    int number = reader.lineNumber();
    String text = first;
    while (endsInQuotes(text)) {
      String more = reader.readLine();
      if (more == null || reader.lineNumber() - number >= MOST_LINES_IN_A_CELL) {
        throw InputException.at(reader.name(), number, "a quotation mark is not closed");
      }
      text = text.concat(" ").concat(more);
    }
    return text;
  }

  private static boolean endsInQuotes(String text) {
    boolean quoted = false;
    for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      if (quoted && text.startsWith("\"\"", at)) {
        at++;
      } else {
        quoted = !quoted && (at == 0 || ",;|\t ".indexOf(text.charAt(at - 1)) >= 0);
      }
    }
    return quoted;
  }
}
