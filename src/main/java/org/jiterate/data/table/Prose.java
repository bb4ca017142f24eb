package org.jiterate.data.table;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells words that make a phrase from as many names. In doubt they are names. */
final class Prose {
  private static final Set<String> LINKS =
      Set.of("vs", "vs.", "versus", "against", "and", "of", "for", "the", "=");

  private static final Pattern REMARK =
      Pattern.compile(
          "(?i)(?:my|our|some|this|these|data|test|example|synthetic|simulated|generated"
              + "|created|straight|linear|made|by|with|from(?! to)) .*"
              + "|.* (?:my|our|is|are|was|from|by|with|on|at) .*"
              + "|.* (?:data|dataset|datafile|file|table|results|measurements|experiment|example|test|law"
              + "|curve|points|values)");

  private static final Pattern ABOUT_THE_FILE =
      Pattern.compile(
          "(?i)\\h*(?:author|source|title|date|sample|operator|comment|note|description|created"
              + "|ref|file|instrument|experiment|units?\\b).*:.*");

  private Prose() {}

  /** Returns whether a word links the others, as in "y vs x", so that they cannot be names. */
  static boolean isTitle(List<String> words) {
    return words.stream().anyMatch(LINKS::contains);
  }

  /** Returns whether a line tells of the file, as "Author: Ada King Lovelace" does. */
  static boolean isAboutTheFile(Line line) {
    return ABOUT_THE_FILE.matcher(line.text()).matches();
  }

  /** Returns whether the cells of a comment read as a remark, as "my own data" does. */
  static boolean isRemark(List<String> cells) {
    // One of several names that commas or tabs part may well be a phrase.
    boolean areSingleWords = cells.stream().noneMatch(cell -> cell.contains(" "));
    return areSingleWords
        ? REMARK.matcher(String.join(" ", cells)).matches()
        : cells.stream().filter(REMARK.asMatchPredicate()).count() > 1;
  }
}
