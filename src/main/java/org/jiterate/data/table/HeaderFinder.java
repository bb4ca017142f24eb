package org.jiterate.data.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Chooses the header among the lines above a table. */
final class HeaderFinder {
  /** A header can stand above units, or above a comment or two. */
  private static final int LINES_SEARCHED = 3;

  private static final Pattern LIST_ITEM =
      Pattern.compile("(?i)\\h*(col(?:umn)?\\.?\\h*#?)?(\\d+)\\h*[-:=.)\\h]\\h*(\\S.*)");
  private static final Pattern EXPLANATION_OF_A_NAME = Pattern.compile("^([A-Z][A-Z\\d_]+) .*");
  private static final Pattern WITH_UNIT = Pattern.compile(".+[(\\[].*[)\\]]");

  /** How good a line's claim is, from the worst to the best. */
  private enum Claim {
    /** A title or a remark. */
    NONE,
    /** A comment near the data that has a word for each column. */
    WORDS,
    /** The same, with a unit or a name that the fit knows. */
    LIKELY_NAMES,
    /** Known names, but not one for each column; the user is told so. */
    MISFIT,
    /** A comment anywhere above, half of whose names are known. */
    HALF_KNOWN,
    /** A line that is no comment, or a comment with several known names. */
    NAMES
  }

  private record Candidate(Header header, Claim claim) {
    /** Known names decide between lines of names; and then a comment or units come last. */
    static final Comparator<Candidate> ORDER =
        Comparator.comparing(Candidate::claim)
            .thenComparing(it -> it.claim == Claim.NAMES ? it.header.known() : 0)
            .thenComparing(it -> it.claim == Claim.NAMES && isPlainHeader(it.header));
  }

  private HeaderFinder() {}

  /** Returns the line with the best claim, and of equals the nearest to the data. */
  static Optional<Header> find(List<Line> above, Shape shape, Predicate<String> isKnown) {
    List<Line> lines = worthReading(above);
    // Any line could name a single column, so only the nearest is taken to.
    int reach = shape.width() == 1 ? 1 : LINES_SEARCHED;
    List<Candidate> candidates = new ArrayList<>();
    int searched = 0;
    for (int i = lines.size() - 1; i >= 0 && searched < reach; i--) {
      Header header = Header.read(lines.get(i), shape, isKnown);
      candidates.add(new Candidate(header, claim(header, lines.size() - i <= reach)));
      searched += header.isComment() ? 0 : 1;
    }
    Optional<Header> best =
        candidates.stream()
            .filter(candidate -> candidate.claim != Claim.NONE)
            .reduce((near, far) -> Candidate.ORDER.compare(far, near) > 0 ? far : near)
            .map(Candidate::header);
    boolean mayBeOfAList = best.isEmpty() || LIST_ITEM.matcher(best.get().line().text()).matches();
    return mayBeOfAList ? listed(above, shape.width()).or(() -> best) : best;
  }

  /** Of several lines in a frame of bars, as IPAC's tables have, the first holds the names. */
  private static List<Line> worthReading(List<Line> above) {
    List<Line> lines = new ArrayList<>();
    boolean inFrame = false;
    for (Line line : above) {
      boolean framed = Header.isFramed(line);
      if (!(framed && inFrame) && (line.isContent() || line.hasLetters())) {
        lines.add(line);
      }
      inFrame = framed;
    }
    return lines;
  }

  private static Claim claim(Header header, boolean isNearTheData) {
    if (!header.line().hasLetters() || Prose.isTitle(header.names())) {
      return Claim.NONE;
    }
    if (header.isComment()) {
      boolean mayBeHeader = header.fits() && !describesOneColumn(header.line());
      return mayBeHeader ? claimOfComment(header, isNearTheData) : Claim.NONE;
    }
    if (header.fits()) {
      return Claim.NAMES;
    }
    boolean mostlyKnown = header.known() >= 2 && 2 * header.known() > Shape.widthOf(header.names());
    return mostlyKnown ? Claim.MISFIT : Claim.NONE;
  }

  private static Claim claimOfComment(Header header, boolean isNearTheData) {
    List<String> names = header.names();
    if (header.known() >= 2) {
      return Claim.NAMES;
    }
    if (2 * header.known() >= names.size()) {
      return Claim.HALF_KNOWN;
    }
    boolean areWords = names.stream().allMatch(name -> name.matches("#|(?![(\\[]).*\\p{L}.*"));
    if (!areWords
        || !isNearTheData
        || header.holdsSettings()
        || Prose.isAboutTheFile(header.line())) {
      return Claim.NONE;
    }
    if (names.stream().anyMatch(WITH_UNIT.asMatchPredicate())) {
      return Claim.LIKELY_NAMES;
    }
    boolean onlyCounts = names.stream().allMatch(name -> name.matches("(?i)col(?:umn)?_?\\d+"));
    if (onlyCounts || Prose.isRemark(names)) {
      return Claim.NONE;
    }
    return header.known() > 0 ? Claim.LIKELY_NAMES : Claim.WORDS;
  }

  /** Units and types stand in brackets or repeat themselves, as names seldom do. */
  private static boolean isPlainHeader(Header header) {
    List<String> cells = header.names().stream().filter(name -> !name.isEmpty()).toList();
    long plain = cells.stream().filter(cell -> !cell.matches("[(\\[].*|-+")).distinct().count();
    boolean mayBeUnits = 3 * plain <= 2L * cells.size();
    return !header.isComment() && !mayBeUnits;
  }

  private static boolean describesOneColumn(Line comment) {
    Matcher item = LIST_ITEM.matcher(comment.text());
    return item.matches() && item.group(1) != null;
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
}
