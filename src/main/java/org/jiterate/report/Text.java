package org.jiterate.report;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jiterate.io.Numbers;

/** Keeps users' text as text, on a terminal and in a page. */
final class Text {
  private static final int LINE = 100;

  private static final int MOST_LISTED = 6;

  /** Browsers break a line after the minus of an exponent. */
  private static final Pattern BREAKABLE_NUMBER =
      Pattern.compile("(?<![\\w.])[-+]?\\d[\\d.]{0,30}\\)?e-\\d{1,3}");

  private Text() {}

  /**
   * Blanks line breaks, terminal controls, half characters and overrides of the writing direction.
   */
  static String oneLine(String text) {
    return text.replaceAll(
        "[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]", " ");
  }

  /** Escapes text for an element or a quoted attribute. */
  static String html(String text) {
    return oneLine(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Does the same for an element, and keeps a line from breaking within a number. */
  static String htmlWithWholeNumbers(String text) {
    return BREAKABLE_NUMBER.matcher(html(text)).replaceAll("<span>$0</span>");
  }

  /** Breaks a paragraph into lines for a terminal; all but the first are indented. */
  static String wrapped(String paragraph, String indent) {
    StringBuilder lines = new StringBuilder();
    int lineStart = 0;
    for (String word : oneLine(paragraph).split(" ", -1)) {
      if (lines.length() - lineStart + word.length() >= LINE && !lines.isEmpty()) {
        lineStart = lines.append('\n').length();
        lines.append(indent);
      } else if (!lines.isEmpty()) {
        lines.append(' ');
      }
      lines.append(word);
    }
    return lines.append('\n').toString();
  }

  /** Returns "a, b and c", or the first few and how many more there are. */
  static String list(List<String> items) {
    int size = items.size();
    if (size > MOST_LISTED) {
      int shown = MOST_LISTED - 1;
      return String.join(", ", items.subList(0, shown)) + " and " + (size - shown) + " more";
    }
    return size < 2
        ? String.join("", items)
        : String.join(", ", items.subList(0, size - 1)) + " and " + items.get(size - 1);
  }

  /** Shows a change with its sign, to three digits. */
  static String signed(double change) {
    return (change > 0 ? "+" : "") + Numbers.of(change, 3);
  }

  /** Shows a relative accuracy, of which less than 0.001% is not worth telling. */
  static String share(double share) {
    return share < 1e-5 ? "0.001%" : Numbers.percent(share);
  }

  /** Returns a constant such as CALL_LIMIT as "call limit". */
  static String words(String constant) {
    return constant.toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
