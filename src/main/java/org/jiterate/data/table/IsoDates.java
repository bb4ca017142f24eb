package org.jiterate.data.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeParseException;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Dates that a workbook stores as ISO text, in cells of type "d". The library stops at that type,
 * so it is given a copy in which they are text, and the text is turned into day numbers here.
 */
final class IsoDates {
  private static final Pattern DATE_TYPE = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*\\bt=[\"'])d\\b");
  private static final Pattern DATE_AND_TIME =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(\\d\\d:\\d\\d[:.\\d]*)?Z?");
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
  private static final LocalDate DAY_ZERO_OF_1904 = LocalDate.of(1904, 1, 1);
  private static final double MILLISECONDS_IN_A_DAY = 86_400_000;
  private static final int CHUNK = 1 << 16;

  private IsoDates() {}

  /** Returns whether the library has stopped at such a cell. */
  static boolean caused(Exception failure) {
    return "Unknown cell type : d".equals(failure.getMessage());
  }

  /** Copies a workbook, with the type of these cells changed to text. */
  static void copyAsText(Path file, Path copy) throws IOException {
    try (ZipFile archive = new ZipFile(file.toFile());
        ZipOutputStream out =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry part : archive.stream().toList()) {
        if (part.getName().endsWith(".xml") || part.getName().endsWith(".rels")) {
          out.putNextEntry(new ZipEntry(part.getName()));
          try (InputStream in = archive.getInputStream(part)) {
            retype(in, part.getSize(), out);
          }
        }
      }
    }
  }

  /** Copies no more than the size that the archive states, since only that has been checked. */
  private static void retype(InputStream in, long size, OutputStream out) throws IOException {
    String rest = "";
    for (long copied = 0; copied < size; copied += CHUNK) {
      String text = rest + new String(in.readNBytes(CHUNK), ISO_8859_1);
      // The last tag may go on in the next chunk.
      int lastTag = text.lastIndexOf('<');
      int cut = lastTag > 0 ? lastTag : text.length();
      out.write(DATE_TYPE.matcher(text.substring(0, cut)).replaceAll("$1str").getBytes(ISO_8859_1));
      rest = text.substring(cut);
    }
    out.write(rest.getBytes(ISO_8859_1));
  }

  /** Returns the number that a spreadsheet has for a date, a time of day, or both. */
  static OptionalDouble dayNumber(String text, boolean countsFrom1904) {
    Matcher parts = DATE_AND_TIME.matcher(text);
    if (!parts.matches() || (parts.group(1) == null && parts.group(2) == null)) {
      return OptionalDouble.empty();
    }
    LocalDate zero = countsFrom1904 ? DAY_ZERO_OF_1904 : DAY_ZERO;
    try {
      LocalDateTime moment =
          LocalDateTime.of(
              parts.group(1) == null ? zero : LocalDate.parse(parts.group(1)),
              parts.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(parts.group(2)));
      return OptionalDouble.of(
          Duration.between(zero.atStartOfDay(), moment).toMillis() / MILLISECONDS_IN_A_DAY);
    } catch (DateTimeParseException noDate) {
      return OptionalDouble.empty();
    }
  }
}
