package org.jiterate.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a user's file or stream, decoded as {@link TextFiles} says. */
public final class LineReader implements AutoCloseable {
  /** The longest line: 4 MB. */
  public static final int MAX_LINE_BYTES = 4 << 20;

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final String DOS_END_OF_FILE = String.valueOf((char) 0x1A);

  /** Zeros within a word may stand for lost text, so they must not join its halves. */
  private static final Pattern ZEROS_IN_A_WORD =
      Pattern.compile("(?<=[^\\x00\\h,;|])\\x00++(?=[^\\h,;|])");

  private static final Pattern BINARY = Pattern.compile("[\\x01-\\x08\\x0E-\\x19]");
  private static final String REPLACEMENT = String.valueOf((char) 0xFFFD);

  private final InputStream stream;
  private final String name;
  private final long maxBytes;
  private @Nullable Encoding encoding;
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private long bytesRead;
  private long zerosSkipped;
  private int lineNumber;
  private boolean afterCarriageReturn;
  private boolean exhausted;

  LineReader(InputStream stream, String name, long maxBytes) {
    this.stream = stream;
    this.name = name;
    this.maxBytes = maxBytes;
  }

  static InputException tooLarge(String name, long maxBytes) {
    String limit = maxBytes >= 1 << 20 ? (maxBytes >> 20) + " MB" : maxBytes + " bytes";
    return new InputException(name + " is larger than the limit of " + limit);
  }

  /** Returns what messages call the file. */
  public String name() {
    return name;
  }

  /** Returns the number of the line last read, counted from 1. */
  public int lineNumber() {
    return lineNumber;
  }

  /** Returns how many zero bytes, as loggers leave them, have been passed over. */
  public long zerosSkipped() {
    return zerosSkipped;
  }

  /** Returns the next line without its ending, or null after the last. */
  public @Nullable String readLine() {
    if (encoding == null) {
      encoding = detectEncoding();
    }
    int width = encoding.width();
    skipZeros(encoding);
    if (afterCarriageReturn && has(width) && encoding.unit(buffer, start) == '\n') {
      start += width;
    }
    afterCarriageReturn = false;
    skipZeros(encoding);
    for (int length = 0; has(length + width); length += width) {
      int unit = encoding.unit(buffer, start + length);
      if (unit == '\n' || unit == '\r') {
        afterCarriageReturn = unit == '\r';
        return take(encoding, length, width);
      }
      if (length >= MAX_LINE_BYTES) {
        throw InputException.at(
            name, lineNumber + 1, "longer than the limit of " + (MAX_LINE_BYTES >> 20) + " MB");
      }
    }
    if (start == end) {
      if (lineNumber == 0 && zerosSkipped > 0) {
        throw new InputException(name + " is not text: it holds only zero bytes");
      }
      return null;
    }
    String last = take(encoding, end - start, 0);
    return last.endsWith(DOS_END_OF_FILE) ? last.substring(0, last.length() - 1) : last;
  }

  /** Returns whether the next line has begun to arrive, or the end is known to have come. */
  public boolean isReady() {
    // After a carriage return, what has come may be only its line feed.
    int pending = afterCarriageReturn && encoding != null ? encoding.width() : 0;
    try {
      return exhausted || end - start > pending || stream.available() > pending - (end - start);
    } catch (IOException e) {
      throw InputException.cannot("read " + name, e);
    }
  }

  private void skipZeros(Encoding from) {
    while (has(from.width()) && from.unit(buffer, start) == 0) {
      start += from.width();
      zerosSkipped += from.width();
    }
  }

  private String withoutZeros(String line, Encoding from) {
    if (BINARY.matcher(line).find()) {
      throw InputException.at(name, lineNumber, "this is not text: it holds binary data");
    }
    zerosSkipped += from.width() * line.chars().filter(character -> character == 0).count();
    return ZEROS_IN_A_WORD.matcher(line).replaceAll(REPLACEMENT).replace("\0", "");
  }

  private String take(Encoding from, int length, int ending) {
    String line = from.decode(buffer, start, length);
    start += length + ending;
    lineNumber++;
    line = line.indexOf(0) < 0 ? line : withoutZeros(line, from);
    // Files joined end to end have marks in the middle too.
    return line.indexOf(BYTE_ORDER_MARK) < 0
        ? line
        : line.replace(String.valueOf(BYTE_ORDER_MARK), "");
  }

  private Encoding detectEncoding() {
    boolean more = fill();
    while (more && end < 4 && buffer[end - 1] != '\n') {
      more = fill();
    }
    String magic = new String(buffer, 0, Math.min(end, 4), StandardCharsets.ISO_8859_1);
    if (magic.equals("PK\3\4") || magic.equals("\320\317\21\340")) {
      throw new InputException(
          name
              + " is a spreadsheet or an archive; save it as text or CSV, or name a table's .xlsx file");
    }
    if (magic.startsWith("\37\213")) {
      throw new InputException(name + " is compressed; unpack it first");
    }
    return Encoding.of(buffer, Math.min(end, 4096));
  }

  private boolean has(int count) {
    while (end - start < count) {
      if (!fill()) {
        return false;
      }
    }
    return true;
  }

  private boolean fill() {
    if (exhausted) {
      return false;
    }
    if (end == buffer.length) {
      buffer = Arrays.copyOfRange(buffer, start, start + Math.max(1 << 16, 2 * (end - start)));
      end -= start;
      start = 0;
    }
    try {
      int count = stream.read(buffer, end, buffer.length - end);
      exhausted = count < 0;
      end += Math.max(count, 0);
      bytesRead += Math.max(count, 0);
    } catch (IOException e) {
      throw InputException.cannot("read " + name, e);
    }
    if (bytesRead > maxBytes) {
      throw tooLarge(name, maxBytes);
    }
    return !exhausted;
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw InputException.cannot("close " + name, e);
    }
  }
}
