package org.jiterate.data.table;

import static org.jiterate.io.InputException.quote;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jiterate.io.InputException;
import org.jspecify.annotations.Nullable;

/** The points and commas in a column's numbers: the evidence on whether 1,234 is about 1. */
final class MarksSeen {
  private Column.@Nullable Cell firstPoint;
  private Column.@Nullable Cell firstComma;
  private boolean hasCertainFraction;
  private boolean hasWholeNumber;

  void add(int line, String cell) {
    boolean point = cell.indexOf('.') >= 0;
    if (!point && cell.indexOf(',') < 0) {
      hasWholeNumber = true;
      return;
    }
    if (point && firstPoint == null) {
      firstPoint = new Column.Cell(line, cell);
    } else if (!point && firstComma == null) {
      firstComma = new Column.Cell(line, cell);
    }
    hasCertainFraction =
        hasCertainFraction || !Cells.isGrouped(cell, point ? DecimalMark.COMMA : DecimalMark.POINT);
  }

  /** Refuses a table in which a mark may group thousands; returns a note where that is unlikely. */
  static Optional<String> check(String source, List<MarksSeen> columns, Separator separator) {
    Optional<Column.Cell> point =
        columns.stream().map(seen -> seen.firstPoint).filter(Objects::nonNull).findFirst();
    Optional<Column.Cell> comma =
        columns.stream().map(seen -> seen.firstComma).filter(Objects::nonNull).findFirst();
    if (point.isPresent() && comma.isPresent()) {
      throw InputException.at(
          source,
          comma.get().line(),
          "%s has a comma, but %s in line %s has a point; if one groups thousands, name the other"
                  .formatted(
                      quote(comma.get().text()), quote(point.get().text()), point.get().line())
              + " with --decimal");
    }
    // Semicolons come from places where the decimal mark is a comma.
    boolean semicolons = separator == Separator.SEMICOLON;
    Optional<Column.Cell> doubtful = semicolons && comma.isEmpty() ? point : comma;
    if (doubtful.isEmpty() || columns.stream().anyMatch(seen -> seen.hasCertainFraction)) {
      return Optional.empty();
    }
    String text = quote(doubtful.get().text());
    if (!semicolons || columns.stream().anyMatch(MarksSeen::mixesWholeAndMarked)) {
      throw InputException.at(
          source,
          doubtful.get().line(),
          text + " is ambiguous, as its mark may group thousands; give --decimal comma or point");
    }
    return Optional.of(text + " is read as a decimal fraction; --decimal can change that.");
  }

  private boolean mixesWholeAndMarked() {
    return hasWholeNumber && (firstPoint != null || firstComma != null);
  }
}
