package org.jiterate.data.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line that may name the columns, parted into one name for each if that can be done.
 *
 * @param line the line
 * @param names its cells
 * @param fits whether it has a cell for every column
 * @param known how many of its names mean something to the fit
 */
record Header(Line line, List<String> names, boolean fits, long known) {
  /** Spares a line of megabytes, such as an embedded image, from being read in every way. */
  private static final long LONGEST_NAME = 20_000;

  /**
   * What may stand before the names: a few words and a colon, "columns =", or the mark of a comment
   * that is not among the usual ones, such as ";" or SPEC's "#L".
   */
  private static final Pattern LABEL =
      Pattern.compile(
          "^\\h*(?:\\p{L}[\\w\\p{L}-]*+(?: [\\w\\p{L}]++){0,3}\\h*:\\h"
              + "|(?i:col(?:umn)?s|variables|fields|names)\\h*="
              + "|[;'@>\\\\]\\h)\\h*"
              + "|^L ++(?![(\\[/])");

  /** As in "1:time 2:flux" or "(1) time (2) flux". */
  private static final Pattern NUMBERING =
      Pattern.compile("(?<=^|[\\h,;])(?:\\d++:|\\(\\d++\\))\\h*+(?=\\p{L})");

  private static final Pattern FRAMED = Pattern.compile("\\h*\\|(.*)\\|\\h*");
  private static final Pattern PADDING_DASHES = Pattern.compile("(?<=^|\\|)-++|(?<!-)-++(?=\\||$)");
  private static final Pattern UNIT_APART = Pattern.compile("(?<=\\S) (?=[(\\[/])|(?<= /) ");
  private static final Pattern WIDE_GAP = Pattern.compile("\\t\\h*| \\h+");

  static Header read(Line line, Shape shape, Predicate<String> isKnown) {
    if (line.text().length() > LONGEST_NAME * shape.width()) {
      return new Header(line, List.of(), false, 0);
    }
    String text = withoutNumbering(line);
    List<String> names = partedAsTheRows(text, line.isComment(), shape);
    boolean fits = shape.separator() != Separator.SPACE && names.size() >= shape.width();
    for (List<String> other : otherReadings(text)) {
      if (!fits && other.size() == shape.width()) {
        names = other;
        fits = true;
      }
    }
    long known = names.stream().filter(isKnown).count();
    return new Header(line, List.copyOf(names), fits && !isTitle(line, names, shape), known);
  }

  boolean isComment() {
    return line.isComment();
  }

  /** Returns whether a line stands between bars, as the header of an IPAC table does. */
  static boolean isFramed(Line line) {
    return FRAMED.matcher(line.text()).matches();
  }

  /** Returns whether more than its label has a colon or an equals sign, as a list of settings. */
  boolean holdsSettings() {
    return LABEL.matcher(withoutNumbering(line)).replaceFirst("").matches(".*(?:: |=).*");
  }

  private static String withoutNumbering(Line line) {
    String text = Normalizer.normalize(line.text(), Normalizer.Form.NFC);
    boolean isNumbered = line.isComment() && NUMBERING.matcher(text).results().count() > 1;
    return isNumbered ? NUMBERING.matcher(text).replaceAll("") : text;
  }

  private static List<String> partedAsTheRows(String text, boolean isComment, Shape shape) {
    List<String> names = new ArrayList<>(shape.separator().split(text));
    if (isComment && names.size() > 1 && names.get(0).isEmpty()) {
      // The mark of the comment stands in a cell of its own: it heads the row numbers, if any.
      if (Shape.widthOf(names) == shape.width()) {
        names.set(0, "#");
      } else {
        names.remove(0);
      }
    }
    return names;
  }

  /** A header is often typed by hand, as in "Data: y x", "x, y" or "t (s) U (V)". */
  private static List<List<String>> otherReadings(String text) {
    List<List<String>> readings = new ArrayList<>();
    Matcher frame = FRAMED.matcher(text);
    if (frame.matches()) {
      readings.add(Separator.BAR.split(PADDING_DASHES.matcher(frame.group(1)).replaceAll("")));
    }
    for (String form : List.of(LABEL.matcher(text).replaceFirst(""), text)) {
      readings.add(Separator.SEMICOLON.split(form));
      readings.add(Separator.COMMA.split(form));
      // A no-break space does not part cells, and comes back as a plain one.
      readings.add(Separator.SPACE.split(UNIT_APART.matcher(form).replaceAll("\u00A0")));
      readings.add(List.of(WIDE_GAP.split(form.strip(), -1)));
      readings.add(Separator.BAR.split(form));
    }
    return readings;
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
}
