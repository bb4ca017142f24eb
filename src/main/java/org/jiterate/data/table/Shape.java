package org.jiterate.data.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a row of data looks like.
 *
 * @param separator what parts its cells
 * @param width how many cells it has, empty ones at the end aside
 * @param numbers which of them are numbers
 */
record Shape(Separator separator, int width, BitSet numbers) {
  /**
   * The shapes that suit some lines.
   *
   * @param shapes those that many of the lines have, the best first
   * @param share the share of the lines that have the commonest
   */
  record Vote(List<Shape> shapes, double share) {}

  static Shape of(Separator separator, List<String> cells) {
    BitSet numbers = new BitSet();
    for (int i = 0; i < cells.size(); i++) {
      numbers.set(i, Cells.isQuantity(cells.get(i)));
    }
    return new Shape(separator, widthOf(cells), numbers);
  }

  static int widthOf(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Counts the shapes of some lines. Of two that are as common, the later line's is better. */
  static Vote vote(List<Line> lines, List<Separator> separators) {
    Map<Shape, Integer> votes = new LinkedHashMap<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      readings(lines.get(i), separators).forEach(shape -> votes.merge(shape, 1, Integer::sum));
    }
    int most = votes.values().stream().max(Integer::compare).orElse(0);
    List<Shape> shapes =
        votes.keySet().stream()
            .filter(shape -> 2 * votes.getOrDefault(shape, 0) > most)
            .sorted(
                Comparator.comparing(Shape::separator)
                    .thenComparing(shape -> -votes.getOrDefault(shape, 0)))
            .toList();
    return new Vote(shapes, (double) most / lines.size());
  }

  /** A reading with one number counts only where no other finds more: 1,5 is two cells. */
  private static List<Shape> readings(Line line, List<Separator> separators) {
    List<Shape> readings = new ArrayList<>();
    for (Separator separator : separators) {
      List<String> cells = separator.split(line.text());
      Shape shape = of(separator, cells);
      if (!shape.numbers.isEmpty()
          && (separators.size() == 1 || cells.stream().noneMatch(Cells::isSeveralNumbers))) {
        readings.add(shape);
      }
    }
    List<Shape> richer =
        readings.stream().filter(shape -> shape.numbers.cardinality() > 1).toList();
    return richer.isEmpty() ? readings : richer;
  }

  /** Returns whether the line has a number wherever a row has. */
  boolean isRow(Line line) {
    List<String> cells = separator.split(line.text());
    return line.isContent()
        && hasEnough(cells)
        && numbers.stream().allMatch(i -> Cells.isQuantity(cells.get(i)));
  }

  /** Returns whether a line has the cells of a row, and no numbers beyond them. */
  private boolean suits(List<String> cells) {
    return hasEnough(cells)
        && cells.stream().skip(width).noneMatch(Cells::isNumber)
        && whereNumbersAreDue(cells).stream().noneMatch(Cells::isSeveralNumbers);
  }

  /** Returns whether the line has a number wherever a row has, and none beyond. */
  boolean isWholeRow(Line line) {
    return isRow(line) && suits(separator.split(line.text()));
  }

  /** Returns whether a line could be a row: it suits, or lacks fewer than half of the cells. */
  boolean mayBeARow(List<String> cells) {
    return suits(cells) || (cells.size() < width && 2 * cells.size() > width);
  }

  private boolean hasEnough(List<String> cells) {
    return separator == Separator.SPACE ? cells.size() == width : cells.size() >= numbers.length();
  }

  /** Returns whether a line has anything like numbers where a row has them. */
  boolean holdsValues(List<String> cells) {
    List<String> due = whereNumbersAreDue(cells);
    return due.stream().anyMatch(cell -> Cells.isValue(cell) || Cells.isSeveralNumbers(cell))
        || (hasEnough(cells) && due.stream().allMatch(Cells::isSpoiltNumber));
  }

  /**
   * Returns whether a line is text, and not a row with mistakes.
   *
   * @param standsApart whether an empty line parts it from the rows
   */
  boolean isText(List<String> cells, boolean standsApart) {
    if (startsAsNumbersDo(cells)) {
      return false;
    }
    boolean hasWords = whereNumbersAreDue(cells).stream().anyMatch(Cells::isWord);
    if (!holdsValues(cells)) {
      boolean isLabelWithBlanks = !numbers.get(0) && hasEnough(cells) && !hasWords;
      return !isLabelWithBlanks;
    }
    boolean isSentence =
        !hasEnough(cells) && 2 * cells.stream().filter(Cells::isValue).count() <= cells.size();
    if (Cells.startASetting(cells)) {
      return hasWords || !hasEnough(cells);
    }
    if (hasWords) {
      return standsApart || isSentence;
    }
    return standsApart && (isSentence || 2 * cells.size() <= width);
  }

  /**
   * Returns whether a line is like "Run 12" or "Total,6": a word where a row starts with a number,
   * and at most half of a row's numbers. It is text if it stands at either end of the rows.
   */
  boolean isLabelledValue(List<String> cells) {
    return numbers.get(0)
        && !cells.isEmpty()
        && cells.get(0).chars().noneMatch(Character::isDigit)
        && Cells.isWord(cells.get(0))
        && 2 * whereNumbersAreDue(cells).stream().filter(Cells::isValue).count()
            <= numbers.cardinality();
  }

  /** Spares nearly every row a closer look. */
  private boolean startsAsNumbersDo(List<String> cells) {
    for (int i = numbers.nextSetBit(0); i >= 0; i = numbers.nextSetBit(i + 1)) {
      String cell = i < cells.size() ? cells.get(i) : "";
      int first = cell.startsWith("-") ? 1 : 0;
      if (cell.length() <= first
          || !Character.isDigit(cell.charAt(first))
          || cell.indexOf(' ') >= 0) {
        return false;
      }
    }
    return true;
  }

  private List<String> whereNumbersAreDue(List<String> cells) {
    return numbers.stream().filter(i -> i < cells.size()).mapToObj(cells::get).toList();
  }
}
