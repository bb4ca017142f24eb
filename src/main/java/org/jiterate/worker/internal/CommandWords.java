package org.jiterate.worker.internal;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;

/** Splits a command line at blanks. Single or double quotes keep blanks in a word. */
public final class CommandWords {
  private CommandWords() {}

  /**
   * Returns the words, without their quotes.
   *
   * @throws IllegalArgumentException if a quote is not closed
   */
  public static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    int at = 0;
    while (at < line.length()) {
      if (Character.isWhitespace(line.charAt(at))) {
        at++;
        continue;
      }
      StringBuilder word = new StringBuilder();
      while (at < line.length() && !Character.isWhitespace(line.charAt(at))) {
        char next = line.charAt(at++);
        if (next == '\'' || next == '"') {
          int close = line.indexOf(next, at);
          if (close < 0) {
            throw new IllegalArgumentException(
                "the command " + quote(line) + " has no closing " + next);
          }
          word.append(line, at, close);
          at = close + 1;
        } else {
          word.append(next);
        }
      }
      words.add(word.toString());
    }
    return words;
  }
}
