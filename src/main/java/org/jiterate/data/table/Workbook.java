package org.jiterate.data.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.jiterate.io.InputException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jiterate.io.InputException;
import org.jiterate.io.LineReader;
import org.jiterate.io.TextFiles;
import org.jspecify.annotations.Nullable;

/** Streams a sheet of an .xlsx file as text with tabs, so that it is read as any table is. */
final class Workbook {
  /** Unlike the rows, a workbook's texts are all kept in memory, at several times their size. */
  private static final long MAX_TEXT_BYTES = 32L << 20;

  private Workbook() {}

  /** Returns whether the file is a zip archive, as a workbook is. A pipe is not looked into. */
  static boolean isOne(Path file) {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream start = Files.newInputStream(file)) {
      return new String(start.readNBytes(4), ISO_8859_1).equals("PK\3\4");
    } catch (IOException e) {
      throw InputException.cannot("read " + file, e);
    }
  }

  static Table read(Path file, TableFormat format, Predicate<String> isKnown) {
    try {
      ReadingOptions options = new ReadingOptions(checkParts(file), false);
      try {
        return read(file, file, options, format, isKnown);
      } catch (IllegalStateException e) {
        if (!IsoDates.caused(e)) {
          throw e;
        }
      }
      Path copy = Files.createTempFile("jiterate", ".xlsx");
      try {
        IsoDates.copyAsText(file, copy);
        return read(file, copy, options, format, isKnown);
      } finally {
        Files.deleteIfExists(copy);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged file with exceptions of many types.
      throw new InputException(
          "cannot read %s as an .xlsx workbook (%s); save it again, or as CSV"
              .formatted(file, e.getMessage()),
          e);
    }
  }

  /** Reads the content of a file, which may be the file itself or a copy. */
  private static Table read(
      Path file,
      Path content,
      ReadingOptions options,
      TableFormat format,
      Predicate<String> isKnown)
      throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(content.toFile(), options)) {
      List<Sheet> sheets = book.getSheets().toList();
      Sheet sheet = choose(file, sheets, format.sheet());
      String name = file + (sheets.size() > 1 ? ", sheet " + quote(sheet.getName()) : "");
      try (Stream<Row> rows = sheet.openStream()) {
        SheetLines lines = new SheetLines(rows.iterator(), format, book.isDate1904());
        try (LineReader reader =
            TextFiles.open(new SequenceInputStream(lines), name, Table.MAX_BYTES)) {
          Table table = Table.read(reader, format.ofSheetAsText(), isKnown);
          return table.withHiddenRows(lines.leftOut());
        }
      }
    }
  }

  /** Refuses what is no workbook or too large, and returns whether it has number formats. */
  private static boolean checkParts(Path file) throws IOException {
    try (ZipFile archive = new ZipFile(file.toFile())) {
      if (archive.stream().noneMatch(part -> part.getName().matches(".*workbook\\d*\\.xml"))) {
        throw new InputException(
            file + " is an archive or a spreadsheet, but not .xlsx; save it as .xlsx or CSV");
      }
      for (ZipEntry part : archive.stream().toList()) {
        long limit = part.getName().contains("worksheets/") ? Table.MAX_BYTES : MAX_TEXT_BYTES;
        if (part.getName().endsWith(".xml") && part.getSize() > limit) {
          throw new InputException(
              "%s: unpacked, %s is larger than the limit of %s MB"
                  .formatted(file, quote(part.getName()), limit >> 20));
        }
      }
      return archive.stream().anyMatch(part -> part.getName().endsWith("styles.xml"));
    }
  }

  private static Sheet choose(Path file, List<Sheet> sheets, @Nullable String wanted)
      throws IOException {
    if (wanted != null) {
      return first(sheets, sheet -> sheet.getName().equalsIgnoreCase(wanted))
          .or(() -> first(sheets, sheet -> wanted.equals(String.valueOf(sheet.getIndex() + 1))))
          .orElseThrow(
              () ->
                  new InputException(
                      "%s has no sheet %s; choose with %s"
                          .formatted(file, quote(wanted), options(sheets))));
    }
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE && hasNumbers(sheet)) {
        filled.add(sheet);
      }
    }
    if (filled.size() > 1) {
      throw new InputException(
          file + " has several sheets of numbers; choose with " + options(filled));
    }
    return (filled.isEmpty() ? sheets : filled).get(0);
  }

  private static Optional<Sheet> first(List<Sheet> sheets, Predicate<Sheet> test) {
    return sheets.stream().filter(test).findFirst();
  }

  private static String options(List<Sheet> sheets) {
    return sheets.stream()
        .map(sheet -> "--sheet " + quote(sheet.getName()))
        .collect(joining(", or "));
  }

  private static boolean hasNumbers(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.anyMatch(SheetLines::hasNumbers);
    }
  }
}
