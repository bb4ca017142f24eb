package org.jiterate.data.table;

import static org.jiterate.io.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jiterate.io.InputException;

/** Gathers the rows of one table into columns, and refuses those that do not fit. */
final class TableBuilder {
  private final String source;
  private final Layout layout;
  private final TableFormat format;
  private final List<Column> columns = new ArrayList<>();
  private final IntStream.Builder lineNumbers = IntStream.builder();
  private final long mostRows;
  private int rows;

  TableBuilder(String source, Layout layout, TableFormat format) {
    this.source = source;
    this.layout = layout;
    this.format = format;
    Optional<Header> misfit = layout.header().filter(header -> !header.fits());
    if (misfit.isPresent()) {
      throw mistake(
          misfit.get().line(),
          "the header has %s names, but the rows have %s cells%s"
              .formatted(Shape.widthOf(misfit.get().names()), layout.shape().width(), commaHint()));
    }
    List<String> names = layout.names();
    if (names.size() > Table.MAX_COLUMNS) {
      throw InputException.at(
          source, layout.firstWholeRow(), "more columns than the limit of " + Table.MAX_COLUMNS);
    }
    for (int i = 0; i < names.size(); i++) {
      String caption = i < layout.captions().size() ? layout.captions().get(i) : "";
      columns.add(new Column(i + 1, names.get(i), caption, format));
    }
    mostRows = Capacity.rows(names.size(), layout.shape().numbers().cardinality());
  }

  void add(Line line, List<String> cells) {
    checkWidth(line, cells);
    if (++rows > mostRows) {
      throw mistake(
          line, Capacity.exceeded(columns.size(), layout.shape().numbers().cardinality()));
    }
    lineNumbers.add(line.number());
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(line.number(), i < cells.size() ? cells.get(i) : "");
    }
  }

  Table build(List<String> notesSoFar, boolean hasQualifiers) {
    boolean hepData =
        (hasQualifiers && layout.shape().separator() == Separator.COMMA)
            || columns.stream().anyMatch(column -> column.name().matches(".+ LOW"));
    List<String> notes = new ArrayList<>(notesSoFar);
    Consumer<Column> markCheck = checkMarks(notes::add);
    return new Table(source, columns, lineNumbers.build().toArray(), notes, hepData, markCheck, 0);
  }

  /** Checks the complete columns, and returns the same check for any other. */
  private Consumer<Column> checkMarks(Consumer<String> notes) {
    if (format.decimalMark() != null) {
      return column -> {};
    }
    // The check outlives this builder, and must not keep it in memory.
    String name = source;
    Separator separator = layout.shape().separator();
    List<MarksSeen> marks = columns.stream().filter(Column::isComplete).map(Column::marks).toList();
    MarksSeen.check(name, marks, separator).ifPresent(notes);
    return column ->
        MarksSeen.check(
            name, Stream.concat(marks.stream(), Stream.of(column.marks())).toList(), separator);
  }

  private void checkWidth(Line line, List<String> cells) {
    Shape shape = layout.shape();
    int width = Shape.widthOf(cells);
    if (width > columns.size()) {
      throw mistake(
          line,
          width + " cells, but the table has " + columns.size() + commaHint() + skipHint(line));
    }
    int fewest = shape.separator() == Separator.SPACE ? columns.size() : shape.numbers().length();
    if (cells.size() < fewest) {
      throw mistake(
          line,
          "a cell is missing or empty: %s has %s of %s%s"
              .formatted(quote(line.text().strip()), cells.size(), columns.size(), skipHint(line)));
    }
  }

  private String commaHint() {
    return layout.shape().separator() == Separator.COMMA
        ? "; numbers with commas need quotes, or another separator"
        : "";
  }

  private String skipHint(Line line) {
    int first = layout.firstWholeRow();
    return line.number() < first
        ? "; if the table starts in line %s, give --skip %s".formatted(first, first - 1)
        : "";
  }

  private InputException mistake(Line line, String message) {
    return InputException.at(source, line.number(), message);
  }
}
