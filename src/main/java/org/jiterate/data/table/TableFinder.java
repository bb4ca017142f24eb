package org.jiterate.data.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the next table starts, and tells it from the stray numbers of a preamble or a
 * trailer. Numbers are stray if they are few beside the table and are not shaped as its rows are.
 * One that is shaped as a row is stray only if it stands in the midst of text.
 */
final class TableFinder {
  /** No more lines than this, one after another, are passed over if they might be rows. */
  private static final int MOST_STRAY_LINES = 4;

  private static final int ROWS_CHECKED = 50;

  private final Lookahead lines;
  private final List<Separator> separators;
  private final Predicate<String> isKnown;

  TableFinder(Lookahead lines, @Nullable Separator given, Predicate<String> isKnown) {
    this.lines = lines;
    this.separators = given == null ? List.of(Separator.values()) : List.of(given);
    this.isKnown = isKnown;
  }

  /** Returns the first table among the lines in sight. */
  Optional<Layout> first() {
    List<Run> runs = new ArrayList<>();
    for (Optional<Run> next = after(runs); next.isPresent(); next = after(runs)) {
      if (!runs.isEmpty() && hasQualifierBetween(runs.get(runs.size() - 1), next.get())) {
        break;
      }
      runs.add(next.get());
      if (next.get().weight() == Run.FULL_WEIGHT) {
        break;
      }
    }
    return runs.stream()
        .max(Comparator.comparingDouble(Run::weight))
        .flatMap(best -> runs.stream().filter(run -> isTableToo(run, best.weight())).findFirst())
        .map(table -> layout(runs.subList(0, runs.indexOf(table) + 1)));
  }

  /** Returns the table that follows another, among the lines in sight. */
  Optional<Layout> following(Layout previous) {
    if (lines.between(0, lines.afterComments(0)).stream().anyMatch(Line::isQualifier)) {
      return first();
    }
    List<Run> runs = new ArrayList<>();
    for (Optional<Run> next = after(runs); next.isPresent(); next = after(runs)) {
      Run run = next.get();
      runs.add(run);
      if (isTableToo(run, previous.weight()) || holdsRows(run, previous.shape())) {
        return Optional.of(layout(runs));
      }
    }
    return Optional.empty();
  }

  /** Returns whether a run is no stray numbers beside a table of this weight. */
  private boolean isTableToo(Run run, double weightOfTable) {
    Shape shape = run.shapes().get(0);
    boolean hasNamedColumns = shape.width() > 1 && followsAHeader(run.start(), shape);
    return run.isComparableTo(weightOfTable)
        || (run.weight() > MOST_STRAY_LINES && hasNamedColumns);
  }

  private Optional<Run> after(List<Run> runs) {
    return Run.next(lines, runs.isEmpty() ? 0 : runs.get(runs.size() - 1).end(), separators);
  }

  /** Each block of HEPData starts with qualifiers, and is a table however few numbers it has. */
  private boolean hasQualifierBetween(Run above, Run below) {
    return lines.between(above.end(), below.start()).stream().anyMatch(Line::isQualifier);
  }

  /** Returns the layout of the table that the last of these runs belongs to. */
  private Layout layout(List<Run> runs) {
    Run table = runs.get(runs.size() - 1);
    List<Layout> layouts = table.shapes().stream().map(shape -> layout(runs, shape)).toList();
    return layouts.stream()
        .filter(layout -> isRegular(layout, table))
        .findFirst()
        .orElse(layouts.get(0));
  }

  private Layout layout(List<Run> runs, Shape shape) {
    Run table = runs.get(runs.size() - 1);
    int first =
        runs.stream().filter(run -> holdsRows(run, shape)).findFirst().orElse(table).start();
    while (!shape.isWholeRow(lines.get(first))) {
      first++;
    }
    List<Line> above = lines.between(0, withDamagedRows(first, shape));
    return Layout.of(shape, above, lines.get(first).number(), table.weight(), isKnown);
  }

  /** Tells tabs that only line the columns up from tabs that each end a cell, and the like. */
  private boolean isRegular(Layout layout, Run table) {
    return layout.namesSuitTheRows()
        && lines.between(layout.above().size(), table.end()).stream()
            .limit(ROWS_CHECKED)
            .allMatch(line -> line.isComment() || layout.shape().isRow(line));
  }

  /** Returns whether a run holds rows of this shape that cannot pass for stray numbers. */
  private boolean holdsRows(Run run, Shape shape) {
    List<Line> members = lines.between(run.start(), run.end());
    if (members.stream().noneMatch(shape::isWholeRow)) {
      return false;
    }
    long rows =
        members.stream()
            .filter(line -> shape.mayBeARow(shape.separator().split(line.text())))
            .count();
    // Beside a single column, every number on a line of its own is shaped as a row.
    boolean few = rows <= (shape.width() == 1 ? MOST_STRAY_LINES : 1);
    if (!few || !followsOtherText(run.start(), shape)) {
      return true;
    }
    Line below = lines.peek(run.end());
    boolean hasTextBelow =
        below != null && shape.isText(shape.separator().split(below.text()), false);
    return !hasTextBelow && !lines.get(run.start() - 1).isHeading();
  }

  /** Returns whether the line above a place is text, but not a header for rows of this shape. */
  private boolean followsOtherText(int place, Shape shape) {
    return place > 0 && lines.get(place - 1).isContent() && !followsAHeader(place, shape);
  }

  private boolean followsAHeader(int place, Shape shape) {
    // Any line could name a single column, so only the very first one is taken to.
    boolean mayHaveHeader = shape.width() > 1 ? place > 0 : place == 1;
    return mayHaveHeader
        && lines.get(place - 1).hasLetters()
        && Header.read(lines.get(place - 1), shape, isKnown).fits();
  }

  /**
   * Goes up from the first whole row over rows with mistakes, which must not pass for a title.
   * Below other text, though, a line with quite another number of cells ends the preamble.
   */
  private int withDamagedRows(int firstWhole, Shape shape) {
    int top = firstWhole;
    int belowMisfits = firstWhole;
    for (int place = firstWhole - 1; place >= 0; place--) {
      Line line = lines.get(place);
      if (line.isContent()) {
        List<String> cells = shape.separator().split(line.text());
        boolean standsApart = lines.hasGap(place + 1, top);
        boolean isTitle = shape.isLabelledValue(cells) && !followsAHeader(place, shape);
        if (isTitle || !shape.holdsValues(cells) || shape.isText(cells, standsApart)) {
          break;
        }
        boolean allFit = top == belowMisfits && shape.mayBeARow(cells);
        belowMisfits = allFit ? place : belowMisfits;
        top = place;
      }
    }
    boolean areStray = belowMisfits - top <= MOST_STRAY_LINES && followsOtherText(top, shape);
    return areStray ? belowMisfits : top;
  }
}
