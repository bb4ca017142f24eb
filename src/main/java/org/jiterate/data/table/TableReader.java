package org.jiterate.data.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jiterate.io.InputException;
import org.jiterate.io.LineReader;
import org.jiterate.io.Numbers;

/**
 * Reads a file in one pass. It is a preamble, one or more blocks of rows, and a trailer. A block
 * ends at a line of text; or at a new title in comments, if x then starts over.
 */
final class TableReader {
  private static final Pattern YAML = Pattern.compile("(?:in)?dependent_variables:.*");
  private static final Pattern YAML_ITEM = Pattern.compile("\\h*(?:- .*|.*:)");

  private final LineReader reader;
  private final TableFormat format;
  private final Lookahead lines;
  private final TableFinder finder;
  private final Blocks blocks;
  private final SkippedLines between = new SkippedLines("between the blocks");
  private final List<String> notes = new ArrayList<>();

  /** The text since the last row of a block. */
  private final SkippedLines trailer = new SkippedLines("below the data");

  TableReader(LineReader reader, TableFormat format, Predicate<String> isKnown) {
    this.reader = reader;
    this.format = format;
    lines = new Lookahead(reader);
    finder = new TableFinder(lines, format.separator(), isKnown);
    blocks = new Blocks(reader.name());
  }

  Table read() {
    Layout layout = chosenBlock();
    TableBuilder table = new TableBuilder(reader.name(), layout, format);
    noteLinesAbove(layout);
    int comments = readRows(layout, table::add);
    if (format.joinsBlocks()) {
      comments += joinOtherBlocks(layout, table);
    } else if (format.block() == null) {
      refuseOtherBlocks(layout);
    }
    if (comments > 0) {
      notes.add("Comment lines among the data, skipped: " + comments + ".");
    }
    between.note().ifPresent(notes::add);
    trailer.note().ifPresent(notes::add);
    if (reader.zerosSkipped() > 0) {
      notes.add("Zero bytes, skipped: " + reader.zerosSkipped() + ".");
    }
    return table.build(notes, lines.hasQualifiers());
  }

  private Layout chosenBlock() {
    Layout layout = firstBlock();
    int chosen = format.block() == null ? 1 : format.block();
    while (blocks.count() < chosen) {
      passOverRows(layout);
      layout = blockAfter(layout).orElseThrow(() -> blocks.noSuchBlock(chosen));
    }
    trailer.clear();
    return layout;
  }

  private Layout firstBlock() {
    boolean more = true;
    while (more && reader.lineNumber() < format.skip()) {
      more = reader.readLine() != null;
    }
    Optional<Layout> found = finder.first();
    refuseYaml(lines.between(0, lines.seen()));
    Layout layout =
        found.orElseThrow(
            () ->
                new InputException(
                    reader.name() + (lines.seen() == 0 ? " is empty" : " has no row of numbers")));
    blocks.add(layout);
    return layout;
  }

  private void refuseYaml(List<Line> start) {
    List<String> texts = start.stream().filter(Line::isContent).map(Line::text).toList();
    if (texts.stream().anyMatch(YAML.asMatchPredicate())
        || (reader.name().matches("(?i).*\\.ya?ml")
            && texts.stream().anyMatch(YAML_ITEM.asMatchPredicate()))) {
      throw new InputException(
          reader.name() + " is YAML, which is not read; save or download the table as CSV");
    }
  }

  /** Finds the next block, or else takes the rest of the file as the trailer. */
  private Optional<Layout> blockAfter(Layout previous) {
    while (lines.peek(0) != null) {
      Optional<Layout> found = finder.following(previous);
      if (found.isPresent()) {
        Layout layout = found.get().orWithHeaderOf(blocks.first());
        blocks.add(layout);
        return Optional.of(layout);
      }
      // A table may start just before the lines go out of sight, so half are looked at again.
      int passed = lines.hasEnded() ? lines.seen() : (lines.seen() + 1) / 2;
      lines.between(0, passed).forEach(trailer::add);
      lines.drop(passed);
    }
    return Optional.empty();
  }

  private void refuseOtherBlocks(Layout first) {
    for (Optional<Layout> next = blockAfter(first); next.isPresent(); ) {
      passOverRows(next.get());
      next = blockAfter(next.get());
    }
    if (blocks.count() > 1) {
      throw blocks.question();
    }
  }

  private int joinOtherBlocks(Layout first, TableBuilder table) {
    int comments = 0;
    for (Optional<Layout> next = blockAfter(first); next.isPresent(); ) {
      Layout layout = next.get();
      if (!layout.canJoin(first)) {
        throw InputException.at(
            reader.name(),
            layout.firstWholeRow(),
            "--join-blocks: block %s has other columns than the first; choose one with --block"
                .formatted(blocks.count()));
      }
      layout.above().forEach(between::add);
      trailer.clear();
      comments += readRows(layout, table::add);
      next = blockAfter(layout);
    }
    notes.add("Joined " + Numbers.count(blocks.count(), "block") + ".");
    return comments;
  }

  private void passOverRows(Layout layout) {
    readRows(layout, (line, cells) -> {});
  }

  /** Hands over the rows of the block that is ahead, and returns how many comments it holds. */
  private int readRows(Layout layout, BiConsumer<Line, List<String>> taker) {
    Shape shape = layout.shape();
    Sweep sweep = new Sweep(shape);
    int comments = 0;
    lines.drop(layout.above().size());
    while (lines.peek(0) != null) {
      int place = lines.afterComments(0);
      Line line = lines.peek(place);
      if (line != null) {
        List<String> cells = shape.separator().split(line.text());
        boolean hasBegun = line.number() > layout.firstWholeRow();
        if (hasBegun && endsBlock(place, cells, shape, sweep)) {
          break;
        }
        sweep.add(cells);
        taker.accept(line, cells);
      }
      comments += place;
      lines.drop(line == null ? place : place + 1);
    }
    return comments;
  }

  /** Judges the line at a place, above which there are only comments. */
  private boolean endsBlock(int place, List<String> cells, Shape shape, Sweep sweep) {
    return shape.isText(cells, lines.hasGap(0, place))
        || (shape.isLabelledValue(cells) && !hasRowBelow(place, shape))
        || (lines.hasNewTitle(0, place) && !sweep.goesOnTo(cells));
  }

  private boolean hasRowBelow(int place, Shape shape) {
    Line below = lines.peek(lines.afterComments(place + 1));
    return below != null && shape.isWholeRow(below);
  }

  private void noteLinesAbove(Layout layout) {
    int header = layout.header().map(found -> found.line().number()).orElse(Integer.MAX_VALUE);
    SkippedLines aboveHeader = new SkippedLines("above the table");
    SkippedLines belowHeader = new SkippedLines("below the header");
    for (Line line : layout.above()) {
      if (line.number() != header) {
        (line.number() < header ? aboveHeader : belowHeader).add(line);
      }
    }
    aboveHeader.note().ifPresent(notes::add);
    belowHeader.note().ifPresent(notes::add);
  }
}
