package org.jiterate.data.table;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.io.InputException;
import org.jiterate.io.LineReader;

/** Finds a file's layout from its start, and then streams its rows into columns. */
final class TableReader {
  private static final int LINES_EXAMINED = 2_000;
  private static final int CHARACTERS_EXAMINED = 4 << 20;
  private static final Pattern YAML = Pattern.compile("(?:in)?dependent_variables:.*");
  private static final Pattern YAML_ITEM = Pattern.compile("\\h*(?:- .*|.*:)");

  private final LineReader reader;
  private final TableFormat format;
  private final Predicate<String> isKnown;
  private final Blocks block;
  private final List<Column> columns = new ArrayList<>();
  private final IntStream.Builder lineNumbers = IntStream.builder();
  private final List<String> notes = new ArrayList<>();
  private final List<Line> footer = new ArrayList<>();
  private long mostRows;
  private int rows;
  private int comments;

  TableReader(LineReader reader, TableFormat format, Predicate<String> isKnown) {
    this.reader = reader;
    this.format = format;
    this.isKnown = isKnown;
    block = new Blocks(reader, format.block());
  }

  Table read() {
    List<Line> start = readStart();
    refuseYaml(start);
    Layout layout = Layout.find(reader.name(), start, format.separator(), isKnown);
    makeColumns(layout, start);
    noteLinesAbove(layout, start.subList(0, layout.firstRow()));
    start.subList(layout.firstRow(), start.size()).forEach(line -> take(line, layout.shape()));
    for (Line line = block.next(); line != null; line = block.next()) {
      take(line, layout.shape());
    }
    if (comments > 0) {
      notes.add("Comment lines among the data, skipped: " + comments + ".");
    }
    noteSkipped(footer, "below the data");
    if (reader.zerosSkipped() > 0) {
      notes.add("Zero bytes, skipped: " + reader.zerosSkipped() + ".");
    }
    boolean hepData =
        (block.hasQualifiers() && layout.shape().separator() == Separator.COMMA)
            || columns.stream().anyMatch(column -> column.name().matches(".+ LOW"));
    Consumer<Column> markCheck = checkMarks(layout.shape().separator());
    return new Table(
        reader.name(), columns, lineNumbers.build().toArray(), notes, hepData, markCheck);
  }

  /** Checks the complete columns, and returns the same check for any other. */
  private Consumer<Column> checkMarks(Separator separator) {
    if (format.decimalMark() != null) {
      return column -> {};
    }
    String source = reader.name();
    List<MarksSeen> marks = columns.stream().filter(Column::isComplete).map(Column::marks).toList();
    MarksSeen.check(source, marks, separator).ifPresent(notes::add);
    return column ->
        MarksSeen.check(
            source, Stream.concat(marks.stream(), Stream.of(column.marks())).toList(), separator);
  }

  private void refuseYaml(List<Line> start) {
    List<String> texts = start.stream().filter(line -> !line.isComment()).map(Line::text).toList();
    if (texts.stream().anyMatch(YAML.asMatchPredicate())
        || (reader.name().matches("(?i).*\\.ya?ml")
            && texts.stream().anyMatch(YAML_ITEM.asMatchPredicate()))) {
      throw new InputException(
          reader.name() + " is YAML, which is not read; save or download the table as CSV");
    }
  }

  private List<Line> readStart() {
    boolean more = true;
    while (more && reader.lineNumber() < format.skip()) {
      more = reader.readLine() != null;
    }
    List<Line> start = new ArrayList<>();
    long characters = 0;
    while (start.size() < LINES_EXAMINED && characters < CHARACTERS_EXAMINED) {
      Line line = block.next();
      if (line == null) {
        break;
      }
      start.add(line);
      characters += line.text().length();
    }
    return start;
  }

  private void makeColumns(Layout layout, List<Line> start) {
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
      throw mistake(
          start.get(layout.firstRow()), "more columns than the limit of " + Table.MAX_COLUMNS);
    }
    List<String> captions = layout.captions(start);
    for (int i = 0; i < names.size(); i++) {
      String caption = i < captions.size() ? captions.get(i) : "";
      columns.add(new Column(i + 1, names.get(i), caption, format.decimalMark()));
    }
    mostRows = Capacity.rows(names.size(), layout.shape().numbers().cardinality());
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
    if (++rows > mostRows) {
      throw mistake(line, Capacity.exceeded(columns.size(), shape.numbers().cardinality()));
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
