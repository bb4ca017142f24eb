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
  private static final int VOTING_LINES = 20;

  /** The last two lines outvote all before them, and those outvote the last alone. */
  private static final double FADING = 0.7;

  static Shape of(Separator separator, List<String> cells) {
    BitSet numbers = new BitSet();
    for (int i = 0; i < cells.size(); i++) {
      numbers.set(i, Cells.isNumber(cells.get(i)));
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

  /**
   * Returns the shapes that suit the last lines, the best first. The last lines vote because a
   * preamble can be longer than the data.
   */
  static List<Shape> candidates(List<Line> lines, List<Separator> separators) {
    Map<Shape, Double> votes = new LinkedHashMap<>();
    double weight = 1;
    int voters = 0;
    for (int i = lines.size() - 1; i >= 0 && voters < VOTING_LINES; i--) {
      List<Shape> readings = readings(lines.get(i), separators);
      for (Shape shape : readings) {
        // A line with one number may be a title; it decides only where no row has more.
        votes.merge(shape, shape.numbers.cardinality() > 1 ? weight : weight / 100, Double::sum);
      }
      if (!readings.isEmpty()) {
        weight *= FADING;
        voters++;
      }
    }
    double most = votes.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    return votes.keySet().stream()
        .filter(shape -> votes.getOrDefault(shape, 0.0) > most / 2)
        .sorted(
            Comparator.comparing(Shape::separator)
                .thenComparing(shape -> -votes.getOrDefault(shape, 0.0)))
        .toList();
  }

  private static List<Shape> readings(Line line, List<Separator> separators) {
    List<Shape> readings = new ArrayList<>();
    for (Separator separator : line.isComment() ? List.<Separator>of() : separators) {
      List<String> cells = separator.split(line.text());
      Shape shape = of(separator, cells);
      if (!shape.numbers.isEmpty()
          && (separators.size() == 1 || cells.stream().noneMatch(Cells::isSeveralNumbers))) {
        readings.add(shape);
      }
    }
    return readings;
  }

  /** Returns whether the line has a number wherever a row has. */
  boolean isRow(Line line) {
    List<String> cells = separator.split(line.text());
    return !line.isComment()
        && (separator == Separator.SPACE ? cells.size() == width : cells.size() >= numbers.length())
        && numbers.stream().allMatch(i -> Cells.isNumber(cells.get(i)));
  }

  /** Returns whether the line may be a row with mistakes, and so must not pass for a title. */
  boolean resemblesRow(Line line) {
    List<String> cells = separator.split(line.text());
    List<String> due = numbers.stream().filter(i -> i < cells.size()).mapToObj(cells::get).toList();
    if (due.isEmpty()) {
      return false;
    }
    return Cells.isValue(due.get(0))
        || Cells.isSeveralNumbers(due.get(0))
        || (cells.size() >= width
            && (due.stream().anyMatch(Cells::isValue)
                || due.stream().allMatch(Cells::isSpoiltNumber)));
  }
}
