package org.jiterate.data.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's table starts, and how it is written.
 *
 * @param shape what its rows look like
 * @param header the line that names the columns
 * @param firstRow the index of the first row among the lines examined
 */
record Layout(Shape shape, Optional<Header> header, int firstRow) {
  private static final int ROWS_CHECKED = 50;

  /** Finds the layout from the start of a file. */
  static Layout find(
      String source, List<Line> lines, @Nullable Separator given, Predicate<String> isKnown) {
    List<Layout> layouts =
        Shape.candidates(lines, given == null ? List.of(Separator.values()) : List.of(given))
            .stream()
            .map(shape -> of(shape, lines, isKnown))
            .toList();
    if (layouts.isEmpty()) {
      throw new InputException(source + (lines.isEmpty() ? " is empty" : " has no row of numbers"));
    }
    return layouts.stream()
        .filter(layout -> layout.isRegular(lines))
        .findFirst()
        .orElse(layouts.get(0));
  }

  private static Layout of(Shape shape, List<Line> lines, Predicate<String> isKnown) {
    int first = 0;
    while (!shape.isRow(lines.get(first))) {
      first++;
    }
    for (int i = first - 1; i >= 0; i--) {
      if (!lines.get(i).isComment()) {
        if (!shape.resemblesRow(lines.get(i))) {
          break;
        }
        first = i;
      }
    }
    return new Layout(shape, Header.find(lines.subList(0, first), shape, isKnown), first);
  }

  /** Tells tabs that only line the columns up from tabs that each end a cell, and the like. */
  private boolean isRegular(List<Line> lines) {
    BitSet numbers = shape.numbers();
    List<String> names = names();
    return header.map(Header::fits).orElse(true)
        && (header.isEmpty() || numbers.stream().skip(1).noneMatch(i -> names.get(i).isEmpty()))
        && lines.stream()
            .skip(firstRow)
            .limit(ROWS_CHECKED)
            .allMatch(line -> line.isComment() || shape.isRow(line));
  }

  /** Returns the cells of the line below the header, if it may hold the units. */
  List<String> captions(List<Line> lines) {
    int below = header.map(found -> lines.indexOf(found.line()) + 1).orElse(firstRow);
    if (below >= firstRow) {
      return List.of();
    }
    Header units = Header.read(lines.get(below), shape, name -> false);
    return units.fits() && !units.isProse() ? units.names() : List.of();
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
