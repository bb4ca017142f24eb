package org.jiterate.data.table;

import java.util.List;

/**
 * Follows x through a block, to tell whether it starts over. The columns have no roles yet, so x is
 * taken to be the first column of numbers, or the second if the first never changes.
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

    Span(int column) {
      this.column = column;
    }

    double valueIn(List<String> cells) {
      return column < cells.size() ? Cells.number(cells.get(column), null) : Double.NaN;
    }

    void add(double value) {
      if (!Double.isNaN(value)) {
        first = Double.isNaN(first) ? value : first;
        last = value;
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }

    boolean varies() {
      return least < greatest;
    }

    boolean goesOnTo(double value) {
      return (last >= first && value > greatest) || (last <= first && value < least);
    }
  }

  Sweep(Shape shape) {
    // The last column of numbers is not x.
    int candidates = Math.min(2, shape.numbers().cardinality() - 1);
    spans = shape.numbers().stream().limit(candidates).mapToObj(Span::new).toList();
  }

  void add(List<String> cells) {
    for (Span span : spans) {
      span.add(span.valueIn(cells));
      if (span.varies()) {
        return;
      }
    }
  }

  /** Returns whether a row takes x beyond all its values so far, the way that it was going. */
  boolean goesOnTo(List<String> cells) {
    return spans.stream()
        .filter(Span::varies)
        .findFirst()
        .or(() -> spans.stream().findFirst())
        .filter(span -> span.goesOnTo(span.valueIn(cells)))
        .isPresent();
  }
}
