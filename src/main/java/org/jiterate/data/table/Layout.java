package org.jiterate.data.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How one table of a file is written.
 *
 * @param shape what its rows look like
 * @param header the line that names the columns
 * @param captions the cells of a line below the header, which may hold the units
 * @param above the lines between it and the start of the file, or the table before it
 * @param firstWholeRow the number of the first line that is a row with no mistake
 * @param weight how much it looks like a table, as {@link Run#weight} has it
 */
record Layout(
    Shape shape,
    Optional<Header> header,
    List<String> captions,
    List<Line> above,
    int firstWholeRow,
    double weight) {
  private static final Pattern TYPE =
      Pattern.compile("(?i)double|real|float\\d*|int(?:eger)?\\d*|long|char|string|date");

  static Layout of(
      Shape shape, List<Line> above, int firstWholeRow, double weight, Predicate<String> isKnown) {
    List<Line> candidates = above.stream().filter(line -> !line.isQualifier()).toList();
    Optional<Header> header = HeaderFinder.find(candidates, shape, isKnown);
    List<String> captions =
        header.map(found -> captions(found, candidates, shape)).orElse(List.of());
    return new Layout(shape, header, captions, above, firstWholeRow, weight);
  }

  /** The units follow the names, or a line of types as in IPAC's tables. */
  private static List<String> captions(Header header, List<Line> above, Shape shape) {
    return above.stream()
        .filter(line -> line.number() > header.line().number())
        .map(line -> Header.read(line, shape, name -> false))
        .dropWhile(below -> below.names().stream().allMatch(TYPE.asMatchPredicate()))
        .findFirst()
        .filter(units -> units.fits() && !Prose.isTitle(units.names()))
        .map(Header::names)
        .orElse(List.of());
  }

  /** A later block often has only a title, and shares the header of the first. */
  Layout orWithHeaderOf(Layout first) {
    long knownInFirst = first.header.map(Header::known).orElse(0L);
    boolean firstIsTitle = knownInFirst == 0 && first.header.filter(Header::isComment).isPresent();
    boolean hasOwn =
        header
            .filter(own -> own.known() >= Math.max(knownInFirst, own.isComment() ? 1 : 0))
            .isPresent();
    return hasOwn || firstIsTitle || first.header.isEmpty() || shape.width() != first.shape.width()
        ? this
        : new Layout(shape, first.header, first.captions, above, firstWholeRow, weight);
  }

  /** Returns whether this table's rows could go on from those of the first. */
  boolean canJoin(Layout first) {
    boolean hasOtherNames =
        header.filter(own -> own.known() > 0 || !own.isComment()).isPresent()
            && first.header.isPresent()
            && !names().equals(first.names());
    return !hasOtherNames
        && shape.separator() == first.shape.separator()
        && names().size() == first.names().size();
  }

  /** Returns whether the header, if there is one, names every column of numbers but the first. */
  boolean namesSuitTheRows() {
    List<String> names = names();
    return header.isEmpty()
        || (header.get().fits()
            && shape.numbers().stream().skip(1).noneMatch(i -> names.get(i).isEmpty()));
  }

  /** Returns a name for each column, which is empty where the file gives none. */
  List<String> names() {
    List<String> names = new ArrayList<>(header.map(Header::names).orElse(List.of()));
    names.subList(Shape.widthOf(names), names.size()).clear();
    while (names.size() < shape.width()) {
      names.add("");
    }
    return names;
  }
}
