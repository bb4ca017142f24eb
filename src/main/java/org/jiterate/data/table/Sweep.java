package org.jiterate.data.table;

import java.util.List;

/**
 * Follows x through a block, to tell whether it starts over. The columns have no roles yet, so x
 * may be either of the first two columns of numbers.
 */
final class Sweep {
  private final List<Span> spans;

  /** The values that one column has had. */
  private static final class Span {
    final int column;
    double first = Double.NaN;
    double last = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    boolean hasRisen;
    boolean hasFallen;

    Span(int column) {
      this.column = column;
    }

    double valueIn(List<String> cells) {
      return column < cells.size() ? Cells.number(cells.get(column), null) : Double.NaN;
    }

    void add(List<String> cells) {
      double value = valueIn(cells);
      if (!Double.isNaN(value)) {
        hasRisen |= value > last;
        hasFallen |= value < last;
        first = Double.isNaN(first) ? value : first;
        last = value;
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }

    boolean goesBeyond(List<String> cells) {
      double value = valueIn(cells);
      return (last >= first && value > greatest) || (last <= first && value < least);
    }

    boolean returnsToItsStart(List<String> cells) {
      return hasRisen != hasFallen && valueIn(cells) == first;
    }
  }

  Sweep(Shape shape) {
    // A single column has no x.
    int count = shape.numbers().cardinality() > 1 ? 2 : 0;
    spans = shape.numbers().stream().limit(count).mapToObj(Span::new).toList();
  }

  void add(List<String> cells) {
    spans.forEach(span -> span.add(cells));
  }

  /**
   * Returns whether a row takes the first column that varies beyond all its values so far, and
   * takes no column that has run one way back to its start.
   */
  boolean goesOnTo(List<String> cells) {
    if (spans.isEmpty()) {
      return false;
    }
    Span leading =
        spans.stream().filter(span -> span.least < span.greatest).findFirst().orElse(spans.get(0));
    return leading.goesBeyond(cells)
        && spans.stream().noneMatch(span -> span.returnsToItsStart(cells));
  }
}
