package org.jiterate.data;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jiterate.io.InputException;
import org.jiterate.io.LineReader;

/** Finds a file's layout from its start, and then streams its rows into columns. */
final class TableReader {
  private static final int LINES_EXAMINED = 2_000;
  private static final int CHARACTERS_EXAMINED = 4 << 20;

  private final LineReader reader;
  private final TableFormat format;
  private final Set<String> mentioned;
  private final List<Column> columns = new ArrayList<>();
  private final IntStream.Builder lineNumbers = IntStream.builder();
  private final List<String> notes = new ArrayList<>();
  private final List<Line> footer = new ArrayList<>();
  private int rows;
  private int comments;

  TableReader(LineReader reader, TableFormat format, Set<String> mentioned) {
    this.reader = reader;
    this.format = format;
    this.mentioned = mentioned;
  }

  Table read() {
    List<Line> start = readStart();
    Layout layout =
        Layout.find(
            reader.name(), start, format.separator(), name -> Spellings.isKnown(name, mentioned));
    makeColumns(layout, start.get(layout.firstRow()));
    noteLinesAbove(layout, start.subList(0, layout.firstRow()));
    start.subList(layout.firstRow(), start.size()).forEach(line -> take(line, layout.shape()));
    for (Line line = Line.read(reader); line != null; line = Line.read(reader)) {
      take(line, layout.shape());
    }
    if (comments > 0) {
      notes.add("Comment lines among the data, skipped: " + comments + ".");
    }
    noteSkipped(footer, "below the data");
    if (format.decimalMark() == null) {
      List<MarksSeen> marks = columns.stream().flatMap(column -> column.marks().stream()).toList();
      MarksSeen.check(reader.name(), marks, layout.shape().separator()).ifPresent(notes::add);
    }
    return new Table(reader.name(), columns, lineNumbers.build().toArray(), notes);
  }

  private List<Line> readStart() {
    boolean more = true;
    while (more && reader.lineNumber() < format.skip()) {
      more = reader.readLine() != null;
    }
    List<Line> lines = new ArrayList<>();
    long characters = 0;
    while (lines.size() < LINES_EXAMINED && characters < CHARACTERS_EXAMINED) {
      Line line = Line.read(reader);
      if (line == null) {
        break;
      }
      lines.add(line);
      characters += line.text().length();
    }
    return lines;
  }

  private void makeColumns(Layout layout, Line firstRow) {
    Optional<Header> misfit = layout.header().filter(header -> !header.fits());
    if (misfit.isPresent()) {
      throw mistake(
          misfit.get().line(),
          "the header has %s names, but the rows have %s cells%s"
              .formatted(
                  Shape.widthOf(misfit.get().names()),
                  layout.shape().width(),
                  commaHint(layout.shape())));
    }
    List<String> names = layout.names();
    if (names.size() > Table.MAX_COLUMNS) {
      throw mistake(firstRow, "more columns than the limit of " + Table.MAX_COLUMNS);
    }
    for (String name : names) {
      columns.add(new Column(reader.name(), columns.size() + 1, name, format.decimalMark()));
    }
  }

  private void noteLinesAbove(Layout layout, List<Line> above) {
    int header = layout.header().map(found -> found.line().number()).orElse(Integer.MAX_VALUE);
    List<Line> text = above.stream().filter(line -> !line.isComment()).toList();
    noteSkipped(text.stream().filter(line -> line.number() < header).toList(), "above the table");
    noteSkipped(text.stream().filter(line -> line.number() > header).toList(), "below the header");
  }

  private void noteSkipped(List<Line> lines, String where) {
    if (lines.size() == 1) {
      String text = quote(lines.get(0).text().strip().replaceAll("\\p{Cc}", " "));
      notes.add("Skipped line " + lines.get(0).number() + " " + where + ": " + text + ".");
    } else if (!lines.isEmpty()) {
      int last = lines.get(lines.size() - 1).number();
      notes.add("Skipped lines " + lines.get(0).number() + " to " + last + " " + where + ".");
    }
  }

  private void take(Line line, Shape shape) {
    if (line.isComment()) {
      comments++;
      return;
    }
    List<String> cells = shape.separator().split(line.text());
    if (isProse(line, cells, shape) && footer.size() < LINES_EXAMINED) {
      footer.add(line);
      return;
    }
    if (!footer.isEmpty()) {
      throw mistake(
          footer.get(0),
          quote(footer.get(0).text().strip())
              + " is text among the data; start it with #, or pass over what is above with --skip");
    }
    checkWidth(line, cells, shape);
    if (++rows > Table.MAX_ROWS || (long) rows * columns.size() > Table.MAX_CELLS) {
      throw mistake(
          line, "past the limit of " + Table.MAX_ROWS + " rows or " + Table.MAX_CELLS + " cells");
    }
    lineNumbers.add(line.number());
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(line.number(), i < cells.size() ? cells.get(i) : "");
    }
  }

  /** Words with no digit, where a row of this table would start with a number. */
  private static boolean isProse(Line line, List<String> cells, Shape shape) {
    return shape.numbers().get(0)
        && line.text().chars().noneMatch(Character::isDigit)
        && cells.stream().noneMatch(Cells::isValue)
        && line.text().chars().anyMatch(Character::isLetter);
  }

  private void checkWidth(Line line, List<String> cells, Shape shape) {
    int width = Shape.widthOf(cells);
    if (width > columns.size()) {
      throw mistake(line, width + " cells, but the table has " + columns.size() + commaHint(shape));
    }
    int fewest = shape.separator() == Separator.SPACE ? columns.size() : shape.numbers().length();
    if (cells.size() < fewest) {
      throw mistake(
          line,
          "a cell is missing or empty: %s has %s of %s"
              .formatted(quote(line.text().strip()), cells.size(), columns.size()));
    }
  }

  private static String commaHint(Shape shape) {
    return shape.separator() == Separator.COMMA
        ? "; numbers with commas need quotes, or another separator"
        : "";
  }

  private InputException mistake(Line line, String message) {
    return InputException.at(reader.name(), line.number(), message);
  }
}
