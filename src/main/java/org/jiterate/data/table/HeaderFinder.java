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
    /** A comment that has a word for each column. */
    WORDS,
    /** Known names, but not one for each column; the user is told so. */
    MISFIT,
    /** A line that is no comment, or a comment with several known names. */
    NAMES
  }

  private record Candidate(Header header, Claim claim) {
    static final Comparator<Candidate> ORDER =
        Comparator.comparing(Candidate::claim)
            .thenComparing(candidate -> candidate.header.known())
            .thenComparing(Candidate::looksLikeNames);

    private boolean looksLikeNames() {
      return claim == Claim.WORDS ? hasUnits(header) : !header.isComment() && !mayBeUnits(header);
    }
  }

  private HeaderFinder() {}

  /** Returns the line with the best claim, then with the most known names, then the nearest. */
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
      return header.fits() ? claimOfComment(header, isNearTheData) : Claim.NONE;
    }
    if (header.fits()) {
      return Claim.NAMES;
    }
    boolean mostlyKnown = header.known() >= 2 && 2 * header.known() > Shape.widthOf(header.names());
    return mostlyKnown ? Claim.MISFIT : Claim.NONE;
  }

  private static Claim claimOfComment(Header header, boolean isNearTheData) {
    if (header.known() >= 2) {
      return Claim.NAMES;
    }
    boolean isHalfKnown = 2 * header.known() >= header.names().size();
    return isHalfKnown || (isNearTheData && mayBeNames(header)) ? Claim.WORDS : Claim.NONE;
  }

  private static boolean mayBeNames(Header comment) {
    List<String> names = comment.names();
    boolean areWords = names.stream().allMatch(name -> name.matches("#|(?![(\\[]).*\\p{L}.*"));
    if (!areWords || comment.holdsSettings() || Prose.isAboutTheFile(comment.line())) {
      return false;
    }
    boolean onlyCount = names.stream().allMatch(name -> name.matches("(?i)col(?:umn)?_?\\d+"));
    return hasUnits(comment) || !(onlyCount || Prose.isRemark(names));
  }

  private static boolean hasUnits(Header header) {
    return header.names().stream().anyMatch(WITH_UNIT.asMatchPredicate());
  }

  /** Units and types stand in brackets or repeat themselves, as names seldom do. */
  private static boolean mayBeUnits(Header header) {
    List<String> cells = header.names().stream().filter(name -> !name.isEmpty()).toList();
    long plain = cells.stream().filter(cell -> !cell.matches("[(\\[].*|-+")).distinct().count();
    return 3 * plain <= 2L * cells.size();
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
