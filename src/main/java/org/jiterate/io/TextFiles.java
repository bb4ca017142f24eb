package org.jiterate.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The one place that decodes users' files and streams: UTF-8, UTF-16 or UTF-32, with or without a
 * byte-order mark, and with any line ending. A line that is not UTF-8 is read as Windows-1252,
 * which includes Latin-1. Every failure is an {@link InputException}.
 */
public final class TextFiles {
  /** The size limit of {@link #readLines}, which suits scripts and sources: 64 MB. */
  public static final long DEFAULT_MAX_BYTES = 64L << 20;

  private TextFiles() {}

  /** Returns the lines of a file of at most {@link #DEFAULT_MAX_BYTES}. */
  public static List<String> readLines(Path file) {
    try (LineReader reader = open(file, DEFAULT_MAX_BYTES)) {
      List<String> lines = new ArrayList<>();
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        lines.add(line);
      }
      return lines;
    }
  }

  /** Opens a file to be read line by line. */
  public static LineReader open(Path file, long maxBytes) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException("cannot read " + file + ": it is a directory");
      }
      if (Files.size(file) > maxBytes) {
        throw LineReader.tooLarge(file.toString(), maxBytes);
      }
      return open(Files.newInputStream(file), file.toString(), maxBytes);
    } catch (IOException e) {
      throw InputException.cannot("read " + file, e);
    }
  }

  /**
   * Opens a stream, which messages call {@code name}. The reader never waits for more than the line
   * that it returns, so it serves a terminal too.
   */
  public static LineReader open(InputStream stream, String name, long maxBytes) {
    return new LineReader(stream, name, maxBytes);
  }
}
