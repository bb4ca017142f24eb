package org.jiterate.data.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line that may name the columns.
 *
 * @param line the line
 * @param names its cells
 * @param fits whether it has a cell for every column
 * @param known how many of its names mean something to the fit
 */
record Header(Line line, List<String> names, boolean fits, long known) {
  /** A header can stand above units, or above a comment or two. */
  private static final int LINES_SEARCHED = 3;

  /** These make "y vs x" a title, and not three names. */
  private static final Set<String> PROSE =
      Set.of("vs", "vs.", "versus", "against", "and", "of", "for", "the", "=");

  /** These make "my own data" a remark, where a comment has no other sign of being a header. */
  private static final Set<String> REMARKS =
      Set.of(
          ("my our own some this these is are was from by with on at to data dataset datafile file"
                  + " table results measurements experiment example test synthetic simulated"
                  + " generated created made law curve lab fit straight linear points measured values sample")
              .split(" ", -1));

  private static final Pattern COLUMNS_LABEL =
      Pattern.compile("(?i)^\\h*(?:columns?|cols|fields|format):");
  private static final Pattern LIST_ITEM =
      Pattern.compile("(?i)\\h*col(?:umn)?\\.?\\h*#?(\\d+)\\h*[-:=.)\\h]\\h*(\\S.*)");
  private static final Pattern WITH_UNIT = Pattern.compile(".+[(\\[].*[)\\]]");
  private static final Pattern LABEL = Pattern.compile("^\\h*\\p{L}+:\\h+");
  private static final Pattern UNIT_APART = Pattern.compile("(?<=\\S) (?=[(\\[/])|(?<= /) ");
  private static final Pattern WIDE_GAP = Pattern.compile("\\t\\h*| \\h+");

  /** Returns the best of the lines just above the data. It does not fit only if nothing does. */
  static Optional<Header> find(List<Line> above, Shape shape, Predicate<String> isKnown) {
    Header best = null;
    long bestRank = 0;
    int searched = 0;
    for (int i = above.size() - 1; i >= 0 && searched < LINES_SEARCHED; i--) {
      Header candidate = read(above.get(i), shape, isKnown);
      long rank = candidate.rank(above.size() - i <= LINES_SEARCHED);
      if (rank > bestRank) {
        best = candidate;
        bestRank = rank;
      }
      searched += above.get(i).isComment() ? 0 : 1;
    }
    return best == null ? listed(above, shape.width()) : Optional.of(best);
  }

  /** Zero is for a title or a remark. A comment must know more names than another line, to win. */
  private long rank(boolean nearTheData) {
    if (isProse() || (line.isComment() && LIST_ITEM.matcher(line.text()).matches())) {
      return 0;
    }
    if (!fits) {
      boolean onlyNames = known >= 2 && 2 * known > Shape.widthOf(names);
      return onlyNames && !line.isComment() ? 3 : 0;
    }
    if (line.isComment()) {
      return known >= 2 ? 5 + 2 * known : rankAsComment(nearTheData);
    }
    boolean units = names.stream().allMatch(name -> name.isEmpty() || name.matches("[(\\[].*|-+"));
    return (units ? 5 : 6) + 2 * known;
  }

  private long rankAsComment(boolean nearTheData) {
    if (2 * known >= names.size()) {
      return 4;
    }
    boolean areNames =
        names.stream().allMatch(name -> name.matches("[^\\d(\\[].*") && name.matches(".*\\p{L}.*"))
            && !COLUMNS_LABEL.matcher(line.text()).replaceFirst("").matches(".*(?:: |=).*");
    if (!areNames || !nearTheData) {
      return 0;
    }
    if (names.stream().anyMatch(WITH_UNIT.asMatchPredicate())) {
      return 2;
    }
    if (isRemark() || names.stream().allMatch(name -> name.matches("(?i)col(?:umn)?_?\\d+"))) {
      return 0;
    }
    return known > 0 ? 2 : 1;
  }

  private boolean isRemark() {
    List<String> words = List.of(String.join(" ", names).toLowerCase(Locale.ROOT).split(" "));
    return words.stream().filter(REMARKS::contains).count() > (words.size() > names.size() ? 1 : 0);
  }

  /** Reads a list in comments, one column to a line, as in "# Column 2: flux (Jy)". */
  private static Optional<Header> listed(List<Line> above, int width) {
    List<String> names = new ArrayList<>();
    Line last = null;
    for (Line line : above) {
      Matcher item = LIST_ITEM.matcher(line.text());
      if (line.isComment()
          && item.matches()
          && item.group(1).equals(String.valueOf(names.size() + 1))) {
        names.add(item.group(2).strip());
        last = line;
      }
    }
    return last != null && names.size() == width && width > 1
        ? Optional.of(new Header(last, names, true, 0))
        : Optional.empty();
  }

  boolean isProse() {
    return names.stream().anyMatch(PROSE::contains);
  }

  static Header read(Line line, Shape shape, Predicate<String> isKnown) {
    String text = Normalizer.normalize(line.text(), Normalizer.Form.NFC);
    List<String> names = shape.separator().split(text);
    boolean fits = shape.separator() != Separator.SPACE && names.size() >= shape.width();
    for (List<String> other : otherReadings(text)) {
      if (!fits && other.size() == shape.width()) {
        names = other;
        fits = true;
      }
    }
    long named = names.stream().filter(name -> !name.isEmpty()).count();
    boolean isTitle = named < Math.min(2, shape.numbers().cardinality());
    return new Header(line, names, fits && !isTitle, names.stream().filter(isKnown).count());
  }

  /** A header is often typed by hand, as in "Data: y x", "x, y" or "t (s) U (V)". */
  private static List<List<String>> otherReadings(String text) {
    List<List<String>> readings = new ArrayList<>();
    for (String form : List.of(LABEL.matcher(text).replaceFirst(""), text)) {
      for (Separator separator : List.of(Separator.SEMICOLON, Separator.COMMA)) {
        readings.add(separator.split(form));
      }
      // A no-break space does not part cells, and comes back as a plain one.
      readings.add(Separator.SPACE.split(UNIT_APART.matcher(form).replaceAll("\u00A0")));
      readings.add(List.of(WIDE_GAP.split(form.strip(), -1)));
    }
    return readings;
  }
}
