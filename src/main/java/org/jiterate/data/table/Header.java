package org.jiterate.data.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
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

  /**
   * A comment is a remark if it has a small word, or begins or ends as titles do. Words such as
   * "fit" and "data" elsewhere may well be names.
   */
  private static final Pattern REMARK =
      Pattern.compile(
          "(?i)(?:.* )?(?:my|our|some|this|these|is|are|was|from|by|with|on|at|to)(?: .*)?"
              + "|(?:data|test|example|synthetic|simulated|generated|created|made) .*"
              + "|.* (?:data|dataset|file|table|results|measurements|experiment|example|test|law"
              + "|curve|points|values)");

  /** What follows these labels tells of the file, and does not name its columns. */
  private static final Pattern ABOUT_THE_FILE =
      Pattern.compile(
          "(?i)\\h*(?:author|source|title|date|sample|operator|comment|note|description|created"
              + "|ref|file|instrument|experiment|units?\\b).*:.*");

  private static final Pattern LIST_ITEM =
      Pattern.compile("(?i)\\h*(col(?:umn)?\\.?\\h*#?)?(\\d+)\\h*[-:=.)\\h]\\h*(\\S.*)");
  private static final Pattern EXPLANATION_OF_A_NAME = Pattern.compile("^([A-Z][A-Z\\d_]+) .*");
  private static final Pattern NUMBERING =
      Pattern.compile("^(?:\\d+:|\\(\\d+\\))(?=\\h*\\p{L})\\h*");
  private static final Pattern WITH_UNIT = Pattern.compile(".+[(\\[].*[)\\]]");

  private static final Pattern LABEL =
      Pattern.compile("^\\h*\\p{L}[\\p{L}_-]*(?: \\p{L}+)?\\h*:\\h+");

  /** SPEC's files have their names after "#L". */
  private static final Pattern SPEC_LABEL = Pattern.compile("^L ++(?![(\\[/])");

  private static final Pattern FRAMED = Pattern.compile("\\h*\\|(.*)\\|\\h*");
  private static final Pattern UNIT_APART = Pattern.compile("(?<=\\S) (?=[(\\[/])|(?<= /) ");
  private static final Pattern WIDE_GAP = Pattern.compile("\\t\\h*| \\h+");

  /** Returns the best of the lines just above the data. It does not fit only if nothing does. */
  static Optional<Header> find(List<Line> above, Shape shape, Predicate<String> isKnown) {
    Header best = null;
    long bestRank = 0;
    int searched = 0;
    List<Line> candidates = candidates(above);
    // Any line could name a single column, so only the nearest is taken to.
    int reach = shape.width() == 1 ? 1 : LINES_SEARCHED;
    for (int i = candidates.size() - 1; i >= 0 && searched < reach; i--) {
      Header candidate = read(candidates.get(i), shape, isKnown);
      long rank = candidate.rank(candidates.size() - i <= reach);
      if (rank > bestRank) {
        best = candidate;
        bestRank = rank;
      }
      searched += candidate.isComment() ? 0 : 1;
    }
    boolean mayBeOfAList = best == null || LIST_ITEM.matcher(best.line.text()).matches();
    Optional<Header> found = Optional.ofNullable(best);
    return mayBeOfAList ? listed(above, shape.width()).or(() -> found) : found;
  }

  /** Of several lines in a frame of bars, as IPAC's tables have, the first holds the names. */
  private static List<Line> candidates(List<Line> above) {
    List<Line> candidates = new ArrayList<>();
    boolean inFrame = false;
    for (Line line : above) {
      boolean framed = FRAMED.matcher(line.text()).matches();
      if (!(framed && inFrame) && (line.isContent() || line.hasLetters())) {
        candidates.add(line);
      }
      inFrame = framed;
    }
    return candidates;
  }

  boolean isComment() {
    return line.isComment();
  }

  /** Zero is for a title or a remark. A comment must know more names than another line, to win. */
  private long rank(boolean nearTheData) {
    if (!line.hasLetters() || isProse() || (line.isComment() && isListItem())) {
      return 0;
    }
    if (!fits) {
      boolean onlyNames = known >= 2 && 2 * known > Shape.widthOf(names);
      return onlyNames && !line.isComment() ? 3 : 0;
    }
    if (line.isComment()) {
      return known >= 2 ? 5 + 2 * known : rankAsComment(nearTheData);
    }
    return (mayBeUnits() ? 5 : 6) + 2 * known;
  }

  /** Units and types stand in brackets or repeat themselves, as names seldom do. */
  private boolean mayBeUnits() {
    List<String> cells = names.stream().filter(name -> !name.isEmpty()).toList();
    long plain = cells.stream().filter(cell -> !cell.matches("[(\\[].*|-+")).distinct().count();
    return 3 * plain <= 2L * cells.size();
  }

  private boolean isListItem() {
    Matcher item = LIST_ITEM.matcher(line.text());
    return item.matches() && item.group(1) != null;
  }

  private long rankAsComment(boolean nearTheData) {
    if (2 * known >= names.size()) {
      return 4;
    }
    boolean areNames =
        names.stream().allMatch(name -> name.matches("#|(?![(\\[]).*\\p{L}.*"))
            && !ABOUT_THE_FILE.matcher(line.text()).matches()
            && !LABEL.matcher(line.text()).replaceFirst("").matches(".*(?:: |=).*");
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
    // Names that commas or tabs part may have any words in them.
    boolean areSingleWords = names.stream().noneMatch(name -> name.contains(" "));
    return areSingleWords
        ? REMARK.matcher(String.join(" ", names)).matches()
        : names.stream().filter(REMARK.asMatchPredicate()).count() > 1;
  }

  /** Reads a list in comments, one column to a line, as in "# Column 2: flux" or "# 2 FLUX". */
  private static Optional<Header> listed(List<Line> above, int width) {
    List<String> names = new ArrayList<>();
    Line last = null;
    for (Line line : above) {
      Matcher item = LIST_ITEM.matcher(line.text());
      if (line.isComment()
          && line.hasWords()
          && item.matches()
          && item.group(2).equals(String.valueOf(names.size() + 1))) {
        String rest = item.group(3).strip();
        boolean isBare = item.group(1) == null;
        names.add(isBare ? EXPLANATION_OF_A_NAME.matcher(rest).replaceFirst("$1") : rest);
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
    List<String> names = new ArrayList<>(shape.separator().split(text));
    if (line.isComment() && names.size() > 1 && names.get(0).isEmpty()) {
      // The mark of the comment stands in a cell of its own: it heads the row numbers, if any.
      if (Shape.widthOf(names) == shape.width()) {
        names.set(0, "#");
      } else {
        names.remove(0);
      }
    }
    boolean fits = shape.separator() != Separator.SPACE && names.size() >= shape.width();
    boolean isOfSpec = line.isComment() && SPEC_LABEL.matcher(text).lookingAt();
    for (List<String> other : otherReadings(text, isOfSpec ? SPEC_LABEL : LABEL)) {
      if (!fits && other.size() == shape.width()) {
        names = other;
        fits = true;
      }
    }
    List<String> plain =
        names.stream()
            .map(name -> line.isComment() ? NUMBERING.matcher(name).replaceFirst("") : name)
            .toList();
    return new Header(
        line, plain, fits && !isTitle(line, plain, shape), plain.stream().filter(isKnown).count());
  }

  private static boolean isTitle(Line line, List<String> names, Shape shape) {
    long named = names.stream().filter(name -> !name.isEmpty()).count();
    boolean isSetting =
        line.isContent()
            && shape.numbers().stream()
                .anyMatch(i -> i < names.size() && Cells.isNumber(names.get(i)));
    return isSetting
        || named < Math.min(2, shape.numbers().cardinality())
        || (shape.width() == 1 && line.isHeading());
  }

  /** A header is often typed by hand, as in "Data: y x", "x, y" or "t (s) U (V)". */
  private static List<List<String>> otherReadings(String text, Pattern label) {
    List<List<String>> readings = new ArrayList<>();
    Matcher frame = FRAMED.matcher(text);
    if (frame.matches()) {
      // IPAC pads the names with dashes too.
      readings.add(
          Separator.BAR.split(frame.group(1).replaceAll("(?<=^|\\|)-++|(?<!-)-++(?=\\||$)", "")));
    }
    for (String form : List.of(label.matcher(text).replaceFirst(""), text)) {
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
