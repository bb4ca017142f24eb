package org.jiterate.worker.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Lines to and from a program that has started us, or a copy of it. One side speaks at a time, so
 * the caller's own thread reads, which saves waking another for every call of FCN.
 */
final class ProgramPipe {
  /** It holds the covariance of 1,500 parameters. */
  private static final int LONGEST_LINE = 64 << 20;

  private final InputStream in;
  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private final StringBuilder unsent = new StringBuilder();

  ProgramPipe(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Adds whole lines to what the next read, or flush, sends. */
  synchronized void write(String lines) {
    unsent.append(lines);
  }

  synchronized void flush() {
    if (unsent.isEmpty()) {
      return;
    }
    byte[] bytes = unsent.toString().getBytes(UTF_8);
    unsent.setLength(0);
    try {
      out.write(bytes);
      out.flush();
    } catch (IOException ignored) {
      // The program has ended, as the next read shows.
    }
  }

  /** Returns the program's next line, or null if it has closed the pipe. */
  @Nullable String read() {
    flush();
    synchronized (buffer) {
      return nextLine();
    }
  }

  private @Nullable String nextLine() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (start < end || fill()) {
      int at = start;
      while (at < end && buffer[at] != '\n') {
        at++;
      }
      line.write(buffer, start, at - start);
      start = at + 1;
      if (at < end) {
        return OutputPump.decoded(line);
      }
      if (line.size() > LONGEST_LINE) {
        throw new ProtocolViolation("wrote a line of over " + (LONGEST_LINE >> 20) + " MB");
      }
    }
    return null;
  }

  private boolean fill() {
    start = 0;
    try {
      end = in.read(buffer);
    } catch (IOException closed) {
      end = -1;
    }
    return end > 0;
  }
}
